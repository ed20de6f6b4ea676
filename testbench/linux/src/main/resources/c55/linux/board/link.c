// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The socket to the model, which also keeps the two clocks in step. */
#include <linux/irqflags.h>
#include <linux/sched/task_stack.h>
#include <linux/time-internal.h>

#include <mem.h>
#include <os.h>

#include "board.h"

#define CALLERS 14
#define NEVER U64_MAX

struct request {
    u16 operation;
    u16 option;
    u32 a;
    u64 b;
    u64 nanos;
    u64 callers[CALLERS];
};

struct reply {
    u64 value;
    u64 nanos;
    u64 next_event;
    u32 levels;
    u32 pulses;
};

static int link = -1;
static struct request waiting[64];
static unsigned int waiting_count;
static struct time_travel_event alarm;

static void alarm_rang(struct time_travel_event *event);

/* Reading the kernel's clock would itself take time. */
static u64 now(void) {
    struct time_travel_event probe = {.fn = alarm_rang};

    time_travel_add_event_rel(&probe, 0);
    time_travel_del_event(&probe);
    return probe.time;
}

static void note_callers(u64 *callers) {
    unsigned long *frame = __builtin_frame_address(0);
    unsigned long *end = task_stack_page(current) + THREAD_SIZE;
    unsigned long *below = task_stack_page(current);

    for (int i = 0; i < CALLERS && frame > below && frame + 2 <= end; i++) {
        callers[i] = frame[1];
        below = frame;
        frame = (unsigned long *)frame[0];
    }
}

/* With the model gone there is nobody left to run for. */
static void require(int error) {
    if (error)
        c55_host_exit();
}

static void flush(void) {
    require(c55_host_send(link, waiting, waiting_count * sizeof(*waiting)));
    waiting_count = 0;
}

void c55_post(enum c55_operation operation, u32 option, u32 a, u64 b) {
    guard(irqsave)();

    if (waiting_count == ARRAY_SIZE(waiting))
        flush();
    waiting[waiting_count] = (struct request){operation, option, a, b, now()};
    note_callers(waiting[waiting_count++].callers);
}

static void arm(u64 delay) {
    time_travel_del_event(&alarm);
    time_travel_add_event_rel(&alarm, delay);
}

void c55_link_wake(void) {
    guard(irqsave)();

    arm(0);
}

u64 c55_call(enum c55_operation operation, u32 option, u32 a, u64 b, void *block) {
    struct reply reply;
    u64 start;

    guard(irqsave)();

    start = now();
    c55_post(operation, option, a, b);
    flush();
    if (operation == C55_COPY_TO || operation == C55_REPORT)
        require(c55_host_send(link, block, b));
    require(c55_host_receive(link, &reply, sizeof(reply)));
    if (operation == C55_COPY_FROM)
        require(c55_host_receive(link, block, b));

    time_travel_del_event(&alarm);
    if (c55_irq_update(reply.levels, reply.pulses) && operation != C55_SYNC)
        arm(0);
    else if (reply.next_event != NEVER)
        arm(reply.next_event - start);
    if (reply.nanos > start)
        time_travel_ndelay(reply.nanos - start);
    return reply.value;
}

static void alarm_rang(struct time_travel_event *event) {
    c55_call(C55_SYNC, 0, 0, 0, NULL);
    c55_irq_deliver();
}

int c55_link_open(void) {
    unsigned long long offset;

    link = c55_host_connect();
    if (link < 0)
        return link;
    time_travel_set_event_fn(&alarm, alarm_rang);
    c55_call(C55_HELLO, 0, c55_host_pid(), phys_mapping(0, &offset), NULL);
    return 0;
}
