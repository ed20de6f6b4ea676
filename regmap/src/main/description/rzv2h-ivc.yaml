# The RZ/V2H(P) Input Video Control block, which feeds the ISP from memory.
# Offsets and fields are facts from its Linux driver. Reset values and the widths of the size
# fields are not public: those are chosen. The format is that of mali-c55.yaml.
name: rzv2h-ivc
class: Ivc
doc: The Renesas RZ/V2H(P) input block that fetches frames from DMA memory
size: 0x230

enums:
  exposures: {one: 0, two: 1}
  data_type: {raw8: 0x2a, raw10: 0x2b, raw12: 0x2c, raw14: 0x2d, raw16: 0x2e}
  line_packing: {mipi: 0, cru_packed: 1}
  context_mode: {software: 0, single_context: 1, multi_context: 2}

blocks:
  axirx:
    doc: The frame in memory
    at: {axirx: 0x0}
    fields:
      plnum: {offset: 0x00, lsb: 0, width: 2, values: exposures, doc: Exposures in a frame}
      dtype: {offset: 0x04, lsb: 0, width: 8, values: data_type, doc: Sample size as a CSI-2 data type}
      clfmt: {offset: 0x04, lsb: 16, width: 2, values: line_packing, doc: How samples are packed}
      saddl_p0: {offset: 0x10, lsb: 0, width: 32, doc: Bus address of the frame}
      saddh_p0: {offset: 0x14, lsb: 0, width: 32, doc: High word of that address}
      saddl_p1: {offset: 0x18, lsb: 0, width: 32, doc: Bus address of the second exposure}
      saddh_p1: {offset: 0x1c, lsb: 0, width: 32, doc: High word of that address}
      hsize: {offset: 0x20, lsb: 0, width: 13, max: 4096, doc: Width in pixels}
      vsize: {offset: 0x24, lsb: 0, width: 13, max: 4096, doc: Height in lines}
      hblank: {offset: 0x28, lsb: 0, width: 16, reset: 0x20, doc: "Blanking after each line, in cycles"}
      vblank: {offset: 0x28, lsb: 16, width: 10, doc: "Blanking after each frame, in lines"}
      strd: {offset: 0x30, lsb: 0, width: 16, doc: Stride in bytes}
      issu: {offset: 0x40, lsb: 0, width: 32}
      eract: {offset: 0x48, lsb: 0, width: 32}

  fm:
    doc: Starts and stops transfers
    at: {fm: 0x100}
    fields:
      context: {offset: 0x00, lsb: 0, width: 2, values: context_mode, doc: Who schedules frames}
      mcon: {offset: 0x04, lsb: 0, width: 32}
      frcon: {offset: 0x08, lsb: 0, width: 1, doc: Sends one frame; reads 1 until its blanking has ended}
      fstop: {offset: 0x0c, lsb: 20, width: 1, doc: Stops after the frame in progress; reads 1 until then}
      int_en: {offset: 0x20, lsb: 0, width: 1, doc: Interrupts at the end of a frame and of its blanking}
      int_sta: {offset: 0x24, lsb: 0, width: 32, access: ro}

  fifo:
    doc: FIFO levels
    at: {fifo: 0x208}
    fields:
      axirx_fifocap0: {offset: 0x00, lsb: 0, width: 32, access: ro}
      core_capcon: {offset: 0x04, lsb: 0, width: 32}
      core_fifocap0: {offset: 0x20, lsb: 0, width: 32, access: ro}
      core_fifocap1: {offset: 0x24, lsb: 0, width: 32, access: ro}
