// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads the status byte, to notice a panel that has reset itself or is not the
 * chip named. Solomon does not promise serial reads, so the byte must earn trust.
 */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "monoled_addressing.h"
#include "monoled_bus.h"
#include "monoled_config.h"
#include "monoled_watch.h"

#define STATUS_OFF	BIT(6)
/* What the pull-ups give when the chip does not drive the bus. */
#define STATUS_NONE	0xff

/* Unequal, and neither a status nor a control byte, so that no echo passes for them. */
static const u8 test_bytes[] = { 0xa5, 0x3c };

static int read_status(struct monoled_bus *bus)
{
	int status = bus->read(bus, false);

	return status == STATUS_NONE ? -ENXIO : status;
}

static bool says_off(int status)
{
	return status >= 0 && status & STATUS_OFF;
}

static bool says_on(int status)
{
	return status >= 0 && !(status & STATUS_OFF);
}

/* One disturbed read must cost a trusted panel neither a blink nor its watch. */
static int read_expecting(const struct monoled_watch *watch, struct monoled_bus *bus,
			  bool (*expected)(int status))
{
	int status = read_status(bus);

	return expected(status) || !watch->trusted ? status : read_status(bus);
}

/* Every chip has these commands, and no wrap or addressing mode bears on one byte. */
static int go_to_column(struct monoled_bus *bus, u8 column, const u8 *data, size_t num_data)
{
	const u8 commands[] = { SET_PAGE, SET_COLUMN_LOW | column, SET_COLUMN_HIGH };

	return bus->write(bus, commands, sizeof(commands), data, num_data);
}

/* Returns an enum monoled_ram_test, or the error of a write. Spoils two bytes of RAM. */
static int test_ram(const struct monoled_config *config, struct monoled_bus *bus)
{
	static const u8 page_mode[] = { SET_MODE, MODE_PAGE };
	unsigned int i;
	int ret = 0;

	if (config->layout.has_window)
		ret = bus->write(bus, page_mode, sizeof(page_mode), NULL, 0);
	for (i = 0; i < ARRAY_SIZE(test_bytes); i++)
		ret = ret ?: go_to_column(bus, i, &test_bytes[i], 1);

	for (i = 0; i < ARRAY_SIZE(test_bytes); i++) {
		int byte;

		ret = ret ?: go_to_column(bus, i, NULL, 0);
		if (ret)
			return ret;

		byte = bus->read(bus, true);
		if (byte != test_bytes[i])
			return byte < 0 ? MONOLED_RAM_UNCLEAR : MONOLED_RAM_UNREADABLE;
	}

	return MONOLED_RAM_READABLE;
}

/* Solomon reserves these bits, and its chips have been seen to give the others' values. */
static bool has_id(const struct monoled_chip *chip, int status)
{
	return chip->reads_ram && (status & chip->status_mask) == chip->status_id;
}

/**
 * monoled_watch_note_dark - read a chip whose display has just been turned off
 * @watch: its watch
 * @config: the module
 * @bus: its bus
 *
 * The caller must repaint afterwards.
 *
 * Return: 0, or the error of a write. A failed read is no error here.
 */
int monoled_watch_note_dark(struct monoled_watch *watch, const struct monoled_config *config,
			    struct monoled_bus *bus)
{
	int ret;

	if (!watch->enabled)
		return 0;

	watch->dark_status = read_expecting(watch, bus, says_off);
	if (!says_off(watch->dark_status) || watch->ram != MONOLED_RAM_UNTESTED ||
	    has_id(config->chip, watch->dark_status))
		return 0;

	ret = test_ram(config, bus);
	if (ret < 0)
		return ret;

	watch->ram = ret;

	return 0;
}

static const struct monoled_chip *find_suspect(const struct monoled_watch *watch,
					       const struct monoled_chip *named)
{
	const struct monoled_chip *chip = monoled_chip_by_status(watch->dark_status);

	if (watch->ram == MONOLED_RAM_UNREADABLE)
		return named->reads_ram && watch->trusted ? &monoled_chips[MONOLED_SSD1306] : NULL;
	if (watch->ram != MONOLED_RAM_READABLE)
		return NULL;

	if (chip)
		return chip == named ? NULL : chip;

	return named->reads_ram ? NULL : &monoled_chips[MONOLED_SH1106];
}

/* The display has just been turned on, in the same start-up. */
void monoled_watch_note_lit(struct monoled_watch *watch, const struct monoled_config *config,
			    struct monoled_bus *bus)
{
	if (!watch->enabled)
		return;

	watch->tried = true;
	watch->trusted = says_off(watch->dark_status) &&
			 says_on(read_expecting(watch, bus, says_on));
	if (!watch->suspect && says_off(watch->dark_status))
		watch->suspect = find_suspect(watch, config->chip);
}

/* Returns 1 if a display that should be on is off, 0 if not known to be, or the bus's error. */
int monoled_watch_poll(struct monoled_watch *watch, struct monoled_bus *bus)
{
	int status;

	if (!monoled_watch_runs(watch))
		return 0;

	status = read_expecting(watch, bus, says_on);
	if (status < 0)
		return status;

	watch->self_resets += says_off(status);

	return says_off(status);
}
