/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core offers to the bus drivers. */

#ifndef MONOLED_H
#define MONOLED_H

#include <linux/gpio/consumer.h>
#include <linux/pm.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "monoled_bus.h"
#include "monoled_model.h"

struct device;

extern const struct attribute_group *monoled_groups[];
extern const struct dev_pm_ops monoled_pm_ops;

bool monoled_claims(const struct monoled_model *model);
int monoled_probe(struct device *dev, const struct monoled_model *model, struct monoled_bus *bus);
void monoled_shutdown(struct device *dev);

struct gpio_desc *monoled_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags);
int monoled_read_transfer_limit(struct device *dev, u32 min, size_t *limit);
int monoled_read_transfer_cost(struct device *dev, u32 *bytes);

#endif
