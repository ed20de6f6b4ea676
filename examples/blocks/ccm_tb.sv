// Runs one vector of `--block ccm --form hex` through the block, and writes what comes out.
// Usage: Vccm_tb +vector=set/v00000 +results=results/v00000
module ccm_tb;
  `include "settings.svh"

  logic [31:0] settings[SETTINGS_WORDS], samples[3*128*64];
  logic bypass, enable;
  logic [2:0][11:0] offsets, gains, in, out;
  logic [8:0][12:0] matrix;
  string vector, results;
  int file;

  ccm dut (.*);

  initial begin
    if (!$value$plusargs("vector=%s", vector) || !$value$plusargs("results=%s", results)) $fatal(1, "give +vector= and +results=");
    $readmemh({vector, "/settings-0.hex"}, settings);
    $readmemh({vector, "/in-ccm-0.hex"}, samples);
    bypass = settings[TOP_BYPASS_CCM][0];
    enable = settings[CCM_ENABLE][0];
    for (int i = 0; i < 9; i++) matrix[i] = settings[CCM_COEFFT_R_R+i][12:0];
    for (int c = 0; c < 3; c++) gains[c] = settings[CCM_COEFFT_WB_R+c][11:0];
    for (int c = 0; c < 3; c++) offsets[c] = settings[CCM_COEFFT_FOG_OFFSET_R+c][11:0];
    file = $fopen({results, "/stage-ccm-0.hex"}, "w");
    for (int i = 0; i < 3 * settings[WIDTH] * settings[HEIGHT]; i += 3) begin
      in = {samples[i+2][11:0], samples[i+1][11:0], samples[i][11:0]};
      #1 $fdisplay(file, "%h\n%h\n%h", 32'(out[0]), 32'(out[1]), 32'(out[2]));
    end
    $fclose(file);
    $finish;
  end
endmodule
