# The Renesas SuperH Mobile capture engine, as far as cropping and scaling into NV16 need it.
# Offsets and shifts are facts from Linux's sh_mobile_ceu_camera driver. Widths and reset values are chosen.
name: ceu
class: Ceu
doc: The Renesas capture engine unit
size: 0xa0

blocks:
  ceu:
    doc: Crops and scales a camera's frame into DMA memory
    at: {ceu: 0x0}
    fields:
      capsr_ce: {offset: 0x00, lsb: 0, width: 1, doc: "Captures the next frame, and reads 1 until it is in memory"}
      camor_hofst: {offset: 0x10, lsb: 0, width: 13, doc: "Left edge in bus cycles, two to a pixel"}
      camor_vofst: {offset: 0x10, lsb: 16, width: 12, doc: Top edge}
      capwr_hwdth: {offset: 0x14, lsb: 0, width: 13, max: 5120, doc: "Width in bus cycles, two to a pixel"}
      capwr_vwdth: {offset: 0x14, lsb: 16, width: 12, max: 1920, doc: Height}
      cflcr_hscale: {offset: 0x30, lsb: 0, width: 16, doc: "Input pixels for each output pixel, Q4.12 in steps of 8; 0 for none"}
      cflcr_vscale: {offset: 0x30, lsb: 16, width: 16, doc: The same for lines}
      cfszr_hfclp: {offset: 0x34, lsb: 0, width: 12, doc: "Width kept after scaling, a multiple of 4"}
      cfszr_vfclp: {offset: 0x34, lsb: 16, width: 12, doc: "Height kept after scaling, a multiple of 4"}
      cdwdr: {offset: 0x38, lsb: 0, width: 13, doc: Stride in bytes}
      cdayr: {offset: 0x3c, lsb: 0, width: 32, doc: Bus address of the luma plane}
      cdacr: {offset: 0x40, lsb: 0, width: 32, doc: Bus address of the chroma plane}
      ceier_cpeie: {offset: 0x70, lsb: 0, width: 1, doc: Lets the end of a capture interrupt}
      cetcr_cpe: {offset: 0x74, lsb: 0, width: 1, doc: "A capture has ended; write 0 to clear"}
