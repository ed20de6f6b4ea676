// SPDX-License-Identifier: GPL-2.0-only OR MIT
#ifndef C55_SUBDEV_H
#define C55_SUBDEV_H

#include <media/v4l2-subdev.h>

#include "board.h"

/* A format crosses the link as its code, its width and its height, in 32, 16 and 16 bits. */
static inline u64 c55_pack(const struct v4l2_mbus_framefmt *format) {
    return format->code | (u64)min(format->width, U16_MAX) << 32 | (u64)min(format->height, U16_MAX) << 48;
}

static inline struct v4l2_mbus_framefmt c55_unpack(u64 packed) {
    return (struct v4l2_mbus_framefmt){
        .code = (u32)packed,
        .width = (u16)(packed >> 32),
        .height = packed >> 48,
        .field = V4L2_FIELD_NONE,
        .colorspace = V4L2_COLORSPACE_RAW,
        .ycbcr_enc = V4L2_YCBCR_ENC_601,
        .quantization = V4L2_QUANTIZATION_FULL_RANGE,
        .xfer_func = V4L2_XFER_FUNC_NONE,
    };
}

/* Of the codes that the sensor sends, or that any camera may. */
static inline int c55_enumerate(bool any, struct v4l2_subdev_mbus_code_enum *code) {
    code->code = c55_call(C55_SENSOR_CODE, any, code->index, 0, NULL);
    return code->code ? 0 : -EINVAL;
}

#endif
