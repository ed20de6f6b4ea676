// Runs one vector of `--block histogram --form hex` through two histogram blocks, and compares the results.
// Usage: Vhistogram_tb +vector=set/v00000
module histogram_tb;
  `include "settings.svh"

  logic [31:0] settings[SETTINGS_WORDS], samples[128*64], stats[2192], reads[20];
  logic clk = 0, clear = 0, valid = 0;
  logic [15:0] x, y, width, height, packed_count;
  logic [19:0] sample;
  logic [2:0] skip_x, skip_y, plane_mode;
  logic offset_x, offset_y;
  logic [3:0] scale_bottom, scale_top, weight, weights[256];
  logic [7:0] zones_across, zones_down, zone;
  logic [9:0] read_bin;
  logic [31:0] total_pixels, counted_pixels;
  string vector;

  histogram dut (.*);
  assign weight = weights[zone];

  task automatic tick;
    #1 clk = 1;
    #1 clk = 0;
  endtask

  // The second engine's settings are laid out as the first one's, and lie `at` words after them.
  task automatic run_engine(input int engine, input int at, input string name);
    $readmemh({vector, "/in-", name, "-0.hex"}, samples);
    skip_x = 3'(settings[at+METERING_HIST_AEXP_SKIP_X]);
    skip_y = 3'(settings[at+METERING_HIST_AEXP_SKIP_Y]);
    offset_x = 1'(settings[at+METERING_HIST_AEXP_OFFSET_X]);
    offset_y = 1'(settings[at+METERING_HIST_AEXP_OFFSET_Y]);
    plane_mode = 3'(settings[at+METERING_HIST_AEXP_PLANE_MODE]);
    scale_bottom = 4'(settings[at+METERING_HIST_AEXP_SCALE_BOTTOM]);
    scale_top = 4'(settings[at+METERING_HIST_AEXP_SCALE_TOP]);
    zones_across = 8'(settings[at+METERING_HIST_AEXP_NODES_USED_HORIZ]);
    zones_down = 8'(settings[at+METERING_HIST_AEXP_NODES_USED_VERT]);
    for (int i = 0; i < 225; i++) weights[i] = 4'(settings[at+METERING_HIST_AEXP_ZONES_WEIGHT+i]);
    clear = 1;
    tick();
    clear = 0;
    valid = settings[at+TOP_AEXP_HIST_DISABLE] == 0;
    for (int i = 0; i < int'(width) * int'(height); i++) begin
      x = 16'(i % int'(width));
      y = 16'(i / int'(width));
      sample = 20'(samples[i]);
      tick();
    end
    valid = 0;
    for (int i = 0; i < 1024; i++) begin
      read_bin = 10'(i);
      #1;
      if (packed_count != 16'(stats[512*engine+i/2] >> 16 * (i % 2))) $fatal(1, "%s: histogram %0d, bin %0d differs", vector, engine, i);
    end
    if (total_pixels != reads[2*engine] || counted_pixels != reads[2*engine+1]) $fatal(1, "%s: histogram %0d, pixel counts differ", vector, engine);
  endtask

  initial begin
    if (!$value$plusargs("vector=%s", vector)) $fatal(1, "give +vector=FOLDER");
    $readmemh({vector, "/settings-0.hex"}, settings);
    $readmemh({vector, "/stats-0.hex"}, stats);
    $readmemh({vector, "/reads-0.hex"}, reads);
    width  = 16'(settings[WIDTH]);
    height = 16'(settings[HEIGHT]);
    run_engine(0, 0, "aexp_hist");
    run_engine(1, TOP_IHIST_DISABLE - TOP_AEXP_HIST_DISABLE, "ihist");
    $display("%s: pass", vector);
    $finish;
  end
endmodule
