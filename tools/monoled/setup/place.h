/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the panel is: its bus, and its address or its pins. */

#ifndef SETUP_PLACE_H
#define SETUP_PLACE_H

#include "system/controller.h"
#include "system/host.h"

struct place {
	struct host host;
	/* On I2C; 0 for either of the two. */
	unsigned int address;
	/* As probe_address() gives it. */
	const struct controller *hint;
	/* Each is NULL until known, and empty for a line that the module lacks. */
	char *dc, *reset;
	/* The panel cannot answer before the driver has it. */
	bool is_silent;
};

/* Searches the place's host if it has one, and else all, asking where that is needed. */
int place_find(struct place *place);
/* On SPI, asks for the lines that are not known yet. */
int place_ask_pins(struct place *place);

#endif
