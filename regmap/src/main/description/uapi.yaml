# The structs of mali-c55-config.h and v4l2-isp.h. A view class is generated from each.
#
# Offsets follow from C's layout rules. "q" counts fraction bits, "sign" is the bit that makes a
# magnitude negative, "max" and "allowed" are the documented range, and an "undefined" mask
# marks bits that the chip may set to anything. "field" is where the driver puts a member, and
# with "doc" and "unit" it makes docs/uapi.md.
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
      bins: {type: u16, length: 1024, unit: packed count,
        doc: "The weighted count of the pixels at each level"}
  mali_c55_ae_5bin_hist:
    class: Ae5BinHist
    members:
      hist0: {type: u16, unit: 1/65535,
        doc: "The share of the zone's pixels in the darkest of five bins"}
      hist1: {type: u16, unit: 1/65535,
        doc: "The share of the zone's pixels in the second of five bins"}
      hist3: {type: u16, unit: 1/65535,
        doc: "The share of the zone's pixels in the fourth of five bins"}
      hist4: {type: u16, unit: 1/65535,
        doc: "The share of the zone's pixels in the brightest of five bins"}
  mali_c55_awb_average_ratios:
    class: AwbAverageRatios
    members:
      avg_rg_gr: {type: u16, q: 8, undefined: 0xf000, unit: ratio,
        doc: "G/R in the mode `GRBR`, and R/G in `RGBG`"}
      avg_bg_br: {type: u16, q: 8, undefined: 0xf000, unit: ratio,
        doc: "B/R in the mode `GRBR`, and B/G in `RGBG`"}
      num_pixels: {type: u32, unit: pixels,
        doc: "How many pixels of the zone were within the limits"}
  mali_c55_af_statistics:
    class: AfStatistics
    members:
      intensity_stats: {type: u16, unit: packed sum,
        doc: "The sum of the zone's squared levels"}
      edge_stats: {type: u16, unit: packed sum,
        doc: "The sum of the zone's squared edges"}
  mali_c55_stats_buffer:
    class: StatsBuffer
    members:
      ae_1024bin_hist: {type: mali_c55_ae_1024bin_hist,
        doc: "The exposure histogram"}
      iridix_1024bin_hist: {type: mali_c55_ae_1024bin_hist,
        doc: "The histogram after Iridix"}
      ae_5bin_hists: {type: mali_c55_ae_5bin_hist, length: 225,
        doc: "A coarse histogram for each zone"}
      reserved1: {type: u32, length: 14, undefined: 0xffffffff}
      awb_ratios: {type: mali_c55_awb_average_ratios, length: 225,
        doc: "The colour of each zone"}
      reserved2: {type: u32, length: 14, undefined: 0xffffffff}
      af_statistics: {type: mali_c55_af_statistics, length: 225,
        doc: "The sharpness of each zone"}
      reserved3: {type: u32, length: 15, undefined: 0xffffffff}

  mali_c55_params_sensor_off_preshading:
    class: SensorOffPreshading
    members:
      header: {type: v4l2_isp_block_header}
      chan00: {type: u32, field: sensor_offset_pre_shading.offset_00, unit: 20-bit level,
        doc: "The black level of red"}
      chan01: {type: u32, field: sensor_offset_pre_shading.offset_01, unit: 20-bit level,
        doc: "The black level of green in a red row"}
      chan10: {type: u32, field: sensor_offset_pre_shading.offset_10, unit: 20-bit level,
        doc: "The black level of green in a blue row"}
      chan11: {type: u32, field: sensor_offset_pre_shading.offset_11, unit: 20-bit level,
        doc: "The black level of blue"}
  mali_c55_params_aexp_hist:
    class: AexpHist
    members:
      header: {type: v4l2_isp_block_header}
      skip_x: {type: u8, values: skip_x, field: metering_hist_aexp.skip_x,
        doc: "Which columns are counted"}
      offset_x: {type: u8, max: 1, field: metering_hist_aexp.offset_x, unit: pixels,
        doc: "The first column that is counted"}
      skip_y: {type: u8, values: skip_y, field: metering_hist_aexp.skip_y,
        doc: "Which rows are counted"}
      offset_y: {type: u8, max: 1, field: metering_hist_aexp.offset_y, unit: pixels,
        doc: "The first row that is counted"}
      scale_bottom: {type: u8, max: 4, field: metering_hist_aexp.scale_bottom, unit: bits,
        doc: "Shifts the counts of the darker half to the left"}
      scale_top: {type: u8, max: 4, field: metering_hist_aexp.scale_top, unit: bits,
        doc: "Shifts the counts of the brighter half to the left"}
      plane_mode: {type: u8, values: plane_mode, field: metering_hist_aexp.plane_mode,
        doc: "How the four positions of the mosaic share the bins"}
      tap_point: {type: u8, values: aexp_tap, field: top.aexp_histogram_switch,
        doc: "Where in the pipeline the exposure histogram looks. The one after Iridix ignores it"}
  mali_c55_params_aexp_weights:
    class: AexpWeights
    members:
      header: {type: v4l2_isp_block_header}
      nodes_used_horiz: {type: u8, max: 15, field: metering_hist_aexp.nodes_used_horiz, unit: zones,
        doc: "The zones across. With 0 nothing is measured"}
      nodes_used_vert: {type: u8, max: 15, field: metering_hist_aexp.nodes_used_vert, unit: zones,
        doc: "The zones down. With 0 nothing is measured"}
      zone_weights: {type: u8, length: 225, max: 15, field: metering_hist_aexp.zones_weight, unit: weight,
        doc: "What a pixel of each zone adds to its bin, row by row"}
  mali_c55_params_digital_gain:
    class: DigitalGainParams
    members:
      header: {type: v4l2_isp_block_header}
      gain: {type: u16, q: 8, field: digital_gain.gain, unit: factor,
        doc: "The gain of every colour"}
  mali_c55_params_awb_gains:
    class: AwbGains
    members:
      header: {type: v4l2_isp_block_header}
      gain00: {type: u16, q: 8, field: white_balance.gain_00, unit: factor,
        doc: "The gain of red"}
      gain01: {type: u16, q: 8, field: white_balance.gain_01, unit: factor,
        doc: "The gain of green in a red row"}
      gain10: {type: u16, q: 8, field: white_balance.gain_10, unit: factor,
        doc: "The gain of green in a blue row"}
      gain11: {type: u16, q: 8, field: white_balance.gain_11, unit: factor,
        doc: "The gain of blue"}
  mali_c55_params_awb_config:
    class: AwbConfig
    members:
      header: {type: v4l2_isp_block_header}
      tap_point: {type: u8, values: awb_tap, field: top.awb_switch,
        doc: "Whether the ratios are measured before the colour matrix or after the colour noise reduction"}
      stats_mode: {type: u8, values: awb_mode, field: metering_awb.stats_mode,
        doc: "Which two ratios a zone gives"}
      white_level: {type: u16, field: metering_awb.white_level_awb, unit: 10-bit level,
        doc: "A pixel with a brighter colour does not count"}
      black_level: {type: u16, field: metering_awb.black_level_awb, unit: 10-bit level,
        doc: "A pixel with a darker colour does not count"}
      cr_max: {type: u16, q: 8, field: metering_awb.cr_ref_max_awb, unit: ratio,
        doc: "The largest R/G that counts"}
      cr_min: {type: u16, q: 8, field: metering_awb.cr_ref_min_awb, unit: ratio,
        doc: "The least R/G that counts"}
      cb_max: {type: u16, q: 8, field: metering_awb.cb_ref_max_awb, unit: ratio,
        doc: "The largest B/G that counts"}
      cb_min: {type: u16, q: 8, field: metering_awb.cb_ref_min_awb, unit: ratio,
        doc: "The least B/G that counts"}
      nodes_used_horiz: {type: u8, max: 15, field: metering_awb.nodes_used_horiz, unit: zones,
        doc: "The zones across. With 0 nothing is measured"}
      nodes_used_vert: {type: u8, max: 15, field: metering_awb.nodes_used_vert, unit: zones,
        doc: "The zones down. With 0 nothing is measured"}
      cr_high: {type: u16, q: 8, field: metering_awb.cr_ref_high_awb, unit: ratio,
        doc: "The R/G from which the corner of the largest ratios is cut off"}
      cr_low: {type: u16, q: 8, field: metering_awb.cr_ref_low_awb, unit: ratio,
        doc: "The R/G up to which the corner of the least ratios is cut off"}
      cb_high: {type: u16, q: 8, field: metering_awb.cb_ref_high_awb, unit: ratio,
        doc: "The B/G from which the corner of the largest ratios is cut off"}
      cb_low: {type: u16, q: 8, field: metering_awb.cb_ref_low_awb, unit: ratio,
        doc: "The B/G up to which the corner of the least ratios is cut off"}
  mali_c55_params_mesh_shading_config:
    class: MeshShadingConfig
    members:
      header: {type: v4l2_isp_block_header}
      mesh_show: {type: u8, field: mesh_shading.mesh_show,
        doc: "With 1, the gains are shown in place of the picture"}
      mesh_scale: {type: u8, field: mesh_shading.mesh_scale,
        doc: "The range of a coefficient's gain: 0 to 3 give 0 to 2, 4, 8 or 16, and 4 to 7 give 1 to 2, 3, 5 or 9"}
      mesh_page_r: {type: u8, max: 2, field: mesh_shading.mesh_page_r,
        doc: "The page of 1024 words that red uses"}
      mesh_page_g: {type: u8, max: 2, field: mesh_shading.mesh_page_g,
        doc: "The page of 1024 words that green uses"}
      mesh_page_b: {type: u8, max: 2, field: mesh_shading.mesh_page_b,
        doc: "The page of 1024 words that blue uses"}
      mesh_width: {type: u8, allowed: [15, 31], field: mesh_shading.mesh_width, unit: nodes,
        doc: "The nodes across, less one"}
      mesh_height: {type: u8, allowed: [15, 31], field: mesh_shading.mesh_height, unit: nodes,
        doc: "The nodes down, less one"}
      mesh: {type: u32, length: 3072, max: 0xffffff, field: mesh_shading_mem,
        doc: "Three pages of nodes. Bytes 0, 1 and 2 of a word are the coefficients for three light sources"}
  mali_c55_params_mesh_shading_selection:
    class: MeshShadingSelection
    members:
      header: {type: v4l2_isp_block_header}
      mesh_alpha_bank_r: {type: u8, values: alpha_bank, field: mesh_shading.mesh_alpha_bank_r,
        doc: "The two light sources that are blended for red"}
      mesh_alpha_bank_g: {type: u8, values: alpha_bank, field: mesh_shading.mesh_alpha_bank_g,
        doc: "The two light sources that are blended for green"}
      mesh_alpha_bank_b: {type: u8, values: alpha_bank, field: mesh_shading.mesh_alpha_bank_b,
        doc: "The two light sources that are blended for blue"}
      mesh_alpha_r: {type: u8, field: mesh_shading.mesh_alpha_r, unit: 1/256,
        doc: "The second light source's share for red"}
      mesh_alpha_g: {type: u8, field: mesh_shading.mesh_alpha_g, unit: 1/256,
        doc: "The second light source's share for green"}
      mesh_alpha_b: {type: u8, field: mesh_shading.mesh_alpha_b, unit: 1/256,
        doc: "The second light source's share for blue"}
      mesh_strength: {type: u16, q: 12, max: 4096, field: mesh_shading.mesh_strength, unit: factor,
        doc: "How much of the correction is applied"}
  mali_c55_params_ccm:
    class: CcmParams
    members:
      header: {type: v4l2_isp_block_header}
      coeffs: {type: u16, length: 9, q: 8, sign: 12, field: ccm.coefft_r_r, unit: factor,
        doc: "The matrix, row by row, from the weights of the red output"}
      gains: {type: u16, length: 3, q: 8, field: ccm.coefft_wb_r, unit: factor,
        doc: "The gains of red, green and blue before the matrix"}
      offs: {type: u16, length: 3, field: ccm.coefft_fog_offset_r, unit: 12-bit level,
        doc: "What red, green and blue lose before those gains"}
  mali_c55_params_gamma:
    class: GammaParams
    members:
      header: {type: v4l2_isp_block_header}
      gains: {type: u16, length: 3, q: 8, field: fr_gamma_rgb.gain_r, unit: factor,
        doc: "The gains of red, green and blue before the curve"}
      offs: {type: u16, length: 3, field: fr_gamma_rgb.offset_r, unit: 12-bit level,
        doc: "What red, green and blue lose before those gains"}
      lut: {type: u32, length: 129, max: 4095, field: fr_gamma_rgb_mem, unit: 12-bit level,
        doc: "The curve, with a node for every 32 levels"}

  # V4L2_META_FMT_VSP1_HGT. No header has a struct for it, so the names are ours.
  vsp1_hgt_data:
    class: HgtBuffer
    members:
      s_min: {type: u16, undefined: 0xff00}
      s_max: {type: u16, undefined: 0xff00}
      s_sum: {type: u32}
      buckets: {type: u32, length: 192}
