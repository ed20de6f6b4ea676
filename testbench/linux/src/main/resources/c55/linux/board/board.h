// SPDX-License-Identifier: GPL-2.0-only OR MIT
#ifndef C55_BOARD_H
#define C55_BOARD_H

#include <linux/device.h>
#include <linux/types.h>

#include "host.h"

/* The requests to the model, in the order of Request.Operation. */
enum c55_operation {
    C55_HELLO,
    C55_EXIT,
    C55_SYNC,
    C55_READ,
    C55_WRITE,
    C55_COPY_FROM,
    C55_COPY_TO,
    C55_POWER,
    C55_BUFFER,
    C55_SHADOW,
    C55_SENSOR_CODE,
    C55_SENSOR_NEAREST,
    C55_SENSOR_STREAM,
    C55_WIDEN,
    C55_REPORT,
    C55_SENSOR_LIMIT,
    C55_SENSOR_SET,
    C55_I2C,
};

/* The parts of a control's range, and the things that happen on an I2C bus, as CameraLink numbers them. */
enum c55_limit { C55_MIN, C55_MAX, C55_INITIAL };
enum c55_i2c_event { C55_START, C55_SEND, C55_RECEIVE, C55_STOP };

/* In the order of WireListener.BufferEvent. */
enum c55_buffer_event { C55_MAP, C55_UNMAP, C55_TO_DEVICE, C55_TO_USER };

enum { C55_ISP, C55_IVC, C55_DEVICES };

int c55_link_open(void);
/* Waits for the answer, and spends the time that the request took. The option is a device or a buffer event. */
u64 c55_call(enum c55_operation operation, u32 option, u32 a, u64 b, void *block);
/* For a request that has no answer and takes no time. */
void c55_post(enum c55_operation operation, u32 option, u32 a, u64 b);
/* Makes the board look at the interrupt lines as soon as it may. */
void c55_link_wake(void);

int c55_irq_init(struct device *dev);
/* Takes the lines as a reply gave them, and returns whether a handler is due. */
bool c55_irq_update(u32 levels, u32 pulses);
void c55_irq_deliver(void);

int c55_bus_init(struct device *dev);
int c55_power_init(struct device *dev);
int c55_dma_init(struct device *dev);
int c55_shadow_init(struct device *dev);
void c55_shadow_found(u32 offset, const void *buffer, u32 bytes);
void c55_shadow_lost(void);
void c55_dma_adopt(struct device *dev);

#endif
