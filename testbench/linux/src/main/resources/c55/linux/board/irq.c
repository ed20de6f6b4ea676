// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* An interrupt controller with a line for each device. The ISP's is a level, and the input block's a pulse. */
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/property.h>

#include "board.h"

static struct irq_domain *domain;
static u32 high, pulsed, enabled;

static u32 due(void) { return (high | pulsed) & enabled; }

bool c55_irq_update(u32 levels, u32 pulses) {
    high = levels;
    pulsed |= pulses & enabled;
    return due();
}

void c55_irq_deliver(void) {
    for (int device = 0; device < C55_DEVICES; device++) {
        if (due() & BIT(device)) {
            pulsed &= ~BIT(device);
            generic_handle_domain_irq(domain, device);
        }
    }
}

static void mask(struct irq_data *data) { enabled &= ~BIT(data->hwirq); }

static void unmask(struct irq_data *data) {
    enabled |= BIT(data->hwirq);
    if (due())
        c55_link_wake();
}

static const struct irq_chip chip = {.name = "c55", .irq_mask = mask, .irq_unmask = unmask};

static int map(struct irq_domain *unused, unsigned int irq, irq_hw_number_t device) {
    irq_set_chip_and_handler(irq, &chip, device == C55_ISP ? handle_level_irq : handle_simple_irq);
    return 0;
}

static const struct irq_domain_ops domain_ops = {.map = map, .xlate = irq_domain_xlate_onecell};

int c55_irq_init(struct device *dev) {
    domain = irq_domain_create_linear(dev_fwnode(dev), C55_DEVICES, &domain_ops, NULL);
    return domain ? 0 : -ENOMEM;
}
