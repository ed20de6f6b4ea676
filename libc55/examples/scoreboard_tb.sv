// The model as a live scoreboard: a frame's raw pixels go through examples/rtl/histogram.sv, and each bin is compared.
// Serve 640x480, and run with +socket=PATH.
`define SET(name, value) c55_writel(c, c55_readl(c, name``_ADDR) & ~name``_MASK | (value) << name``_LSB, name``_ADDR)

module scoreboard_tb;
  import c55_dpi::*;
  import mali_c55_regs::*;

  localparam int WIDTH = 640, HEIGHT = 480;
  localparam int DONE = MALI_C55_ISP_GLOBAL_INTERRUPT_STATUS_VECTOR_IS_ISP_DONE;

  logic clk = 0, clear = 1, valid = 0;
  logic [15:0] x, y, packed_count;
  logic [19:0] sample;
  logic [9:0] read_bin;
  chandle c;
  string socket;
  int unsigned raw;

  // The engine's settings after reset, with a bin range for each Bayer position.
  histogram dut (
      .clk, .clear, .valid, .x, .y, .sample, .read_bin, .packed_count,
      .width(16'(WIDTH)), .height(16'(HEIGHT)), .skip_x(1), .skip_y(0), .offset_x(0), .offset_y(0), .plane_mode(1),
      .scale_bottom(0), .scale_top(0), .zones_across(15), .zones_down(15), .weight(15),
      .zone(), .total_pixels(), .counted_pixels());

  task automatic tick;
    #1 clk = 1;
    #1 clk = 0;
  endtask

  task automatic capture;
    c55_power(c, 0, 1);
    void'(c55_dma_init(c, 32'h4000_0000, 1 << 20));
    raw = c55_dma_alloc(c, 2 * WIDTH * HEIGHT);
    c55_writel(c, ~DONE, MALI_C55_ISP_GLOBAL_INTERRUPT_MASK_VECTOR_ADDR);
    c55_writel(c, HEIGHT << 16 | WIDTH, MALI_C55_TOP_ACTIVE_WIDTH_ADDR);
    c55_writel(c, 0, MALI_C55_TEMPER_DMA_FRAME_WRITE_ON_DMA_ADDR);
    `SET(MALI_C55_TOP_BYPASS_IRIDIX, 1);
    `SET(MALI_C55_TOP_AEXP_HISTOGRAM_SWITCH, MALI_C55_TOP_AEXP_HISTOGRAM_SWITCH_IS_AFTER_TPG);
    `SET(MALI_C55_METERING_HIST_AEXP_PLANE_MODE, MALI_C55_METERING_HIST_AEXP_PLANE_MODE_IS_FOUR_PLANES);
    `SET(MALI_C55_TOP_ISP_PROCESSING_FR_BYPASS_MODE, MALI_C55_TOP_ISP_PROCESSING_FR_BYPASS_MODE_IS_RAW_BYPASS);
    c55_writel(c, HEIGHT << 16 | WIDTH, MALI_C55_FR_DMA_WRITER_ACTIVE_WIDTH_ADDR);
    c55_writel(c, 2 * WIDTH, MALI_C55_FR_DMA_WRITER_LINE_OFFSET_ADDR);
    c55_writel(c, raw, MALI_C55_FR_DMA_WRITER_BANK0_BASE_ADDR);
    `SET(MALI_C55_FR_DMA_WRITER_BASE_MODE, MALI_C55_FR_DMA_WRITER_BASE_MODE_IS_RAW16);
    `SET(MALI_C55_FR_DMA_WRITER_FRAME_WRITE_ON, 1);
    `SET(MALI_C55_INPUT_PORT_MODE_REQUEST, MALI_C55_INPUT_PORT_MODE_REQUEST_IS_SAFE_START);
    c55_sensor(c, 1);
    if (c55_wait_irq(c, C55_IRQ_ISP, 10_000_000) != C55_IRQ_ISP) $fatal(1, "no frame: %s", c55_error(c));
    c55_sensor(c, 0);
  endtask

  initial begin
    if (!$value$plusargs("socket=%s", socket)) $fatal(1, "give +socket=PATH");
    c = c55_open(socket);
    capture();
    tick();
    clear = 0;
    valid = 1;
    for (int i = 0; i < WIDTH * HEIGHT; i++) begin
      x = 16'(i % WIDTH);
      y = 16'(i / WIDTH);
      sample = {16'(c55_dma_readl(c, raw + 2 * i)), 4'd0};
      tick();
    end
    valid = 0;
    for (int i = 0; i < 1024; i++) begin
      read_bin = 10'(i);
      #1;
      if (packed_count != 16'(c55_readl(c, MALI_C55_AEXP_HIST_STATS_MEM_ADDR + i / 2 * 4) >> 16 * (i % 2))) $fatal(1, "bin %0d differs", i);
    end
    if (c55_finish(c) != 0) $fatal(1, "the server found errors %s", c55_error(c));
    $display("1024 bins match");
    $finish;
  end
endmodule
