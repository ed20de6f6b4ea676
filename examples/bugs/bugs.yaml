# The drivers' known bugs. c55 review reads this, and the table in docs/linux-bugs.md is made from it.
# Each bug's reproducer is the file of calls with its name.
#   signs:   the findings that it gives: a rule, the function, and a pattern for the subject. The reproducer shows the first
#   code:    the functions in which it would be mended
#   words:   a pattern that a changed line there must have, to be work on this bug
#   kernels: those on which its reproducer has shown it

- name: routing-stream
  effect: 'A route from a stream other than 0 dereferences a null pointer'
  reach: 'Nobody on a stock kernel, whose routing calls are switched off'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [__mali_c55_rsz_set_routing]
  words: '_stream'
  signs:
    - {rule: kernel-crash, in: __mali_c55_rsz_set_routing, about: 'null pointer'}

- name: empty-crop
  effect: 'A crop that starts at the right or the bottom edge is empty, and the scaler divides by its size'
  reach: 'A user'
  board: 'No crash, since a division by zero gives 0'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_rsz_set_crop, mali_c55_rsz_enable_streams]
  words: 'left|top|width|height'
  signs:
    - {rule: kernel-crash, in: mali_c55_rsz_program_resizer, about: 'division'}
    - {rule: kernel-undefined, in: mali_c55_rsz_program_resizer, about: 'division'}

- name: handler-outlives-stop
  effect: 'STREAMOFF does not wait for the interrupt''s thread, which may then use a freed buffer'
  reach: 'A user who wins a race'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_isp_stop, mali_c55_isp_disable_streams, mali_c55_stats_stop_streaming]
  words: '_irq'
  signs:
    - {rule: kernel-memory, in: mali_c55_stats_fill_buffer, about: 'use-after-free'}
    - {rule: buffer-kept, about: 'stop_streaming'}
    - {rule: kernel-warning, about: '__vb2_queue_cancel'}
    - {rule: kernel-warning, in: mali_c55_stats_fill_buffer, about: 'a WARN fires$'}

- name: stop-ignored
  effect: 'A stop that times out is ignored, so buffers are freed while the chip still writes them'
  reach: 'A sensor that stalls, or a user with a very slow frame'
  board: 'Depends on the chip'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_isp_stop]
  words: 'timeout|ret'
  signs:
    - {rule: buffer-returned, in: mali_c55_cap_dev_return_buffers}
    - {rule: buffer-released-early}
    - {rule: power-off-running}

- name: unlocked-start
  effect: 'Two nodes that start at once both start the ISP. One gets EALREADY, and nothing ever stops the ISP'
  reach: 'A user who wins a race'
  board: 'The same'
  public: 'A change is queued for 7.5, and does not cure it'
  kernels: [7.3.11]
  code: [mali_c55_vb2_start_streaming, mali_c55_params_start_streaming, mali_c55_stats_start_streaming]
  words: 'lock|pipeline_ready|is_streaming'
  signs:
    - {rule: power-off-running, in: __mali_c55_power_off}
    - {rule: call-refused, about: 'STREAMON .* EALREADY'}

- name: unlinked-stop
  effect: 'A node that is not linked may stream, and its stop stops the ISP for the others'
  reach: 'A user'
  board: 'The same'
  public: 'A fix is queued for 7.5'
  kernels: [7.3.11]
  code: [mali_c55_pipeline_ready, mali_c55_register_cap_dev, mali_c55_vb2_stop_streaming]
  words: 'remote_pad|MUST_CONNECT'
  signs:
    - {rule: stream-starved, in: mali_c55_vb2_stop_streaming, about: 'was stopped'}
    - {rule: stream-starved, in: mali_c55_stats_stop_streaming, about: 'was stopped'}
    - {rule: stream-starved, in: mali_c55_params_stop_streaming, about: 'was stopped'}

- name: scaler-bank
  effect: 'The steepest scale selects a ninth bank of filters, of eight'
  reach: 'A user'
  board: 'The same value is written'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_rsz_calculate_bank]
  signs:
    - {rule: value-range, in: mali_c55_rsz_program_resizer, about: 'coefset'}

- name: odd-size
  effect: 'Odd sizes are taken for Bayer frames and for halved chroma'
  reach: 'A user'
  board: 'The same values are written'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_isp_set_fmt, mali_c55_try_fmt]
  words: 'ALIGN|round_|align'
  signs:
    - {rule: odd-geometry, in: mali_c55_params_init_isp_config}
    - {rule: odd-geometry, in: mali_c55_cap_dev_format_configure}

- name: params-start-fails
  effect: 'If a start fails, the first parameter buffer has already been returned as done, and videobuf2 warns'
  reach: 'A sensor that fails to start'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_isp_start, mali_c55_params_write_config]
  words: 'write_config|buffer_done'
  signs:
    - {rule: kernel-warning, about: 'vb2_start_streaming'}

- name: sleep-streaming
  effect: 'System sleep cuts the power of a running ISP, and the stream never goes on'
  reach: 'Whoever suspends the system'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_pm_ops, mali_c55_runtime_suspend]
  words: 'stream'
  signs:
    - {rule: stream-starved, in: mali_c55_runtime_suspend, about: 'was stopped'}
    - {rule: power-off-running}

- name: endpoint-error
  effect: 'A probe that finds a broken endpoint leaves every node registered in freed memory'
  reach: 'A wrong device tree'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_media_frameworks_init]
  words: 'goto|err_'
  signs:
    - {rule: registration-leak, in: mali_c55_register_cap_dev}

- name: interrupt-left
  effect: 'The remove does not free the interrupt'
  reach: 'Root'
  board: 'The same'
  public: 'A fix is pending'
  kernels: [7.3.11]
  code: [mali_c55_remove, mali_c55_runtime_resume]
  words: 'free_irq|request_threaded_irq'
  signs:
    - {rule: interrupt-leak, in: mali_c55_runtime_resume}

- name: unbind-streaming
  effect: 'The remove takes the subdevices away before it stops the streams'
  reach: 'Root'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_unregister_entities]
  words: 'unregister'
  signs:
    - {rule: kernel-crash, in: mali_c55_vb2_stop_streaming, about: 'v4l2_subdev_disable_streams'}
    - {rule: kernel-warning, in: mali_c55_vb2_stop_streaming, about: 'magic'}

- name: close-late
  effect: 'The remove frees the video nodes, though a file may still be open'
  reach: 'Root'
  board: 'The same'
  public: 'Common to many media drivers'
  kernels: [7.3.11]
  code: [mali_c55_probe, mali_c55_register_cap_dev]
  words: 'kzalloc\(|release ='
  signs:
    - {rule: kernel-memory, in: mali_c55_probe, about: 'v4l2_release'}

- name: dmabuf-leak
  effect: 'In videobuf2 itself: if a buffer''s first plane cannot be mapped, the second plane''s DMABUF is never released'
  reach: 'A mapping that fails'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.8]
  code: [__prepare_dmabuf]
  words: 'dma_buf_put'
  signs:
    - {rule: memory-leak, about: 'dma'}

- name: input-segment
  effect: 'The input block sets no largest DMA segment, so the kernel''s DMA checks warn of a DMABUF'
  reach: 'A user, on a kernel with DMA debugging'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzv2h_ivc_probe]
  words: 'seg_size'
  signs:
    - {rule: kernel-warning, about: 'rzv2h-ivc .* segment longer'}

- name: input-restart
  effect: 'A start forgets the frame that is still being sent, and asks for another'
  reach: 'A user'
  board: 'Depends on the chip'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzv2h_ivc_start_streaming, rzv2h_ivc_stop_streaming]
  words: 'vvalid_ifp'
  signs:
    - {rule: memory-input-busy, in: rzv2h_ivc_transfer_buffer}

- name: input-start-race
  effect: 'A start clears its counters with no lock, while the last stream''s interrupt may still come'
  reach: 'A user who wins a race'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzv2h_ivc_start_streaming]
  words: 'vvalid_ifp|sequence'
  signs:
    - {rule: data-race, in: rzv2h_ivc_start_streaming, about: 'vvalid_ifp|sequence'}
    - {rule: data-race, in: rzv2h_ivc_buffer_done, about: 'sequence'}

- name: input-never-bound
  effect: 'The remove releases a queue that was never set up if no ISP has taken the block'
  reach: 'Root'
  board: 'The same'
  public: 'A fix is pending'
  kernels: [7.3.11]
  code: [rzv2h_deinit_video_dev_and_queue]
  words: 'vb2_queue_release|is_registered'
  signs:
    - {rule: kernel-crash, in: rzv2h_deinit_video_dev_and_queue, about: 'null pointer'}
    - {rule: kernel-locking, in: rzv2h_deinit_video_dev_and_queue, about: 'non-static'}

- name: input-outlives-isp
  effect: 'The input block''s node stays registered with an ISP that has gone, or whose probe has failed'
  reach: 'Root, or a probe that fails'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzv2h_ivc_subdev_internal_ops]
  words: 'unregistered'
  signs:
    - {rule: kernel-memory, in: rzv2h_deinit_video_dev_and_queue, about: 'use-after-free'}

- name: input-close-late
  effect: 'The input block''s remove frees its node, though a file may still be open'
  reach: 'Root'
  board: 'The same'
  public: 'Common to many media drivers'
  kernels: [7.3.11]
  code: [rzv2h_ivc_probe, rzv2h_ivc_init_vdev]
  words: 'kzalloc\(|release ='
  signs:
    - {rule: kernel-memory, in: rzv2h_ivc_probe, about: 'v4l2_release'}

- name: first-interrupt
  effect: 'The interrupt is requested only on a resume, so a stream that starts straight after the probe gets no frames'
  reach: 'A user'
  board: 'The same'
  public: 'A fix is pending'
  kernels: [7.3.11]
  code: [mali_c55_probe, mali_c55_runtime_resume]
  words: 'request_threaded_irq'
  signs:
    - {rule: irq-not-acknowledged}
    - {rule: call-refused, about: 'DQBUF .* EAGAIN'}
    - {rule: stream-starved, about: 'no handler'}

- name: reset-order
  effect: 'The core''s reset is asserted first'
  reach: 'A user'
  board: 'It can stall the bus of an RZ/V2H'
  public: 'A fix is queued for 7.5'
  kernels: [7.3.11]
  code: [mali_c55_reset_names, __mali_c55_power_off]
  words: 'reset'
  signs:
    - {rule: reset-order, in: __mali_c55_power_off}

- name: sequence-per-buffer
  effect: 'It counts buffers and not frames. With both pipes, each node''s number rises by two, and a dropped frame leaves no gap'
  reach: 'A user'
  board: 'The same'
  public: 'A fix is queued for 7.5'
  kernels: [7.3.11]
  code: [mali_c55_set_plane_done]
  words: 'sequence'
  signs:
    - {rule: buffer-sequence, in: mali_c55_set_plane_done}
    - {rule: sequence-order, in: mali_c55_set_plane_done, about: 'starts above'}

- name: metadata-sequence
  effect: 'Parameters and statistics take the count of captured pictures for their sequence number, so it repeats'
  reach: 'A user'
  board: 'The same'
  public: 'A fix is queued for 7.5'
  kernels: [7.3.11]
  code: [mali_c55_stats_fill_buffer, mali_c55_params_write_config]
  words: 'sequence'
  signs:
    - {rule: sequence-order, about: '^(params|stats) repeats'}
    - {rule: buffer-sequence, in: mali_c55_stats_fill_buffer}

- name: stats-bank
  effect: 'The zones are read from the bank in use, so they are one frame older than the histogram. Arm''s driver reads the other bank'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_isr]
  words: 'next_config'
  signs:
    - {rule: stats-stale, in: mali_c55_stats_cpu_read}
    - {rule: stats-bank-in-use, in: mali_c55_stats_cpu_read}

- name: first-stats
  effect: 'The first statistics buffer is filled before any frame has ended'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_isr]
  words: 'stats_fill'
  signs:
    - {rule: stats-before-frame, in: mali_c55_stats_cpu_read}

- name: pattern-late
  effect: 'The pattern is switched on after the first bank has been copied, so frame 0 lacks it'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_tpg_enable_streams]
  words: 'ON_OFF'
  signs:
    - {rule: generator-without-pattern, in: mali_c55_tpg_enable_streams}

- name: late-interrupt
  effect: 'It counts interrupts. After a late one it returns a buffer that the chip is writing again'
  reach: 'A busy system'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_set_plane_done]
  words: 'planes_pending'
  signs:
    - {rule: buffer-returned, in: mali_c55_set_plane_done}
    - {rule: buffer-unwritten, in: mali_c55_set_plane_done}
    - {rule: select-before-copy, in: mali_c55_swap_next_config}

- name: active-size
  effect: 'With a crop at the ISP''s input, the active size stays that of the whole frame'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_params_init_isp_config]
  words: 'format->|crop->'
  signs:
    - {rule: active-size, in: mali_c55_params_init_isp_config}
    - {rule: writer-size, in: mali_c55_cap_dev_format_configure}

- name: odd-window
  effect: 'A crop that starts at an odd row or column keeps the source''s Bayer order'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_isp_set_selection]
  words: 'left|top'
  signs:
    - {rule: bayer-order, in: mali_c55_params_init_isp_config}

- name: conversion-mismatch
  effect: 'An RGB stream after a YUV one is still converted'
  reach: 'A user'
  board: 'The same'
  public: 'A fix is queued for 7.5'
  kernels: [7.3.11]
  code: [mali_c55_cap_dev_format_configure]
  words: 'CS_CONV_CONFIG'
  signs:
    - {rule: conversion-mismatch, in: mali_c55_cap_dev_format_configure, about: 'enable_matrix'}
    - {rule: conversion-mismatch, in: mali_c55_isp_start, about: 'enable_matrix'}

- name: raw-route
  effect: 'Starting ds takes fr off the raw route'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_rsz_enable_streams]
  words: 'BYPASS'
  signs:
    - {rule: raw-route, in: mali_c55_cap_dev_format_configure}
    - {rule: pads-mismatch, about: 'fr_bypass_mode'}

- name: short-chroma
  effect: 'With an odd height, the chroma plane is one line short'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_try_fmt]
  words: 'sizeimage'
  signs:
    - {rule: buffer-too-small, in: mali_c55_set_next_buffer, about: 'uv_dma'}

- name: zero-offsets
  effect: 'Four offsets of 0 are ignored, so the last ones stay'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_params_sensor_offs]
  words: '\|\|'
  signs:
    - {rule: params-lost, in: mali_c55_params_sensor_offs, about: 'offset_00'}

- name: live-format
  effect: 'A subdevice takes a new format while it streams, and the chip does not follow'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_isp_set_fmt]
  words: 'streaming|EBUSY'
  signs:
    - {rule: pads-mismatch, in: mali_c55_isp_start, about: 'rggb_start'}

- name: missing-scaler
  effect: 'On an SoC with no fr scaler, a crop may still change its size during a stream'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_rsz_set_crop]
  words: 'FITTED'
  signs:
    - {rule: pads-mismatch, in: mali_c55_rsz_program, about: 'bypass_fr_scaler'}
    - {rule: not-fitted, in: mali_c55_rsz_program_resizer}

- name: pattern-blanking
  effect: 'With wide frames, the generator takes less blanking than the ISP''s own monitor allows'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_tpg_update_vblank]
  words: 'min_vblank'
  signs:
    - {rule: blanking-monitor, in: mali_c55_tpg_s_ctrl}

- name: boot-time
  effect: 'Timestamps are flagged as monotonic, but count the time of system sleep too'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [mali_c55_set_plane_done, mali_c55_stats_fill_buffer]
  words: 'ktime'
  signs:
    - {rule: timestamp-clock, in: mali_c55_set_plane_done}
    - {rule: timestamp-clock, in: mali_c55_stats_fill_buffer}

- name: short-lines
  effect: 'A line of `RAW_CRU` samples is not rounded up to a whole word, so the stride can be too short'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzv2h_ivc_try_fmt]
  words: 'bytesperline|fill_pixfmt'
  signs:
    - {rule: memory-input-frame, in: rzv2h_ivc_format_configure, about: 'strd'}

- name: ignored-stride
  effect: 'The input block ignores the stride that the user gives, so a padded buffer from the CRU is sheared'
  reach: 'A user'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzv2h_ivc_try_fmt]
  words: 'bytesperline|fill_pixfmt'
  signs:
    - {rule: stride-mismatch, in: rzv2h_ivc_format_configure}

- name: cru-segment
  effect: 'The CRU sets no largest DMA segment, so the kernel''s DMA checks warn of a DMABUF'
  reach: 'A user, on a kernel with DMA debugging'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzg2l_cru_probe]
  words: 'max_seg'
  signs:
    - {rule: kernel-warning, about: 'rzg2l-cru.*sg segment'}

- name: cru-probe-error
  effect: 'The CRU''s probe succeeds though its notifier could not be set up, and then no node appears'
  reach: 'A probe that runs out of memory'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzg2l_cru_media_init]
  words: 'return'
  signs:
    - {rule: error-lost, in: rzg2l_cru_mc_parse_of_graph}

- name: cru-rebind
  effect: 'When its sensor is bound again, the CRU registers its own subdevice a second time'
  reach: 'Root'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzg2l_cru_group_notify_complete, rzg2l_cru_group_notify_unbind]
  words: 'register'
  signs:
    - {rule: kernel-warning, in: rzg2l_cru_ip_subdev_register}

- name: csi2-probe-error
  effect: 'A probe of the receiver that fails early leaves its notifier registered in freed memory'
  reach: 'A probe that fails, as with a wrong number of lanes'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzg2l_csi2_probe]
  words: 'goto|notifier'
  signs:
    - {rule: registration-leak, in: rzg2l_csi2_parse_dt}
    - {rule: memory-leak, in: rzg2l_csi2_parse_dt}
    - {rule: kernel-memory, in: imx219_probe, about: '__list_add'}
    - {rule: kernel-memory, in: imx415_probe, about: '__list_add'}

- name: csi2-clock-error
  effect: 'The receiver turns the CRU''s clock off for a moment. If it does not come on again, the CRU turns it off twice'
  reach: 'A clock that fails'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzg2l_csi2_mipi_link_enable]
  words: 'clk_'
  signs:
    - {rule: kernel-warning, in: rzg2l_cru_start_streaming_vq, about: 'already'}

- name: camera-close-late
  effect: 'The removes of the CRU, its receiver and both sensors free their nodes, though a file may still be open'
  reach: 'Root'
  board: 'The same'
  public: 'Common to many media drivers'
  kernels: [7.3.11]
  code: [rzg2l_cru_remove, rzg2l_csi2_remove, imx219_remove, imx415_remove]
  words: 'release'
  signs:
    - {rule: kernel-memory, in: rzg2l_cru_probe, about: 'use-after-free'}
    - {rule: kernel-memory, in: rzg2l_csi2_probe, about: 'use-after-free'}
    - {rule: kernel-memory, in: imx219_probe, about: 'use-after-free'}
    - {rule: kernel-memory, in: imx415_probe, about: 'use-after-free'}

- name: camera-unbind-streaming
  effect: 'A remove on the camera''s path does not stop the stream, so resets stay released and the pipeline keeps freed pads'
  reach: 'Root'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [rzg2l_cru_remove, rzg2l_csi2_remove]
  words: 'stream|release'
  signs:
    - {rule: power-left-on, in: rzg2l_csi2_s_stream}
    - {rule: power-left-on, in: rzg2l_cru_start_streaming_vq}
    - {rule: runtime-pm-leak, in: rzg2l_csi2_s_stream}
    - {rule: kernel-memory, in: rzg2l_cru_set_stream}

- name: imx415-mode-error
  effect: 'The IMX415 streams though the writes of its mode have failed, since the last write replaces their error'
  reach: 'A fault on the I²C bus'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [imx415_set_mode]
  words: 'ret'
  signs:
    - {rule: error-lost, in: imx415_set_mode}

- name: imx415-state-error
  effect: 'The IMX415''s probe succeeds though its subdevice got no state'
  reach: 'A probe that runs out of memory'
  board: 'The same'
  public: 'Not seen'
  kernels: [7.3.11]
  code: [imx415_subdev_init]
  words: 'init_finalize'
  signs:
    - {rule: error-lost, in: imx415_subdev_init}
    - {rule: kernel-warning, in: imx415_set_format}
