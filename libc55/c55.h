/* libc55: a driver's side of `c55 serve`. C99 and POSIX; compile c55.c with your program.
 *
 * The first error sticks: later calls do nothing, reads give all ones, and c55_error() says why.
 * Writes are sent when a read or a wait needs them. One thread uses a connection.
 */
#ifndef C55_H
#define C55_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct c55 c55;

/* Add one of these to an offset to reach the RZ/V2H input block, the HGT, the CEU, the CRU or its receiver. */
#define C55_IVC 0x80000000u
#define C55_HGT 0x40000000u
#define C55_CEU 0xc0000000u
#define C55_CRU 0x20000000u
#define C55_CSI2 0xa0000000u

enum { C55_IRQ_ISP = 1, C55_IRQ_IVC = 2, C55_IRQ_HGT = 4, C55_IRQ_CEU = 8, C55_IRQ_CRU = 16 };

/* `order` is a value of top.rggb_start, or 4 for RGB. */
struct c55_mode {
    unsigned width, height, order, bits;
};

/* Connects, waiting up to 30 s for the server to appear. NULL means $C55_SOCKET.
 * Returns NULL only when out of memory; otherwise test c55_error(). */
c55 *c55_open(const char *socket_path);
/* Ends the session. Returns 0 if it was clean, 1 if the server found errors in it, and -1 on a failure. */
int c55_finish(c55 *c);
void c55_free(c55 *c);
/* The first failure, or an empty string. */
const char *c55_error(const c55 *c);

/* Each device starts without power. `device` is 0 for the ISP, or one of the above, such as C55_IVC. */
void c55_power(c55 *c, uint32_t device, int on);
void c55_reset(c55 *c, uint32_t device);
struct c55_mode c55_sensor_mode(c55 *c);
void c55_sensor(c55 *c, int on);

/* The sensor's controls, by their V4L2_CID_ numbers. Setting one returns the nearest value that it takes. */
struct c55_range {
    int min, max, initial;
};
int c55_control(c55 *c, uint32_t id);
int c55_set_control(c55 *c, uint32_t id, int value);
struct c55_range c55_control_range(c55 *c, uint32_t id);

uint32_t c55_readl(c55 *c, uint32_t offset);
void c55_writel(c55 *c, uint32_t value, uint32_t offset);
/* `bytes` is 1, 2, 4 or 8. */
uint64_t c55_read(c55 *c, uint32_t offset, unsigned bytes);
void c55_write(c55 *c, uint64_t value, uint32_t offset, unsigned bytes);
void c55_memcpy_fromio(c55 *c, void *to, uint32_t offset, size_t bytes);
void c55_memcpy_toio(c55 *c, uint32_t offset, const void *from, size_t bytes);

/* Time is in the chip's cycles. These return -1 on a failure. */
int c55_advance(c55 *c, uint64_t cycles);
/* Returns 1 once (register & mask) == value, or 0 on timeout. */
int c55_poll(c55 *c, uint32_t offset, uint32_t mask, uint32_t value, uint64_t timeout_cycles);
/* Returns which of the C55_IRQ_* lines are high or have pulsed, or 0 on timeout. */
int c55_wait_irq(c55 *c, int lines, uint64_t timeout_cycles);
int c55_irq_level(c55 *c);
uint64_t c55_now(c55 *c);

/* Maps the DMA memory, once, at a bus address of your choosing. */
int c55_dma_init(c55 *c, uint32_t bus_address, uint32_t bytes);
/* Returns the bus address of a zeroed buffer, or 0. An unmapped page follows each, so that an overrun is seen. */
uint32_t c55_dma_alloc(c55 *c, uint32_t bytes);
void c55_dma_free(c55 *c, uint32_t bus_address);
void *c55_dma_pointer(c55 *c, uint32_t bus_address);
uint32_t c55_dma_readl(c55 *c, uint32_t bus_address);
void c55_dma_writel(c55 *c, uint32_t value, uint32_t bus_address);
/* Tell the checker who owns a buffer. The server saves each one that goes to its user. */
void c55_dma_to_user(c55 *c, uint32_t bus_address);
void c55_dma_to_device(c55 *c, uint32_t bus_address);

/* Saves the chip, its memory and the checker's state. If some of a frame's rows have been written, time first passes
 * until that frame's statistics have been too. These return the number of frames that have started, or -1. */
int64_t c55_save(c55 *c, const char *path);
/* Call it before anything but c55_dma_init. The buffers that were allocated are there again, at their addresses. */
int64_t c55_restore(c55 *c, const char *path);

/* Runs samples through one stage, and leaves the board alone. `stage` is its name and then its settings, as in
 * "ccm ccm.coefft_r_r=0x180 0x1b084=0x100". The stage starts switched on, with its reset values.
 * Samples lie row by row, with the `planes` of a pixel together. `shape` becomes that of the output.
 * Returns the number of samples in `out`, which has room for `room` of them, or -1. */
struct c55_shape {
    unsigned width, height, planes;
};
int64_t c55_stage(c55 *c, const char *stage, struct c55_shape *shape, const uint32_t *in, uint32_t *out, size_t room);

/* The same for a bench that has one sample at a time: push the input, run the stage, and pop its output. */
void c55_stage_push(c55 *c, uint32_t sample);
int64_t c55_stage_run(c55 *c, const char *stage, unsigned width, unsigned height);
uint32_t c55_stage_pop(c55 *c);

/* x86-64 Linux only: the ISP's registers as memory, for drivers that dereference a base pointer.
 * It takes over SIGSEGV and SIGTRAP, and serves one connection. Returns NULL on a failure. */
volatile void *c55_map_registers(c55 *c);

#ifdef __cplusplus
}
#endif
#endif
