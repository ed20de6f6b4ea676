// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Brings up the board that the ISP sits on. */
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "board.h"

static int device_changed(struct notifier_block *unused, unsigned long event, void *data) {
    struct device *dev = data;

    c55_ledger_device(dev, event);
    if (event == BUS_NOTIFY_BIND_DRIVER)
        c55_dma_adopt(dev);
    if ((event == BUS_NOTIFY_UNBOUND_DRIVER || event == BUS_NOTIFY_DRIVER_NOT_BOUND) &&
        of_device_is_compatible(dev->of_node, "arm,mali-c55"))
        c55_shadow_lost();
    return NOTIFY_OK;
}

static int sensor_changed(struct notifier_block *unused, unsigned long event, void *dev) {
    c55_ledger_device(dev, event);
    return NOTIFY_OK;
}

static struct notifier_block watcher = {.notifier_call = device_changed};
static struct notifier_block sensor_watcher = {.notifier_call = sensor_changed};

static int probe(struct platform_device *platform) {
    static int (*const parts[])(struct device *) = {c55_console_init, c55_stacks_init, c55_watchdog_init,
                                                    c55_irq_init,     c55_bus_init,    c55_shadow_init,
                                                    c55_dma_init,     c55_power_init,  c55_control_init};
    int error = c55_link_open();

    c55_host_wait_for_debugger();
    for (int i = 0; i < ARRAY_SIZE(parts) && !error; i++)
        error = parts[i](&platform->dev);
    if (error || bus_register_notifier(&platform_bus_type, &watcher) ||
        bus_register_notifier(&i2c_bus_type, &sensor_watcher))
        panic("c55: the board did not come up: %d", error);
    return 0;
}

static const struct of_device_id matches[] = {{.compatible = "c55,board"}, {}};

static struct platform_driver driver = {
    .probe = probe,
    .driver = {.name = "c55-board", .of_match_table = matches, .suppress_bind_attrs = true},
};

static int __init register_board(void) { return platform_driver_register(&driver); }
subsys_initcall(register_board);
