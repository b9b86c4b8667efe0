/* SPDX-License-Identifier: GPL-2.0-only */
/* The controllers, from the driver's own descriptions. */

#ifndef SYSTEM_CONTROLLER_H
#define SYSTEM_CONTROLLER_H

#include "system/module.h"

/* The driver's headers are written in these, which the kernel keeps from programs. */
typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;

#include "monoled_chip.h"

struct controller {
	/* "solomon,", "ssd1306" and "solomon,ssd1306-panel" */
	const char *vendor_prefix, *part, *compatible;
	struct monoled_chip chip;
};

/* By enum monoled_chip_id. */
extern const struct controller controllers[MONOLED_NUM_CHIPS];

#define for_each_controller(at)					\
	for (const struct controller *(at) = controllers;	\
	     (at) < controllers + MONOLED_NUM_CHIPS; (at)++)

/* NULL for one that this program does not know. */
const struct controller *controller_of(const struct module *module);

#endif
