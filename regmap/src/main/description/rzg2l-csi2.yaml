# The CSI-2 receiver of the RZ/V2H, between a sensor and the CRU.
# Offsets and fields are facts from its Linux driver. Reset values and the widths that it does not show are chosen.
name: rzg2l-csi2
class: Csi2
doc: The Renesas MIPI CSI-2 receiver
size: 0xc00

blocks:
  csi2:
    doc: The link and its D-PHY
    at: {csi2: 0x0}
    fields:
      sdln: {offset: 0x00, lsb: 8, width: 4, access: ro, reset: 4, doc: Data lanes that it has}
      vdln: {offset: 0x10, lsb: 0, width: 4, reset: 4, max: 4, doc: Data lanes in use}
      frrclk: {offset: 0x18, lsb: 0, width: 9, doc: "The video clock against the lanes' byte clock"}
      frrskw: {offset: 0x18, lsb: 16, width: 9, doc: The skew between lanes that is allowed}
      rxen: {offset: 0x1c, lsb: 0, width: 1, doc: Receives packets}
      vsrst: {offset: 0x28, lsb: 0, width: 1, self_clearing: true, doc: Resets the video side}
      vsrsts: {offset: 0x2c, lsb: 0, width: 1, access: ro, doc: That reset is still in progress}
      dtel: {offset: 0x60, lsb: 0, width: 32, doc: A bit for each data type from 0x00 that is passed on}
      dteh: {offset: 0x64, lsb: 0, width: 32, doc: The same from 0x20}
      hssettlectl: {offset: 0x41c, lsb: 8, width: 8, doc: "How long a lane takes to settle, which depends on its rate"}
      deskew: {offset: 0x434, lsb: 1, width: 1, doc: "Calibrates the skew, for lanes above 1,500 Mbit/s"}
      swapctl: {offset: 0x438, lsb: 0, width: 32, doc: Exchanges lanes}
