// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brings a controller from what is known of it to what is wanted. An error only
 * makes its state unknown, so first light, resume and recovery are one path.
 */

#include <linux/kernel.h>

#include "monoled_config.h"
#include "monoled_line.h"
#include "monoled_opcodes.h"
#include "monoled_panel.h"
#include "monoled_setup.h"

#define FORCE_OFF_TRIES	3

/* The caller has filled in the rails and the reset line of @panel->power. */
void monoled_panel_init(struct monoled_panel *panel, const struct monoled_config *config,
			struct monoled_bus *bus)
{
	panel->config = config;
	panel->bus = bus;
	panel->state = MONOLED_PANEL_UNKNOWN;
	monoled_power_init(&panel->power, config, bus);
	monoled_plan_init(&panel->planner, &config->layout, bus);
}

static int send_display_on(struct monoled_panel *panel)
{
	const u8 command = MONOLED_DISPLAY_ON;

	return panel->bus->write(panel->bus, &command, 1, NULL, 0);
}

static int set_up_dark(struct monoled_panel *panel, u8 contrast)
{
	int ret = monoled_power_up_logic(&panel->power);

	if (ret)
		return ret;

	ret = monoled_setup_send(panel->config, panel->bus, contrast, true);
	panel->power.absent = ret;

	return ret;
}

/*
 * A panel that answers again may just have been plugged in, and a shared reset
 * line was spared for it while it did not. It gets that pulse once.
 */
static int start(struct monoled_panel *panel, u8 contrast)
{
	struct monoled_power *power = &panel->power;
	bool was_absent = power->absent;
	int ret = set_up_dark(panel, contrast);

	if (ret || !was_absent || !power->reset || power->pulsed || panel->welcomed)
		return ret;

	panel->welcomed = true;
	power->needs_reset = true;

	return set_up_dark(panel, contrast);
}

/* The picture goes in before the glass has power, so the RAM's noise never shows. */
static int light(struct monoled_panel *panel, const struct monoled_frame *frame, u8 contrast)
{
	int ret = start(panel, contrast) ?:
		  monoled_watch_note_dark(&panel->watch, panel->config, panel->bus) ?:
		  monoled_plan_repaint(&panel->planner, frame) ?:
		  monoled_setup_confirm(panel->config, panel->bus) ?:
		  monoled_power_up_glass(&panel->power) ?:
		  send_display_on(panel);

	if (ret)
		return ret;

	monoled_watch_note_lit(&panel->watch, panel->config, panel->bus);
	panel->welcomed = false;

	return 0;
}

/* Invisible on a healthy panel, and enough for one that has reset itself. */
static int refresh(struct monoled_panel *panel, const struct monoled_frame *frame, u8 contrast)
{
	return monoled_setup_send(panel->config, panel->bus, contrast, false) ?:
	       monoled_plan_repaint(&panel->planner, frame) ?:
	       send_display_on(panel);
}

static int update(struct monoled_panel *panel, const struct monoled_frame *frame, u8 contrast)
{
	const u8 command[] = { MONOLED_CONTRAST, contrast };
	int ret = 0;

	if (contrast != panel->contrast)
		ret = panel->bus->write(panel->bus, command, sizeof(command), NULL, 0);

	return ret ?: monoled_plan_update(&panel->planner, frame);
}

/* Returns 1 if a chip that should be lit has been reset, 0 if not known to be, or an error. */
static int find_self_reset(struct monoled_panel *panel)
{
	if (panel->state == MONOLED_PANEL_LIT && panel->watch.due)
		return monoled_watch_poll(&panel->watch, panel->bus);
	if (panel->state != MONOLED_PANEL_DOUBTED)
		return 0;

	/*
	 * The line may be on an expander that missed the end of the pulse, and told
	 * no one. And a refresh's display-on would hide a reset that it cannot wholly mend.
	 */
	return monoled_power_release_reset(&panel->power) ?:
	       monoled_watch_poll(&panel->watch, panel->bus);
}

static int show(struct monoled_panel *panel, const struct monoled_wish *wish)
{
	u8 contrast = max(wish->contrast, panel->config->chip->min_contrast);
	int ret = find_self_reset(panel);

	if (ret < 0)
		return ret;

	/* A watch that was off from the start has yet to see the display go off and on. */
	if (ret || (panel->watch.enabled && !panel->watch.tried))
		monoled_panel_forget(panel);

	if (panel->state == MONOLED_PANEL_LIT)
		ret = update(panel, wish->frame, contrast);
	else if (panel->state == MONOLED_PANEL_DOUBTED)
		ret = refresh(panel, wish->frame, contrast);
	else
		ret = light(panel, wish->frame, contrast);

	panel->contrast = contrast;

	return ret;
}

static int darken(struct monoled_panel *panel)
{
	int ret = 0;

	if (panel->state != MONOLED_PANEL_OFF && panel->power.listening)
		ret = monoled_setup_sleep(panel->config, panel->bus);

	if (!ret)
		return monoled_power_down(&panel->power);

	/* Reset turns the display off where the bus could not. */
	monoled_power_hold_reset(&panel->power);
	if (!panel->power.listening)
		monoled_power_down(&panel->power);

	return ret;
}

/**
 * monoled_panel_sync - make the glass show what is wanted
 * @panel: the panel
 * @wish: what it should show
 *
 * Return: 0, or the error of a bus, a line or a supply. Calling again then recovers.
 */
int monoled_panel_sync(struct monoled_panel *panel, const struct monoled_wish *wish)
{
	int ret;

	panel->power.failed_rail = NULL;
	panel->bus->failed_line = NULL;

	if (monoled_line_begin(panel->power.reset))
		monoled_panel_forget(panel);

	ret = wish->lit ? show(panel, wish) : darken(panel);
	if (ret)
		panel->state = MONOLED_PANEL_UNKNOWN;
	else
		panel->state = wish->lit ? MONOLED_PANEL_LIT : MONOLED_PANEL_OFF;

	monoled_line_end(panel->power.reset, panel->state == MONOLED_PANEL_LIT);

	return ret;
}

/* Makes the next sync resend settings and picture, with the display left on. */
void monoled_panel_doubt(struct monoled_panel *panel)
{
	if (panel->state == MONOLED_PANEL_LIT)
		panel->state = MONOLED_PANEL_DOUBTED;
}

/* Makes the next sync go through the whole set-up. */
void monoled_panel_forget(struct monoled_panel *panel)
{
	if (panel->state != MONOLED_PANEL_OFF)
		panel->state = MONOLED_PANEL_UNKNOWN;
}

/* The same, with a reset pulse even if that makes other panels on the line blink. */
void monoled_panel_reset(struct monoled_panel *panel)
{
	if (panel->state == MONOLED_PANEL_OFF)
		return;

	panel->state = MONOLED_PANEL_UNKNOWN;
	panel->power.needs_reset = true;
	panel->power.absent = false;
}

/* For when there will be no later chance: the supplies go even if the bus is dead. */
void monoled_panel_force_off(struct monoled_panel *panel)
{
	const struct monoled_wish off = { .lit = false };
	unsigned int i;

	for (i = 0; i < FORCE_OFF_TRIES; i++)
		if (!monoled_panel_sync(panel, &off))
			return;

	monoled_line_begin(panel->power.reset);
	monoled_power_down(&panel->power);
	monoled_line_end(panel->power.reset, false);
}
