// SPDX-License-Identifier: GPL-2.0-only
/* What each controller's datasheet lists: its RAM, limits and reset state. */
#include "model_private.h"

/* Display on, picture moved, mirrored and inverted, and the pointer astray. */
#define BAD_LOOKS	"81 03 d3 07 a7 a0 b3 05 12 af "
#define BAD_PICTURE	"55 " BAD_LOOKS
#define BAD_WINDOW	"20 01 21 09 31 22 02 04 a3 08 18 "
#define CH_SCROLL	"82 07 24 00 7f 26 00 00 07 2f "

/* Solomon reserves the status byte's low bits; 06 is what its chips are most often seen to give. */
#define SOLOMON		.solomon = true, .reset_pulse = 3 * MODEL_US, .status_id = 0x06
#define LIKE_SSD1306	SOLOMON, .three_wire = true, .columns = 128, .top_spi_hz = 10000000, \
			.contrast = 0x7f
/* The clock has to stay high for 60 ns. */
#define LIKE_SSD1316	SOLOMON, .three_wire = true, .columns = 128, .top_spi_hz = 8333333, \
			.contrast = 0x7f, .rows = 39, .plain_com = true, .clock = 0xc1, \
			.vcomh = 0x20, .seg_pins = 0x12
#define LIKE_SH1106	.three_wire = true, .top_spi_hz = 4000000, .pump_bit = 0x01, \
			.reset_pulse = 10 * MODEL_US, .after_reset = 2 * MODEL_US, \
			.contrast = 0x80, .clock = 0x50, .vcomh = 0x35

static const struct model_chip_facts chips[] = {
	[MODEL_SSD1305] = {
		.name = "SSD1305", SOLOMON, .columns = 132, .rows = 64, .top_spi_hz = 4000000,
		.contrast = 0x80, .clock = 0x70, .vcomh = 0x34, .pump = 0x8e,
		.worst_state = BAD_PICTURE BAD_WINDOW "26 01 00 00 07 2f 91",
	},
	[MODEL_SSD1306] = {
		.name = "SSD1306", LIKE_SSD1306, .rows = 64, .pump_bit = 0x04,
		.clock = 0x80, .vcomh = 0x20, .pump = 0x10,
		.worst_state = BAD_PICTURE BAD_WINDOW "23 30 d6 01 26 00 00 00 07 00 ff 2f 27",
	},
	[MODEL_SSD1306B] = {
		.name = "SSD1306B", LIKE_SSD1306, .rows = 64, .pump_bit = 0x04,
		.clock = 0x80, .vcomh = 0x20, .pump = 0x10,
		.worst_state = BAD_PICTURE BAD_WINDOW "23 30 d6 01 26 00 00 00 07 00 7f 2f 27",
	},
	[MODEL_CLONE] = {
		.name = "SSD1306-clone", LIKE_SSD1306, .rows = 64, .page_only = true,
		.pump_bit = 0x04, .clock = 0x80, .vcomh = 0x20, .pump = 0x10,
		.worst_state = BAD_LOOKS "a8",
	},
	[MODEL_SSD1307] = {
		.name = "SSD1307", LIKE_SSD1316,
		.worst_state = BAD_PICTURE BAD_WINDOW "da 22 26 00 00 00 04 00 00 7f 2f 29",
	},
	[MODEL_SSD1309] = {
		.name = "SSD1309", LIKE_SSD1306, .rows = 64, .clock = 0x70, .vcomh = 0x34,
		.worst_state = BAD_PICTURE BAD_WINDOW "26 00 00 00 07 00 00 7f 2f fd 16",
	},
	[MODEL_SSD1315] = {
		.name = "SSD1315", LIKE_SSD1306, .rows = 64, .pump_bit = 0x04,
		.before_reset = 20 * MODEL_MS, .clock = 0x80, .vcomh = 0x20, .pump = 0x10,
		.worst_state = BAD_PICTURE BAD_WINDOW
			       "ad 10 23 30 d6 01 26 00 00 00 07 00 7f 2f 29",
	},
	[MODEL_SSD1316] = {
		.name = "SSD1316", LIKE_SSD1316, .pump_bit = 0x04, .pump = 0x10,
		.discharge_ms = 500,
		.worst_state = BAD_PICTURE BAD_WINDOW
			       "da 22 ad 10 23 30 d6 01 26 00 00 00 04 00 00 7f 2f 29",
	},
	[MODEL_SH1106] = {
		.name = "SH1106", LIKE_SH1106, .columns = 132, .rows = 64, .page_only = true,
		.status_id = 0x08, .pump = 0x8b, .pump_voltage = 2,
		.worst_state = BAD_PICTURE "30 a8",
	},
	[MODEL_SH1107] = {
		.name = "SH1107", LIKE_SH1106, .columns = 128, .rows = 128, .scans_columns = true,
		.plain_com = true, .no_precharge = true, .status_id = 0x07, .pump = 0x81,
		.worst_state = BAD_LOOKS "dc 15 21 a8",
	},
	[MODEL_CH1115] = {
		.name = "CH1115", LIKE_SH1106, .columns = 128, .rows = 64, .page_only = true,
		.status_id = 0x15, .pump = 0x8b, .pump_voltage = 2,
		.worst_state = BAD_PICTURE "30 a3 23 80 " CH_SCROLL "27",
	},
	[MODEL_CH1116] = {
		.name = "CH1116", LIKE_SH1106, .columns = 132, .rows = 64, .page_only = true,
		.status_id = 0x16, .pump = 0x8b, .pump_voltage = 2,
		.worst_state = BAD_PICTURE "30 " CH_SCROLL "27",
	},
};

const char *model_chip_name(enum model_chip chip)
{
	return chips[chip].name;
}

const struct model_chip_facts *model_facts(const struct model_screen *screen)
{
	return &chips[screen->module->chip];
}

int model_pages(const struct model_screen *screen)
{
	return (model_facts(screen)->rows + 7) / 8;
}

int model_columns(const struct model_screen *screen)
{
	return model_facts(screen)->columns;
}

void model_reset_registers(struct model *m)
{
	const struct model_chip_facts *chip = model_facts(&m->screen);
	unsigned char *reg = m->screen.reg;

	if (reg[MODEL_SCROLLING])
		model_spoil_ram(m);

	memset(m->screen.reg, 0, sizeof(m->screen.reg));
	reg[MODEL_CONTRAST] = chip->contrast;
	reg[MODEL_CLOCK] = chip->clock;
	reg[MODEL_VCOMH] = chip->vcomh;
	reg[MODEL_PUMP] = chip->pump;
	reg[MODEL_PUMP_VOLTAGE] = chip->pump_voltage;
	reg[MODEL_PRECHARGE] = 0x22;
	reg[MODEL_MULTIPLEX] = chip->rows - 1;
	reg[MODEL_COM_PINS] = 0x12;
	reg[MODEL_SEG_PINS] = chip->seg_pins;
	reg[MODEL_ADDRESSING] = PAGE_MODE;
	reg[MODEL_LAST_COLUMN] = chip->columns - 1;
	reg[MODEL_LAST_PAGE] = model_pages(&m->screen) - 1;
	reg[MODEL_SCROLL_ROWS] = chip->rows;

	if (m->screen.module->chip == MODEL_SSD1309) {
		reg[MODEL_LOCK] = 0x12;
		reg[MODEL_GPIO] = 0x02;
	}
	if (m->screen.module->chip == MODEL_SSD1305) {
		reg[MODEL_BANK_BRIGHTNESS] = 0x80;
		reg[MODEL_LOOKUP0] = 0x31;
		memset(&reg[MODEL_LOOKUP1], 0x3f, 3);
	}

	memset(&m->parser, 0, sizeof(m->parser));
	memset(&m->pointer, 0, sizeof(m->pointer));
	/* Only Sino Wealth states the page after a reset. */
	m->pointer.unknown = chip->solomon ? UNKNOWN_PAGE : 0;
	m->noise_seen = false;
	model_update_light(m);
}
