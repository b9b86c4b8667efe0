/* SPDX-License-Identifier: GPL-2.0-only */
/* Looks for a controller at one I2C address, through /dev/i2c-N. */

#ifndef SETUP_PROBE_H
#define SETUP_PROBE_H

#include "system/controller.h"

#define FIRST_ADDRESS	0x3c
#define LAST_ADDRESS	0x3d

/*
 * Returns 1 if something answers, 0 if not or if a driver has the address, and -1 on failure.
 * @hint gets the likeliest controller, or NULL if it cannot be read. Without @hint, nothing but
 * a no-operation is written.
 */
int probe_address(unsigned int bus, unsigned int address, const struct controller **hint);
/* Unloads i2c-dev, if probing had to load it. */
void probe_finish(void);

#endif
