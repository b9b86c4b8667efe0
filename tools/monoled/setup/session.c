// SPDX-License-Identifier: GPL-2.0-only
/* Turns a place and a trial into an attached panel. */

#include <stdlib.h>
#include <string.h>

#include "setup/probe.h"
#include "setup/session.h"
#include "system/attach.h"

/* 72-monoled.rules knows this name. */
#define TRIAL_NAME	"monoled-setup"

static bool is_for_the_bus(const char *name)
{
	return !strcmp(name, "speed") || !strcmp(name, "no_ack") || !strcmp(name, "max_transfer");
}

int session_take(struct session *session, const char *word)
{
	struct place *place = &session->place;
	const struct parameter *parameter;
	struct assignment given;
	char **pin;

	if (parameter_parse(word, &given))
		return -1;
	parameter = given.parameter;
	if (parameter->kind == PARAMETER_LABEL) {
		session->label = given.text;
	} else if (parameter->kind == PARAMETER_ADDRESS) {
		if (given.number < FIRST_ADDRESS || given.number > LAST_ADDRESS)
			return fail_usage("setup looks only at 0x3c and 0x3d, not at %s",
					  given.text);
		place->address = given.number;
	} else if (parameter->kind == PARAMETER_GPIO || parameter->kind == PARAMETER_WITHOUT) {
		pin = strcmp(parameter->property, "dc-gpios") ? &place->reset : &place->dc;
		free(*pin);
		*pin = xstrdup(parameter->kind == PARAMETER_GPIO ? given.text : "");
	} else if (is_for_the_bus(parameter->name) && session->bus_word_count < SESSION_MAX_WORDS) {
		session->bus_words[session->bus_word_count++] = word;
		place->is_silent |= !strcmp(parameter->name, "no_ack") && given.number;
	} else {
		return fail_usage("setup takes only the wiring and a label, not '%s'", word);
	}
	/* A controller that is held in reset acknowledges nothing. */
	place->is_silent |= place->reset && place->reset[0];
	return 0;
}

static void add(struct session *session, char *word)
{
	session->words[session->request.count++] = word;
}

static void add_wiring(struct session *session, const struct trial *trial)
{
	const struct place *place = &session->place;

	if (place->address && place->address != trial->module->i2c_address)
		add(session, xasprintf("address=0x%02x", place->address));
	if (place->dc)
		add(session, place->dc[0] ? xasprintf("dc=%s", place->dc) : xstrdup("three_wire"));
	if (place->reset && place->reset[0])
		add(session, xasprintf("reset=%s", place->reset));
	else if (place->reset || (trial->module->reset_is_wired && !trial->named))
		add(session, xstrdup("no_reset"));
	for (size_t i = 0; i < session->bus_word_count; i++)
		add(session, xstrdup(session->bus_words[i]));
}

static uint32_t speed_for_any_controller(void)
{
	uint32_t hz = UINT32_MAX;

	for_each_controller(at)
		if (at->chip.max_spi_hz < hz)
			hz = at->chip.max_spi_hz;
	return hz;
}

int session_attach(struct session *session, const struct trial *trial, bool final)
{
	const char *label = final ? session->label : TRIAL_NAME;
	struct request *request = &session->request;

	session_end(session, false);
	*request = (struct request){
		.module = trial->module->name,
		.device = session->place.host.node,
		.parameters = (const char * const *)session->words,
	};
	if (!final && session->place.host.identity.kind == BUS_SPI)
		add(session, xasprintf("speed=%u", speed_for_any_controller()));
	add_wiring(session, trial);
	request->count += trial_parameters(trial, session->words + request->count);
	if (label)
		add(session, xasprintf("label=%s", label));

	session->is_attached = !attach(request, &session->panel);
	return session->is_attached ? 0 : -1;
}

int session_show(struct session *session, const struct canvas *card)
{
	session->is_showing = !display_open(&session->display, &session->panel, 0);
	if (!session->is_showing)
		return -1;
	return display_update(&session->display, card) ?: display_wait(&session->display);
}

void session_end(struct session *session, bool keep_panel)
{
	if (session->is_showing)
		display_close(&session->display);
	session->is_showing = false;

	if (session->is_attached && !keep_panel) {
		char *earlier __autofree = xstrdup(failure());

		if (detach(session->panel.name))
			remark("%s", failure());
		fail("%s", earlier);
	}
	session->is_attached = false;
	while (session->request.count)
		free(session->words[--session->request.count]);
}
