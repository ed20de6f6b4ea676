# The camera receiving unit of the RZ/V2H and RZ/G3E, which writes a CSI-2 receiver's frames to memory.
# Offsets and fields are facts from its Linux driver. Reset values and the widths that it does not show are chosen.
name: rzg2l-cru
class: Cru
doc: The Renesas camera receiving unit
size: 0x400

enums:
  data_type: {none: 0x0, yuv422_8: 0x1e, raw8: 0x2a, raw10: 0x2b, raw12: 0x2c, raw14: 0x2d}
  yc_mode: {yuyv: 0, uyvy: 1}

blocks:
  cru:
    doc: Chooses a stream, and writes its frames to the memory banks in turn
    at: {cru: 0x0}
    fields:
      vinsel: {offset: 0x00, lsb: 0, width: 1, max: 0, doc: "The input; 0 is the CSI-2 receiver"}
      ie: {offset: 0x04, lsb: 0, width: 32, doc: Enables for the interrupts of errors}
      ie2: {offset: 0x08, lsb: 0, width: 12, doc: "Three interrupt enables for each channel; the second is the end of a frame"}
      ints: {offset: 0x0c, lsb: 0, width: 32, self_clearing: true, doc: "Errors; write 1 to clear"}
      ints2: {offset: 0x10, lsb: 0, width: 12, doc: "The status of what ie2 enables; write 1 to clear"}
      vresetn: {offset: 0x18, lsb: 0, width: 1, doc: "0 holds the video side in reset, and returns to the first bank"}
      mbvalid: {offset: 0x88, lsb: 0, width: 8, doc: A bit for each bank that takes frames}
      madrsl: {offset: 0x8c, lsb: 0, width: 32, access: ro, doc: Bus address of the line that was written last}
      madrsh: {offset: 0x90, lsb: 0, width: 32, access: ro, doc: High word of that address}
      axilen: {offset: 0xec, lsb: 0, width: 4, doc: "Beats in a burst, less one"}
      fifopntr: {offset: 0xf8, lsb: 0, width: 32, access: ro, doc: The write and read pointers of two FIFOs}
      axi_stop: {offset: 0x110, lsb: 0, width: 1, doc: Stops the writes}
      axi_stop_ack: {offset: 0x114, lsb: 0, width: 1, access: ro, doc: The writes have stopped}
      stride: {offset: 0x128, lsb: 7, width: 8, doc: "From one line to the next, in units of 128 bytes"}
      icen: {offset: 0x1f0, lsb: 0, width: 1, doc: Takes frames from the next one on}
      svcnum: {offset: 0x1f8, lsb: 0, width: 2, doc: "Channels in use, less one"}
      svc: {offset: 0x1fc, lsb: 0, width: 16, doc: Four bits for each channel give its virtual channel}
      cscthr: {offset: 0x200, lsb: 5, width: 1, doc: Passes samples with no colour conversion}
      inf: {offset: 0x200, lsb: 16, width: 6, values: data_type, doc: The CSI-2 data type that is taken}
      ia: {offset: 0x2d8, lsb: 2, width: 1, access: ro, doc: A frame is coming in}
      ycmode: {offset: 0x304, lsb: 4, width: 3, values: yc_mode, doc: The order of YUV bytes in memory}

  memory_bank:
    doc: Where one frame goes
    at: {mb1: 0x40, mb2: 0x48, mb3: 0x50, mb4: 0x58, mb5: 0x60, mb6: 0x68, mb7: 0x70, mb8: 0x78}
    fields:
      addrl: {offset: 0x0, lsb: 0, width: 32, doc: "Bus address, a multiple of 512"}
      addrh: {offset: 0x4, lsb: 0, width: 32, doc: High word of that address}
