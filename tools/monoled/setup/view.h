/* SPDX-License-Identifier: GPL-2.0-only */
/* What one module's glass shows while its controller is set up as another's. */

#ifndef SETUP_VIEW_H
#define SETUP_VIEW_H

#include "draw/canvas.h"
#include "system/controller.h"

/* Whether one can be driven, well enough for a test card, as the other. */
bool same_family(const struct controller *one, const struct controller *other);

struct view {
	int width, height;
	/* For each of the glass's, the card's; negative where the card does not reach. */
	int column[CANVAS_MAX_SIDE], row[CANVAS_MAX_SIDE];
};

/* Both must be of one family. A view that would be upside down is turned upright. */
void view_predict(struct view *view, const struct module *glass, const struct module *driven_as);
void view_draw(struct canvas *picture, const struct view *view, const struct canvas *card);

#endif
