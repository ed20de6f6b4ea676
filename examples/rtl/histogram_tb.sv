// Runs one vector of `--block histogram --form hex` through two histogram blocks, and compares the results.
// Usage: Vhistogram_tb +vector=set/v00000
`define FIELD(name) ((regs[(name``_ADDR + shift) / 4] & name``_MASK) >> name``_LSB)

module histogram_tb;
  import mali_c55_regs::*;

  localparam int WRITE = 1, SENSOR = 5;

  logic [31:0] regs[MALI_C55_SIZE/4], operations[3*1024], samples[128*64], stats[2192], reads[4];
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
  int bank, shift;

  histogram dut (.*);
  assign weight = weights[zone];

  task automatic tick;
    #1 clk = 1;
    #1 clk = 0;
  endtask

  // A vector writes only the registers that differ from their reset values.
  task automatic reset_engine(input int at);
    regs[(MALI_C55_METERING_HIST_AEXP_SKIP_X_ADDR+at)/4] = MALI_C55_METERING_HIST_AEXP_SKIP_X_INIT;
    regs[(MALI_C55_METERING_HIST_AEXP_NODES_USED_HORIZ_ADDR+at)/4] = 32'h0f0f;
    for (int i = 0; i < 57; i++) regs[(MALI_C55_METERING_HIST_AEXP_ZONES_WEIGHT_ADDR+at)/4+i] = 32'h0f0f0f0f;
  endtask

  task automatic run_engine(input int engine, input int at);
    shift = at + bank;
    skip_x = 3'(`FIELD(MALI_C55_METERING_HIST_AEXP_SKIP_X));
    skip_y = 3'(`FIELD(MALI_C55_METERING_HIST_AEXP_SKIP_Y));
    offset_x = 1'(`FIELD(MALI_C55_METERING_HIST_AEXP_OFFSET_X));
    offset_y = 1'(`FIELD(MALI_C55_METERING_HIST_AEXP_OFFSET_Y));
    plane_mode = 3'(`FIELD(MALI_C55_METERING_HIST_AEXP_PLANE_MODE));
    scale_bottom = 4'(`FIELD(MALI_C55_METERING_HIST_AEXP_SCALE_BOTTOM));
    scale_top = 4'(`FIELD(MALI_C55_METERING_HIST_AEXP_SCALE_TOP));
    zones_across = 8'(`FIELD(MALI_C55_METERING_HIST_AEXP_NODES_USED_HORIZ));
    zones_down = 8'(`FIELD(MALI_C55_METERING_HIST_AEXP_NODES_USED_VERT));
    for (int i = 0; i < 225; i++) weights[i] = 4'(regs[(MALI_C55_METERING_HIST_AEXP_ZONES_WEIGHT_ADDR+shift+i)/4] >> 8 * (i % 4));
    clear = 1;
    tick();
    clear = 0;
    valid = 1;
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
    automatic int second = MALI_C55_METERING_IHIST_SKIP_X_ADDR - MALI_C55_METERING_HIST_AEXP_SKIP_X_ADDR;
    if (!$value$plusargs("vector=%s", vector)) $fatal(1, "give +vector=FOLDER");
    $readmemh({vector, "/sequence.hex"}, operations);
    $readmemh({vector, "/input-0.hex"}, samples);
    $readmemh({vector, "/stats-0.hex"}, stats);
    $readmemh({vector, "/reads-0.hex"}, reads);
    for (int i = 0; i < 4; i++) reset_engine(i % 2 * second + i / 2 * MALI_C55_PONG_OFFSET);
    for (int i = 0; operations[i] != 0; i += 3) begin
      if (operations[i] == WRITE) regs[operations[i+1]/4] = operations[i+2];
      if (operations[i] == SENSOR && operations[i+1] != 0) {height, width} = operations[i+1];
    end
    shift = 0;
    bank = `FIELD(MALI_C55_ISP_GLOBAL_MCU_PING_PONG_CONFIG_SELECT) == MALI_C55_ISP_GLOBAL_MCU_PING_PONG_CONFIG_SELECT_IS_PING ? 0 : MALI_C55_PONG_OFFSET;
    run_engine(0, 0);
    run_engine(1, second);
    $display("%s: pass", vector);
    $finish;
  end
endmodule
