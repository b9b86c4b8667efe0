// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the controller's state from one probe of the board to the next, as a bare bus does. */

#include "check.h"
#include "glass.h"
#include "monoled_convert.h"
#include "recovery/board.h"

static const struct board_bus bus = { "I2C", MODEL_I2C, I2C_FUNC_I2C };
static bool is_driven;

void glass_fit(const char *module, bool left_on)
{
	const struct model_module *glass = model_find_module(module);

	CHECK(glass);
	is_driven = false;
	board.now = 0;
	model_init(&board.model, glass, &(struct model_board){ .interface = MODEL_I2C, .seed = 1 });
	if (left_on)
		model_vendor_start(&board.model, board.now);
}

unsigned int glass_release(void)
{
	if (is_driven)
		monoled_panel_force_off(&board.panel);
	is_driven = false;
	return board.model.count.violations;
}

void glass_drive(unsigned int chip_id, const char *properties, const struct canvas *picture)
{
	struct monoled_image image = {
		picture->bits, picture->stride, MONOLED_R1, 0, 0, picture->width, picture->height
	};
	struct monoled_rect all = { 0, 0, picture->width, picture->height };
	struct board_module module = { board.model.screen.module->name, chip_id, properties };
	static struct monoled_frame frame;
	static struct model chip;
	long long now;

	glass_release();
	chip = board.model;
	now = board.now;
	board_probe(&module, &bus, 0);
	board.model = chip;
	board.now = now + 1000 * MODEL_MS;
	model_clear(&board.model);

	memset(&frame, 0, sizeof(frame));
	monoled_convert(&frame, &image, &all, board.config.rotation,
			&(struct monoled_tone){ .threshold = 128 });
	is_driven = true;
	CHECK_EQ(monoled_panel_sync(&board.panel, &(struct monoled_wish){ &frame, 0x80, true }), 0);
}

void glass_look(struct canvas *seen)
{
	const struct model_screen *screen = &board.model.screen;

	canvas_init(seen, screen->module->width, screen->module->height);
	for (int y = 0; y < seen->height; y++)
		for (int x = 0; x < seen->width; x++)
			if (model_pixel(screen, x, y))
				canvas_set(seen, x, y);
}
