// SPDX-License-Identifier: GPL-2.0-only
/* Lists the buses and looks for a panel on them, keeping off those that are the machine's own. */

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "setup/place.h"
#include "setup/probe.h"
#include "setup/terminal.h"
#include "system/gpio.h"
#include "system/panel.h"

#define PCI_DISPLAY_CLASS "0x03"

/* An answer to "where is it?": a panel that answered, an SPI device, or a bus not looked at yet. */
struct lead {
	const struct host *host;
	unsigned int address;
	const struct controller *hint;
	const char *guarded_as;
};

struct survey {
	struct place *place;
	struct lead *leads;
	size_t count, answering;
};

static bool is_a_connectors(const struct host *host)
{
	bool found = false;
	glob_t connectors = {};
	char bus[32];

	glob("/sys/class/drm/card*-*", 0, NULL, &connectors);
	for (size_t i = 0; i < connectors.gl_pathc; i++)
		found |= link_target(connectors.gl_pathv[i], "ddc", bus, sizeof(bus)) &&
			 !strcmp(bus, host->name);
	globfree(&connectors);
	return found;
}

static bool is_on_graphics_card(const struct host *host)
{
	char *path __autofree = realpath(host->sysfs, NULL);
	char class[16], *slash;

	for (; path && (slash = strrchr(path, '/')); *slash = '\0')
		if (!attribute_read(path, "class", class, sizeof(class)))
			return !strncmp(class, PCI_DISPLAY_CLASS, strlen(PCI_DISPLAY_CLASS));
	return false;
}

/* What the bus is to the machine, or NULL if it is there for the user's own devices. */
static const char *guard_of(const struct host *host)
{
	static const char * const video_words[] = { "ddc", "hdmi", "gmbus", "aux" };
	bool is_video = is_a_connectors(host) || is_on_graphics_card(host);

	for (size_t i = 0; i < ARRAY_SIZE(video_words); i++)
		is_video |= !!strcasestr(host->identity.name, video_words[i]);
	if (is_video)
		return "a monitor's DDC bus";
	/* A CP2112 calls itself an SMBus bridge. */
	if (strcasestr(host->identity.name, "smbus") && !host->identity.usb[0])
		return "the SMBus, with the machine's memory and power chips on it";
	return NULL;
}

static void add_lead(struct survey *survey, struct lead lead)
{
	survey->leads = xreallocarray(survey->leads, survey->count + 1, sizeof(lead));
	survey->leads[survey->count++] = lead;
	survey->answering += !!lead.address;
}

/* Says so if a driver other than spidev has the device. */
static bool is_taken(const struct host *host, unsigned int address)
{
	char *device __autofree = host_device_name(host, address);
	char *sysfs __autofree = xasprintf("/sys/bus/%.3s/devices/%s", host->name, device);
	struct panel panel;
	char driver[64];

	if (!link_target(sysfs, "driver", driver, sizeof(driver)) || !strcmp(driver, "spidev"))
		return false;
	if (panel_find(device, &panel))
		printf("    %s belongs to the driver %s\n", device, driver);
	else if (panel.attached)
		printf("    %s is set up already; 'monoled detach --forget %s' frees it\n", device,
		       panel.name);
	else
		printf("    %s is set up already, by an overlay or the firmware\n", device);
	return true;
}

static int look_on_i2c(struct survey *survey, const struct host *host)
{
	unsigned int bus = strtoul(strchr(host->name, '-') + 1, NULL, 10);
	unsigned int wanted = survey->place->address;

	for (unsigned int address = FIRST_ADDRESS; address <= LAST_ADDRESS; address++) {
		struct lead lead = { host, address };
		int answers;

		if (terminal_check_signals())
			return -1;
		if ((wanted && address != wanted) || is_taken(host, address))
			continue;
		answers = probe_address(bus, address, &lead.hint);
		if (answers < 0)
			return -1;
		if (!answers) {
			printf("    nothing answers at 0x%02x\n", address);
			continue;
		}
		printf("    something answers at 0x%02x: %s\n", address,
		       !lead.hint ? "it cannot be read" :
		       lead.hint->chip.reads_ram ? "a controller of the SH110x family" :
		       "by the look of it, one of Solomon's controllers");
		add_lead(survey, lead);
	}
	return 0;
}

static int look_on(struct survey *survey, const struct host *host)
{
	const char *guard;

	printf("  %s (%s)\n", host->node, host->identity.name);
	if (host->identity.kind == BUS_SPI) {
		if (!is_taken(host, 0))
			add_lead(survey, (struct lead){ host });
		return 0;
	}
	guard = guard_of(host);
	if (!guard)
		return look_on_i2c(survey, host);
	printf("    left alone: it is %s\n", guard);
	add_lead(survey, (struct lead){ host, .guarded_as = guard });
	return 0;
}

static char *describe(const struct lead *lead)
{
	if (lead->guarded_as)
		return xasprintf("Look at 0x3c and 0x3d on %s, although it is %s", lead->host->node,
				 lead->guarded_as);
	if (lead->address)
		return xasprintf("At 0x%02x on %s, where something answers", lead->address,
				 lead->host->node);
	return xasprintf("On SPI, at %s", lead->host->node);
}

/* Returns the lead's index, or their number if there is none to take. */
static int choose_lead(const struct survey *survey, bool one_host)
{
	struct question question __question = { .text = "Where is the panel?" };

	for (size_t i = 0; i < survey->count; i++) {
		const struct lead *lead = &survey->leads[i];

		if (lead->address ? survey->answering == 1 : one_host && !lead->guarded_as)
			return i;
		question_add(&question, describe(lead), NULL);
	}
	if (!survey->count)
		return 0;
	question_add(&question, xstrdup("None of these"), NULL);
	return terminal_choose(&question);
}

/* Returns whether it has filled the place in, or -1. */
static int follow_leads(struct survey *survey, bool one_host)
{
	for (;;) {
		int chosen = choose_lead(survey, one_host);
		struct lead lead;

		if (chosen < 0 || chosen == (int)survey->count)
			return chosen < 0 ? -1 : 0;
		lead = survey->leads[chosen];
		if (!lead.guarded_as) {
			survey->place->host = *lead.host;
			survey->place->address = lead.address;
			survey->place->hint = lead.hint;
			return 1;
		}
		memmove(&survey->leads[chosen], &survey->leads[chosen + 1],
			(--survey->count - chosen) * sizeof(lead));
		if (look_on_i2c(survey, lead.host))
			return -1;
	}
}

int place_find(struct place *place)
{
	bool one_host = place->host.name[0];
	struct survey survey = { place };
	size_t count = 1;
	struct host *all __autofree = one_host ? NULL : hosts_list(&count);
	struct host given = place->host;
	int found = 0;

	if (one_host && host_identify(&given))
		return -1;
	if (!count)
		return fail("this machine has no I2C or SPI bus turned on; 'monoled doctor' says how to get one");

	puts("The buses:");
	for (size_t i = 0; i < count && !found; i++)
		found = look_on(&survey, one_host ? &given : &all[i]);
	found = found ?: follow_leads(&survey, one_host);
	/* A guarded bus that is still among the leads was refused. */
	if (!found && one_host && place->is_silent && !survey.count) {
		place->address = place->address ?: FIRST_ADDRESS;
		found = 1;
	}
	free(survey.leads);
	probe_finish();

	if (!found)
		return fail("found no new panel; check its power, SDA and SCL. If it has a RES pin, name that too: monoled setup /dev/i2c-1 reset=GPIO25");
	return found < 0 ? -1 : 0;
}

static int ask_pin(char **pin, const char *text, const char *usual)
{
	struct gpio_line line;

	while (!*pin) {
		char *answer = terminal_ask(text, gpio_find("", usual, &line) ? NULL : usual);

		if (!answer)
			return -1;
		if (!strcasecmp(answer, "none"))
			answer[0] = '\0';
		if (!answer[0] || !gpio_find("that will not do", answer, &line)) {
			*pin = answer;
		} else {
			remark("%s", failure());
			free(answer);
		}
	}
	return 0;
}

int place_ask_pins(struct place *place)
{
	const char *for_dc = "Which GPIO is the module's DC pin wired to? Give the line's name or\n"
			     "CHIP:OFFSET, as gpioinfo shows them, or \"none\" for 3-wire SPI.";

	if (place->host.identity.kind != BUS_SPI)
		return 0;
	return ask_pin(&place->dc, for_dc, "GPIO24") ?:
	       ask_pin(&place->reset, "And its RES pin? It may be \"none\" too.", "GPIO25");
}
