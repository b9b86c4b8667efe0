// SPDX-License-Identifier: GPL-2.0-only
/* Compiles the driver's descriptions into the command. */

#include <string.h>

#include "monoled_opcodes.h"
#include "system/controller.h"

const struct controller controllers[MONOLED_NUM_CHIPS] = {
#define MONOLED_CHIP(id, vendor, part, ...) \
	{ vendor ",", part, vendor "," part "-panel", { .name = #id, __VA_ARGS__ } },
#include "monoled_chip_list.h"
};

const struct controller *controller_of(const struct module *module)
{
	for_each_controller(at)
		if (!strcmp(at->compatible, module->compatible))
			return at;
	return NULL;
}
