# The Renesas SuperH Mobile capture engine, for progressive frames on an 8-bit bus.
# Offsets and shifts are facts from Linux's drivers and Renesas's register header. A block that is
# "like" another has the listed fields of that one.
name: ceu
class: Ceu
doc: The Renesas capture engine unit
size: 0x20a0

enums:
  fetch_mode: {image: 0, data_sync: 1, data_enable: 2}
  byte_order: {uyvy: 0, vyuy: 1, yuyv: 2, yvyu: 3}
  chroma_rows: {halved: 0, kept: 1}
  register_plane: {a: 0, b: 1}

blocks:
  ceu:
    doc: Crops and scales a camera's frame into DMA memory
    at: {ceu: 0x0}
    fields:
      capsr_ce: {offset: 0x00, lsb: 0, width: 1, doc: "Starts capturing. In one-shot capture it reads 1 until the frame is in memory"}
      capsr_cpkil: {offset: 0x00, lsb: 16, width: 1, self_clearing: true, doc: Abandons the capture in progress}
      capcr_ctncp: {offset: 0x04, lsb: 16, width: 1, doc: Goes on capturing until capsr_ce is cleared}
      capcr_mtcm: {offset: 0x04, lsb: 20, width: 2, doc: "The size of a burst, from 32 to 256 bytes"}
      capcr_fdrp: {offset: 0x04, lsb: 24, width: 8, doc: Frames left out after each one of a continuous capture}
      camcr_hdpol: {offset: 0x08, lsb: 0, width: 1, doc: The line signal is active when low}
      camcr_vdpol: {offset: 0x08, lsb: 1, width: 1, doc: The frame signal is active when low}
      camcr_jpg: {offset: 0x08, lsb: 4, width: 2, values: fetch_mode, doc: Whether the bus's bytes are split into two planes or stored as they come}
      camcr_dtary: {offset: 0x08, lsb: 8, width: 2, values: byte_order, doc: The order in which the bus's bytes are taken to come}
      camcr_dtif: {offset: 0x08, lsb: 12, width: 1, doc: The bus has 16 bits}
      camor_hofst: {offset: 0x10, lsb: 0, width: 13, doc: "Left edge in bus cycles, two to a pixel"}
      camor_vofst: {offset: 0x10, lsb: 16, width: 12, doc: Top edge}
      capwr_hwdth: {offset: 0x14, lsb: 0, width: 13, max: 5120, doc: "Width in bus cycles, two to a pixel"}
      capwr_vwdth: {offset: 0x14, lsb: 16, width: 12, max: 1920, doc: Height}
      caifr_ifs: {offset: 0x18, lsb: 8, width: 1, doc: The source is interlaced}
      crcntr_rc: {offset: 0x28, lsb: 0, width: 1, doc: The two register planes take turns}
      crcntr_rs: {offset: 0x28, lsb: 1, width: 1, values: register_plane, doc: The plane that frames use when the planes do not take turns}
      crcmpr_ra: {offset: 0x2c, lsb: 0, width: 1, values: register_plane, doc: The current plane; when the planes take turns the next frame uses the other}
      cflcr_hscale: {offset: 0x30, lsb: 0, width: 16, doc: "Input pixels for each output pixel, Q4.12 in steps of 8; 0 for none"}
      cflcr_vscale: {offset: 0x30, lsb: 16, width: 16, doc: The same for lines}
      cfszr_hfclp: {offset: 0x34, lsb: 0, width: 12, doc: "Width kept after scaling, a multiple of 4"}
      cfszr_vfclp: {offset: 0x34, lsb: 16, width: 12, doc: "Height kept after scaling, a multiple of 4"}
      cdwdr: {offset: 0x38, lsb: 0, width: 13, doc: Stride in bytes}
      cdayr: {offset: 0x3c, lsb: 0, width: 32, doc: Bus address of the luma plane}
      cdacr: {offset: 0x40, lsb: 0, width: 32, doc: Bus address of the chroma plane}
      cfwcr_fwe: {offset: 0x5c, lsb: 0, width: 1, doc: Stops writes above an address}
      cdocr_swap: {offset: 0x64, lsb: 0, width: 3, doc: "Exchanges bytes, pairs and words in each 8 bytes; 7 stores them in the order in which they come"}
      cdocr_cds: {offset: 0x64, lsb: 4, width: 1, values: chroma_rows, doc: "Chroma on every second row for 4:2:0, or on all for 4:2:2"}
      ceier_cpeie: {offset: 0x70, lsb: 0, width: 1, doc: Lets the end of a capture interrupt}
      ceier_vbpie: {offset: 0x70, lsb: 20, width: 1, doc: Lets a frame that comes too soon interrupt}
      cetcr_cpe: {offset: 0x74, lsb: 0, width: 1, doc: "A capture has ended; write 0 to clear"}
      cstsr_cpton: {offset: 0x7c, lsb: 0, width: 1, access: ro, doc: A capture is running or waiting for its frame}
      cstsr_crst: {offset: 0x7c, lsb: 24, width: 1, access: ro, values: register_plane, doc: The current plane}

  ceu_plane:
    doc: "Register plane B, and the mirror, which reaches whichever plane is not the current one"
    at: {ceu_b: 0x1000, ceu_mirror: 0x2000}
    like: ceu
    fields: [camor_hofst, camor_vofst, capwr_hwdth, capwr_vwdth, cflcr_hscale, cflcr_vscale, cfszr_hfclp, cfszr_vfclp,
      cdwdr, cdayr, cdacr, cdocr_swap, cdocr_cds]
