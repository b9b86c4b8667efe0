// SPDX-License-Identifier: GPL-2.0-only
/* Says in the binding's properties what fbtft makes of a node that was written for it. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>

#include "monoled_config_fbtft.h"
#include "monoled_config_reader.h"

/**
 * struct fbtft_driver - how one of fbtft's drivers sets its chip up
 * @chip: the chip
 * @col_offset: the first column
 * @col_offset_64x48: the same, for glass of that size
 * @contrast: the contrast with 64 rows, unless the node has a gamma
 * @short_contrast: the same with fewer rows
 * @vcomh: the VCOMH argument
 * @com_invdir: the COM lines are scanned downwards
 * @seq_at_48: 48 rows are taken to be on sequential pads, as fewer always are
 * @turns_over: rotate = <180> turns the picture
 */
struct fbtft_driver {
	const struct monoled_chip *chip;
	u8 col_offset, col_offset_64x48;
	u8 contrast, short_contrast;
	u8 vcomh;
	bool com_invdir;
	bool seq_at_48;
	bool turns_over;
};

static const struct fbtft_driver drivers[] = {
	{
		.chip = &monoled_chips[MONOLED_SH1106],
		.col_offset = 2, .col_offset_64x48 = 2,
		.contrast = 0xcd, .short_contrast = 0xcd,
		.vcomh = 0x40,
		.com_invdir = true,
	}, {
		.chip = &monoled_chips[MONOLED_SSD1305],
		.col_offset = 4, .col_offset_64x48 = 4,
		.contrast = 0xcf, .short_contrast = 0x8f,
		.vcomh = 0x34,
		.seq_at_48 = true,
		.turns_over = true,
	}, {
		.chip = &monoled_chips[MONOLED_SSD1306],
		.col_offset = 0, .col_offset_64x48 = 32,
		.contrast = 0xcf, .short_contrast = 0x8f,
		.vcomh = 0x40,
		.com_invdir = true,
	},
};

/*
 * fbtft refuses a node without a bus width. Some overlays serve both drivers,
 * and whoever has set a wiring property in one did so for ssd130x.
 */
static const struct fbtft_driver *find_driver(struct device *dev, const struct monoled_chip *chip)
{
	static const char *const wiring[] = {
		"solomon,col-offset", "solomon,com-invdir", "solomon,com-lrremap",
		"solomon,com-offset", "solomon,com-seq", "solomon,segment-no-remap",
	};
	unsigned int i;

	if (!device_property_present(dev, "buswidth"))
		return NULL;

	for (i = 0; i < ARRAY_SIZE(wiring); i++)
		if (device_property_present(dev, wiring[i]))
			return NULL;

	for (i = 0; i < ARRAY_SIZE(drivers); i++)
		if (drivers[i].chip == chip)
			return &drivers[i];

	return NULL;
}

/* To fbtft, 0 is the same as absent. The binding's own property wins over both. */
static u32 read_size(struct monoled_reader *reader, const char *name, const char *own_name,
		     u32 whole)
{
	return monoled_read_cell(reader, own_name,
				 monoled_read_range(reader, name, 0, 0, whole) ?: whole);
}

static u32 read_gamma(struct monoled_reader *reader, u32 fallback)
{
	const char *text;
	u32 gamma;

	if (!device_property_present(reader->dev, "gamma"))
		return fallback;

	if (device_property_read_string(reader->dev, "gamma", &text) ||
	    kstrtou32(text, 16, &gamma)) {
		monoled_refuse(reader, "gamma must be a string with one hexadecimal number");
		return fallback;
	}

	return (u8)gamma ?: fallback;
}

static bool read_turned(struct monoled_reader *reader, const struct fbtft_driver *driver)
{
	u32 rotate = monoled_read_cell(reader, "rotate", 0);

	if (rotate == 180 && driver->turns_over)
		return true;

	if (rotate)
		dev_warn(reader->dev, "rotate is %u, but fbtft cannot turn an %s so; use a -panel compatible and rotation\n",
			 rotate, driver->chip->name);

	return false;
}

static void fill(struct monoled_reader *reader, const struct fbtft_driver *driver,
		 struct monoled_fbtft_defaults *defaults)
{
	u32 width = read_size(reader, "width", "solomon,width", 128);
	u32 height = read_size(reader, "height", "solomon,height", 64);
	u32 column = width == 64 && height == 48 ? driver->col_offset_64x48 : driver->col_offset;
	u32 contrast = read_gamma(reader, height == 64 ? driver->contrast : driver->short_contrast);
	bool turned = read_turned(reader, driver);

	*defaults = (struct monoled_fbtft_defaults){ {
		{ "solomon,width", width },
		{ "solomon,height", height },
		{ "solomon,col-offset", turned ? 0 : column },
		{ "solomon,page-offset", 0 },
		{ "solomon,segment-no-remap", turned },
		{ "solomon,com-invdir", driver->com_invdir != turned },
		{ "solomon,com-seq", height == 48 ? driver->seq_at_48 : height != 64 },
		{ "solomon,contrast", contrast },
		{ "solomon,dclk-frq", 8 },
		{ "solomon,prechargep1", 1 },
		{ "solomon,prechargep2", 15 },
		{ "solomon,vcomh", driver->vcomh },
		{ }
	} };
}

/**
 * monoled_fbtft_translate - give a reader fbtft's defaults, if its node is fbtft's
 * @reader: the reader of a node with one of mainline's compatibles
 * @chip: the node's chip
 * @defaults: room for the defaults, which has to last as long as @reader
 *
 * Return: whether the node is fbtft's.
 */
bool monoled_fbtft_translate(struct monoled_reader *reader, const struct monoled_chip *chip,
			     struct monoled_fbtft_defaults *defaults)
{
	const struct fbtft_driver *driver = find_driver(reader->dev, chip);

	if (!driver)
		return false;

	fill(reader, driver, defaults);
	reader->defaults = defaults->list;

	return true;
}
