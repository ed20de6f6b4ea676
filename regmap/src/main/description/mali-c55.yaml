# The Mali-C55's registers and memories. The class C55 is generated from this file.
#
# Addresses, widths and reset values are facts from Arm's bare-metal driver and the Linux driver.
# A block is described once and placed at each address under "at". Addresses inside the banked
# range are ping's. A field is read-write and resets to 0 unless it says otherwise; an alias
# overlaps other fields and has no storage of its own; "max" is the largest documented value.
name: mali-c55
class: C55
doc: The Arm Mali-C55 image signal processor
size: 0x34e48
banked: {first: 0x95ac, last: 0x1ce87, pong_offset: 0x17fc0}

# Address ranges that software reads or writes as a whole, holes included.
windows:
  global_registers: {at: 0x0, size: 0x100, doc: Registers that take effect at once}
  config_window: {at: 0xab6c, size: 0x1231c, doc: Everything that a frame latches}
  config_registers: {at: 0x18e88, size: 0x4000, doc: The registers in the configuration window}
  metering_ae_5bin: {at: 0x95ac, size: 0x708, doc: 5-bin histograms in metering memory}
  metering_awb_zones: {at: 0x9cec, size: 0x708, doc: Colour ratios in metering memory}
  metering_af_zones: {at: 0xa42c, size: 0x384, doc: Focus measures in metering memory}

memories:
  cmd_queues: {at: 0x108, length: 256, width: 32, doc: Scratch memory for firmware}
  ds1_scaler_hfilt_coefmem: {at: 0x14a8, length: 1024, width: 32, doc: Scaler coefficient sets}
  ds1_scaler_vfilt_coefmem: {at: 0x24a8, length: 1024, width: 32, doc: Scaler coefficient sets}
  fr_scaler_hfilt_coefmem: {at: 0x34a8, length: 1024, width: 32, doc: Scaler coefficient sets}
  fr_scaler_vfilt_coefmem: {at: 0x44a8, length: 1024, width: 32, doc: Scaler coefficient sets}
  aexp_hist_stats_mem: {at: 0x54a8, length: 1024, width: 16, access: ro, doc: The exposure histogram of the last frame}
  ihist_stats_mem: {at: 0x5ca8, length: 1024, width: 16, access: ro, doc: The post-Iridix histogram of the last frame}
  metering_stats_mem: {at: 0x95ac, length: 1168, width: 32, access: ro, doc: Zone statistics of this bank's last frame}
  decompander0_mem: {at: 0xab6c, length: 33, width: 32, doc: Decompanding table}
  decompander1_mem: {at: 0xabf0, length: 257, width: 32, doc: Decompanding table}
  mesh_shading_mem: {at: 0x13074, length: 3072, width: 32, doc: Three pages of nodes with a byte for each light source}
  fr_gamma_rgb_mem: {at: 0x18280, length: 129, width: 32, doc: 12-bit gamma nodes}
  ds1_gamma_rgb_mem: {at: 0x18484, length: 129, width: 32, doc: 12-bit gamma nodes}

enums:
  monitor_point: {linearised: 0, frontend: 1, noise_reduction: 2, cnr: 3, zero: 4}
  recovery_mode: {min_lines_unspecified: 0, min_lines_0: 1}
  config_select: {pong: 0, ping: 1}
  multi_context_mode: {single: 0, multi: 1}
  pulse_mode: {level: 0, pulse: 1}
  irq:
    isp_start: 0x1
    isp_done: 0x2
    context_error: 0x4
    broken_frame: 0x8
    af_done: 0x10
    aexp_done: 0x20
    awb_done: 0x40
    aexp_1024_done: 0x80
    ihist_done: 0x100
    lut_init_done: 0x200
    fr_y_done: 0x400
    fr_uv_done: 0x800
    ds_y_done: 0x1000
    ds_uv_done: 0x2000
    linearization_done: 0x4000
    raw_frontend_done: 0x8000
    noise_reduction_done: 0x10000
    iridix_done: 0x20000
    bayer2rgb_done: 0x40000
    watchdog: 0x80000
    frame_collision: 0x100000
    dma_error: 0x400000
    input_stopped: 0x800000
    awb_target1: 0x1000000
    awb_target2: 0x2000000
  broken_frame: {width_mismatch: 0x1, height_mismatch: 0x2, vblank_short: 0x4, hblank_short: 0x8}
  dma_alarm:
    temper_writer_axi: 0x1
    temper_reader_axi: 0x2
    temper_dropped: 0x4
    fr_uv_axi: 0x8
    fr_y_axi: 0x10
    ds_uv_axi: 0x20
    ds_y_axi: 0x40
    fr_uv_dropped: 0x80
    fr_y_dropped: 0x100
    ds_uv_dropped: 0x200
    ds_y_dropped: 0x400
  frame_end_select: {without_metering: 0, with_metering: 1}
  alignment: {lsb: 0, msb: 1}
  mode_request: {safe_stop: 0, safe_start: 1}
  freeze_config: {normal: 0, hold: 1}
  mode_status: {stopped: 0, running: 1}
  rggb_start: {rggb: 0, grbg: 1, gbrg: 2, bggr: 3}
  cfa_pattern: {rggb: 0}
  linear_data_src: {sensor_linear: 0, frame_stitch: 1, decompander: 2}
  isp_raw_bypass: {processed: 0, bypass_raw: 1}
  fr_bypass_mode: {full: 0, rgb_bypass: 1, raw_bypass: 2}
  aexp_tap: {after_wb: 0, after_stitch: 1, after_tpg: 2}
  af_tap: {before_temper: 0, after_digital_gain: 1}
  awb_tap: {after_pf: 0, after_cnr: 1}
  ihist_disable: {enabled: 0, disabled: 1}
  aexp_src: {wb_before_shading: 0, wb_after_shading: 1}
  input_channel: {ch0: 0, ch1: 1, ch2: 2, none: 3}
  pattern_output: {bayer: 0, rgb: 1}
  pattern_type: {flat: 0, horizontal_gradient: 1, vertical_gradient: 2, vertical_bars: 3, rectangle: 4, white_frame: 5}
  input_mode: {linear: 0, logarithmic: 2, knee_points: 3, pass_through: 7}
  input_bit_width: {bits8: 0, bits10: 1, bits12: 2, bits14: 3, bits16: 4, bits20: 5}
  slope:
    x1: 0
    x2: 1
    x4: 2
    x8: 3
    x16: 4
    x32: 5
    x64: 6
    x128: 7
    x256: 8
    x512: 9
    x1024: 10
    x2048: 11
    x4096: 12
    x8192: 13
    x16384: 14
    x32768: 15
  sinter_scale_mode: {filter_0: 0, filters_0_2: 1, filters_0_2_4: 2, all_filters: 3}
  temper_mode: {normal: 0, low_latency: 1, finite: 2}
  mesh_scale: {gain_0_2: 0, gain_0_4: 1, gain_0_8: 2, gain_0_16: 3, gain_1_2: 4, gain_1_3: 5, gain_1_5: 6, gain_1_9: 7}
  mesh_alpha_bank: {ls0_ls1: 0, ls1_ls2: 1, ls0_ls2: 4}
  fringe_view: {normal: 0, radial_weight: 1, sad_mask: 2, hue_mask: 3, saturation_mask: 4, luma_mask: 5, pf_mask: 6}
  sharpen_view: {normal: 0, luma: 1, mask: 2}
  percept_control: {pass_through: 0, gamma_dl: 1, sqrt: 2, gamma_lut: 3}
  gtm_select: {local: 0, global: 1}
  awb_mode: {gr_br: 0, rg_bg: 1}
  skip_x: {every_2: 0, every_3: 1, every_4: 2, every_5: 3, every_8: 4, every_9: 5}
  skip_y: {every_1: 0, every_2: 1, every_3: 2, every_4: 3, every_5: 4, every_8: 5, every_9: 6}
  histogram_scale: {x1: 0, x2: 1, x4: 2, x8: 3, x16: 4}
  plane_mode: {combined: 0, four_planes: 1, odd_x_odd_y: 4, even_x_odd_y: 5, odd_x_even_y: 6, even_x_even_y: 7}
  dither_amount: {bits9: 0, bits8: 1, bits7: 2, bits6: 3}
  writer_mode:
    disabled: 0
    rgb32: 1
    a2r10g10b10: 2
    rgb565: 3
    rgb24: 4
    gen32: 5
    raw16: 6
    raw12: 7
    ayuv: 8
    y410: 9
    yuy2: 10
    uyvy: 11
    y210: 12
    nv12_21: 13
    yv12: 14
    yuv_420_422: 17
    p210_p010: 19
    yuv422: 20

blocks:
  id:
    doc: Identifies the product and its release
    at: {id: 0x0}
    fields:
      api: {offset: 0x00, lsb: 0, width: 32, access: ro, doc: Version of the register interface}
      product: {offset: 0x04, lsb: 0, width: 32, access: ro, doc: Product number}
      version: {offset: 0x08, lsb: 0, width: 32, access: ro, doc: Major release}
      revision: {offset: 0x0c, lsb: 0, width: 32, access: ro, doc: Minor release}

  isp_global:
    doc: "Resets, frame monitor limits and the choice of configuration bank"
    at: {isp_global: 0x10}
    fields:
      global_fsm_reset: {offset: 0x00, lsb: 0, width: 1, doc: "Holds every state machine in reset; registers keep their values"}
      fr_scaler_fsm_reset: {offset: 0x00, lsb: 1, width: 1, doc: Holds this scaler in reset}
      ds1_scaler_fsm_reset: {offset: 0x00, lsb: 2, width: 1, doc: Holds this scaler in reset}
      dma_global_config: {offset: 0x00, lsb: 4, width: 27}
      flush_hblank: {offset: 0x04, lsb: 0, width: 16, reset: 0x20}
      isp_monitor_select: {offset: 0x04, lsb: 16, width: 3, reset: 0x4, values: monitor_point}
      recovery_mode: {offset: 0x04, lsb: 24, width: 1, reset: 0x1, values: recovery_mode}
      interline_blanks_min: {offset: 0x08, lsb: 0, width: 16, reset: 0x20, doc: "Least horizontal blanking that the frame monitor accepts, in cycles"}
      interframe_blanks_min: {offset: 0x08, lsb: 16, width: 16, reset: 0x28, doc: "Least vertical blanking that the frame monitor accepts, in lines"}
      watchdog_timer_max_count: {offset: 0x0c, lsb: 0, width: 32, reset: 0xffffffff, doc: Cycles from frame start to frame end before the watchdog fires}
      mcu_override_config_select: {offset: 0x10, lsb: 0, width: 1, doc: "Software picks the bank; otherwise banks alternate"}
      mcu_ping_pong_config_select: {offset: 0x10, lsb: 1, width: 1, values: config_select, doc: The bank that software wants for the next frame}
      multi_context_mode: {offset: 0x10, lsb: 8, width: 1, values: multi_context_mode, doc: Several cameras share the pipeline}
      ping_locked: {offset: 0x14, lsb: 0, width: 1, access: ro, doc: "A frame is using this bank, and writes to it are dropped"}
      pong_locked: {offset: 0x14, lsb: 1, width: 1, access: ro, doc: "A frame is using this bank, and writes to it are dropped"}
      ping_pong_config_select: {offset: 0x14, lsb: 2, width: 1, access: ro, reset: 0x1, values: config_select, doc: The bank that the current or last frame latched}

  isp_global_metering_base_addr:
    doc: Where zone statistics sit in metering memory
    at: {isp_global_metering_base_addr: 0x28}
    fields:
      awb: {offset: 0x00, lsb: 0, width: 16, reset: 0x1d0, doc: Word index of this engine's first zone}
      af: {offset: 0x00, lsb: 16, width: 16, reset: 0x3a0, doc: Word index of this engine's first zone}

  isp_global_interrupt:
    doc: The interrupt controller
    at: {isp_global_interrupt: 0x30}
    fields:
      mask_vector: {offset: 0x00, lsb: 0, width: 32, doc: A 1 masks that source}
      clear_vector: {offset: 0x04, lsb: 0, width: 32, doc: The status bits that the next rise of clear removes}
      shadow_disable_vector: {offset: 0x08, lsb: 0, width: 32, doc: A 1 loses an event of that source that comes while the last is still pending}
      pulse_mode: {offset: 0x0c, lsb: 0, width: 1, values: pulse_mode, doc: The line pulses for each event instead of holding a level}
      clear: {offset: 0x10, lsb: 0, width: 1, doc: Applies clear_vector when it goes from 0 to 1}
      status_vector: {offset: 0x14, lsb: 0, width: 32, access: ro, flags: irq, doc: Pending events that were not masked}

  isp_global_lp:
    doc: Clock gating
    at: {isp_global_lp: 0x4c}
    fields:
      cg_dis_frame_stitch: {offset: 0x00, lsb: 0, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_raw_frontend: {offset: 0x00, lsb: 1, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_sinter: {offset: 0x00, lsb: 3, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_temper: {offset: 0x00, lsb: 4, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_mesh_shading: {offset: 0x00, lsb: 7, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_iridix: {offset: 0x00, lsb: 8, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_demosaic_rggb: {offset: 0x00, lsb: 9, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_pf_correction: {offset: 0x00, lsb: 11, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_cnr: {offset: 0x00, lsb: 12, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_rgb_scaler_fr: {offset: 0x00, lsb: 13, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_rgb_scaler_ds: {offset: 0x00, lsb: 14, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_fr_sharpen: {offset: 0x00, lsb: 17, width: 1, doc: Keeps this block's clock running while it is idle}
      cg_dis_sharpen_ds: {offset: 0x00, lsb: 18, width: 1, doc: Keeps this block's clock running while it is idle}

  isp_global_monitor:
    doc: Sticky alarms and their clear bits
    at: {isp_global_monitor: 0x50}
    fields:
      broken_frame_status: {offset: 0x00, lsb: 0, width: 4, access: ro, flags: broken_frame, doc: How the input differed from the configured geometry}
      global_fsm_rst_status: {offset: 0x00, lsb: 8, width: 1, access: ro, doc: The state machines are in reset}
      main_pipeline_busy: {offset: 0x00, lsb: 16, width: 1, access: ro, doc: A frame is in the pixel pipeline}
      isp_busy: {offset: 0x00, lsb: 24, width: 1, access: ro, doc: A frame is in the pixel pipeline or the metering engines}
      fr_y_dma_wfifo_fail_full: {offset: 0x04, lsb: 0, width: 1, access: ro, doc: "The write FIFO overflowed: the bus was too slow"}
      fr_y_dma_wfifo_fail_empty: {offset: 0x04, lsb: 1, width: 1, access: ro}
      fr_uv_dma_wfifo_fail_full: {offset: 0x04, lsb: 2, width: 1, access: ro, doc: "The write FIFO overflowed: the bus was too slow"}
      fr_uv_dma_wfifo_fail_empty: {offset: 0x04, lsb: 3, width: 1, access: ro}
      ds1_y_dma_wfifo_fail_full: {offset: 0x04, lsb: 4, width: 1, access: ro, doc: "The write FIFO overflowed: the bus was too slow"}
      ds1_y_dma_wfifo_fail_empty: {offset: 0x04, lsb: 5, width: 1, access: ro}
      ds1_uv_dma_wfifo_fail_full: {offset: 0x04, lsb: 6, width: 1, access: ro, doc: "The write FIFO overflowed: the bus was too slow"}
      ds1_uv_dma_wfifo_fail_empty: {offset: 0x04, lsb: 7, width: 1, access: ro}
      temper_dma_wfifo_fail_empty: {offset: 0x04, lsb: 8, width: 1, access: ro}
      temper_dma_wfifo_fail_full: {offset: 0x04, lsb: 9, width: 1, access: ro, doc: "The write FIFO overflowed: the bus was too slow"}
      temper_dma_rfifo_fail_empty: {offset: 0x04, lsb: 10, width: 1, access: ro, doc: "The read FIFO ran dry: the bus was too slow"}
      temper_dma_rfifo_fail_full: {offset: 0x04, lsb: 11, width: 1, access: ro}
      dma_alarms: {offset: 0x04, lsb: 16, width: 11, access: ro, flags: dma_alarm, doc: Bus errors and dropped frames of each DMA engine}
      ds1_scaler_irqstat: {offset: 0x08, lsb: 0, width: 8, access: ro, doc: This scaler's alarm bits}
      ds1_scaler_fifo_overflow_irq: {offset: 0x08, lsb: 1, width: 1, alias: true}
      fr_scaler_fifo_overflow_irq: {offset: 0x08, lsb: 1, width: 1, alias: true}
      ds1_scaler_timeout_irq: {offset: 0x08, lsb: 3, width: 1, alias: true}
      fr_scaler_timeout_irq: {offset: 0x08, lsb: 3, width: 1, alias: true}
      ds1_scaler_hblank_irq: {offset: 0x08, lsb: 4, width: 1, alias: true}
      fr_scaler_hblank_irq: {offset: 0x08, lsb: 4, width: 1, alias: true}
      ds1_scaler_geom_irq: {offset: 0x08, lsb: 5, width: 1, alias: true, doc: The scaler's input was not the configured size}
      fr_scaler_geom_irq: {offset: 0x08, lsb: 5, width: 1, alias: true, doc: The scaler's input was not the configured size}
      ds1_scaler_field_err_irq: {offset: 0x08, lsb: 6, width: 1, alias: true}
      fr_scaler_field_err_irq: {offset: 0x08, lsb: 6, width: 1, alias: true}
      fr_scaler_irqstat: {offset: 0x08, lsb: 16, width: 8, access: ro, doc: This scaler's alarm bits}
      broken_frame_error_clear: {offset: 0x0c, lsb: 0, width: 1, doc: Clears these alarms when it goes from 0 to 1}
      context_error_clr: {offset: 0x0c, lsb: 1, width: 1, doc: Clears these alarms when it goes from 0 to 1}
      output_dma_clr_alarm: {offset: 0x0c, lsb: 2, width: 1, doc: Clears these alarms when it goes from 0 to 1}
      temper_dma_clr_alarm: {offset: 0x0c, lsb: 3, width: 1, doc: Clears these alarms when it goes from 0 to 1}
      ds1_scaler_clear_alarms: {offset: 0x0c, lsb: 4, width: 1, doc: Clears these alarms when it goes from 0 to 1}
      fr_scaler_clear_alarms: {offset: 0x0c, lsb: 5, width: 1, doc: Clears these alarms when it goes from 0 to 1}
      max_address_delay_line_fr: {offset: 0x10, lsb: 0, width: 16, access: ro}
      max_address_delay_line_ds: {offset: 0x10, lsb: 16, width: 16, access: ro}

  isp_global_select:
    doc: Global options
    at: {isp_global_select: 0x64}
    fields:
      frame_end_select: {offset: 0x00, lsb: 0, width: 1, reset: 0x1, values: frame_end_select, doc: Whether isp_done waits for the metering engines}
      rd_start_sel: {offset: 0x00, lsb: 1, width: 1}
      input_alignment: {offset: 0x00, lsb: 2, width: 1, reset: 0x1, values: alignment, doc: Which end of the 20-bit bus holds the sensor's bits}
      watchdog_timer_dis: {offset: 0x00, lsb: 3, width: 1, doc: Turns the watchdog off}
      dma_writer_timeout_disable: {offset: 0x00, lsb: 5, width: 1}

  isp_global_parameter_status:
    doc: What the SoC's integrator fitted
    at: {isp_global_parameter_status: 0x68}
    fields:
      pong_config_fitted: {offset: 0x00, lsb: 0, width: 1, access: ro, doc: Reads 1 if fitted}
      wdr_fitted: {offset: 0x00, lsb: 1, width: 1, access: ro, doc: Reads 1 if fitted}
      compression_fitted: {offset: 0x00, lsb: 2, width: 1, access: ro, doc: Reads 1 if fitted}
      temper_fitted: {offset: 0x00, lsb: 3, width: 1, access: ro, doc: Reads 1 if fitted}
      sinter_lite: {offset: 0x00, lsb: 4, width: 1, access: ro, doc: Sinter is the small variant}
      sinter_fitted: {offset: 0x00, lsb: 5, width: 1, access: ro, doc: Reads 1 if fitted}
      iridix_ltm_fitted: {offset: 0x00, lsb: 6, width: 1, access: ro, doc: Reads 1 if fitted}
      iridix_gtm_fitted: {offset: 0x00, lsb: 7, width: 1, access: ro, doc: Reads 1 if fitted}
      cnr_fitted: {offset: 0x00, lsb: 8, width: 1, access: ro, doc: Reads 1 if fitted}
      frscaler_fitted: {offset: 0x00, lsb: 9, width: 1, access: ro, doc: Reads 1 if fitted}
      ds1_pipe: {offset: 0x00, lsb: 10, width: 1, access: ro, doc: Reads 1 if fitted}
      scaler_coef_sets: {offset: 0x04, lsb: 0, width: 32, access: ro, doc: Number of coefficient sets in each scaler memory}

  isp_global_dbg:
    doc: Debug aids
    at: {isp_global_dbg: 0x70}
    fields:
      mode_en: {offset: 0x00, lsb: 0, width: 1, doc: Makes frame_cnt count}
      clear_frame_cnt: {offset: 0x00, lsb: 8, width: 1, doc: Zeroes frame_cnt when it goes from 0 to 1}
      unlock_config_space: {offset: 0x00, lsb: 16, width: 1, doc: Lets writes reach the bank in use}
      frame_cnt: {offset: 0x04, lsb: 0, width: 32, access: ro, doc: Frames started}

  input_port:
    doc: "Gates and windows the incoming video, or generates frame timing"
    at: {input_port: 0x80}
    fields:
      gen_video_on: {offset: 0x00, lsb: 0, width: 1, doc: Generates frames in place of the external input}
      gen_video_multi: {offset: 0x00, lsb: 1, width: 1, doc: "Keeps generating; otherwise one frame"}
      gen_prefetch: {offset: 0x00, lsb: 16, width: 16, reset: 0x7d0, doc: Cycles from gen_video_on to the first pixel}
      gen_hblank: {offset: 0x04, lsb: 0, width: 16, reset: 0x20, doc: "Blanking after each generated line, in cycles"}
      gen_vblank: {offset: 0x04, lsb: 16, width: 16, reset: 0x50, doc: "Blanking after each generated frame, in lines"}
      hc_start0: {offset: 0x08, lsb: 16, width: 16, doc: First column of the input window}
      hc_size0: {offset: 0x0c, lsb: 0, width: 16, reset: 0xffff, doc: Width of the input window}
      vc_start: {offset: 0x14, lsb: 0, width: 16, doc: First line of the input window}
      vc_size: {offset: 0x14, lsb: 16, width: 16, reset: 0xffff, doc: Height of the input window}
      det_frame_width: {offset: 0x18, lsb: 0, width: 16, access: ro, doc: Size of the last frame that passed the window}
      det_frame_height: {offset: 0x18, lsb: 16, width: 16, access: ro, doc: Size of the last frame that passed the window}
      mode_request: {offset: 0x1c, lsb: 0, width: 3, values: mode_request, doc: Starts or stops the port between frames}
      freeze_config: {offset: 0x1c, lsb: 7, width: 1, values: freeze_config, doc: Keeps the last window in force while a new one is written}
      mode_status: {offset: 0x20, lsb: 0, width: 3, access: ro, values: mode_status, doc: Whether the port lets frames in}

  top:
    doc: "Frame geometry, stage bypasses and statistics taps"
    at: {top: 0x18e88}
    fields:
      active_width: {offset: 0x00, lsb: 0, width: 16, reset: 0x780, doc: Frame width in pixels}
      active_height: {offset: 0x00, lsb: 16, width: 16, reset: 0x438, doc: Frame height in lines}
      rggb_start: {offset: 0x04, lsb: 0, width: 2, values: rggb_start, doc: Bayer order of the first two lines}
      cfa_pattern: {offset: 0x04, lsb: 16, width: 2, values: cfa_pattern, doc: Kind of colour filter array}
      linear_data_src: {offset: 0x04, lsb: 24, width: 2, values: linear_data_src, doc: Where linear data comes from}
      bypass_video_test_gen: {offset: 0x24, lsb: 0, width: 1, doc: Passes pixels around this stage}
      bypass_input_formatter: {offset: 0x24, lsb: 1, width: 1, doc: Passes pixels around this stage}
      bypass_decompander: {offset: 0x24, lsb: 2, width: 1, doc: Passes pixels around this stage}
      bypass_sensor_offset_wdr: {offset: 0x24, lsb: 3, width: 1, doc: Passes pixels around this stage}
      bypass_gain_wdr: {offset: 0x24, lsb: 4, width: 1, doc: Passes pixels around this stage}
      bypass_frame_stitch: {offset: 0x24, lsb: 5, width: 1, doc: Passes pixels around this stage}
      bypass_digital_gain: {offset: 0x28, lsb: 0, width: 1, doc: Passes pixels around this stage}
      bypass_frontend_sensor_offset: {offset: 0x28, lsb: 1, width: 1, doc: Passes pixels around this stage}
      bypass_fe_sqrt: {offset: 0x28, lsb: 2, width: 1, doc: Passes pixels around this stage}
      bypass_raw_frontend: {offset: 0x28, lsb: 3, width: 1, doc: Passes pixels around this stage}
      bypass_sinter: {offset: 0x30, lsb: 0, width: 1, doc: Passes pixels around this stage}
      bypass_temper: {offset: 0x30, lsb: 1, width: 1, doc: Passes pixels around this stage}
      bypass_square_be: {offset: 0x34, lsb: 0, width: 1, doc: Passes pixels around this stage}
      bypass_sensor_offset_pre_shading: {offset: 0x34, lsb: 1, width: 1, doc: Passes pixels around this stage}
      bypass_mesh_shading: {offset: 0x34, lsb: 3, width: 1, doc: Passes pixels around this stage}
      bypass_white_balance: {offset: 0x34, lsb: 4, width: 1, doc: Passes pixels around this stage}
      bypass_iridix_gain: {offset: 0x34, lsb: 5, width: 1, doc: Passes pixels around this stage}
      bypass_iridix: {offset: 0x34, lsb: 6, width: 1, doc: Passes pixels around this stage}
      bypass_demosaic_rgb: {offset: 0x38, lsb: 1, width: 1, doc: Passes pixels around this stage}
      bypass_pf_correction: {offset: 0x38, lsb: 3, width: 1, doc: Passes pixels around this stage}
      bypass_ccm: {offset: 0x38, lsb: 4, width: 1, doc: Passes pixels around this stage}
      bypass_cnr: {offset: 0x38, lsb: 5, width: 1, doc: Passes pixels around this stage}
      bypass_fr_crop: {offset: 0x3c, lsb: 0, width: 1, doc: Passes pixels around this stage}
      bypass_fr_scaler: {offset: 0x3c, lsb: 1, width: 1, doc: Passes pixels around this stage}
      bypass_fr_gamma_rgb: {offset: 0x3c, lsb: 2, width: 1, doc: Passes pixels around this stage}
      bypass_fr_sharpen: {offset: 0x3c, lsb: 3, width: 1, doc: Passes pixels around this stage}
      bypass_fr_cs_conv: {offset: 0x3c, lsb: 4, width: 1, doc: Passes pixels around this stage}
      bypass_ds1_crop: {offset: 0x40, lsb: 0, width: 1, doc: Passes pixels around this stage}
      bypass_ds1_scaler: {offset: 0x40, lsb: 1, width: 1, doc: Passes pixels around this stage}
      bypass_ds1_gamma_rgb: {offset: 0x40, lsb: 2, width: 1, doc: Passes pixels around this stage}
      bypass_ds1_sharpen: {offset: 0x40, lsb: 3, width: 1, doc: Passes pixels around this stage}
      bypass_ds1_cs_conv: {offset: 0x40, lsb: 4, width: 1, doc: Passes pixels around this stage}
      isp_raw_bypass: {offset: 0x44, lsb: 0, width: 1, values: isp_raw_bypass, doc: "Input is RGB, and enters after purple-fringe correction"}
      isp_downscale_pipe_disable: {offset: 0x44, lsb: 1, width: 1, doc: Sends nothing to the ds pipe}
      isp_processing_fr_bypass_mode: {offset: 0x44, lsb: 8, width: 2, values: fr_bypass_mode, doc: Gives the fr writer the input's top 16 bits}
      ae_5bin_hist_disable: {offset: 0x48, lsb: 0, width: 1, doc: Turns this engine off}
      ae_switch: {offset: 0x48, lsb: 1, width: 2, values: aexp_tap, doc: Where this engine taps the pipeline}
      af_disable: {offset: 0x48, lsb: 4, width: 1, doc: Turns this engine off}
      af_switch: {offset: 0x48, lsb: 5, width: 1, reset: 0x1, values: af_tap, doc: Where this engine taps the pipeline}
      awb_disable: {offset: 0x48, lsb: 8, width: 1, doc: Turns this engine off}
      awb_switch: {offset: 0x48, lsb: 9, width: 1, values: awb_tap, doc: Where this engine taps the pipeline}
      aexp_hist_disable: {offset: 0x48, lsb: 12, width: 1, doc: Turns this engine off}
      aexp_histogram_switch: {offset: 0x48, lsb: 13, width: 2, values: aexp_tap, doc: Where this engine taps the pipeline}
      ihist_disable: {offset: 0x48, lsb: 16, width: 1, reset: 0x1, values: ihist_disable, doc: Turns this engine off}
      aexp_src: {offset: 0x48, lsb: 24, width: 1, values: aexp_src, doc: Whether the after_wb tap is before or after mesh shading}

  crossbar:
    doc: Routes the three input channels
    at: {crossbar: 0x18ed4}
    fields:
      channel0_select: {offset: 0x00, lsb: 0, width: 2, values: input_channel, doc: The input channel that feeds this one}
      channel1_select: {offset: 0x00, lsb: 8, width: 2, reset: 0x1, values: input_channel, doc: The input channel that feeds this one}
      channel2_select: {offset: 0x00, lsb: 16, width: 2, reset: 0x2, values: input_channel, doc: The input channel that feeds this one}

  test_generator:
    doc: Replaces the input's pixels with a pattern
    at: {video_test_gen_ch0: 0x18ed8, video_test_gen_ch1: 0x18f08}
    fields:
      test_pattern_off_on: {offset: 0x00, lsb: 0, width: 1, doc: Turns the pattern on}
      bayer_rgb_o_sel: {offset: 0x00, lsb: 1, width: 1, values: pattern_output, doc: Whether the pattern is a mosaic or RGB}
      pattern_type: {offset: 0x04, lsb: 0, width: 8, reset: 0x3, values: pattern_type, doc: "The pattern; values over 5 act as 5"}
      r_backgnd: {offset: 0x08, lsb: 0, width: 20, reset: 0xffff, doc: Background level}
      g_backgnd: {offset: 0x0c, lsb: 0, width: 20, reset: 0xffff, doc: Background level}
      b_backgnd: {offset: 0x10, lsb: 0, width: 20, reset: 0xffff, doc: Background level}
      r_foregnd: {offset: 0x14, lsb: 0, width: 20, reset: 0x8fff, doc: Level inside the rectangle}
      g_foregnd: {offset: 0x18, lsb: 0, width: 20, reset: 0x8fff, doc: Level inside the rectangle}
      b_foregnd: {offset: 0x1c, lsb: 0, width: 20, reset: 0x8fff, doc: Level inside the rectangle}
      rgb_gradient: {offset: 0x20, lsb: 0, width: 16, reset: 0x3caa, doc: Rise of a gradient for each pixel or line}
      rgb_gradient_start: {offset: 0x24, lsb: 0, width: 20, doc: Level at which a gradient starts}
      rect_top: {offset: 0x28, lsb: 0, width: 14, reset: 0x1, doc: "Edge of the rectangle, counted from 1 and inside it"}
      rect_bot: {offset: 0x28, lsb: 16, width: 14, reset: 0x100, doc: "Edge of the rectangle, counted from 1 and inside it"}
      rect_left: {offset: 0x2c, lsb: 0, width: 14, reset: 0x1, doc: "Edge of the rectangle, counted from 1 and inside it"}
      rect_right: {offset: 0x2c, lsb: 16, width: 14, reset: 0x100, doc: "Edge of the rectangle, counted from 1 and inside it"}

  input_formatter:
    doc: Turns the sensor's encoding into linear 20-bit samples
    at: {input_formatter: 0x18f98}
    fields:
      mode_in: {offset: 0x00, lsb: 0, width: 3, values: input_mode, doc: The sensor's encoding}
      input_bitwidth_select: {offset: 0x00, lsb: 16, width: 3, reset: 0x2, values: input_bit_width, doc: Bits that the sensor drives}
      factor_ml: {offset: 0x04, lsb: 0, width: 18, reset: 0x1000}
      factor_ms: {offset: 0x08, lsb: 0, width: 13, reset: 0x1000}
      black_level: {offset: 0x0c, lsb: 0, width: 12}
      knee_point0: {offset: 0x10, lsb: 0, width: 16, reset: 0x200, doc: Start of a decompanding segment}
      knee_point1: {offset: 0x10, lsb: 16, width: 16, reset: 0x580, doc: Start of a decompanding segment}
      knee_point2: {offset: 0x14, lsb: 0, width: 16, reset: 0x881, doc: Start of a decompanding segment}
      slope0_select: {offset: 0x18, lsb: 0, width: 4, reset: 0x2, values: slope, doc: Gain of a decompanding segment}
      slope1_select: {offset: 0x18, lsb: 8, width: 4, reset: 0x4, values: slope, doc: Gain of a decompanding segment}
      slope2_select: {offset: 0x18, lsb: 16, width: 4, reset: 0x6, values: slope, doc: Gain of a decompanding segment}
      slope3_select: {offset: 0x18, lsb: 24, width: 4, reset: 0x9, values: slope, doc: Gain of a decompanding segment}

  wdr_offsets:
    doc: Black level of the long or medium WDR exposure
    at: {sensor_offset_wdr_l: 0x18fc4, sensor_offset_wdr_m: 0x18fcc}
    fields:
      offset_00: {offset: 0x00, lsb: 0, width: 12, doc: "The 12-bit level that is taken from red"}
      offset_01: {offset: 0x00, lsb: 16, width: 12, doc: "The 12-bit level that is taken from green in red rows"}
      offset_10: {offset: 0x04, lsb: 0, width: 12, doc: "The 12-bit level that is taken from green in blue rows"}
      offset_11: {offset: 0x04, lsb: 16, width: 12, doc: "The 12-bit level that is taken from blue"}

  gain_wdr:
    doc: Gain of each WDR exposure
    at: {gain_wdr: 0x18fd8}
    fields:
      gain_l: {offset: 0x00, lsb: 0, width: 13, reset: 0x100, doc: "Gain of the long exposure, Q5.8"}
      gain_m: {offset: 0x00, lsb: 16, width: 13, reset: 0x100, doc: "Gain of the short exposure, Q5.8"}
      black_level_l: {offset: 0x08, lsb: 0, width: 12, doc: "The 12-bit level that the long exposure's gain leaves unchanged"}
      black_level_m: {offset: 0x08, lsb: 16, width: 12, doc: "The 12-bit level that the short exposure's gain leaves unchanged"}

  frame_stitch:
    doc: Merges WDR exposures
    at: {frame_stitch: 0x18fe8}
    fields:
      lm_exposure_ratio: {offset: 0x00, lsb: 0, width: 12, reset: 0x100, doc: "The long exposure divided by the short one, Q6.6"}
      lm_thresh_high: {offset: 0x08, lsb: 0, width: 12, reset: 0xf00, doc: "The 12-bit level of the long exposure above which only the short one is used"}
      lm_thresh_low: {offset: 0x08, lsb: 16, width: 12, reset: 0xc00, doc: "The 12-bit level of the long exposure under which it alone is used"}
      black_level_long: {offset: 0x14, lsb: 0, width: 12, doc: "The 12-bit black level of the long exposure"}
      black_level_medium: {offset: 0x14, lsb: 16, width: 12, doc: "The 12-bit black level of the short exposure"}
      black_level_out: {offset: 0x1c, lsb: 0, width: 20, doc: "The 20-bit level that is added to the result"}
      lm_np_mult: {offset: 0x20, lsb: 0, width: 12, reset: 0x180}
      lm_alpha_mov_slope: {offset: 0x24, lsb: 16, width: 12, reset: 0xc00}
      gain_r: {offset: 0x2c, lsb: 0, width: 12, reset: 0x100}
      gain_b: {offset: 0x2c, lsb: 16, width: 12, reset: 0x100}
      lm_noise_thresh: {offset: 0x38, lsb: 0, width: 6}
      lm_pos_weight: {offset: 0x38, lsb: 8, width: 6}
      lm_neg_weight: {offset: 0x38, lsb: 16, width: 6}
      lm_med_noise_alpha_thresh: {offset: 0x3c, lsb: 0, width: 12}
      lm_med_noise_intensity_thresh: {offset: 0x3c, lsb: 16, width: 12}
      mcoff_wb_offset: {offset: 0x60, lsb: 0, width: 12}
      exposure_mask_thresh: {offset: 0x60, lsb: 16, width: 8, reset: 0x20}
      bwb_select: {offset: 0x64, lsb: 0, width: 1}
      use_3x3_max: {offset: 0x64, lsb: 1, width: 1}
      mcoff_nc_enable: {offset: 0x64, lsb: 2, width: 1}
      mcoff_mode_enable: {offset: 0x64, lsb: 8, width: 1, doc: "Selects another way of blending, which is not modelled"}
      mcoff_l_max: {offset: 0x68, lsb: 0, width: 12}
      mcoff_m_max: {offset: 0x68, lsb: 16, width: 12}
      mcoff_l_scaler: {offset: 0x70, lsb: 0, width: 12}
      mcoff_nc_thresh_low: {offset: 0x74, lsb: 16, width: 12}
      mcoff_nc_thresh_high: {offset: 0x78, lsb: 0, width: 12}
      mcoff_nc_scale: {offset: 0x78, lsb: 16, width: 12}

  frame_stitch_np_lut_l:
    doc: Noise profile for WDR stitching
    at: {frame_stitch_np_lut_l: 0x191e4}
    fields:
      weight_lut: {offset: 0x00, lsb: 0, width: 8, length: 128, stride: 1}

  decompander:
    doc: Expands companded sensor data through a table
    at: {decompander0: 0x19264, decompander1: 0x19268}
    fields:
      enable: {offset: 0x00, lsb: 0, width: 1, doc: "Passes samples through this table"}
      offset_mode: {offset: 0x00, lsb: 4, width: 1, doc: "Reflects the table, which is not modelled"}

  digital_gain:
    doc: Gain above the black level
    at: {digital_gain: 0x1926c}
    fields:
      gain: {offset: 0x00, lsb: 0, width: 13, reset: 0x100, doc: Q5.8}
      offset: {offset: 0x04, lsb: 0, width: 20, doc: "The black level, which the gain leaves in place"}

  sensor_offsets:
    doc: Black level subtraction
    at: {sensor_offset_fe: 0x19274, sensor_offset_pre_shading: 0x1abcc}
    fields:
      offset_00: {offset: 0x00, lsb: 0, width: 20, doc: Subtracted from R}
      offset_01: {offset: 0x04, lsb: 0, width: 20, doc: Subtracted from Gr}
      offset_10: {offset: 0x08, lsb: 0, width: 20, doc: Subtracted from Gb}
      offset_11: {offset: 0x0c, lsb: 0, width: 20, doc: Subtracted from B}

  sqrt:
    doc: Square-root compression ahead of noise reduction
    at: {sqrt: 0x19284}
    fields:
      black_level_in: {offset: 0x00, lsb: 0, width: 20, doc: "Subtracted first, 20 bits"}
      black_level_out: {offset: 0x04, lsb: 0, width: 12, doc: "Added last, 12 bits"}
      normalization: {offset: 0x04, lsb: 15, width: 17, reset: 0x10000, doc: "Gain on the result, Q1.16"}

  raw_frontend:
    doc: Dynamic defect pixel correction
    at: {raw_frontend: 0x1928c}
    fields:
      dp_enable: {offset: 0x00, lsb: 2, width: 1, reset: 0x1, doc: Turns correction on}
      show_dynamic_defect_pixel: {offset: 0x00, lsb: 3, width: 1, doc: Paints each defect white}
      dark_disable: {offset: 0x00, lsb: 6, width: 1, doc: Leaves dark defects alone}
      bright_disable: {offset: 0x00, lsb: 7, width: 1, doc: Leaves bright defects alone}
      dp_slope: {offset: 0x08, lsb: 0, width: 12, reset: 0x200, doc: How much local contrast widens the threshold}
      dp_threshold: {offset: 0x08, lsb: 16, width: 12, reset: 0x40, doc: How far outside its neighbours a defect lies}
      hpdev_threshold: {offset: 0x0c, lsb: 0, width: 12, reset: 0x800}
      hp_blend: {offset: 0x0c, lsb: 16, width: 8}
      line_thresh: {offset: 0x18, lsb: 0, width: 12}
      sigma_in: {offset: 0x18, lsb: 16, width: 12}

  sinter:
    doc: Spatial noise reduction
    at: {sinter: 0x19348}
    fields:
      view_filter: {offset: 0x00, lsb: 0, width: 2, doc: "Selects a debug view, which is not modelled"}
      config1: {offset: 0x00, lsb: 0, width: 8, alias: true}
      scale_mode: {offset: 0x00, lsb: 2, width: 2, reset: 0x3, values: sinter_scale_mode}
      enable: {offset: 0x00, lsb: 4, width: 1, reset: 0x1, doc: Turns the filter on}
      filter_select: {offset: 0x00, lsb: 5, width: 1}
      int_select: {offset: 0x00, lsb: 6, width: 1, reset: 0x1}
      rm_enable: {offset: 0x00, lsb: 7, width: 1, doc: "Makes the strengths grow with the distance from a centre"}
      int_config: {offset: 0x04, lsb: 0, width: 4}
      config2: {offset: 0x04, lsb: 0, width: 8, alias: true}
      rm_center_x: {offset: 0x08, lsb: 0, width: 16, reset: 0x3c0, doc: "The column of that centre"}
      rm_center_y: {offset: 0x08, lsb: 16, width: 16, reset: 0x21c, doc: "The row of that centre"}
      rm_off_center_mult: {offset: 0x0c, lsb: 0, width: 16, reset: 0x100, doc: "Turns the squared distance into a node of the radial table, in units of 2^-26"}
      thresh_1h: {offset: 0x10, lsb: 0, width: 8, reset: 0x14, doc: "Largest difference taken for noise, near neighbours"}
      thresh_4h: {offset: 0x10, lsb: 8, width: 8, reset: 0x14, doc: "Largest difference taken for noise, far neighbours"}
      thresh_1v: {offset: 0x10, lsb: 16, width: 8, reset: 0x14, doc: "Largest difference taken for noise, near neighbours"}
      thresh_4v: {offset: 0x10, lsb: 24, width: 8, reset: 0x14, doc: "Largest difference taken for noise, far neighbours"}
      strength_1: {offset: 0x14, lsb: 0, width: 8, reset: 0xc8, doc: Weight of near neighbours}
      strength_4: {offset: 0x14, lsb: 8, width: 8, reset: 0xff, doc: Weight of far neighbours}

  sinter_noise_profile:
    doc: Noise model for Sinter
    at: {sinter_noise_profile: 0x19360}
    fields:
      black_reflect: {offset: 0x00, lsb: 0, width: 1}
      global_offset: {offset: 0x00, lsb: 8, width: 8, reset: 0x8}
      black_level: {offset: 0x04, lsb: 0, width: 12}
      thresh1: {offset: 0x04, lsb: 16, width: 12, reset: 0x400}
      thresh2: {offset: 0x08, lsb: 0, width: 12, reset: 0x800}
      thresh3: {offset: 0x08, lsb: 16, width: 12, reset: 0xc00}
      noise_level_r: {offset: 0x0c, lsb: 0, width: 8}
      noise_level_b: {offset: 0x0c, lsb: 16, width: 8}
      add_lut: {offset: 0x10, lsb: 0, width: 1}
      exp_mask_from_thresh: {offset: 0x10, lsb: 1, width: 1, reset: 0x1}
      add_exp_offset: {offset: 0x10, lsb: 2, width: 1, reset: 0x1}
      add_motion_offset: {offset: 0x10, lsb: 3, width: 1, reset: 0x1}
      exp_offset_0: {offset: 0x14, lsb: 0, width: 8}
      exp_offset_1: {offset: 0x14, lsb: 8, width: 8}
      exp_offset_2: {offset: 0x14, lsb: 16, width: 8}
      exp_offset_3: {offset: 0x14, lsb: 24, width: 8}
      motion_offset_0: {offset: 0x18, lsb: 0, width: 8, reset: 0xa}
      motion_offset_1: {offset: 0x18, lsb: 8, width: 8}
      motion_offset_2: {offset: 0x18, lsb: 16, width: 8}
      motion_offset_3: {offset: 0x18, lsb: 24, width: 8}

  sinter_noise_profile_lut:
    doc: "Noise level by intensity, for Sinter"
    at: {sinter_noise_profile_lut: 0x19438}
    fields:
      weight_lut: {offset: 0x00, lsb: 0, width: 8, length: 128, stride: 1}

  sinter_shading:
    doc: Sinter strength by distance from the centre
    at: {sinter_shading: 0x1a9f8}
    fields:
      rm_shading_lut: {offset: 0x00, lsb: 0, width: 8, length: 33, stride: 1, doc: "What is added to both strengths, from the centre outwards"}

  temper:
    doc: Temporal noise reduction
    at: {temper: 0x1aa1c}
    fields:
      enable: {offset: 0x00, lsb: 0, width: 1, doc: Turns the filter on}
      show_alpha: {offset: 0x00, lsb: 1, width: 1, doc: Outputs the weight of the current frame}
      mixer_select: {offset: 0x00, lsb: 2, width: 1}
      compress_pixel_data: {offset: 0x00, lsb: 3, width: 1, doc: Compresses the reference frame}
      compress_meta_data: {offset: 0x00, lsb: 4, width: 1, doc: Compresses the reference frame}
      show_motion: {offset: 0x00, lsb: 5, width: 1, doc: Outputs the motion measure}
      mode: {offset: 0x00, lsb: 8, width: 2, values: temper_mode, doc: "Whether the reference frame is the last result, or in the finite mode the last input"}
      recursion_limit: {offset: 0x04, lsb: 0, width: 6, doc: "Least weight of the current frame; lower filters harder"}
      mot_thresh: {offset: 0x08, lsb: 0, width: 10, reset: 0x12c, doc: Difference from the reference at which motion begins}
      mot_slope: {offset: 0x08, lsb: 16, width: 12, reset: 0x3c, doc: "How fast motion rises past the threshold, Q8.4"}

  temper_noise_profile:
    doc: Noise model for Temper
    at: {temper_noise_profile: 0x1aa28}
    fields:
      use_lut: {offset: 0x00, lsb: 0, width: 1, reset: 0x1}
      use_exp_mask: {offset: 0x00, lsb: 1, width: 1, reset: 0x1}
      black_reflect: {offset: 0x00, lsb: 2, width: 1}
      global_offset: {offset: 0x00, lsb: 8, width: 8, reset: 0x8}
      black_level: {offset: 0x00, lsb: 16, width: 12}
      thresh1: {offset: 0x04, lsb: 0, width: 12, reset: 0x400}
      thresh2: {offset: 0x04, lsb: 16, width: 12, reset: 0x800}
      thresh3: {offset: 0x08, lsb: 0, width: 12, reset: 0xc00}
      noise_level_0: {offset: 0x0c, lsb: 0, width: 8}
      noise_level_1: {offset: 0x0c, lsb: 8, width: 8}
      noise_level_2: {offset: 0x0c, lsb: 16, width: 8}
      noise_level_3: {offset: 0x0c, lsb: 24, width: 8}
      rggb_mode_enable: {offset: 0x10, lsb: 0, width: 1, reset: 0x1}
      sqrt_mode_enable: {offset: 0x10, lsb: 1, width: 1, reset: 0x1}
      recursion_strength: {offset: 0x10, lsb: 8, width: 3, reset: 0x6}
      smoothness: {offset: 0x10, lsb: 16, width: 6}
      motion_thresh_0: {offset: 0x14, lsb: 0, width: 6, reset: 0x3d}
      motion_thresh_1: {offset: 0x14, lsb: 8, width: 6, reset: 0x3a}
      motion_thresh_2: {offset: 0x14, lsb: 16, width: 6, reset: 0x35}

  temper_noise_profile_lut:
    doc: "Noise level by intensity, for Temper"
    at: {temper_noise_profile_lut: 0x1aaf8}
    fields:
      weight_lut: {offset: 0x00, lsb: 0, width: 8, length: 128, stride: 1}

  temper_dma:
    doc: Temper's reference frame in DMA memory
    at: {temper_dma: 0x1ab78}
    fields:
      frame_write_on_dma: {offset: 0x00, lsb: 0, width: 1, reset: 0x1, doc: Writes the reference frame}
      frame_read_on_dma: {offset: 0x00, lsb: 1, width: 1, reset: 0x1, doc: Reads the reference frame}
      format: {offset: 0x04, lsb: 0, width: 8, reset: 0x14, doc: "Bits of each reference sample: 0x14 for 20, 0x06 for 16, 0x07 for 12, 0x11 for 10 and 0x0d for 8"}
      blk_status: {offset: 0x08, lsb: 0, width: 32, access: ro}
      bank_base_writer: {offset: 0x0c, lsb: 0, width: 32, doc: Bus address of the reference frame}
      bank_base_reader: {offset: 0x14, lsb: 0, width: 32, doc: Bus address of the reference frame}
      line_offset: {offset: 0x1c, lsb: 0, width: 32, reset: 0x1000, doc: Stride in bytes}
      linetick_eol: {offset: 0x20, lsb: 1, width: 1, reset: 0x1}
      writer_lines_wrapped: {offset: 0x24, lsb: 0, width: 16, doc: "Lines after which the writer returns to its base, or 0 for a whole frame"}
      reader_lines_wrapped: {offset: 0x24, lsb: 16, width: 16, doc: "Lines after which the reader returns to its base, or 0 for a whole frame"}
      linetick_first: {offset: 0x28, lsb: 0, width: 16, reset: 0x40}
      linetick_repeat: {offset: 0x28, lsb: 16, width: 16}
      linetick_delay: {offset: 0x2c, lsb: 0, width: 16}
      fifo_maxfill: {offset: 0x2c, lsb: 16, width: 16}
      writer_axi_id_value: {offset: 0x30, lsb: 0, width: 4}
      writer_axi_id_multi: {offset: 0x30, lsb: 8, width: 1}
      writer_axi_burstsplit: {offset: 0x30, lsb: 9, width: 2, reset: 0x3}
      writer_axi_cache_value: {offset: 0x30, lsb: 11, width: 4, reset: 0xf}
      writer_axi_maxostand: {offset: 0x30, lsb: 16, width: 8}
      writer_axi_max_awlen: {offset: 0x30, lsb: 24, width: 4, reset: 0xf, doc: "Beats in a write burst, less one"}
      writer_pagewarm_on: {offset: 0x30, lsb: 28, width: 1}
      reader_axi_id_value: {offset: 0x34, lsb: 0, width: 4}
      reader_axi_burstsplit: {offset: 0x34, lsb: 9, width: 2, reset: 0x3}
      reader_axi_cache_value: {offset: 0x34, lsb: 11, width: 4, reset: 0xf}
      reader_axi_maxostand: {offset: 0x34, lsb: 16, width: 8}
      reader_axi_max_arlen: {offset: 0x34, lsb: 24, width: 4, reset: 0xf, doc: "Beats in a read burst, less one"}
      reader_pagewarm_on: {offset: 0x34, lsb: 28, width: 1}

  square_be:
    doc: Undoes the square root after noise reduction
    at: {square_be: 0x1abc0}
    fields:
      black_level_in: {offset: 0x00, lsb: 0, width: 12, doc: "Subtracted first, 12 bits"}
      black_level_out: {offset: 0x04, lsb: 0, width: 20, doc: "Added last, 20 bits"}
      normalization: {offset: 0x08, lsb: 0, width: 17, reset: 0x10000, doc: "Gain on the result, Q1.16"}

  mesh_shading:
    doc: Lens shading correction from a grid of gains
    at: {mesh_shading: 0x1abfc}
    fields:
      enable: {offset: 0x00, lsb: 0, width: 1, doc: Turns correction on}
      mesh_show: {offset: 0x00, lsb: 1, width: 1, reset: 0x1, doc: Outputs the gain in place of the image}
      mesh_scale: {offset: 0x00, lsb: 2, width: 3, reset: 0x1, values: mesh_scale, doc: Range of gain that a coefficient spans}
      mesh_page_r: {offset: 0x00, lsb: 8, width: 2, max: 2, doc: "The page of mesh memory for this colour, 0 to 2"}
      mesh_page_g: {offset: 0x00, lsb: 10, width: 2, reset: 0x1, max: 2, doc: "The page of mesh memory for this colour, 0 to 2"}
      mesh_page_b: {offset: 0x00, lsb: 12, width: 2, reset: 0x2, max: 2, doc: "The page of mesh memory for this colour, 0 to 2"}
      mesh_page_ir: {offset: 0x00, lsb: 14, width: 2, reset: 0x3}
      mesh_width: {offset: 0x00, lsb: 16, width: 6, reset: 0x1f, max: 31, doc: "Nodes minus one, 15 or 31"}
      mesh_height: {offset: 0x00, lsb: 24, width: 6, reset: 0x1f, max: 31, doc: "Nodes minus one, 15 or 31"}
      mesh_reload: {offset: 0x04, lsb: 0, width: 1, doc: "A rising edge reloads the mesh, and lut_init_done follows"}
      mesh_alpha_bank_r: {offset: 0x08, lsb: 0, width: 3, values: mesh_alpha_bank, doc: The two light sources to blend}
      mesh_alpha_bank_g: {offset: 0x08, lsb: 3, width: 3, values: mesh_alpha_bank, doc: The two light sources to blend}
      mesh_alpha_bank_b: {offset: 0x08, lsb: 6, width: 3, values: mesh_alpha_bank, doc: The two light sources to blend}
      mesh_alpha_bank_ir: {offset: 0x08, lsb: 9, width: 3}
      mesh_alpha_r: {offset: 0x0c, lsb: 0, width: 8, doc: "Weight of the second light source, in 256ths"}
      mesh_alpha_g: {offset: 0x0c, lsb: 8, width: 8, doc: "Weight of the second light source, in 256ths"}
      mesh_alpha_b: {offset: 0x0c, lsb: 16, width: 8, doc: "Weight of the second light source, in 256ths"}
      mesh_alpha_ir: {offset: 0x0c, lsb: 24, width: 8}
      mesh_strength: {offset: 0x10, lsb: 0, width: 16, reset: 0x1000, max: 4096, doc: "Share of the correction to apply, Q4.12"}

  channel_gains:
    doc: "White balance, for the image or for the exposure statistics"
    at: {white_balance: 0x1ac10, white_balance_aexp: 0x1ac18}
    fields:
      gain_00: {offset: 0x00, lsb: 0, width: 12, reset: 0x100, doc: "R, Q4.8"}
      gain_01: {offset: 0x00, lsb: 16, width: 12, reset: 0x100, doc: "Gr, Q4.8"}
      gain_10: {offset: 0x04, lsb: 0, width: 12, reset: 0x100, doc: "Gb, Q4.8"}
      gain_11: {offset: 0x04, lsb: 16, width: 12, reset: 0x100, doc: "B, Q4.8"}

  iridix_gain:
    doc: Gain ahead of tone mapping
    at: {iridix_gain: 0x1ac20}
    fields:
      gain: {offset: 0x00, lsb: 0, width: 12, reset: 0x100, doc: Q4.8}
      offset: {offset: 0x04, lsb: 0, width: 20, doc: "The black level, which the gain leaves in place"}

  iridix:
    doc: Tone mapping
    at: {iridix: 0x1ac28}
    fields:
      enable: {offset: 0x00, lsb: 0, width: 1, reset: 0x1, doc: Turns tone mapping on}
      max_alg_type: {offset: 0x00, lsb: 3, width: 1, reset: 0x1}
      black_level_amp0: {offset: 0x00, lsb: 5, width: 1, reset: 0x1}
      postgamma_pos: {offset: 0x00, lsb: 6, width: 1}
      collect_ovl: {offset: 0x00, lsb: 8, width: 1}
      collect_rnd: {offset: 0x00, lsb: 9, width: 1, reset: 0x1}
      stat_mult: {offset: 0x00, lsb: 14, width: 2, reset: 0x1}
      ivariance1: {offset: 0x04, lsb: 0, width: 4}
      ivariance2: {offset: 0x04, lsb: 4, width: 4, reset: 0x5}
      black_level: {offset: 0x08, lsb: 0, width: 20, doc: Areas darker than this are left alone}
      white_level: {offset: 0x0c, lsb: 0, width: 20, reset: 0xd9999, doc: Areas brighter than this are left alone}
      collection_correction: {offset: 0x10, lsb: 0, width: 12, reset: 0x100}
      fwd_percept_control: {offset: 0x14, lsb: 0, width: 2, reset: 0x2, values: percept_control}
      rev_percept_control: {offset: 0x14, lsb: 8, width: 2, reset: 0x2, values: percept_control}
      strength_inroi: {offset: 0x14, lsb: 16, width: 10, reset: 0x200, doc: "Strength inside the region, out of 1024"}
      strength_outroi: {offset: 0x18, lsb: 0, width: 10, reset: 0x200, doc: "Strength outside the region, out of 1024"}
      roi_hor_start: {offset: 0x1c, lsb: 0, width: 16, doc: Edge of the region}
      roi_hor_end: {offset: 0x1c, lsb: 16, width: 16, reset: 0xffff, doc: Edge of the region}
      roi_ver_start: {offset: 0x20, lsb: 0, width: 16, doc: Edge of the region}
      roi_ver_end: {offset: 0x20, lsb: 16, width: 16, reset: 0xffff, doc: Edge of the region}
      svariance: {offset: 0x24, lsb: 8, width: 4, reset: 0x8}
      bright_pr: {offset: 0x24, lsb: 16, width: 8, reset: 0xdc}
      contrast: {offset: 0x24, lsb: 24, width: 8, reset: 0xc8}
      dark_enh: {offset: 0x28, lsb: 0, width: 16, reset: 0x800, doc: How far dark areas are lifted}
      context_no: {offset: 0x34, lsb: 0, width: 3, doc: "Which history the frame uses in multi-context mode"}
      wb_offset: {offset: 0x38, lsb: 0, width: 20}
      gain_r: {offset: 0x3c, lsb: 0, width: 12, reset: 0x100}
      gain_gr: {offset: 0x3c, lsb: 16, width: 12, reset: 0x100}
      gain_gb: {offset: 0x40, lsb: 0, width: 12, reset: 0x100}
      gain_b: {offset: 0x40, lsb: 16, width: 12, reset: 0x100}
      gtm_select: {offset: 0x44, lsb: 0, width: 1, values: gtm_select, doc: "One gain for each area, or one for the frame"}

  iridix_lut:
    doc: Tone curves
    at: {iridix_lut: 0x1ac70}
    fields:
      asymmetry_lut: {offset: 0x00, lsb: 0, width: 20, length: 65, stride: 4}
      globaltm_x_lut: {offset: 0x104, lsb: 0, width: 20, length: 33, stride: 4}
      globaltm_y_lut: {offset: 0x188, lsb: 0, width: 20, length: 33, stride: 4}

  demosaic_rgb:
    doc: Tuning of the demosaic and its sharpening
    at: {demosaic_rgb: 0x1ae7c}
    fields:
      uu_slope: {offset: 0x00, lsb: 0, width: 8, reset: 0xad}
      uu_thresh: {offset: 0x0c, lsb: 0, width: 12, reset: 0xfa}
      dmsc_config: {offset: 0x24, lsb: 0, width: 8, doc: "Selects a debug view, which is not modelled"}
      fc_slope: {offset: 0x2c, lsb: 0, width: 8, reset: 0x80}
      fc_alias_slope: {offset: 0x2c, lsb: 8, width: 8, reset: 0x40}
      sharp_alt_ld: {offset: 0x34, lsb: 0, width: 8, reset: 0x10}
      sharp_alt_ldu: {offset: 0x34, lsb: 8, width: 8, reset: 0x10}
      sharp_alt_lu: {offset: 0x34, lsb: 16, width: 8, reset: 0x10}
      sad_amp: {offset: 0x34, lsb: 24, width: 8, reset: 0x10}
      min_d_strength: {offset: 0x38, lsb: 0, width: 13, reset: 0x1f85}
      min_ud_strength: {offset: 0x3c, lsb: 0, width: 13, reset: 0x1f85}
      uu_sh_slope: {offset: 0x44, lsb: 0, width: 8, reset: 0xad}
      uu_sh_thresh: {offset: 0x48, lsb: 0, width: 12, reset: 0xfa}
      max_d_strength: {offset: 0x50, lsb: 0, width: 13, reset: 0x333}
      max_ud_strength: {offset: 0x50, lsb: 16, width: 13, reset: 0x333}
      luma_thresh_low_d: {offset: 0x54, lsb: 0, width: 12, reset: 0x8}
      luma_offset_low_d: {offset: 0x54, lsb: 16, width: 8}
      luma_slope_low_d: {offset: 0x58, lsb: 0, width: 20, reset: 0x4000}
      luma_thresh_high_d: {offset: 0x5c, lsb: 16, width: 12, reset: 0xfa0}
      luma_slope_high_d: {offset: 0x60, lsb: 0, width: 20, reset: 0x4000}
      luma_thresh_low_ud: {offset: 0x64, lsb: 0, width: 12, reset: 0x8}
      luma_offset_low_ud: {offset: 0x64, lsb: 16, width: 8}
      luma_slope_low_ud: {offset: 0x68, lsb: 0, width: 20, reset: 0x4000}
      luma_thresh_high_ud: {offset: 0x6c, lsb: 0, width: 12, reset: 0xfa0}
      luma_slope_high_ud: {offset: 0x70, lsb: 0, width: 20, reset: 0x4000}

  pf_correction:
    doc: Purple-fringe correction
    at: {pf_correction: 0x1afc8}
    fields:
      use_color_corrected_rgb: {offset: 0x00, lsb: 0, width: 1, reset: 0x1}
      hue_strength: {offset: 0x04, lsb: 0, width: 12, reset: 0x200}
      sat_strength: {offset: 0x08, lsb: 0, width: 12, reset: 0x200}
      luma_strength: {offset: 0x08, lsb: 16, width: 12, reset: 0x400}
      purple_strength: {offset: 0x0c, lsb: 0, width: 12, reset: 0x400, doc: How much purple to remove}
      saturation_strength: {offset: 0x0c, lsb: 16, width: 8}
      off_center_mult: {offset: 0x10, lsb: 0, width: 16, reset: 0xf8f}
      center_x: {offset: 0x14, lsb: 0, width: 16, reset: 0x168}
      center_y: {offset: 0x14, lsb: 16, width: 16, reset: 0x280}
      ccm_coeff_rr: {offset: 0x18, lsb: 0, width: 13, reset: 0x1cb}
      ccm_coeff_rg: {offset: 0x1c, lsb: 0, width: 13, reset: 0x10c1}
      ccm_coeff_rb: {offset: 0x20, lsb: 0, width: 13, reset: 0x100a}
      ccm_coeff_gr: {offset: 0x24, lsb: 0, width: 13, reset: 0x1028}
      ccm_coeff_gg: {offset: 0x28, lsb: 0, width: 13, reset: 0x16d}
      ccm_coeff_gb: {offset: 0x2c, lsb: 0, width: 13, reset: 0x1045}
      ccm_coeff_br: {offset: 0x30, lsb: 0, width: 13, reset: 0x12}
      ccm_coeff_bg: {offset: 0x34, lsb: 0, width: 13, reset: 0x10ac}
      ccm_coeff_bb: {offset: 0x38, lsb: 0, width: 13, reset: 0x19a}
      sad_slope: {offset: 0x3c, lsb: 0, width: 12, reset: 0x1}
      sad_offset: {offset: 0x3c, lsb: 16, width: 12}
      sad_thresh: {offset: 0x40, lsb: 0, width: 12, reset: 0x148, doc: Edge contrast above which purple counts as a fringe}
      hue_low_slope: {offset: 0x44, lsb: 0, width: 12, reset: 0x131}
      hue_low_offset: {offset: 0x44, lsb: 16, width: 12}
      hue_low_thresh: {offset: 0x48, lsb: 0, width: 12, reset: 0x733}
      hue_high_slope: {offset: 0x4c, lsb: 0, width: 12, reset: 0x855}
      hue_high_offset: {offset: 0x4c, lsb: 16, width: 12}
      hue_high_thresh: {offset: 0x50, lsb: 0, width: 12, reset: 0x8e1}
      sat_low_slope: {offset: 0x54, lsb: 0, width: 12, reset: 0x21}
      sat_low_offset: {offset: 0x54, lsb: 16, width: 12}
      sat_low_thresh: {offset: 0x58, lsb: 0, width: 12, reset: 0xa4}
      sat_high_slope: {offset: 0x5c, lsb: 0, width: 12}
      sat_high_offset: {offset: 0x5c, lsb: 16, width: 12, reset: 0xfff}
      sat_high_thresh: {offset: 0x60, lsb: 0, width: 12}
      luma1_low_slope: {offset: 0x64, lsb: 0, width: 12}
      luma1_low_offset: {offset: 0x64, lsb: 16, width: 12}
      luma1_low_thresh: {offset: 0x68, lsb: 0, width: 12}
      luma1_high_slope: {offset: 0x6c, lsb: 0, width: 12}
      luma1_high_offset: {offset: 0x6c, lsb: 16, width: 12}
      luma1_high_thresh: {offset: 0x70, lsb: 0, width: 12}
      luma2_low_slope: {offset: 0x74, lsb: 0, width: 12, reset: 0x140}
      luma2_low_offset: {offset: 0x74, lsb: 16, width: 12}
      luma2_low_thresh: {offset: 0x78, lsb: 0, width: 12, reset: 0xcd}
      luma2_high_slope: {offset: 0x7c, lsb: 0, width: 12, reset: 0x26}
      luma2_high_offset: {offset: 0x7c, lsb: 16, width: 12}
      luma2_high_thresh: {offset: 0x80, lsb: 0, width: 12, reset: 0x1a0}
      hsl_slope: {offset: 0x84, lsb: 0, width: 12, reset: 0x24}
      hsl_offset: {offset: 0x84, lsb: 16, width: 12}
      hsl_thresh: {offset: 0x88, lsb: 0, width: 12}
      debug_sel: {offset: 0x8c, lsb: 0, width: 8, values: fringe_view, doc: Shows one of the masks in place of the picture}

  pf_correction_shading:
    doc: Fringe correction by distance from the centre
    at: {pf_correction_shading: 0x1b058}
    fields:
      shading_lut: {offset: 0x00, lsb: 0, width: 8, length: 33, stride: 1}

  ccm:
    doc: "Colour correction: offset, then gain, then matrix"
    at: {ccm: 0x1b07c}
    fields:
      enable: {offset: 0x00, lsb: 0, width: 1, reset: 0x1, doc: Turns correction on}
      coefft_r_r: {offset: 0x04, lsb: 0, width: 13, reset: 0x100, doc: "Output colour from input colour, sign and Q4.8 magnitude"}
      coefft_r_g: {offset: 0x08, lsb: 0, width: 13, doc: "Output colour from input colour, sign and Q4.8 magnitude"}
      coefft_r_b: {offset: 0x0c, lsb: 0, width: 13, doc: "Output colour from input colour, sign and Q4.8 magnitude"}
      coefft_g_r: {offset: 0x14, lsb: 0, width: 13, doc: "Output colour from input colour, sign and Q4.8 magnitude"}
      coefft_g_g: {offset: 0x18, lsb: 0, width: 13, reset: 0x100, doc: "Output colour from input colour, sign and Q4.8 magnitude"}
      coefft_g_b: {offset: 0x1c, lsb: 0, width: 13, doc: "Output colour from input colour, sign and Q4.8 magnitude"}
      coefft_b_r: {offset: 0x24, lsb: 0, width: 13, doc: "Output colour from input colour, sign and Q4.8 magnitude"}
      coefft_b_g: {offset: 0x28, lsb: 0, width: 13, doc: "Output colour from input colour, sign and Q4.8 magnitude"}
      coefft_b_b: {offset: 0x2c, lsb: 0, width: 13, reset: 0x100, doc: "Output colour from input colour, sign and Q4.8 magnitude"}
      coefft_wb_r: {offset: 0x34, lsb: 0, width: 12, reset: 0x100, doc: "Gain, Q4.8"}
      coefft_wb_g: {offset: 0x38, lsb: 0, width: 12, reset: 0x100, doc: "Gain, Q4.8"}
      coefft_wb_b: {offset: 0x3c, lsb: 0, width: 12, reset: 0x100, doc: "Gain, Q4.8"}
      coefft_fog_offset_r: {offset: 0x44, lsb: 0, width: 12, doc: Subtracted first}
      coefft_fog_offset_g: {offset: 0x48, lsb: 0, width: 12, doc: Subtracted first}
      coefft_fog_offset_b: {offset: 0x4c, lsb: 0, width: 12, doc: Subtracted first}

  cnr:
    doc: Colour noise reduction
    at: {cnr: 0x1b0d0}
    fields:
      square_root_enable: {offset: 0x00, lsb: 0, width: 1, reset: 0x1}
      enable: {offset: 0x04, lsb: 0, width: 1, reset: 0x1, doc: Turns the filter on}
      debug_reg: {offset: 0x08, lsb: 0, width: 16, doc: "Selects a debug view, which is not modelled"}
      delta_factor: {offset: 0x10, lsb: 0, width: 12, reset: 0x277, doc: "Scales uv_delta_offset, in 512ths"}
      uv_seg1_min: {offset: 0x14, lsb: 0, width: 12, reset: 0x333}
      uv_seg1_offset: {offset: 0x18, lsb: 0, width: 12, reset: 0xae}
      uv_seg1_slope: {offset: 0x1c, lsb: 0, width: 16, reset: 0xfbd8}
      uv_mean_offset: {offset: 0x20, lsb: 0, width: 12, reset: 0x3e}
      uv_mean_slope: {offset: 0x24, lsb: 0, width: 16, reset: 0xe7b4}
      uv_var_offset: {offset: 0x28, lsb: 0, width: 12, reset: 0x3ff}
      uv_var_slope: {offset: 0x2c, lsb: 0, width: 16, reset: 0xffff}
      uv_delta_offset: {offset: 0x30, lsb: 0, width: 12, reset: 0xb9, doc: Largest colour difference taken for noise}
      uv_delta_slope: {offset: 0x34, lsb: 0, width: 16, reset: 0x600}

  targetaddr:
    doc: Interrupts part of the way through AWB metering
    at: {targetaddr: 0x1b274}
    fields:
      target1_addr: {offset: 0x00, lsb: 0, width: 16, doc: "Word of metering memory that raises the interrupt; 0 for none"}
      target2_addr: {offset: 0x00, lsb: 16, width: 16, doc: "Word of metering memory that raises the interrupt; 0 for none"}

  metering_aexp:
    doc: The 5-bin zone histogram
    at: {metering_aexp: 0x1b278}
    fields:
      hist_thresh_0_1: {offset: 0x00, lsb: 0, width: 12, reset: 0x10, doc: First 12-bit level of the next bin}
      hist_thresh_1_2: {offset: 0x04, lsb: 0, width: 12, reset: 0x20, doc: First 12-bit level of the next bin}
      hist_thresh_3_4: {offset: 0x08, lsb: 0, width: 12, reset: 0xd0, doc: First 12-bit level of the next bin}
      hist_thresh_4_5: {offset: 0x0c, lsb: 0, width: 12, reset: 0xe0, doc: First 12-bit level of the next bin}
      nodes_used_horiz: {offset: 0x20, lsb: 0, width: 8, reset: 0xf, max: 15, doc: "Zones, up to 15"}
      nodes_used_vert: {offset: 0x20, lsb: 8, width: 8, reset: 0xf, max: 15, doc: "Zones, up to 15"}

  metering_awb:
    doc: White balance statistics
    at: {metering_awb: 0x1b29c}
    fields:
      stats_mode: {offset: 0x00, lsb: 0, width: 1, values: awb_mode, doc: The two ratios to report}
      white_level_awb: {offset: 0x04, lsb: 0, width: 10, reset: 0x3ff, doc: Brightest 10-bit level that counts}
      black_level_awb: {offset: 0x08, lsb: 0, width: 10, doc: Darkest 10-bit level that counts}
      cr_ref_max_awb: {offset: 0x0c, lsb: 0, width: 12, reset: 0x1ff, doc: "Bound on R/G, Q4.8"}
      cr_ref_min_awb: {offset: 0x10, lsb: 0, width: 12, reset: 0x40, doc: "Bound on R/G, Q4.8"}
      cb_ref_max_awb: {offset: 0x14, lsb: 0, width: 12, reset: 0x1ff, doc: "Bound on B/G, Q4.8"}
      cb_ref_min_awb: {offset: 0x18, lsb: 0, width: 12, reset: 0x40, doc: "Bound on B/G, Q4.8"}
      nodes_used_horiz: {offset: 0x28, lsb: 0, width: 8, reset: 0xf, max: 15, doc: "Zones, up to 15"}
      nodes_used_vert: {offset: 0x28, lsb: 8, width: 8, reset: 0xf, max: 15, doc: "Zones, up to 15"}
      cr_ref_high_awb: {offset: 0x2c, lsb: 0, width: 12, reset: 0x1ff, doc: "Where the cut across this corner meets the box, Q4.8"}
      cr_ref_low_awb: {offset: 0x30, lsb: 0, width: 12, reset: 0x40, doc: "Where the cut across this corner meets the box, Q4.8"}
      cb_ref_high_awb: {offset: 0x34, lsb: 0, width: 12, reset: 0x1ff, doc: "Where the cut across this corner meets the box, Q4.8"}
      cb_ref_low_awb: {offset: 0x38, lsb: 0, width: 12, reset: 0x40, doc: "Where the cut across this corner meets the box, Q4.8"}

  metering_af:
    doc: Focus statistics
    at: {metering_af: 0x1b708}
    fields:
      roi_horiz_start: {offset: 0x00, lsb: 0, width: 16, doc: "Edge of the region, inside it"}
      roi_horiz_end: {offset: 0x00, lsb: 16, width: 16, reset: 0x77f, doc: "Edge of the region, inside it"}
      roi_vert_start: {offset: 0x04, lsb: 0, width: 16, doc: "Edge of the region, inside it"}
      roi_vert_end: {offset: 0x04, lsb: 16, width: 16, reset: 0x437, doc: "Edge of the region, inside it"}
      nodes_used_horiz: {offset: 0x08, lsb: 0, width: 8, reset: 0xf, max: 15, doc: "Zones, up to 15"}
      nodes_used_vert: {offset: 0x08, lsb: 8, width: 8, reset: 0xf, max: 15, doc: "Zones, up to 15"}
      channel_mask: {offset: 0x0c, lsb: 0, width: 4, reset: 0xf, doc: "Bayer positions that count; bit 3 is the top left"}
      black_level: {offset: 0x10, lsb: 0, width: 20, reset: 0xf000, doc: Subtracted first}
      fir_coeffs_center: {offset: 0x14, lsb: 0, width: 9, reset: 0x185, doc: "Centre taps of the upper (bits 6:0) and lower (bits 8:7) kernel rows"}
      fir_coeffs_sides: {offset: 0x18, lsb: 0, width: 32, reset: 0xc003c003, doc: "The 16 outer taps, two signed bits each"}
      fir_coeffs_shift: {offset: 0x1c, lsb: 0, width: 3, reset: 0x3, doc: Right shift of the filter's result}
      ar_coeffs_horiz: {offset: 0x20, lsb: 0, width: 14, reset: 0x1fa6, doc: Feedback taps of the band-pass filter}
      ar_coeffs_vert: {offset: 0x24, lsb: 0, width: 14, reset: 0x1faa, doc: Feedback taps of the band-pass filter}

  histogram:
    doc: A zone-weighted 1024-bin histogram
    at: {metering_hist_aexp: 0x1b730, metering_ihist: 0x1bbac}
    fields:
      skip_x: {offset: 0x00, lsb: 0, width: 3, reset: 0x1, values: skip_x, doc: Column period}
      offset_x: {offset: 0x00, lsb: 3, width: 1, doc: Column counted in each period}
      skip_y: {offset: 0x00, lsb: 4, width: 3, values: skip_y, doc: Row period}
      offset_y: {offset: 0x00, lsb: 7, width: 1, doc: "Row counted in each period; with every_1, the column counted on odd rows"}
      scale_bottom: {offset: 0x04, lsb: 0, width: 4, values: histogram_scale, doc: Multiplies counts in the darker half}
      scale_top: {offset: 0x04, lsb: 4, width: 4, values: histogram_scale, doc: Multiplies counts in the brighter half}
      total_pixels: {offset: 0x08, lsb: 0, width: 32, access: ro, doc: Pixels left after skipping}
      counted_pixels: {offset: 0x0c, lsb: 0, width: 32, access: ro, doc: "Of those, pixels in a zone of non-zero weight"}
      plane_mode: {offset: 0x10, lsb: 0, width: 3, values: plane_mode, doc: How the bins are shared between Bayer positions}
      plane_total_0: {offset: 0x14, lsb: 0, width: 32, access: ro, doc: total_pixels for one Bayer position}
      plane_total_1: {offset: 0x18, lsb: 0, width: 32, access: ro, doc: total_pixels for one Bayer position}
      plane_total_2: {offset: 0x1c, lsb: 0, width: 32, access: ro, doc: total_pixels for one Bayer position}
      plane_total_3: {offset: 0x20, lsb: 0, width: 32, access: ro, doc: total_pixels for one Bayer position}
      plane_counted_0: {offset: 0x24, lsb: 0, width: 32, access: ro, doc: counted_pixels for one Bayer position}
      plane_counted_1: {offset: 0x28, lsb: 0, width: 32, access: ro, doc: counted_pixels for one Bayer position}
      plane_counted_2: {offset: 0x2c, lsb: 0, width: 32, access: ro, doc: counted_pixels for one Bayer position}
      plane_counted_3: {offset: 0x30, lsb: 0, width: 32, access: ro, doc: counted_pixels for one Bayer position}
      nodes_used_horiz: {offset: 0x34, lsb: 0, width: 8, reset: 0xf, max: 15, doc: "Zones, up to 15"}
      nodes_used_vert: {offset: 0x34, lsb: 8, width: 8, reset: 0xf, max: 15, doc: "Zones, up to 15"}
      zones_weight: {offset: 0x38, lsb: 0, width: 4, reset: 0xf, length: 225, stride: 1, doc: "What a pixel of each zone adds, in raster order"}

  crop:
    doc: A pipe's crop window
    at: {fr_crop: 0x1c028, ds1_crop: 0x1c19c}
    fields:
      enable_crop: {offset: 0x00, lsb: 0, width: 1, doc: Turns cropping on}
      start_x: {offset: 0x04, lsb: 0, width: 16, doc: First column or line}
      start_y: {offset: 0x08, lsb: 0, width: 16, doc: First column or line}
      size_x: {offset: 0x0c, lsb: 0, width: 16, reset: 0xffff, doc: Width or height}
      size_y: {offset: 0x10, lsb: 0, width: 16, reset: 0xffff, doc: Width or height}

  scaler:
    doc: A pipe's polyphase downscaler
    at: {fr_scaler: 0x1c040, ds1_scaler: 0x1c1b4}
    fields:
      timeout_enable: {offset: 0x00, lsb: 4, width: 1, reset: 0x1}
      timeout_value: {offset: 0x00, lsb: 16, width: 16, reset: 0x2900}
      width: {offset: 0x04, lsb: 0, width: 16, reset: 0x780, doc: Input size}
      height: {offset: 0x08, lsb: 0, width: 16, reset: 0x438, doc: Input size}
      owidth: {offset: 0x0c, lsb: 0, width: 16, reset: 0x500, doc: Output size}
      oheight: {offset: 0x10, lsb: 0, width: 16, reset: 0x2d0, doc: Output size}
      hfilt_tinc: {offset: 0x14, lsb: 0, width: 24, reset: 0x180000, doc: "Input pixels for each output pixel, Q4.20"}
      hfilt_coefset: {offset: 0x18, lsb: 0, width: 4, max: 7, doc: Coefficient set to filter with}
      vfilt_tinc: {offset: 0x1c, lsb: 0, width: 24, reset: 0x180000, doc: "Input pixels for each output pixel, Q4.20"}
      vfilt_coefset: {offset: 0x20, lsb: 0, width: 4, max: 7, doc: Coefficient set to filter with}

  gamma_rgb:
    doc: "A pipe's gamma: offset, then gain, then table"
    at: {fr_gamma_rgb: 0x1c064, ds1_gamma_rgb: 0x1c1d8}
    fields:
      enable: {offset: 0x00, lsb: 0, width: 1, reset: 0x1, doc: Turns gamma on}
      gain_r: {offset: 0x04, lsb: 0, width: 12, reset: 0x100, doc: Q4.8}
      gain_g: {offset: 0x04, lsb: 16, width: 12, reset: 0x100, doc: Q4.8}
      gain_b: {offset: 0x08, lsb: 0, width: 12, reset: 0x100, doc: Q4.8}
      offset_r: {offset: 0x0c, lsb: 0, width: 12, doc: Subtracted first}
      offset_g: {offset: 0x0c, lsb: 16, width: 12, doc: Subtracted first}
      offset_b: {offset: 0x10, lsb: 0, width: 12, doc: Subtracted first}

  sharpen:
    doc: A pipe's unsharp mask
    at: {fr_sharpen: 0x1c078, ds1_sharpen: 0x1c1ec}
    fields:
      enable: {offset: 0x00, lsb: 0, width: 1, doc: Turns sharpening on}
      strength: {offset: 0x04, lsb: 0, width: 9, reset: 0x10, doc: "Gain on detail, Q5.4"}
      control_r: {offset: 0x08, lsb: 0, width: 8, reset: 0x4c, doc: "This colour's share of luma, in 256ths"}
      control_b: {offset: 0x08, lsb: 8, width: 8, reset: 0x1e, doc: "This colour's share of luma, in 256ths"}
      alpha_undershoot: {offset: 0x08, lsb: 16, width: 8, reset: 0x13}
      luma_thresh_low: {offset: 0x0c, lsb: 0, width: 10}
      luma_offset_low: {offset: 0x0c, lsb: 16, width: 8}
      luma_slope_low: {offset: 0x10, lsb: 0, width: 16, reset: 0x3fc}
      luma_thresh_high: {offset: 0x10, lsb: 16, width: 10, reset: 0x332}
      luma_offset_high: {offset: 0x14, lsb: 0, width: 8}
      luma_slope_high: {offset: 0x14, lsb: 16, width: 16, reset: 0x6a4}
      clip_str_max: {offset: 0x18, lsb: 0, width: 14, reset: 0x3fff, doc: "Largest overshoot, 14 bits"}
      clip_str_min: {offset: 0x18, lsb: 16, width: 14, reset: 0xcd, doc: "Largest undershoot, 14 bits"}
      debug: {offset: 0x1c, lsb: 0, width: 4, values: sharpen_view, doc: Shows the luma or the added detail in place of the picture}

  cs_conv:
    doc: A pipe's conversion to YUV and chroma subsampling
    at: {fr_cs_conv: 0x1c098, ds1_cs_conv: 0x1c20c}
    fields:
      enable_matrix: {offset: 0x00, lsb: 0, width: 1, doc: Converts RGB to YUV}
      enable_filter: {offset: 0x00, lsb: 1, width: 1, doc: Low-pass filters chroma before it is subsampled}
      enable_horizontal_downsample: {offset: 0x00, lsb: 2, width: 1, doc: Halves chroma across}
      enable_vertical_downsample: {offset: 0x00, lsb: 3, width: 1, doc: Halves chroma down}
      coefft_11: {offset: 0x04, lsb: 0, width: 16, reset: 0x2f, doc: "Matrix row and column, sign and Q7.8 magnitude"}
      coefft_12: {offset: 0x08, lsb: 0, width: 16, reset: 0x9d, doc: "Matrix row and column, sign and Q7.8 magnitude"}
      coefft_13: {offset: 0x0c, lsb: 0, width: 16, reset: 0x10, doc: "Matrix row and column, sign and Q7.8 magnitude"}
      coefft_21: {offset: 0x10, lsb: 0, width: 16, reset: 0x801a, doc: "Matrix row and column, sign and Q7.8 magnitude"}
      coefft_22: {offset: 0x14, lsb: 0, width: 16, reset: 0x8057, doc: "Matrix row and column, sign and Q7.8 magnitude"}
      coefft_23: {offset: 0x18, lsb: 0, width: 16, reset: 0x70, doc: "Matrix row and column, sign and Q7.8 magnitude"}
      coefft_31: {offset: 0x1c, lsb: 0, width: 16, reset: 0x70, doc: "Matrix row and column, sign and Q7.8 magnitude"}
      coefft_32: {offset: 0x20, lsb: 0, width: 16, reset: 0x8066, doc: "Matrix row and column, sign and Q7.8 magnitude"}
      coefft_33: {offset: 0x24, lsb: 0, width: 16, reset: 0x800a, doc: "Matrix row and column, sign and Q7.8 magnitude"}
      coefft_o1: {offset: 0x28, lsb: 0, width: 11, doc: "Added to Y, U or V"}
      coefft_o2: {offset: 0x2c, lsb: 0, width: 11, reset: 0x200, doc: "Added to Y, U or V"}
      coefft_o3: {offset: 0x30, lsb: 0, width: 11, reset: 0x200, doc: "Added to Y, U or V"}
      clip_min_y: {offset: 0x34, lsb: 0, width: 10, doc: Bound on the 10-bit result}
      clip_max_y: {offset: 0x38, lsb: 0, width: 10, reset: 0x3ff, doc: Bound on the 10-bit result}
      clip_min_uv: {offset: 0x3c, lsb: 0, width: 10, doc: Bound on the 10-bit result}
      clip_max_uv: {offset: 0x40, lsb: 0, width: 10, reset: 0x3ff, doc: Bound on the 10-bit result}
      data_mask_ry: {offset: 0x44, lsb: 0, width: 10, reset: 0x3ff, doc: Bits of this channel that pass}
      data_mask_gu: {offset: 0x48, lsb: 0, width: 10, reset: 0x3ff, doc: Bits of this channel that pass}
      data_mask_bv: {offset: 0x4c, lsb: 0, width: 10, reset: 0x3ff, doc: Bits of this channel that pass}

  cs_conv_dither:
    doc: A pipe's dither
    at: {fr_cs_conv_dither: 0x1c0e8, ds1_cs_conv_dither: 0x1c25c}
    fields:
      enable_dither: {offset: 0x00, lsb: 0, width: 1, doc: Turns dither on}
      dither_amount: {offset: 0x00, lsb: 1, width: 2, values: dither_amount, doc: Bits that remain}
      shift_mode: {offset: 0x00, lsb: 4, width: 1, values: alignment, doc: Which end of the 10 bits holds them}

  dma_writer:
    doc: Writes one plane of a pipe to DMA memory
    at: {fr_dma_writer: 0x1c0ec, fr_uv_dma_writer: 0x1c144, ds1_dma_writer: 0x1c260, ds1_uv_dma_writer: 0x1c2b8}
    fields:
      base_mode: {offset: 0x00, lsb: 0, width: 5, values: writer_mode, doc: Pixel packing}
      format: {offset: 0x00, lsb: 0, width: 8, alias: true, doc: base_mode and plane_select together}
      plane_select: {offset: 0x00, lsb: 6, width: 2, doc: "For nv12_21: 0 is Y, 1 is UV, 2 is VU"}
      single_frame: {offset: 0x00, lsb: 8, width: 1, doc: Writes one frame only}
      frame_write_on: {offset: 0x00, lsb: 9, width: 1, doc: Writes frames}
      axi_xact_comp: {offset: 0x00, lsb: 11, width: 1}
      active_width: {offset: 0x04, lsb: 0, width: 16, reset: 0x780, doc: Size that the writer expects}
      active_height: {offset: 0x04, lsb: 16, width: 16, reset: 0x438, doc: Size that the writer expects}
      bank0_base: {offset: 0x08, lsb: 0, width: 32, doc: Bus address of a frame buffer}
      bank1_base: {offset: 0x0c, lsb: 0, width: 32, doc: Bus address of a frame buffer}
      bank2_base: {offset: 0x10, lsb: 0, width: 32, doc: Bus address of a frame buffer}
      bank3_base: {offset: 0x14, lsb: 0, width: 32, doc: Bus address of a frame buffer}
      bank4_base: {offset: 0x18, lsb: 0, width: 32, doc: Bus address of a frame buffer}
      max_bank: {offset: 0x1c, lsb: 0, width: 3, max: 4, doc: "Last buffer of the rotation, 0 to 4"}
      bank0_restart: {offset: 0x1c, lsb: 3, width: 1, doc: Returns the rotation to buffer 0}
      line_offset: {offset: 0x20, lsb: 0, width: 32, reset: 0x1000, doc: "Stride in bytes, a multiple of 16"}
      wbank_active: {offset: 0x24, lsb: 0, width: 1, access: ro, doc: A frame is being written}
      wbank_curr: {offset: 0x24, lsb: 1, width: 3, access: ro, doc: The buffer being written}
      frame_icount: {offset: 0x30, lsb: 0, width: 16, access: ro, doc: Frames received}
      frame_wcount: {offset: 0x30, lsb: 16, width: 16, access: ro, doc: Frames written}
      axi_fail_bresp: {offset: 0x38, lsb: 0, width: 1, access: ro, doc: The bus refused a write}
      axi_fail_awmaxwait: {offset: 0x38, lsb: 1, width: 1, access: ro}
      axi_fail_wmaxwait: {offset: 0x38, lsb: 2, width: 1, access: ro, doc: The bus kept the writer waiting too long}
      axi_fail_wxact_ostand: {offset: 0x38, lsb: 3, width: 1, access: ro}
      vi_fail_active_width: {offset: 0x38, lsb: 4, width: 1, access: ro, doc: The frame was not the expected size}
      vi_fail_active_height: {offset: 0x38, lsb: 5, width: 1, access: ro, doc: The frame was not the expected size}
      vi_fail_interline_blanks: {offset: 0x38, lsb: 6, width: 1, access: ro, doc: Blanking was too short}
      vi_fail_interframe_blanks: {offset: 0x38, lsb: 7, width: 1, access: ro, doc: Blanking was too short}
      video_alarm: {offset: 0x38, lsb: 8, width: 1, access: ro, doc: Any vi_fail bit is set}
      blk_status: {offset: 0x3c, lsb: 0, width: 32, access: ro, doc: Bit 0 is a FIFO overflow}
      lines_wrapped: {offset: 0x40, lsb: 0, width: 16, doc: "Lines after which the address returns to the base; 0 for never"}
      linetick_first: {offset: 0x44, lsb: 0, width: 16}
      linetick_repeat: {offset: 0x48, lsb: 0, width: 16}
      linetick_eol: {offset: 0x4c, lsb: 0, width: 1}
      linetick_delay: {offset: 0x4c, lsb: 16, width: 16}
      pagewarm_on: {offset: 0x50, lsb: 0, width: 1}
      axi_id_multi: {offset: 0x50, lsb: 1, width: 1}
      axi_burstsplit: {offset: 0x50, lsb: 2, width: 2, reset: 0x3}
      axi_cache_value: {offset: 0x50, lsb: 8, width: 4, reset: 0xf}
      axi_maxostand: {offset: 0x50, lsb: 16, width: 8}
      axi_max_awlen: {offset: 0x50, lsb: 24, width: 4, reset: 0xf, doc: "Beats in a burst, minus one"}
      axi_id_value: {offset: 0x54, lsb: 0, width: 4}

  multi_ctx:
    doc: Hand-over in multi-context mode
    at: {multi_ctx: 0x1c310}
    fields:
      config_done: {offset: 0x00, lsb: 0, width: 1, self_clearing: true, doc: Says that the next context is ready}
