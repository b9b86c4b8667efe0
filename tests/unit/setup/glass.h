/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated module that the real driver takes over again and again, as whatever it is told. */

#ifndef SETUP_GLASS_H
#define SETUP_GLASS_H

#include "draw/canvas.h"

/* With @left_on, a program has left its pump and its display running. */
void glass_fit(const char *module, bool left_on);
/* @properties are as struct board_module has them. */
void glass_drive(unsigned int chip_id, const char *properties, const struct canvas *picture);
void glass_look(struct canvas *seen);
/* The rules broken since the driver last took over, which ends here. */
unsigned int glass_release(void);

#endif
