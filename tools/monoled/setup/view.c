// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module's settings tell which of the controller's pads each column and row of its glass is
 * bonded to. Other settings put another part of the picture on those pads.
 */

#include <string.h>

#include "setup/view.h"

/* A card for 128 segments suits the few more that some chips have. */
static unsigned int card_segments(const struct monoled_chip *chip)
{
	unsigned int segments = monoled_chip_segments(chip);

	return segments < 128 ? segments : 128;
}

bool same_family(const struct controller *one, const struct controller *other)
{
	const struct monoled_chip *a = &one->chip, *b = &other->chip;

	return a->has_window == b->has_window && a->scans_columns == b->scans_columns &&
	       monoled_chip_scan_lines(a) == monoled_chip_scan_lines(b) &&
	       card_segments(a) == card_segments(b) && a->ordered_pads == b->ordered_pads;
}

static int number(const struct module *module, const char *property)
{
	uint32_t value = 0;

	module_property(module, property, &value);
	return value;
}

static int column_pad(const struct module *module, const struct controller *controller, int x)
{
	int ram = number(module, "solomon,col-offset") + x;

	if (module_property(module, "solomon,segment-no-remap", NULL))
		return ram;
	return monoled_chip_segments(&controller->chip) - 1 - ram;
}

static int row_pad(const struct module *module, const struct controller *controller, int y)
{
	int lines = monoled_chip_scan_lines(&controller->chip);
	int offset = number(module, "solomon,com-offset");
	int line = (y - offset + lines) % lines;

	if (module_property(module, "solomon,com-invdir", NULL))
		line = ((int)module->height - 1 - y + offset) % lines;
	if (controller->chip.ordered_pads != MONOLED_COM_PADS)
		return line;
	if (!module_property(module, "solomon,com-seq", NULL))
		line = line % 2 * lines / 2 + line / 2;
	if (module_property(module, "solomon,com-lrremap", NULL))
		line = (line + lines / 2) % lines;
	return line;
}

/* Fills @places, and returns whether they run backwards. */
static bool trace(int *places, int count, int card_count, const struct module *glass,
		  const struct module *driven_as,
		  int (*pad_of)(const struct module *, const struct controller *, int))
{
	const struct controller *controller = controller_of(glass);
	int on_pad[CANVAS_MAX_SIDE];

	memset(on_pad, -1, sizeof(on_pad));
	for (int i = 0; i < card_count; i++)
		on_pad[(uint8_t)pad_of(driven_as, controller, i)] = i;
	for (int i = 0; i < count; i++)
		places[i] = on_pad[(uint8_t)pad_of(glass, controller, i)];
	return places[count / 2] < places[count / 2 - 1];
}

static void reverse(int *places, int count)
{
	for (int i = 0, j = count - 1; i < j; i++, j--) {
		int place = places[i];

		places[i] = places[j];
		places[j] = place;
	}
}

void view_predict(struct view *view, const struct module *glass, const struct module *driven_as)
{
	*view = (struct view){ .width = glass->width, .height = glass->height };
	trace(view->column, view->width, driven_as->width, glass, driven_as, column_pad);
	if (trace(view->row, view->height, driven_as->height, glass, driven_as, row_pad)) {
		reverse(view->column, view->width);
		reverse(view->row, view->height);
	}
}

void view_draw(struct canvas *picture, const struct view *view, const struct canvas *card)
{
	canvas_init(picture, view->width, view->height);
	for (int y = 0; y < view->height; y++)
		for (int x = 0; x < view->width; x++)
			if (canvas_get(card, view->column[x], view->row[y]))
				canvas_set(picture, x, y);
}
