# The structs of mali-c55-config.h and v4l2-isp.h. A view class is generated from each.
#
# Offsets follow from C's layout rules. "q" counts fraction bits, "sign" is the bit that makes a
# magnitude negative, "max" and "allowed" are the documented range, and an "undefined" mask
# marks bits that the chip may set to anything.
enums:
  aexp_tap: {prefix: MALI_C55_AEXP_HIST_TAP_, values: {WB: 0, FS: 1, TPG: 2}}
  skip_x:
    prefix: MALI_C55_AEXP_SKIP_X_
    values: {EVERY_2ND: 0, EVERY_3RD: 1, EVERY_4TH: 2, EVERY_5TH: 3, EVERY_8TH: 4, EVERY_9TH: 5}
  skip_y:
    prefix: MALI_C55_AEXP_SKIP_Y_
    values: {ALL: 0, EVERY_2ND: 1, EVERY_3RD: 2, EVERY_4TH: 3, EVERY_5TH: 4, EVERY_8TH: 5, EVERY_9TH: 6}
  plane_mode:
    prefix: MALI_C55_AEXP_HIST_
    values: {COMBINED: 0, SEPARATE: 1, FOCUS_00: 4, FOCUS_01: 5, FOCUS_10: 6, FOCUS_11: 7}
  awb_mode: {prefix: MALI_C55_AWB_MODE_, values: {GRBR: 0, RGBG: 1}}
  awb_tap: {prefix: MALI_C55_AWB_STATS_TAP_, values: {PF: 0, CNR: 1}}
  alpha_bank: {prefix: MALI_C55_MESH_ALPHA_BANK_, values: {LS0_AND_LS1: 0, LS1_AND_LS2: 1, LS0_AND_LS2: 4}}

structs:
  v4l2_isp_block_header:
    class: BlockHeader
    align: 8
    members:
      type: {type: u16}
      flags: {type: u16}
      size: {type: u32}
  v4l2_isp_buffer:
    class: ParamsHeader
    members:
      version: {type: u32}
      data_size: {type: u32}

  mali_c55_ae_1024bin_hist:
    class: Ae1024BinHist
    members:
      bins: {type: u16, length: 1024}
  mali_c55_ae_5bin_hist:
    class: Ae5BinHist
    members:
      hist0: {type: u16}
      hist1: {type: u16}
      hist3: {type: u16}
      hist4: {type: u16}
  mali_c55_awb_average_ratios:
    class: AwbAverageRatios
    members:
      avg_rg_gr: {type: u16, q: 8, undefined: 0xf000}
      avg_bg_br: {type: u16, q: 8, undefined: 0xf000}
      num_pixels: {type: u32}
  mali_c55_af_statistics:
    class: AfStatistics
    members:
      intensity_stats: {type: u16}
      edge_stats: {type: u16}
  mali_c55_stats_buffer:
    class: StatsBuffer
    members:
      ae_1024bin_hist: {type: mali_c55_ae_1024bin_hist}
      iridix_1024bin_hist: {type: mali_c55_ae_1024bin_hist}
      ae_5bin_hists: {type: mali_c55_ae_5bin_hist, length: 225}
      reserved1: {type: u32, length: 14, undefined: 0xffffffff}
      awb_ratios: {type: mali_c55_awb_average_ratios, length: 225}
      reserved2: {type: u32, length: 14, undefined: 0xffffffff}
      af_statistics: {type: mali_c55_af_statistics, length: 225}
      reserved3: {type: u32, length: 15, undefined: 0xffffffff}

  mali_c55_params_sensor_off_preshading:
    class: SensorOffPreshading
    members:
      header: {type: v4l2_isp_block_header}
      chan00: {type: u32}
      chan01: {type: u32}
      chan10: {type: u32}
      chan11: {type: u32}
  mali_c55_params_aexp_hist:
    class: AexpHist
    members:
      header: {type: v4l2_isp_block_header}
      skip_x: {type: u8, values: skip_x}
      offset_x: {type: u8, max: 1}
      skip_y: {type: u8, values: skip_y}
      offset_y: {type: u8, max: 1}
      scale_bottom: {type: u8, max: 4}
      scale_top: {type: u8, max: 4}
      plane_mode: {type: u8, values: plane_mode}
      tap_point: {type: u8, values: aexp_tap}
  mali_c55_params_aexp_weights:
    class: AexpWeights
    members:
      header: {type: v4l2_isp_block_header}
      nodes_used_horiz: {type: u8, max: 15}
      nodes_used_vert: {type: u8, max: 15}
      zone_weights: {type: u8, length: 225, max: 15}
  mali_c55_params_digital_gain:
    class: DigitalGainParams
    members:
      header: {type: v4l2_isp_block_header}
      gain: {type: u16, q: 8}
  mali_c55_params_awb_gains:
    class: AwbGains
    members:
      header: {type: v4l2_isp_block_header}
      gain00: {type: u16, q: 8}
      gain01: {type: u16, q: 8}
      gain10: {type: u16, q: 8}
      gain11: {type: u16, q: 8}
  mali_c55_params_awb_config:
    class: AwbConfig
    members:
      header: {type: v4l2_isp_block_header}
      tap_point: {type: u8, values: awb_tap}
      stats_mode: {type: u8, values: awb_mode}
      white_level: {type: u16}
      black_level: {type: u16}
      cr_max: {type: u16, q: 8}
      cr_min: {type: u16, q: 8}
      cb_max: {type: u16, q: 8}
      cb_min: {type: u16, q: 8}
      nodes_used_horiz: {type: u8, max: 15}
      nodes_used_vert: {type: u8, max: 15}
      cr_high: {type: u16, q: 8}
      cr_low: {type: u16, q: 8}
      cb_high: {type: u16, q: 8}
      cb_low: {type: u16, q: 8}
  mali_c55_params_mesh_shading_config:
    class: MeshShadingConfig
    members:
      header: {type: v4l2_isp_block_header}
      mesh_show: {type: u8}
      mesh_scale: {type: u8}
      mesh_page_r: {type: u8, max: 2}
      mesh_page_g: {type: u8, max: 2}
      mesh_page_b: {type: u8, max: 2}
      mesh_width: {type: u8, allowed: [15, 31]}
      mesh_height: {type: u8, allowed: [15, 31]}
      mesh: {type: u32, length: 3072, max: 0xffffff}
  mali_c55_params_mesh_shading_selection:
    class: MeshShadingSelection
    members:
      header: {type: v4l2_isp_block_header}
      mesh_alpha_bank_r: {type: u8, values: alpha_bank}
      mesh_alpha_bank_g: {type: u8, values: alpha_bank}
      mesh_alpha_bank_b: {type: u8, values: alpha_bank}
      mesh_alpha_r: {type: u8}
      mesh_alpha_g: {type: u8}
      mesh_alpha_b: {type: u8}
      mesh_strength: {type: u16, q: 12, max: 4096}
  mali_c55_params_ccm:
    class: CcmParams
    members:
      header: {type: v4l2_isp_block_header}
      coeffs: {type: u16, length: 9, q: 8, sign: 12}
      gains: {type: u16, length: 3, q: 8}
      offs: {type: u16, length: 3}
  mali_c55_params_gamma:
    class: GammaParams
    members:
      header: {type: v4l2_isp_block_header}
      gains: {type: u16, length: 3, q: 8}
      offs: {type: u16, length: 3}
      lut: {type: u32, length: 129, max: 4095}

  # V4L2_META_FMT_VSP1_HGT. No header has a struct for it, so the names are ours.
  vsp1_hgt_data:
    class: HgtBuffer
    members:
      s_min: {type: u16, undefined: 0xff00}
      s_max: {type: u16, undefined: 0xff00}
      s_sum: {type: u32}
      buckets: {type: u32, length: 192}
