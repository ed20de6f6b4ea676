// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* An interrupt controller with a line for each device. A line is a level or an edge, as the device tree or the driver
 * says. */
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/property.h>
#include <linux/time-internal.h>

#include "board.h"

#define LATE_NANOS (20 * NSEC_PER_MSEC)
#define NEIGHBOUR_NANOS NSEC_PER_MSEC
#define SPURIOUS_NANOS (200 * NSEC_PER_USEC)

static struct irq_domain *domain;
static u32 high, pending, enabled, started, edges;
/* Lines that are not heard until the delay is over, and lines that will fire then for no reason. */
static u32 late, spurious;
static struct time_travel_event delay, neighbour;

static u32 due(void) { return ((high & ~edges) | pending) & enabled & ~late; }

/* An edge is kept while its line is masked for the handler. So is a pulse on a level line, which would be lost. */
bool c55_irq_update(u32 levels, u32 rises, u32 pulses) {
    high = levels;
    pending |= ((rises & edges) | pulses) & started;
    return due();
}

static void delay_over(struct time_travel_event *event) {
    pending |= spurious & started;
    late = spurious = 0;
    c55_link_wake();
}

static void after(u64 nanos) {
    time_travel_set_event_fn(&delay, delay_over);
    time_travel_add_event_rel(&delay, nanos);
}

/* Those whose handlers have agreed to share them. */
static u32 shared(void) {
    u32 lines = 0;

    for (int device = 0; device < C55_DEVICES; device++) {
        struct irq_desc *line = irq_resolve_mapping(domain, device);

        if (line && line->action && line->action->flags & IRQF_SHARED)
            lines |= BIT(device);
    }
    return lines;
}

static void neighbour_calls(struct time_travel_event *event) {
    pending |= shared() & enabled;
    c55_link_wake();
}

void c55_irq_raise_shared(void) {
    guard(irqsave)();

    if (shared()) {
        time_travel_set_event_fn(&neighbour, neighbour_calls);
        time_travel_add_event_rel(&neighbour, NEIGHBOUR_NANOS);
    }
}

/* Only an edge can be lost. */
static void deliver(int device) {
    if (c55_fails(C55_FAIL_IRQ_LATE, "an interrupt, which comes late")) {
        late |= BIT(device);
        after(LATE_NANOS);
        return;
    }
    pending &= ~BIT(device);
    if (edges & BIT(device) && c55_fails(C55_FAIL_IRQ_LOST, "an interrupt, which is lost"))
        return;
    generic_handle_domain_irq(domain, device);
    if (c55_fails(C55_FAIL_IRQ_SPURIOUS, "an interrupt, which comes again")) {
        spurious |= BIT(device);
        after(SPURIOUS_NANOS);
    }
}

void c55_irq_deliver(void) {
    for (int device = 0; device < C55_DEVICES; device++) {
        if (due() & BIT(device))
            deliver(device);
    }
}

static void mask(struct irq_data *data) { enabled &= ~BIT(data->hwirq); }

static void unmask(struct irq_data *data) {
    enabled |= BIT(data->hwirq);
    if (due())
        c55_link_wake();
}

static unsigned int start(struct irq_data *data) {
    started |= BIT(data->hwirq);
    unmask(data);
    return 0;
}

static void shut_down(struct irq_data *data) {
    started &= ~BIT(data->hwirq);
    pending &= started;
    mask(data);
}

static int set_type(struct irq_data *data, unsigned int type) {
    edges = type == IRQ_TYPE_EDGE_RISING ? edges | BIT(data->hwirq) : edges & ~BIT(data->hwirq);
    return type == IRQ_TYPE_EDGE_RISING || type == IRQ_TYPE_LEVEL_HIGH ? 0 : -EINVAL;
}

static const struct irq_chip chip = {.name = "c55",
                                     .irq_startup = start,
                                     .irq_shutdown = shut_down,
                                     .irq_mask = mask,
                                     .irq_unmask = unmask,
                                     .irq_set_type = set_type,
                                     .flags = IRQCHIP_SKIP_SET_WAKE};

static int map(struct irq_domain *unused, unsigned int irq, irq_hw_number_t device) {
    irq_set_chip_and_handler(irq, &chip, device == C55_IVC ? handle_simple_irq : handle_level_irq);
    return 0;
}

static const struct irq_domain_ops domain_ops = {.map = map, .xlate = irq_domain_xlate_twocell};

int c55_irq_init(struct device *dev) {
    domain = irq_domain_create_linear(dev_fwnode(dev), C55_DEVICES, &domain_ops, NULL);
    return domain ? 0 : -ENOMEM;
}
