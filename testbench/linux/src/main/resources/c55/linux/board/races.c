// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Finds data races by their witness. While a task is held, what others touch is kept. Until that task next
 * synchronises, nothing orders its accesses after theirs, so on two processors they could come at once, unless a lock
 * is common.
 */
#include <linux/hash.h>
#include <linux/sched/task_stack.h>

#include "board.h"

#define TOUCH_BITS 13
#define PAIR_BITS 16
#define MOST_PROBES 128
#define MOST_LOCKS 8
#define MOST_BYTES 256
#define MOST_REPORTS 8

/* An access to some bytes of one word. */
struct touch {
    unsigned long word, ip;
    u8 bytes;
    bool writes, in_irq, in_kernel;
    u32 hold, order, call, point;
    void *point_function;
    struct task_struct *task;
    struct lockdep_map *locks[MOST_LOCKS];
    /* A bit for each of those that it holds only as a reader. */
    u8 as_reader;
    u64 callers[C55_CALLERS];
};

/* Only those of this hold count. */
static struct touch touches[1 << TOUCH_BITS];
static u32 hold, order, reports;
static struct task_struct *held;
static bool resumed;
/* What others did up to this was handed to the task through a lock. */
static u32 handed_over;

static bool surveying;
static u32 calls;
/* The pairs of accesses that this survey has told of, by a hash. */
static DECLARE_BITMAP(told, 1 << PAIR_BITS);

/* The compiler checks only the read of a read and write, so the write is told by the changed value. */
static struct touch last_read;
static u64 last_value;

void c55_races_hold(void) {
    c55_races_settle();
    hold++;
    held = current;
    resumed = false;
    handed_over = reports = 0;
}

void c55_races_resume(void) {
    c55_races_settle();
    resumed |= held == current;
}

void c55_races_end(void) {
    c55_races_settle();
    if (resumed && in_task() && held == current)
        held = NULL;
}

void c55_races_survey(bool on) {
    c55_races_settle();
    surveying = on;
    hold += on;
    if (on)
        bitmap_zero(told, 1 << PAIR_BITS);
}

void c55_races_next_call(void) { calls++; }

/* The kernel's own contexts are each one, whichever call they come in. */
static u32 actor(const struct touch *touch) { return touch->in_irq ? 0 : touch->in_kernel ? 1 : 2 + touch->call; }

static struct touch *place(unsigned long word, int probe) {
    return &touches[(hash_long(word, TOUCH_BITS) + probe) % ARRAY_SIZE(touches)];
}

static void keep(const struct touch *touch) {
    for (int probe = 0; probe < MOST_PROBES; probe++) {
        struct touch *kept = place(touch->word, probe);

        if (kept->hold != hold ||
            (kept->word == touch->word && kept->bytes == touch->bytes && kept->ip == touch->ip &&
             kept->writes == touch->writes && kept->locks[0] == touch->locks[0] && actor(kept) == actor(touch))) {
            if (kept->hold != hold || !surveying)
                *kept = *touch;
            return;
        }
    }
}

/* Two readers of a lock do not keep each other out. */
static bool share_a_lock(const struct touch *one, const struct touch *other) {
    for (int i = 0; i < MOST_LOCKS && one->locks[i]; i++) {
        for (int j = 0; j < MOST_LOCKS; j++) {
            if (one->locks[i] == other->locks[j] && !(one->as_reader & BIT(i) && other->as_reader & BIT(j)))
                return true;
        }
    }
    return false;
}

static void tell(const char *kind, const struct touch *touch) {
    char names[160] = "";

#ifdef CONFIG_LOCKDEP
    for (int i = 0, used = 0; i < MOST_LOCKS && touch->locks[i]; i++)
        used += scnprintf(names + used, sizeof(names) - used, "%s%s", i ? ", " : "", touch->locks[i]->name);
#endif
    c55_note_from(touch->callers,
                  "%s\twrites=%d\tin_irq=%d\tin_kernel=%d\tlocks=%s\tnth=%u\tfunction=%lu\tago=%u\torder=%u", kind,
                  touch->writes, touch->in_irq, touch->in_kernel, names, touch->point, (long)touch->point_function,
                  calls - touch->call, touch->order);
}

static void compare(const struct touch *touch) {
    struct touch *other;

    for (int probe = 0; probe < MOST_PROBES && (other = place(touch->word, probe))->hold == hold; probe++) {
        if (other->word != touch->word || !(other->bytes & touch->bytes) || !(other->writes || touch->writes))
            continue;
        if (surveying) {
            if (actor(other) != actor(touch) && !share_a_lock(touch, other) &&
                !__test_and_set_bit(
                    hash_long(other->ip << 32 ^ touch->ip << 8 ^ actor(other) << 4 ^ actor(touch), PAIR_BITS), told)) {
                tell("suspect", other);
                tell("suspect", touch);
            }
        } else if (share_a_lock(touch, other)) {
            if (other->writes && !touch->writes)
                handed_over = max(handed_over, other->order);
        } else if (other->order > handed_over && reports++ < MOST_REPORTS) {
            tell("touched", other);
            tell("race", touch);
        }
    }
}

static void judge(const struct touch *touch) {
    bool by_other = touch->in_irq || touch->task != held;

    if (surveying || (!by_other && resumed))
        compare(touch);
    if (surveying || by_other)
        keep(touch);
}

static u64 value_of(const struct touch *touch) {
    u64 mask = 0;

    for (int i = 0; i < 8; i++)
        mask |= touch->bytes & BIT(i) ? 0xffULL << 8 * i : 0;
    return *(u64 *)touch->word & mask;
}

void c55_races_settle(void) {
    struct touch touch;

    if (!last_read.word)
        return;
    touch = last_read;
    last_read.word = 0;
    touch.writes = true;
    if ((held || surveying) && value_of(&touch) != last_value)
        judge(&touch);
}

#if defined(CONFIG_KASAN_OUTLINE) && defined(CONFIG_LOCKDEP)
static void see(unsigned long address, size_t count, bool writes, unsigned long ip) {
    struct touch touch;
    int locks = 0;

    if (!c55_context() || object_is_on_stack((void *)address))
        return;
    c55_point(false);
    /* After its first report, lockdep no longer follows the locks. */
    if (!(held || surveying) || !debug_locks || !virt_addr_valid(address))
        return;
    touch = (struct touch){.ip = ip,
                           .writes = writes,
                           .in_irq = !in_task(),
                           .in_kernel = current->flags & PF_KTHREAD,
                           .hold = hold,
                           .order = ++order,
                           .call = calls,
                           .point = c55_context()->point,
                           .point_function = c55_context()->point_function,
                           .task = current};
    for (int i = current->lockdep_depth - 1; i >= 0 && locks < MOST_LOCKS; i--) {
        if (!touch.in_irq || current->held_locks[i].irq_context) {
            touch.as_reader |= !!current->held_locks[i].read << locks;
            touch.locks[locks++] = current->held_locks[i].instance;
        }
    }
    c55_stack(current, touch.callers);
    for (unsigned long at = address, end = at + min(count, MOST_BYTES); at < end; at = touch.word + 8) {
        touch.word = round_down(at, 8);
        touch.bytes = GENMASK(min(end - touch.word, 8) - 1, at - touch.word);
        judge(&touch);
    }
    if (!writes && count <= 8) {
        last_read = touch;
        last_value = value_of(&touch);
    }
}

/* KASAN looks after the hold, since that is when the access is made. */
#define HOOK(access, count, writes)                                                                                    \
    void __asan_##access##_noabort(void *address, size_t bytes), c55_##access(void *address, size_t bytes);            \
    void c55_##access(void *address, size_t bytes) {                                                                   \
        if (c55_scheduling)                                                                                            \
            see((unsigned long)address, count, writes, _RET_IP_);                                                      \
        __asan_##access##_noabort(address, bytes);                                                                     \
    }
#define HOOKS(size, count) HOOK(load##size, count, false) HOOK(store##size, count, true)

// clang-format off
  HOOKS(1, 1)
  HOOKS(2, 2)
  HOOKS(4, 4)
  HOOKS(8, 8)
  HOOKS(N, bytes)
#endif
