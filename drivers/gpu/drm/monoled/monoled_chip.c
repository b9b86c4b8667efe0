// SPDX-License-Identifier: GPL-2.0-only
/* Holds the descriptions, and finds the one behind a compatible or a status byte. */

#include <linux/module.h>

#include "monoled_model.h"
#include "monoled_opcodes.h"

const struct monoled_chip monoled_chips[MONOLED_NUM_CHIPS] = {
#define MONOLED_CHIP(id, vendor, part, ...) { .name = #id, __VA_ARGS__ },
#include "monoled_chip_list.h"
};

const struct monoled_model monoled_models[MONOLED_NUM_CHIPS] = {
#define MONOLED_CHIP(id, ...) { .chip = &monoled_chips[MONOLED_##id] },
#include "monoled_chip_list.h"
};
EXPORT_SYMBOL_GPL(monoled_models);

#define MAINLINE_MODEL(id, vendor, part, dclk_frq, vcomh)				\
	[MONOLED_##id] = { .chip = &monoled_chips[MONOLED_##id], .mainline = true,	\
			   .mainline_dclk_frq = (dclk_frq), .mainline_vcomh = (vcomh) },

const struct monoled_model monoled_mainline_models[MONOLED_NUM_CHIPS] = {
	MONOLED_SSD130X_CHIPS(MAINLINE_MODEL)
};
EXPORT_SYMBOL_GPL(monoled_mainline_models);

/**
 * monoled_chip_by_status - name a chip that has given its RAM back
 * @status: its status byte
 *
 * The status alone proves nothing: Solomon's chips put anything in these bits.
 *
 * Return: the first chip with that signature, or NULL.
 */
const struct monoled_chip *monoled_chip_by_status(u8 status)
{
	unsigned int i;

	for (i = 0; i < MONOLED_NUM_CHIPS; i++)
		if (monoled_chip_has_status(&monoled_chips[i], status))
			return &monoled_chips[i];

	return NULL;
}
