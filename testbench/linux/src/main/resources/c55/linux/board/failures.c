// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Makes the kernel's functions fail for the drivers. Those that ledger.c wraps fail there. */
#include <media/videobuf2-core.h>

#include "board.h"
#include "wrap.h"

#define MOST_ARMED 8

/* One with no calls left is free. */
static struct failure {
    enum c55_failure what;
    u32 calls_left;
    void *function;
} armed[MOST_ARMED];

int c55_arm_failure(enum c55_failure what, u32 nth, void *function) {
    for (int i = 0; i < MOST_ARMED; i++) {
        if (!armed[i].calls_left) {
            armed[i] = (struct failure){what, nth ?: 1, function};
            return 0;
        }
    }
    return -ENOSPC;
}

void c55_disarm_failures(void) { memset(armed, 0, sizeof(armed)); }

bool c55_fails(enum c55_failure what, const char *call) {
    void *function = c55_function();
    u32 of_all = c55_survey_count(what, NULL);
    bool fails = false;

    if (of_all)
        c55_note("site\twhat=%d\tnth=%u\tfunction=%lu", what, function ? c55_survey_count(what, function) : of_all,
                 (long)function);
    for (struct failure *each = armed; each < armed + MOST_ARMED; each++) {
        if (each->calls_left && each->what == what && (!each->function || each->function == function))
            fails |= !--each->calls_left;
    }
    if (fails)
        c55_note("failed\twhat=%d\tcall=%s\tby_program=%d", what, call, in_task() && !(current->flags & PF_KTHREAD));
    return fails;
}

static u32 depth_bit(struct c55_context *context) { return BIT(min(context->depth, C55_DEPTH) - 1); }

bool c55_call_fails(enum c55_failure what, const char *call) {
    struct c55_context *context = c55_context();

    return context && !(context->in_call & depth_bit(context)) && c55_fails(what, call);
}

bool c55_in_call(bool inside) {
    struct c55_context *context = c55_context();
    bool was = context && context->in_call & depth_bit(context);

    if (context && was != inside)
        context->in_call ^= depth_bit(context);
    return was;
}

#define FAILS(name, what, error)                                                                                       \
    WRAP(name) { return TRY(name, what, error); }

/* A supplier that has not been probed yet is the usual reason to defer. */
#define DEFERS(name)                                                                                                   \
    WRAP(name) { return c55_call_fails(C55_FAIL_DEFER, #name) ? -EPROBE_DEFER : TRY(name, C55_FAIL_CLOCK, -ENOENT); }

// clang-format off
FAILS(__devm_mutex_init, C55_FAIL_DEVRES, -ENOMEM)
FAILS(devm_pm_runtime_enable, C55_FAIL_DEVRES, -ENOMEM)
FAILS(devm_platform_get_and_ioremap_resource, C55_FAIL_IOREMAP, -ENOMEM)
FAILS(devm_platform_ioremap_resource, C55_FAIL_IOREMAP, -ENOMEM)
DEFERS(devm_clk_bulk_get)
DEFERS(devm_clk_get)
FAILS(clk_bulk_prepare, C55_FAIL_CLOCK, -EIO)
FAILS(clk_bulk_enable, C55_FAIL_CLOCK, -EIO)
FAILS(clk_prepare, C55_FAIL_CLOCK, -EIO)
FAILS(clk_enable, C55_FAIL_CLOCK, -EIO)
FAILS(__devm_reset_control_bulk_get, C55_FAIL_RESET, -ENOMEM)
FAILS(__devm_reset_control_get, C55_FAIL_RESET, -ENOMEM)
FAILS(reset_control_bulk_deassert, C55_FAIL_RESET, -EIO)
FAILS(platform_get_irq, C55_FAIL_IRQ, -ENXIO)
FAILS(media_entity_pads_init, C55_FAIL_ENTITY, -EINVAL)
FAILS(__v4l2_subdev_init_finalize, C55_FAIL_SUBDEV, -ENOMEM)
FAILS(__v4l2_device_register_subdev, C55_FAIL_SUBDEV, -ENOMEM)
FAILS(vb2_queue_init, C55_FAIL_QUEUE, -EINVAL)
FAILS(__v4l2_device_register_subdev_nodes, C55_FAIL_NODE, -ENOMEM)
FAILS(media_create_pad_link, C55_FAIL_LINK, -ENOMEM)
FAILS(v4l2_create_fwnode_links_to_pad, C55_FAIL_LINK, -ENOMEM)
FAILS(fwnode_graph_get_endpoint_by_id, C55_FAIL_NO_ENDPOINT, 0)
FAILS(__v4l2_async_nf_add_fwnode_remote, C55_FAIL_BAD_ENDPOINT, -ENOTCONN)
FAILS(video_device_pipeline_alloc_start, C55_FAIL_PIPELINE, -ENOMEM)
FAILS(video_device_pipeline_start, C55_FAIL_PIPELINE, -ENOMEM)
FAILS(v4l2_subdev_enable_streams, C55_FAIL_STREAMS, -EIO)
FAILS(__v4l2_ctrl_handler_setup, C55_FAIL_CONTROLS, -EIO)

/* The kernel counts a shared reset's deassert even if that fails, so a driver may undo it or not. */
static long failed_reset;

WRAP(reset_control_deassert) {
    int error = TRY(reset_control_deassert, C55_FAIL_RESET, -EIO);

    if (error || a == failed_reset)
        failed_reset = error ? a : 0;
    return error;
}

WRAP(reset_control_assert) { return a && cmpxchg(&failed_reset, a, 0) == a ? 0 : REAL(reset_control_assert); }

/* A queue's own memory always has an address. */
WRAP(vb2_plane_vaddr) {
    return ((struct vb2_buffer *)a)->memory == VB2_MEMORY_DMABUF ? TRY(vb2_plane_vaddr, C55_FAIL_DMABUF, 0) : REAL(vb2_plane_vaddr);
}
