// SPDX-License-Identifier: GPL-2.0-only
/* Holds the descriptions, checks them, and finds one by its compatible or its status. */

#include <linux/export.h>
#include <linux/kernel.h>

#include "monoled_frame.h"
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

static bool ram_fits_a_frame(const struct monoled_chip *chip)
{
	if (chip->scans_columns)
		return chip->ram_columns <= MONOLED_BAND_COLUMNS &&
		       chip->ram_rows <= MONOLED_MAX_ROWS;

	return chip->ram_columns <= MONOLED_MAX_COLUMNS && chip->ram_rows <= MONOLED_BAND_ROWS;
}

static bool has_oscillator(const struct monoled_chip *chip)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chip->oscillator_curve); i++)
		if (!chip->oscillator_curve[i])
			return false;

	return chip->oscillator_khz && chip->dclk_frq < ARRAY_SIZE(chip->oscillator_curve);
}

/**
 * monoled_chip_flaw - check what the rest of the driver takes for granted
 * @chip: a description
 *
 * Return: NULL, or what is wrong with it.
 */
const char *monoled_chip_flaw(const struct monoled_chip *chip)
{
	if (!chip->ram_columns || !chip->ram_rows || !ram_fits_a_frame(chip))
		return "needs RAM of up to 132x64, or 128x128 with scans_columns";
	if (!has_oscillator(chip))
		return "needs oscillator_khz, and an oscillator_curve of 16 steps";
	if (!chip->min_height || !chip->dclk_div || !chip->max_spi_hz || !chip->module)
		return "needs min_height, dclk_div, max_spi_hz and module";
	if (!chip->pump_levels.count)
		return "needs pump_levels, if only 0 for off";
	if (chip->iref_levels.count && !chip->iref_opcode)
		return "needs iref_opcode for its iref_levels";

	return NULL;
}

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
