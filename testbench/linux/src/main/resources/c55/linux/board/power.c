// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Up to three clocks and three resets for each device. */
#include <linux/clk-provider.h>
#include <linux/property.h>
#include <linux/reset-controller.h>

#include "board.h"

#define EACH 3
#define LINES (EACH * C55_DEVICES)

static struct clk_hw clocks[LINES];
static u32 hertz;

/* In the order of PowerLine.Kind. A device's lines of each kind are numbered as in PowerLine. */
enum kind { CLOCK, RESET };

static int set(enum kind kind, int line, bool on) {
    c55_call(C55_POWER, line / EACH | on << 8, line % EACH, kind, NULL);
    return 0;
}

static int start_clock(struct clk_hw *clock) { return set(CLOCK, clock - clocks, true); }

static void stop_clock(struct clk_hw *clock) {
    set(CLOCK, clock - clocks, false);
    c55_irq_raise_shared();
}

static unsigned long rate(struct clk_hw *clock, unsigned long parent) { return hertz; }

static struct clk_hw *find_clock(struct of_phandle_args *wanted, void *unused) {
    return wanted->args[0] < LINES ? &clocks[wanted->args[0]] : ERR_PTR(-EINVAL);
}

static int hold(struct reset_controller_dev *unused, unsigned long line) { return set(RESET, line, false); }

static int release(struct reset_controller_dev *unused, unsigned long line) { return set(RESET, line, true); }

static int pulse(struct reset_controller_dev *controller, unsigned long line) {
    return hold(controller, line) ?: release(controller, line);
}

static const struct clk_ops clock_ops = {.enable = start_clock, .disable = stop_clock, .recalc_rate = rate};
static const struct reset_control_ops reset_ops = {.assert = hold, .deassert = release, .reset = pulse};
static struct reset_controller_dev resets = {.ops = &reset_ops, .nr_resets = LINES};

int c55_power_init(struct device *dev) {
    device_property_read_u32(dev, "clock-frequency", &hertz);
    for (int line = 0; line < LINES; line++) {
        char name[16];
        struct clk_init_data init = {.name = name, .ops = &clock_ops};
        int error;

        snprintf(name, sizeof(name), "c55-%d", line);
        clocks[line].init = &init;
        error = devm_clk_hw_register(dev, &clocks[line]);
        if (error)
            return error;
    }
    resets.of_node = dev->of_node;
    return devm_of_clk_add_hw_provider(dev, find_clock, NULL) ?: devm_reset_controller_register(dev, &resets);
}
