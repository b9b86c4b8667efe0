// SPDX-License-Identifier: GPL-2.0-only
/* The properties that the driver knows, and which of them a stray name was meant to be. */

#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "monoled_config_names.h"

/* No known name is longer. */
#define MAX_NAME	32
/* With more edits than this, a name with a strange vendor is no misspelling of ours. */
#define MAX_SLIPS	2

const struct monoled_property monoled_properties[] = {
	{ "compatible", MONOLED_STRING },
	{ "cs-gpios", MONOLED_GPIOS },
	{ "data-gpios", MONOLED_GPIOS },
	{ "dc-gpios", MONOLED_GPIOS },
	{ "enable-gpios", MONOLED_GPIOS },
	{ "height-mm", MONOLED_CELL },
	{ "label", MONOLED_STRING },
	{ "pwms", MONOLED_REFERENCE },
	{ "rd-gpios", MONOLED_GPIOS },
	{ "reg", MONOLED_CELL },
	{ "reset-gpios", MONOLED_GPIOS },
	{ "rotation", MONOLED_CELL },
	{ "rw-gpios", MONOLED_GPIOS },
	{ "sinowealth,boost-hz", MONOLED_CELL },
	{ "solomon,area-color-enable", MONOLED_FLAG },
	{ "solomon,basic-commands", MONOLED_FLAG },
	{ "solomon,charge-pump-microvolt", MONOLED_CELL },
	{ "solomon,col-offset", MONOLED_CELL },
	{ "solomon,com-invdir", MONOLED_FLAG },
	{ "solomon,com-lrremap", MONOLED_FLAG },
	{ "solomon,com-offset", MONOLED_CELL },
	{ "solomon,com-seq", MONOLED_FLAG },
	{ "solomon,contrast", MONOLED_CELL },
	{ "solomon,dclk-div", MONOLED_CELL },
	{ "solomon,dclk-frq", MONOLED_CELL },
	{ "solomon,dim-contrast", MONOLED_CELL },
	{ "solomon,fbdev-bpp", MONOLED_CELL },
	{ "solomon,height", MONOLED_CELL },
	{ "solomon,idle-dim-sec", MONOLED_CELL },
	{ "solomon,idle-sleep-sec", MONOLED_CELL },
	{ "solomon,iref-microamp", MONOLED_CELL },
	{ "solomon,lookup-table", MONOLED_BYTES },
	{ "solomon,low-power", MONOLED_FLAG },
	{ "solomon,max-transfer-bytes", MONOLED_CELL },
	{ "solomon,no-ack", MONOLED_FLAG },
	{ "solomon,no-start-line", MONOLED_FLAG },
	{ "solomon,orbit-interval-sec", MONOLED_CELL },
	{ "solomon,page-offset", MONOLED_CELL },
	{ "solomon,prechargep1", MONOLED_CELL },
	{ "solomon,prechargep2", MONOLED_CELL },
	{ "solomon,refresh-interval-sec", MONOLED_CELL },
	{ "solomon,reset-delay-us", MONOLED_CELL },
	{ "solomon,reset-pulse-us", MONOLED_CELL },
	{ "solomon,segment-no-remap", MONOLED_FLAG },
	{ "solomon,transfer-cost-bytes", MONOLED_CELL },
	{ "solomon,vcc-off-delay-ms", MONOLED_CELL },
	{ "solomon,vcc-on-delay-ms", MONOLED_CELL },
	{ "solomon,vcomh", MONOLED_CELL },
	{ "solomon,vdd-on-delay-ms", MONOLED_CELL },
	{ "solomon,watch-interval-sec", MONOLED_CELL },
	{ "solomon,width", MONOLED_CELL },
	{ "spi-max-frequency", MONOLED_CELL },
	{ "vbat-supply", MONOLED_REFERENCE },
	{ "vcc-supply", MONOLED_REFERENCE },
	{ "vdd-supply", MONOLED_REFERENCE },
	{ "width-mm", MONOLED_CELL },
	{ "wr-gpios", MONOLED_GPIOS },
	{ }
};
EXPORT_SYMBOL_GPL(monoled_properties);

/* What the boot loader, the driver core and the buses read. A last '*' matches anything. */
static const char *const generic_names[] = {
	"#*", "assigned-clock*", "bootph-*", "device_type", "host-notify", "interrupt*",
	"linux,phandle", "name", "phandle", "pinctrl-*", "power-domain*", "pwm-names", "ranges",
	"reg-names", "rx-sample-delay-ns", "secure-status", "spi-3wire", "spi-cpha", "spi-cpol",
	"spi-cs-*", "spi-lsb-first", "spi-rx-*", "spi-tx-*", "status", "wakeup-source",
	/* gpiolib still takes the singular. */
	"cs-gpio", "data-gpio", "dc-gpio", "enable-gpio", "rd-gpio", "reset-gpio", "rw-gpio",
	"wr-gpio",
	NULL
};

/* Those of fbtft's that are honoured, or that change nothing on the glass. */
static const char *const fbtft_names[] = {
	"backlight", "bgr", "bpp", "buswidth", "debug", "fps", "gamma", "height", "regwidth",
	"rotate", "txbuflen", "width",
	NULL
};

static const char *const own_vendors[] = {
#define MONOLED_CHIP(id, vendor, ...) vendor ",*",
#include "monoled_chip_list.h"
	NULL
};

static bool is_among(const char *name, const char *const *patterns)
{
	for (; *patterns; patterns++) {
		size_t length = strcspn(*patterns, "*");

		if (!strncmp(name, *patterns, length) && ((*patterns)[length] || !name[length]))
			return true;
	}

	return false;
}

static const char *without_vendor(const char *name)
{
	const char *comma = strchr(name, ',');

	return comma ? comma + 1 : name;
}

/* The fewest insertions, deletions and replacements between two names, whatever their case. */
static unsigned int distance(const char *name, const char *known)
{
	unsigned int length = strnlen(known, MAX_NAME);
	unsigned int row[MAX_NAME + 1];
	unsigned int i;

	for (i = 0; i <= length; i++)
		row[i] = i;

	for (; *name; name++) {
		unsigned int diagonal = row[0]++;

		for (i = 1; i <= length; i++) {
			unsigned int replaced = diagonal + (tolower(*name) != known[i - 1]);

			diagonal = row[i];
			row[i] = min(replaced, min(row[i], row[i - 1]) + 1);
		}
	}

	return row[length];
}

/* A vendor that is wrong or missing is one slip, however many letters it has. */
static unsigned int slips(const char *name, const char *known)
{
	return min(distance(name, known),
		   distance(without_vendor(name), without_vendor(known)) + 1);
}

/**
 * monoled_property_find - look a property up in the binding
 * @name: its name
 *
 * Return: the property, or NULL.
 */
const struct monoled_property *monoled_property_find(const char *name)
{
	const struct monoled_property *property;

	for (property = monoled_properties; property->name; property++)
		if (!strcmp(property->name, name))
			return property;

	return NULL;
}
EXPORT_SYMBOL_GPL(monoled_property_find);

/**
 * monoled_property_nearest - guess what an unknown property was meant to be
 * @name: its name
 *
 * Return: the name in the binding that is most like it.
 */
const char *monoled_property_nearest(const char *name)
{
	const struct monoled_property *property;
	unsigned int fewest = UINT_MAX;
	const char *nearest = NULL;

	for (property = monoled_properties; property->name; property++) {
		unsigned int count = slips(name, property->name);

		if (count < fewest) {
			fewest = count;
			nearest = property->name;
		}
	}

	return nearest;
}
EXPORT_SYMBOL_GPL(monoled_property_nearest);

/* Whether someone reads the property. @mainline: the node has another driver's compatible. */
bool monoled_property_is_expected(const char *name, bool mainline)
{
	if (monoled_property_find(name) || is_among(name, generic_names))
		return true;

	if (mainline && is_among(name, fbtft_names))
		return true;

	/* SPI controllers keep settings of their own in their peripherals' nodes. */
	return strchr(name, ',') && !is_among(name, own_vendors) &&
	       slips(name, monoled_property_nearest(name)) > MAX_SLIPS;
}
