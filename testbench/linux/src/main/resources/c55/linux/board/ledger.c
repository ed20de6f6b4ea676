// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Tells the judges what the drivers take from the kernel, and what they give back. */
#include <linux/hash.h>
#include <linux/kasan.h>
#include <linux/kmemleak.h>
#include <linux/of.h>
#include <linux/pm_runtime.h>
#include <linux/slab.h>
#include <media/v4l2-subdev.h>

#include "board.h"
#include "wrap.h"

#define BUCKET_BITS 10
#define WAYS 16
#define KEPT 64

/* What is held. Each key is inverted, or kmemleak would take this table for a use of the memory. */
static unsigned long held[1 << BUCKET_BITS][WAYS];

static struct device *devices[C55_TESTED];

static unsigned long *slot(unsigned long key, unsigned long wanted) {
    unsigned long *bucket = held[hash_long(key, BUCKET_BITS)];

    for (int i = 0; i < WAYS; i++) {
        if (bucket[i] == wanted)
            return &bucket[i];
    }
    return NULL;
}

void c55_take(const char *what, unsigned long key) {
    unsigned long *place;

    guard(irqsave)();
    place = slot(key, ~key) ?: slot(key, 0);
    if (place) {
        *place = ~key;
        c55_note("take\twhat=%s\tkey=%lu", what, key);
    }
}

void c55_give(unsigned long key) {
    unsigned long *place = ~key ? slot(key, ~key) : NULL;

    if (place) {
        *place = 0;
        c55_shadow_freed(key);
        c55_note("give\tkey=%lu", key);
    }
}

static bool by_driver(void) { return in_task() && c55_context(); }

#define ALLOCATES(name)                                                                                                \
    WRAP(name) {                                                                                                       \
        long memory = TRY(name, C55_FAIL_ALLOC, 0);                                                                    \
                                                                                                                       \
        if ((unsigned long)memory >= PAGE_SIZE && by_driver())                                                         \
            c55_take("memory", memory);                                                                                \
        return memory;                                                                                                 \
    }

#define TAKES(name, what, key, failure)                                                                                \
    WRAP(name) {                                                                                                       \
        int error = TRY(name, failure, -ENOMEM);                                                                       \
                                                                                                                       \
        if (!error && by_driver())                                                                                     \
            c55_take(what, key);                                                                                       \
        return error;                                                                                                  \
    }

#define GIVES(name, key)                                                                                               \
    WRAP(name) {                                                                                                       \
        c55_give(key);                                                                                                 \
        return REAL(name);                                                                                             \
    }

/* A registered thing may be at the start of some memory, so its key is odd. An interrupt's is below any address. */
#define NODE (a + 1)
#define REGION (a + 3)
#define INTERRUPT ((unsigned int)a + ZERO_SIZE_KEY)
#define ZERO_SIZE_KEY 32

ALLOCATES(__kmalloc_noprof)
ALLOCATES(__kmalloc_cache_noprof)
ALLOCATES(__kmalloc_large_noprof)
ALLOCATES(__kmalloc_node_noprof)
ALLOCATES(__kmalloc_node_track_caller_noprof)
ALLOCATES(__kvmalloc_node_noprof)
ALLOCATES(vmalloc_noprof)
ALLOCATES(vzalloc_noprof)
GIVES(kfree_sensitive, a)
GIVES(kvfree, a)
GIVES(kvfree_call_rcu, b)
GIVES(krealloc_node_align_noprof, a)
GIVES(kvrealloc_node_align_noprof, a)
GIVES(vfree, a)

/*
 * KASAN neither holds back a large block after it is freed, nor knows who allocated it, and a driver's main structure
 * is one. So the last few of the drivers' are kept here, poisoned.
 */
WRAP(kfree) {
    static void *kept[KEPT];
    static unsigned int count;
    void *memory = (void *)a;

    if (IS_ENABLED(CONFIG_KASAN) && slot(a, ~a) && ksize(memory) > KMALLOC_MAX_CACHE_SIZE) {
        c55_note("poisoned\tkey=%lu\tbytes=%zu", a, ksize(memory));
        c55_give(a);
        kmemleak_no_scan(memory);
        kasan_mempool_poison_object(memory);
        a = (long)xchg(&kept[count++ % KEPT], memory);
        if (a)
            kasan_mempool_unpoison_object((void *)a, KMALLOC_MAX_CACHE_SIZE);
    }
    c55_give(a);
    return REAL(kfree);
}

TAKES(request_threaded_irq, "interrupt", INTERRUPT, C55_FAIL_IRQ)
GIVES(free_irq, INTERRUPT)
TAKES(__video_register_device, "node", NODE, C55_FAIL_NODE)
GIVES(video_unregister_device, NODE)
TAKES(__media_device_register, "media_device", NODE, C55_FAIL_DEVICE)
GIVES(media_device_unregister, NODE)
TAKES(__v4l2_async_register_subdev, "subdevice", NODE, C55_FAIL_SUBDEV)
TAKES(v4l2_async_nf_register, "notifier", NODE, C55_FAIL_NOTIFIER)
GIVES(v4l2_async_nf_unregister, NODE)
TAKES(v4l2_device_register, "V4L2_device", b + 1, C55_FAIL_DEVICE)
GIVES(v4l2_device_unregister, NODE)
GIVES(of_reserved_mem_device_release, REGION)

/* A sensor's own notifier goes with it. */
WRAP(v4l2_async_unregister_subdev) {
    c55_give(NODE);
    c55_give((long)((struct v4l2_subdev *)a)->subdev_notifier + 1);
    return REAL(v4l2_async_unregister_subdev);
}

/* Our device tree sets no memory aside, but a board's may. */
WRAP(of_reserved_mem_device_init_by_idx) {
    if (by_driver())
        c55_take("memory_region", REGION);
    return REAL(of_reserved_mem_device_init_by_idx);
}

static int number_of(long dev) {
    for (int i = 0; i < C55_TESTED; i++) {
        if (devices[i] == (struct device *)dev)
            return i;
    }
    return -1;
}

static void note_pm(const char *what, long dev) {
    if (number_of(dev) >= 0 && by_driver())
        c55_note("%s\tdevice=%d", what, number_of(dev));
}

#define COUNTS(name, what)                                                                                             \
    WRAP(name) {                                                                                                       \
        if (b & RPM_GET_PUT)                                                                                           \
            note_pm(what, a);                                                                                          \
        return REAL(name);                                                                                             \
    }

COUNTS(__pm_runtime_suspend, "put")
COUNTS(__pm_runtime_idle, "put")

/* A reference is noted even if the resume fails, since the caller may keep it. */
WRAP(__pm_runtime_resume) {
    struct device *dev = (void *)a;

    if (b & RPM_GET_PUT)
        note_pm("get", a);
    if (number_of(a) < 0 || !c55_call_fails(C55_FAIL_RESUME, "pm_runtime_resume"))
        return REAL(__pm_runtime_resume);
    if (b & RPM_GET_PUT)
        pm_runtime_get_noresume(dev);
    return -EIO;
}

WRAP(pm_runtime_enable) {
    note_pm("enable", a);
    return REAL(pm_runtime_enable);
}

static void note_device(const char *what, int device) {
    struct dev_pm_info *power = &devices[device]->power;

    /* Where the user has forbidden runtime suspend, the kernel holds a reference itself. */
    c55_note("%s\tdevice=%d\tusers=%d\tenabled=%d\tsuspended=%d\tstep0=%lu", what, device,
             atomic_read(&power->usage_count) - !power->runtime_auto -
                 (power->use_autosuspend && power->autosuspend_delay < 0),
             !power->disable_depth, power->runtime_status == RPM_SUSPENDED, c55_step(0));
}

static bool is_refused[C55_TESTED];

/* The bus tells of a failed probe before devres gives its things back. This action is the last of those. */
static void released(void *dev) {
    if (is_refused[number_of((long)dev)])
        note_device("refused", number_of((long)dev));
}

void c55_ledger_device(struct device *dev, unsigned long event) {
    static const char *const compatible[] = {C55_COMPATIBLES};
    static const char *const events[] = {[BUS_NOTIFY_BIND_DRIVER] = "probe",
                                         [BUS_NOTIFY_BOUND_DRIVER] = "probed",
                                         [BUS_NOTIFY_UNBOUND_DRIVER] = "removed"};

    for (int i = 0; i < C55_TESTED; i++) {
        if (!of_device_is_compatible(dev->of_node, compatible[i]))
            continue;
        devices[i] = dev;
        is_refused[i] = event == BUS_NOTIFY_DRIVER_NOT_BOUND;
        if (event == BUS_NOTIFY_BIND_DRIVER && devm_add_action(dev, released, dev))
            panic("c55: no memory");
        if (event < ARRAY_SIZE(events) && events[event])
            note_device(events[event], i);
    }
}

void c55_ledger_close(void) {
    for (int i = 0; i < C55_TESTED; i++) {
        if (devices[i])
            note_device("rest", i);
    }
}
