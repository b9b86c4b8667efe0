/* SPDX-License-Identifier: GPL-2.0-only */
/* Solomon's controllers, one description each. Only monoled_chip_list.h includes this. */

/* The curve is SSD1306 figure 10-7. Solomon publishes none for its other chips. */
#define MONOLED_SOLOMON_COMMON						\
	.has_window = true,						\
	.has_pad_swap = true,						\
	.min_reset_us = 3,						\
	.oscillator_curve = { 270, 280, 290, 295, 315, 325, 335, 350,	\
			      370, 390, 410, 430, 450, 480, 505, 535 }

#define MONOLED_SOLOMON_64_ROWS			\
	MONOLED_SOLOMON_COMMON,			\
	.ram_rows = 64,				\
	.min_height = 16,			\
	.dclk_div = 1,				\
	.ordered_pads = MONOLED_COM_PADS

MONOLED_CHIP(SSD1305, "solomon", "ssd1305",
	     MONOLED_SOLOMON_64_ROWS,
	     .ram_columns = 132,
	     .contrast = 0x80,
	     .dclk_frq = 7,
	     .vcomh = 0x34,
	     /* 0x08 fits the field but has no listed level; Waveshare's HAT is set to it. */
	     .vcomh_levels = MONOLED_CHOICES({ 0x00 }, { 0x08 }, { 0x34 }, { 0x3c }),
	     .pump_levels = MONOLED_CHOICES({ 0 }),
	     .presets = MONOLED_PRESETS(MONOLED_END_MODIFY,
					MONOLED_SCROLL_OFF,
					MONOLED_SUPPLY, MONOLED_SUPPLY_EXTERNAL,
					MONOLED_BANK_BRIGHTNESS, 0x80),
	     .has_scroll_area = true,
	     .has_area_color = true,
	     .max_spi_hz = 4000000,
	     .oscillator_khz = 360,
	     .row_clocks = 50,
	     .module = "waveshare-2in23",
	     .module_defaults = MONOLED_DEFAULTS({ "width-mm", 55 },
						 { "height-mm", 13 },
						 { "solomon,height", 32 },
						 { "solomon,col-offset", 4 },
						 { "solomon,com-invdir", true },
						 { "solomon,dclk-frq", 15 },
						 { "solomon,prechargep2", 12 },
						 { "solomon,vcomh", 0x08 },
						 { "solomon,low-power", true }))

#define MONOLED_SSD1306_PRESETS \
	MONOLED_PRESETS(MONOLED_SCROLL_OFF, MONOLED_FADE, 0, MONOLED_ZOOM, 0)

#define MONOLED_SSD1306_FAMILY			\
	MONOLED_SOLOMON_64_ROWS,		\
	.ram_columns = 128,			\
	.contrast = 0x7f,			\
	.dclk_frq = 8,				\
	.vcomh = 0x20,				\
	.pump_opcode = MONOLED_CHARGE_PUMP,	\
	.pump_microvolt = 7500000,		\
	.presets = MONOLED_SSD1306_PRESETS,	\
	.has_scroll_area = true,		\
	.has_3wire = true,			\
	.max_spi_hz = 10000000

/* A VCOMH of 0x40 fits the field but has no listed level; Raystar specifies it. */
#define MONOLED_SSD1306_COMMON							\
	MONOLED_SSD1306_FAMILY,							\
	.vcomh_levels = MONOLED_CHOICES({ 0x00 }, { 0x20 }, { 0x30 }, { 0x40 }),\
	.pump_levels = MONOLED_CHOICES({ 0, 0x10 }, { 7500000, 0x14 }),		\
	.oscillator_khz = 370,							\
	.row_clocks = 50

#define MONOLED_SSD1306_GLASS \
	MONOLED_DEFAULTS({ "width-mm", 22 }, { "height-mm", 11 }, { "solomon,com-invdir", true })

#define MONOLED_SOLOMON_IREF		\
	.iref_opcode = MONOLED_IREF,	\
	.iref_levels = MONOLED_CHOICES({ 0, 0x00 }, { 19, 0x10 }, { 30, 0x30 })

MONOLED_CHIP(SSD1306, "solomon", "ssd1306",
	     MONOLED_SSD1306_COMMON,
	     .module = "ssd1306",
	     .module_defaults = MONOLED_SSD1306_GLASS)

MONOLED_CHIP(SSD1306B, "solomon", "ssd1306b",
	     MONOLED_SSD1306_COMMON,
	     MONOLED_SOLOMON_IREF,
	     .module = "ssd1306-72x40",
	     .module_defaults = MONOLED_DEFAULTS({ "width-mm", 9 },
						 { "height-mm", 5 },
						 { "solomon,width", 72 },
						 { "solomon,height", 40 },
						 { "solomon,col-offset", 28 },
						 { "solomon,com-invdir", true },
						 { "solomon,iref-microamp", 30 }))

MONOLED_CHIP(SSD1315, "solomon", "ssd1315",
	     MONOLED_SSD1306_FAMILY,
	     MONOLED_SOLOMON_IREF,
	     .min_contrast = 1,
	     .vcomh_levels = MONOLED_CHOICES({ 0x00 }, { 0x10 }, { 0x20 }, { 0x30 }),
	     .pump_levels = MONOLED_CHOICES({ 0, 0x10 }, { 7500000, 0x14 },
					    { 8500000, 0x94 }, { 9000000, 0x95 }),
	     .min_vdd_delay_ms = 20,
	     .oscillator_khz = 688,
	     .row_clocks = 99,
	     .module = "ssd1315",
	     .module_defaults = MONOLED_SSD1306_GLASS)

MONOLED_CHIP(SSD1309, "solomon", "ssd1309",
	     MONOLED_SOLOMON_64_ROWS,
	     .ram_columns = 128,
	     .contrast = 0x7f,
	     .dclk_frq = 7,
	     .vcomh = 0x34,
	     .vcomh_levels = MONOLED_CHOICES({ 0x00 }, { 0x34 }, { 0x3c }),
	     .pump_levels = MONOLED_CHOICES({ 0 }),
	     .presets = MONOLED_PRESETS(MONOLED_SCROLL_OFF, MONOLED_GPIO, MONOLED_GPIO_LOW),
	     .has_scroll_area = true,
	     .has_lock = true,
	     .has_3wire = true,
	     .max_spi_hz = 10000000,
	     .oscillator_khz = 450,
	     .row_clocks = 65,
	     .module = "ssd1309",
	     .module_defaults = MONOLED_DEFAULTS({ "width-mm", 55 },
						 { "height-mm", 27 },
						 { "solomon,com-invdir", true }))

#define MONOLED_SSD1316_COMMON						\
	MONOLED_SOLOMON_COMMON,						\
	.ram_columns = 128,						\
	.ram_rows = 39,							\
	.min_height = 9,						\
	.contrast = 0x7f,						\
	.dclk_div = 2,							\
	.dclk_frq = 12,							\
	.vcomh = 0x20,							\
	.vcomh_levels = MONOLED_CHOICES({ 0x00 }, { 0x20 }, { 0x30 }),	\
	.ordered_pads = MONOLED_SEG_PADS,				\
	.has_scroll_area = true,					\
	.has_3wire = true,						\
	.oscillator_khz = 425,						\
	.row_clocks = 50

MONOLED_CHIP(SSD1316, "solomon", "ssd1316",
	     MONOLED_SSD1316_COMMON,
	     .min_contrast = 1,
	     .pump_opcode = MONOLED_CHARGE_PUMP,
	     .pump_microvolt = 7500000,
	     /* The argument that gives the others 7.5 V gives this chip 9 V. */
	     .pump_levels = MONOLED_CHOICES({ 0, 0x10 }, { 7500000, 0x15 }, { 9000000, 0x14 }),
	     .iref_opcode = MONOLED_IREF,
	     .iref_levels = MONOLED_CHOICES({ 0, 0x00 }, { 10, 0x10 }),
	     .presets = MONOLED_SSD1306_PRESETS,
	     /* Its nominal 10 MHz would leave the clock high for less than 60 ns (table 12-4). */
	     .max_spi_hz = 8000000,
	     .vcc_off_ms = 500,
	     .module = "ssd1316-128x32",
	     .module_defaults = MONOLED_DEFAULTS({ "solomon,height", 32 },
						 { "solomon,contrast", 0x45 },
						 { "solomon,dclk-div", 1 },
						 { "solomon,dclk-frq", 8 }))

/*
 * With no datasheet at hand, this is an SSD1316 less the pump and less every
 * command with arguments that its other drivers do not send.
 */
MONOLED_CHIP(SSD1307, "solomon", "ssd1307",
	     MONOLED_SSD1316_COMMON,
	     .pump_levels = MONOLED_CHOICES({ 0 }),
	     .presets = MONOLED_PRESETS(MONOLED_SCROLL_OFF),
	     .has_pwm = true,
	     .max_spi_hz = 4000000,
	     .module = "ssd1307-128x32",
	     .module_defaults = MONOLED_DEFAULTS({ "solomon,height", 32 },
						 { "solomon,dclk-frq", 10 },
						 { "solomon,prechargep1", 1 },
						 { "solomon,prechargep2", 5 }))
