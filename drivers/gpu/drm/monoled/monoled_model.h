/* SPDX-License-Identifier: GPL-2.0-only */
/* What a compatible stands for, and the entries of the buses' ID tables. */

#ifndef MONOLED_MODEL_H
#define MONOLED_MODEL_H

#include "monoled_chip.h"

/**
 * struct monoled_model - what a compatible stands for
 * @chip: the controller
 * @mainline: the compatible is ssd130x's, and so are the defaults
 * @mainline_dclk_frq: ssd130x's oscillator step
 * @mainline_vcomh: ssd130x's VCOMH argument
 */
struct monoled_model {
	const struct monoled_chip *chip;
	bool mainline;
	u8 mainline_dclk_frq;
	u8 mainline_vcomh;
};

extern const struct monoled_model monoled_models[MONOLED_NUM_CHIPS];
extern const struct monoled_model monoled_mainline_models[MONOLED_NUM_CHIPS];

/* Those that ssd1307fb and ssd130x know, with the oscillator step and VCOMH that they set. */
#define MONOLED_SSD1307FB_CHIPS(X)			\
	X(SSD1305, "solomon", "ssd1305", 7, 0x34)	\
	X(SSD1306, "solomon", "ssd1306", 8, 0x20)	\
	X(SSD1307, "solomon", "ssd1307", 12, 0x20)	\
	X(SSD1309, "solomon", "ssd1309", 10, 0x34)

#define MONOLED_SSD130X_CHIPS(X)			\
	X(SH1106, "sinowealth", "sh1106", 5, 0x40)	\
	MONOLED_SSD1307FB_CHIPS(X)

#define MONOLED_OF_ENTRY(text, model) \
	{ .compatible = text, .data = &(model) },
#define MONOLED_BUS_ENTRY(text, model) \
	{ .name = text, .driver_data = (kernel_ulong_t)&(model) },

/* For MONOLED_CHIP */
#define MONOLED_PANEL_OF_ID(id, vendor, part, ...) \
	MONOLED_OF_ENTRY(vendor "," part "-panel", monoled_models[MONOLED_##id])
#define MONOLED_PANEL_BUS_ID(id, vendor, part, ...) \
	MONOLED_BUS_ENTRY(part "-panel", monoled_models[MONOLED_##id])

/* For X */
#define MONOLED_SSD130X_OF_ID(id, vendor, part, ...) \
	MONOLED_OF_ENTRY(vendor "," part, monoled_mainline_models[MONOLED_##id])
#define MONOLED_SSD130X_BUS_ID(id, vendor, part, ...) \
	MONOLED_BUS_ENTRY(part, monoled_mainline_models[MONOLED_##id])
#define MONOLED_SSD1307FB_OF_ID(id, vendor, part, ...) \
	MONOLED_OF_ENTRY(vendor "," part "fb-i2c", monoled_mainline_models[MONOLED_##id])

#endif
