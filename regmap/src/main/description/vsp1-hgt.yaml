# The hue and saturation histogram of the Renesas R-Car VSP1, with the little of the VSP that it needs.
# Offsets and shifts are facts from Linux's vsp1 driver. Widths and reset values are chosen.
name: vsp1-hgt
class: Hgt
doc: The Renesas VSP1 two-dimensional histogram
size: 0x3800

enums:
  ratio: {every_1: 0, every_2: 1, every_4: 2}

memories:
  hgt_histo: {at: 0x3450, length: 192, width: 32, access: ro, doc: 32 saturation buckets for each of six hue areas}

blocks:
  wpf_irq:
    doc: The frame-end interrupt of the first write pipe
    at: {wpf_irq: 0x48}
    fields:
      free: {offset: 0x0, lsb: 0, width: 1, doc: Lets the frame end interrupt}
      fre: {offset: 0x4, lsb: 0, width: 1, doc: "A frame has ended; write 0 to clear"}

  hst:
    doc: RGB to HSV
    at: {hst: 0x2a00}
    fields:
      en: {offset: 0x0, lsb: 0, width: 1, doc: "Converts; otherwise the input is HSV already"}

  hgt:
    doc: The measured area, and the results for saturation
    at: {hgt: 0x3400}
    fields:
      voffset: {offset: 0x0, lsb: 0, width: 14, doc: First line}
      hoffset: {offset: 0x0, lsb: 16, width: 14, doc: First column}
      vsize: {offset: 0x4, lsb: 0, width: 14, doc: Lines}
      hsize: {offset: 0x4, lsb: 16, width: 14, doc: Columns}
      vratio: {offset: 0x8, lsb: 0, width: 2, values: ratio, doc: Lines that count}
      hratio: {offset: 0x8, lsb: 2, width: 2, values: ratio, doc: Columns that count}
      min: {offset: 0x350, lsb: 0, width: 8, access: ro, doc: Least saturation}
      max: {offset: 0x350, lsb: 16, width: 8, access: ro, doc: Greatest saturation}
      sum: {offset: 0x354, lsb: 0, width: 32, access: ro, doc: Sum of saturation}
      rclea: {offset: 0x3fc, lsb: 0, width: 1, doc: "Clears the results, and reads back 0"}

  hue_area:
    doc: The centre of one hue area
    at: {hue_area0: 0x340c, hue_area1: 0x3410, hue_area2: 0x3414, hue_area3: 0x3418, hue_area4: 0x341c, hue_area5: 0x3420}
    fields:
      upper: {offset: 0x0, lsb: 0, width: 8, doc: Last hue of full weight}
      lower: {offset: 0x0, lsb: 16, width: 8, doc: First hue of full weight}
