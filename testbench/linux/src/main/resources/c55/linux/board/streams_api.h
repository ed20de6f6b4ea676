// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Compiled into v4l2-subdev.c. It hides routing from programs unless this is set, and the raw route needs it. */
static _Bool v4l2_subdev_enable_streams_api = 1;
