// libc55 for SystemVerilog benches. Link c55.c; c55.h describes each function.
package c55_dpi;
  /* verilator lint_off UNUSEDPARAM */
  localparam int unsigned C55_IVC = 32'h8000_0000, C55_HGT = 32'h4000_0000, C55_CEU = 32'hc000_0000;
  localparam int unsigned C55_CRU = 32'h2000_0000, C55_CSI2 = 32'ha000_0000;
  localparam int C55_IRQ_ISP = 1, C55_IRQ_IVC = 2, C55_IRQ_HGT = 4, C55_IRQ_CEU = 8;
  /* verilator lint_on UNUSEDPARAM */

  import "DPI-C" function chandle c55_open(string socket_path);
  import "DPI-C" function int c55_finish(chandle c);
  import "DPI-C" function void c55_free(chandle c);
  import "DPI-C" function string c55_error(chandle c);
  import "DPI-C" function void c55_power(chandle c, int unsigned device, int on);
  import "DPI-C" function void c55_reset(chandle c, int unsigned device);
  import "DPI-C" function void c55_sensor(chandle c, int on);
  import "DPI-C" function int c55_control(chandle c, int unsigned id);
  import "DPI-C" function int c55_set_control(chandle c, int unsigned id, int value);
  import "DPI-C" function int unsigned c55_readl(chandle c, int unsigned offset);
  import "DPI-C" function void c55_writel(chandle c, int unsigned value, int unsigned offset);
  import "DPI-C" function int c55_advance(chandle c, longint unsigned cycles);
  import "DPI-C" function int c55_poll(chandle c, int unsigned offset, int unsigned mask, int unsigned value, longint unsigned timeout_cycles);
  import "DPI-C" function int c55_wait_irq(chandle c, int lines, longint unsigned timeout_cycles);
  import "DPI-C" function int c55_irq_level(chandle c);
  import "DPI-C" function longint unsigned c55_now(chandle c);
  import "DPI-C" function int c55_dma_init(chandle c, int unsigned bus_address, int unsigned bytes);
  import "DPI-C" function int unsigned c55_dma_alloc(chandle c, int unsigned bytes);
  import "DPI-C" function void c55_dma_free(chandle c, int unsigned bus_address);
  import "DPI-C" function int unsigned c55_dma_readl(chandle c, int unsigned bus_address);
  import "DPI-C" function void c55_dma_writel(chandle c, int unsigned value, int unsigned bus_address);
  import "DPI-C" function void c55_dma_to_user(chandle c, int unsigned bus_address);
  import "DPI-C" function void c55_dma_to_device(chandle c, int unsigned bus_address);
  import "DPI-C" function longint c55_save(chandle c, string path);
  import "DPI-C" function longint c55_restore(chandle c, string path);
  import "DPI-C" function void c55_stage_push(chandle c, int unsigned sample);
  import "DPI-C" function longint c55_stage_run(chandle c, string stage, int unsigned width, int unsigned height);
  import "DPI-C" function int unsigned c55_stage_pop(chandle c);
endpackage
