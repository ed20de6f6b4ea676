// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The kernel's log goes to its own standard error, at once, so that a panic loses none of it. */
#include <linux/console.h>

#include "host.h"

static void write(struct console *console, const char *text, unsigned int count) { c55_host_send(2, text, count); }

static struct console log = {.name = "host", .write = write, .flags = CON_PRINTBUFFER | CON_ENABLED, .index = -1};

static int __init register_log(void) {
    register_console(&log);
    return 0;
}
console_initcall(register_log);
