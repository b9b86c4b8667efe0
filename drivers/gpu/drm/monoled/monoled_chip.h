/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs from one controller to the next. */

#ifndef MONOLED_CHIP_H
#define MONOLED_CHIP_H

#include <linux/types.h>

/**
 * struct monoled_choice - one of the values that a property may take
 * @value: as written in the device tree
 * @argument: the argument of the command that selects it
 * @extra: a one-byte command that goes with it, or 0
 */
struct monoled_choice {
	u32 value;
	u8 argument;
	u8 extra;
};

struct monoled_choices {
	const struct monoled_choice *list;
	unsigned int count;
};

#define MONOLED_CHOICE_LIST(...) ((const struct monoled_choice []) { __VA_ARGS__ })
#define MONOLED_CHOICES(...)			\
	{ MONOLED_CHOICE_LIST(__VA_ARGS__),	\
	  sizeof(MONOLED_CHOICE_LIST(__VA_ARGS__)) / sizeof(struct monoled_choice) }

#define MONOLED_MAX_PRESETS 16

struct monoled_presets {
	u8 bytes[MONOLED_MAX_PRESETS];
	u8 count;
};

#define MONOLED_PRESETS(...) { { __VA_ARGS__ }, sizeof((u8 []) { __VA_ARGS__ }) }

/**
 * struct monoled_default - what a property is taken to be if it is absent
 * @name: the property, or NULL at the end of a list
 * @value: its one cell, or for a flag whether it is set
 */
struct monoled_default {
	const char *name;
	u32 value;
};

#define MONOLED_DEFAULTS(...) ((const struct monoled_default []) { __VA_ARGS__, { } })

enum monoled_pads {
	MONOLED_NO_PADS,
	MONOLED_COM_PADS,
	MONOLED_SEG_PADS,
};

/**
 * struct monoled_chip - a controller, as its datasheet has it
 * @name: the part number
 * @module: the most common module with it, by its name in dts/modules
 * @module_defaults: that module's properties, for a device that has no node
 * @ram_columns: the width of the RAM
 * @ram_rows: its height, along the pages
 * @min_height: the lowest multiplex ratio
 * @min_contrast: the lowest contrast
 * @contrast: the contrast after reset
 * @dclk_div: the clock divider after reset
 * @dclk_frq: the oscillator step after reset
 * @vcomh: the VCOMH argument after reset
 * @vcomh_levels: the VCOMH arguments; none if every byte is one
 * @pump_opcode: the command that switches the pump or converter, or 0
 * @pump_microvolt: the pump voltage used unless the node names another
 * @pump_levels: the pump voltages, starting with 0 for off
 * @boost_rates: the frequencies of a converter whose voltage the board sets,
 *	starting with the one after reset; none if the chip has no such converter
 * @iref_opcode: the command that selects the reference current
 * @iref_levels: the internal reference currents, starting with 0 for an
 *	external resistor; none if the chip has no command for them
 * @presets: commands that restore the registers which no property selects
 * @ordered_pads: those that it can drive in sequence instead of alternately
 * @scans_columns: a scan line is a column of RAM, not a row
 * @has_window: has horizontal addressing
 * @has_vertical_mode: has vertical addressing, but no windows
 * @has_scroll_area: has the vertical scroll area register
 * @has_pad_swap: can exchange the left and right pads
 * @has_lock: has a lock that makes it ignore commands
 * @has_area_color: has the colour, low-power and pulse-width registers
 * @has_3wire: takes 9-bit SPI words
 * @reads_ram: gives its RAM back over I2C, which Solomon's chips do not
 * @status_mask: the bits of the status byte that name the chip, if any do
 * @status_id: what those bits read
 * @has_pwm: its boards may need a PWM to run while the chip has power
 * @pump_needs_dark: the pump may be switched only while the display is off
 * @precharge_optional: the first precharge phase may have no clocks
 * @max_spi_hz: the fastest SPI clock
 * @min_vdd_delay_ms: the least time from VDD to reset
 * @min_reset_us: the shortest reset pulse
 * @vcc_off_ms: the typical discharge time, if it is longer than the usual 100 ms
 * @oscillator_khz: the typical oscillator frequency at step @dclk_frq
 * @oscillator_curve: the 16 steps' frequencies, relative to one another
 * @row_clocks: clocks spent on a scan line, besides the two precharge phases
 *
 * monoled_chip_flaw() says which members must be given, and how large the RAM may be.
 */
struct monoled_chip {
	const char *name;
	const char *module;
	const struct monoled_default *module_defaults;
	u8 ram_columns;
	u8 ram_rows;
	u8 min_height;
	u8 min_contrast;
	u8 contrast;
	u8 dclk_div;
	u8 dclk_frq;
	u8 vcomh;
	struct monoled_choices vcomh_levels;
	u8 pump_opcode;
	u32 pump_microvolt;
	struct monoled_choices pump_levels;
	struct monoled_choices boost_rates;
	u8 iref_opcode;
	struct monoled_choices iref_levels;
	struct monoled_presets presets;
	enum monoled_pads ordered_pads;
	bool scans_columns;
	bool has_window;
	bool has_vertical_mode;
	bool has_scroll_area;
	bool has_pad_swap;
	bool has_lock;
	bool has_area_color;
	bool has_3wire;
	bool reads_ram;
	u8 status_mask;
	u8 status_id;
	bool has_pwm;
	bool pump_needs_dark;
	bool precharge_optional;
	u32 max_spi_hz;
	u8 min_vdd_delay_ms;
	u8 min_reset_us;
	u16 vcc_off_ms;
	u16 oscillator_khz;
	u16 oscillator_curve[16];
	u8 row_clocks;
};

enum monoled_chip_id {
#define MONOLED_CHIP(id, ...) MONOLED_##id,
#include "monoled_chip_list.h"
	MONOLED_NUM_CHIPS
};

extern const struct monoled_chip monoled_chips[MONOLED_NUM_CHIPS];

static inline unsigned int monoled_chip_segments(const struct monoled_chip *chip)
{
	return chip->scans_columns ? chip->ram_rows : chip->ram_columns;
}

static inline unsigned int monoled_chip_scan_lines(const struct monoled_chip *chip)
{
	return chip->scans_columns ? chip->ram_columns : chip->ram_rows;
}

static inline bool monoled_chip_has_status(const struct monoled_chip *chip, u8 status)
{
	return chip->status_mask && (status & chip->status_mask) == chip->status_id;
}

const char *monoled_chip_flaw(const struct monoled_chip *chip);
const struct monoled_chip *monoled_chip_by_status(u8 status);

#endif
