// SPDX-License-Identifier: GPL-2.0-only OR MIT
#ifndef C55_BOARD_H
#define C55_BOARD_H

#include <linux/device.h>
#include <linux/types.h>

#include "drivers.h"
#include "host.h"
#include "link.h"

#define C55_DEPTH 32

/* A task, or the interrupt, for as long as it is inside a driver. */
struct c55_context {
    struct task_struct *task;
    int depth;
    void *functions[C55_DEPTH];
    /* A bit for each depth at which the driver is in a call that fails as a whole. */
    u32 in_call;
    /* It has taken or dropped a lock, or reached the chip, since its last point. */
    bool synchronised;
    /* That point, during a survey. */
    void *point_function;
    u32 point;
};

/* This guest plays many sessions, and does without what only explains a finding. */
extern bool c55_kept;
/* A schedule or a survey is in force. */
extern bool c55_scheduling;
/* A task in which the board itself has called a driver. */
extern struct task_struct *c55_onlooker;

struct media_device;
struct vb2_buffer;

/* In the order of DeviceTree.DEVICES. */
enum { C55_ISP, C55_IVC, C55_CRU, C55_CSI2, C55_DEVICES };

int c55_link_open(void);
/* Waits for the answer, and spends the time that the request took. The option is a device or a buffer event. */
u64 c55_call(enum c55_operation operation, u32 option, u32 a, u64 b, void *block);
/* For a request that has no answer and takes no time. */
void c55_post(enum c55_operation operation, u32 option, u32 a, u64 b);
/* For the judges: a word, then key=value after each tab, and any free text after a newline. It takes no time. */
void c55_note_from(const u64 *callers, const char *format, ...) __printf(2, 3);
#define c55_note_of(task, ...)                                                                                         \
    ({                                                                                                                 \
        u64 stack[C55_CALLERS];                                                                                        \
        c55_stack(task, stack);                                                                                        \
        c55_note_from(stack, __VA_ARGS__);                                                                             \
    })
#define c55_note(...) c55_note_of(current, __VA_ARGS__)
/* Sends what has been posted. */
void c55_link_flush(void);
/* Makes the board look at the interrupt lines as soon as it may. */
void c55_link_wake(void);

int c55_irq_init(struct device *dev);
/* Takes the lines as a reply gave them, and returns whether a handler is due. */
bool c55_irq_update(u32 levels, u32 rises, u32 pulses);
void c55_irq_deliver(void);
/* Soon after this, another device raises each line that a driver shares. */
void c55_irq_raise_shared(void);

int c55_bus_init(struct device *dev);
int c55_power_init(struct device *dev);
int c55_dma_init(struct device *dev);
int c55_shadow_init(struct device *dev);
void c55_shadow_found(u32 offset, const void *buffer, u32 bytes);
void c55_shadow_freed(unsigned long memory);
void c55_shadow_lost(void);
void c55_shadow_check(void);
void c55_dma_adopt(struct device *dev);
void c55_dma_hand_over(struct vb2_buffer *buffer, bool to_user);

int c55_stacks_init(struct device *dev);
/* Gives C55_CALLERS return addresses, the innermost first, and then zeros. */
void c55_stack(struct task_struct *task, u64 *callers);
bool c55_is_driver(unsigned long address);
bool c55_has_driver(struct task_struct *task);
/* A driver function that has lately returned in this task, 0 being the last; or no address. */
unsigned long c55_step(int back);
/* Has each driver function reported again when it is next entered. */
void c55_forget_entries(void);

/* Null outside the drivers. */
struct c55_context *c55_context(void);
void c55_context_enter(void *function);
void c55_context_exit(void);
/* The innermost driver function, or null. */
void *c55_function(void);

/* Takes a line such as "fail 4 2 function". Returns a negative error for one that it does not know. */
int c55_control(const char *line);
int c55_control_init(struct device *dev);
/* Counts how often a pair has come since the survey began. Returns 0 if there is no survey. */
u32 c55_survey_count(unsigned long what, void *function);

int c55_arm_failure(enum c55_failure what, u32 nth, void *function);
void c55_disarm_failures(void);
/* Whether this call is to fail. */
bool c55_fails(enum c55_failure what, const char *call);
/* The same, but only for a call that a driver makes itself. */
bool c55_call_fails(enum c55_failure what, const char *call);
/* Marks the driver as being inside such a call, and returns the mark that it had. */
bool c55_in_call(bool inside);

int c55_arm_hold(void *function, u32 point, u32 millis, bool in_kernel);
void c55_disarm_holds(void);
/* Waits until a thread is held, or until c55_stop_waiting. */
void c55_await_hold(u32 millis);
void c55_stop_waiting(void);
/* A place at which a driver may be preempted. Most count only if the context has synchronised since the last. */
void c55_point(bool always);
void c55_synchronised(void);
void c55_cut_in(void *function);

/* A task is held from the first call to the second. What it then touches is compared with what others touched. */
void c55_races_hold(void);
void c55_races_resume(void);
void c55_races_end(void);
void c55_races_settle(void);
/* During a survey every context is compared with every other, which shows the holds that are worth trying. */
void c55_races_survey(bool on);
void c55_races_next_call(void);

void c55_cover_from(void *function);
void c55_send_coverage(void);

void c55_take(const char *what, unsigned long key);
void c55_give(unsigned long key);
void c55_ledger_device(struct device *dev, unsigned long event);
void c55_ledger_close(void);

int c55_console_init(struct device *dev);
int c55_watchdog_init(struct device *dev);
void c55_note_graph(struct media_device *media);
void c55_note_tasks(void);

#endif
