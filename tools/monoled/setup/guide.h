/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds a module's settings from what a person sees. It touches no device and no terminal. */

#ifndef SETUP_GUIDE_H
#define SETUP_GUIDE_H

#include "setup/question.h"
#include "setup/view.h"

struct trial {
	const struct module *module;
	bool basic, no_pump, mirrored;
	int rotation;
	/* The person named the module, so its usual pins are to be trusted too. */
	bool named;
};

#define TRIAL_MAX_PARAMETERS 5

/* Gives them as "attach" and the overlays take them, each allocated, and returns how many. */
size_t trial_parameters(const struct trial *trial, char *parameters[TRIAL_MAX_PARAMETERS]);

struct guide {
	const struct module *modules;
	size_t count;
	bool spi;
	/* The controller that reading the bus suggests, or NULL. */
	const struct controller *hint;

	/* Drives the panel so, with the card on it, until the next call. */
	int (*show)(void *context, const struct trial *trial, const struct canvas *card);
	/* Returns the index of the answer. A failure of either ends the search. */
	int (*ask)(void *context, const struct question *question);
	void *context;
};

int guide_run(const struct guide *guide, struct trial *result);

#endif
