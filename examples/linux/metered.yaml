# Settings for the built-in scene with every statistics engine on. Linux leaves them off until a buffer says otherwise.
version: 1
blocks:
  - type: SENSOR_OFFS
    chan00: 65536 # 64 at 10 bits, shifted up to 20
    chan01: 65536
    chan10: 65536
    chan11: 65536
  - type: DIGITAL_GAIN
    gain: 1.75
  - type: AWB_GAINS
    gain00: 1.84
    gain01: 1.07
    gain10: 1.07
    gain11: 1.57
  - type: AEXP_HIST
    skip_x: EVERY_3RD
    offset_x: 0
    skip_y: ALL
    offset_y: 0
    scale_bottom: 0
    scale_top: 0
    plane_mode: SEPARATE
    tap_point: WB
  - type: AEXP_IHIST
    skip_x: EVERY_3RD
    offset_x: 0
    skip_y: ALL
    offset_y: 0
    scale_bottom: 0
    scale_top: 0
    plane_mode: SEPARATE
    tap_point: WB
  - type: AWB_CONFIG
    tap_point: 0
    stats_mode: 0
    white_level: 1023
    black_level: 0
    cr_max: 511
    cr_min: 64
    cb_max: 511
    cb_min: 64
    nodes_used_horiz: 15
    nodes_used_vert: 15
    cr_high: 511
    cr_low: 64
    cb_high: 511
    cb_low: 64
