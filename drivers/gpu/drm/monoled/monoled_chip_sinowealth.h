/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sino Wealth's controllers and Chip Wealth's relatives of them, one description
 * each. Only monoled_chip_list.h includes this.
 */

#define MONOLED_SINOWEALTH_COMMON					\
	.min_height = 1,						\
	.contrast = 0x80,						\
	.dclk_div = 1,							\
	.dclk_frq = 5,							\
	.vcomh = 0x35,							\
	.pump_opcode = MONOLED_DCDC,					\
	.has_3wire = true,						\
	.reads_ram = true,						\
	.pump_needs_dark = true,					\
	.max_spi_hz = 4000000,						\
	.min_reset_us = 10,						\
	.oscillator_curve = { 75, 80, 85, 90, 95, 100, 105, 110,	\
			      115, 120, 125, 130, 135, 140, 145, 150 },	\
	.row_clocks = 50

#define MONOLED_SH1106_COMMON		\
	MONOLED_SINOWEALTH_COMMON,	\
	.ram_rows = 64,			\
	.pump_microvolt = 8000000,	\
	.oscillator_khz = 360

MONOLED_CHIP(SH1106, "sinowealth", "sh1106",
	     MONOLED_SH1106_COMMON,
	     .ram_columns = 132,
	     .pump_levels = MONOLED_CHOICES({ 0, 0x8a, MONOLED_DCDC_LEVEL | 2 },
					    { 6400000, 0x8b, MONOLED_DCDC_LEVEL | 0 },
					    { 7400000, 0x8b, MONOLED_DCDC_LEVEL | 1 },
					    { 8000000, 0x8b, MONOLED_DCDC_LEVEL | 2 },
					    { 9000000, 0x8b, MONOLED_DCDC_LEVEL | 3 }),
	     .presets = MONOLED_PRESETS(MONOLED_END_MODIFY),
	     .ordered_pads = MONOLED_COM_PADS,
	     .status_mask = 0x07,
	     .status_id = 0x00,
	     .module = "sh1106",
	     .module_defaults = MONOLED_DEFAULTS({ "width-mm", 29 },
						 { "height-mm", 15 },
						 { "solomon,col-offset", 2 },
						 { "solomon,com-invdir", true }))

MONOLED_CHIP(SH1107, "sinowealth", "sh1107",
	     MONOLED_SINOWEALTH_COMMON,
	     .ram_columns = 128,
	     .ram_rows = 128,
	     .pump_levels = MONOLED_CHOICES({ 0, 0x80 }),
	     .boost_rates = MONOLED_CHOICES({ 300000, 0x81 }, { 350000, 0x83 }, { 400000, 0x85 },
					    { 450000, 0x87 }, { 500000, 0x89 }, { 550000, 0x8b },
					    { 600000, 0x8d }, { 650000, 0x8f }),
	     .presets = MONOLED_PRESETS(MONOLED_END_MODIFY),
	     .scans_columns = true,
	     .has_vertical_mode = true,
	     .precharge_optional = true,
	     /* The datasheet has bit 3 clear, but parts with it set have been seen. */
	     .status_mask = 0x37,
	     .status_id = 0x07,
	     .oscillator_khz = 720,
	     .module = "sh1107-128x128",
	     .module_defaults = MONOLED_DEFAULTS({ "solomon,segment-no-remap", true }))

/*
 * Chip Wealth's datasheets were not at hand. What differs from the SH1106 is
 * taken from other drivers, and the rest is assumed to be the same.
 */
#define MONOLED_CHIPWEALTH_COMMON							\
	MONOLED_SH1106_COMMON,								\
	.iref_opcode = MONOLED_IREF_RESISTOR,						\
	.iref_levels = MONOLED_CHOICES({ 0, 0x00 }, { 200, 0x04 }, { 300, 0x05 },	\
				       { 400, 0x06 }, { 500, 0x07 }),			\
	.status_mask = 0x3f

MONOLED_CHIP(CH1115, "chipwealth", "ch1115",
	     MONOLED_CHIPWEALTH_COMMON,
	     .ram_columns = 128,
	     .pump_levels = MONOLED_CHOICES({ 0, 0x8a, MONOLED_DCDC_LEVEL | 2 },
					    { 7400000, 0x8b, MONOLED_DCDC_LEVEL | 1 },
					    { 8000000, 0x8b, MONOLED_DCDC_LEVEL | 2 },
					    { 9000000, 0x8b, MONOLED_DCDC_LEVEL | 3 },
					    { 10000000, 0x8b, MONOLED_DCDC_LEVEL | 0 }),
	     .presets = MONOLED_PRESETS(MONOLED_SCROLL_OFF,
					MONOLED_BREATHING, 0,
					MONOLED_SEG_PADS_NORMAL),
	     .status_id = 0x15,
	     .module = "ch1115",
	     .module_defaults = MONOLED_DEFAULTS({ "solomon,segment-no-remap", true },
						 { "solomon,dclk-frq", 10 },
						 { "solomon,vcomh", 0x40 },
						 { "solomon,charge-pump-microvolt", 7400000 }))

MONOLED_CHIP(CH1116, "chipwealth", "ch1116",
	     MONOLED_CHIPWEALTH_COMMON,
	     .ram_columns = 132,
	     /* Level 0 is left out: it means 6.4 V to one relative and 10 V to the other. */
	     .pump_levels = MONOLED_CHOICES({ 0, 0x8a, MONOLED_DCDC_LEVEL | 2 },
					    { 7400000, 0x8b, MONOLED_DCDC_LEVEL | 1 },
					    { 8000000, 0x8b, MONOLED_DCDC_LEVEL | 2 },
					    { 9000000, 0x8b, MONOLED_DCDC_LEVEL | 3 }),
	     .presets = MONOLED_PRESETS(MONOLED_SCROLL_OFF),
	     .ordered_pads = MONOLED_COM_PADS,
	     .status_id = 0x16,
	     .module = "ch1116",
	     .module_defaults = MONOLED_DEFAULTS({ "solomon,col-offset", 2 },
						 { "solomon,com-invdir", true },
						 { "solomon,charge-pump-microvolt", 9000000 }))
