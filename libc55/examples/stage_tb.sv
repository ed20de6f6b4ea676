// Checks the colour matrix of examples/blocks against the model's, with random settings and pixels.
// Usage: Vstage_tb +socket=c55.sock
module stage_tb;
  import c55_dpi::*;

  logic bypass = 0, enable = 1;
  logic [2:0][11:0] offsets = 0, gains = {3{12'd256}}, in, out, pixels[64];
  logic [8:0][12:0] matrix;
  string socket, stage, colours = "rgb";
  chandle model;

  ccm dut (.*);

  initial begin
    if (!$value$plusargs("socket=%s", socket)) $fatal(1, "give +socket=PATH");
    model = c55_open(socket);
    stage = "ccm";
    for (int i = 0; i < 9; i++) begin
      matrix[i] = 13'($urandom) & 13'h11ff;
      stage = {stage, $sformatf(" ccm.coefft_%c_%c=%0d", colours[i/3], colours[i%3], matrix[i])};
    end
    foreach (pixels[i]) begin
      pixels[i] = 36'({$urandom, $urandom});
      for (int c = 0; c < 3; c++) c55_stage_push(model, 32'(pixels[i][c]));
    end
    if (c55_stage_run(model, stage, 8, 8) < 0) $fatal(1, "%s", c55_error(model));
    foreach (pixels[i]) begin
      in = pixels[i];
      #1;
      for (int c = 0; c < 3; c++) if (c55_stage_pop(model) != 32'(out[c])) $fatal(1, "pixel %0d differs", i);
    end
    if (c55_finish(model) != 0) $fatal(1, "%s", c55_error(model));
    $display("64 pixels match");
    $finish;
  end
endmodule
