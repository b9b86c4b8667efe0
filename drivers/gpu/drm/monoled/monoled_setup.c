// SPDX-License-Identifier: GPL-2.0-only
/* Turns a module's description into register writes. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/kernel.h>

#include "monoled_addressing.h"
#include "monoled_bus.h"
#include "monoled_config.h"
#include "monoled_opcodes.h"
#include "monoled_setup.h"

#define CLOCK_DIVIDER		GENMASK(3, 0)
#define CLOCK_STEP		GENMASK(7, 4)
#define PRECHARGE_PHASE1	GENMASK(3, 0)
#define PRECHARGE_PHASE2	GENMASK(7, 4)
#define PADS_BASE		BIT(1)
#define PADS_ALTERNATE		BIT(4)
#define PADS_SWAP		BIT(5)
#define COLOR_MODE_LOW_POWER	(BIT(2) | BIT(0))
#define COLOR_MODE_AREA		GENMASK(5, 4)

/* A chip with every feature would get 45 bytes besides its presets. */
struct script {
	u8 bytes[48 + MONOLED_MAX_PRESETS];
	size_t length;
};

static void add(struct script *script, u8 byte)
{
	script->bytes[script->length++] = byte;
}

static void add_register(struct script *script, u8 opcode, u8 argument)
{
	add(script, opcode);
	add(script, argument);
}

static void add_bytes(struct script *script, const u8 *bytes, size_t count)
{
	while (count--)
		add(script, *bytes++);
}

/*
 * A broken transfer or a reboot can leave the chip waiting for arguments, and
 * nothing but reset clears its parser. No-ops use up whatever it waits for.
 */
static void add_resync(struct script *script, const struct monoled_config *config)
{
	unsigned int i;

	for (i = 0; i < MONOLED_MAX_ARGUMENTS; i++)
		add(script, MONOLED_NOP);

	if (config->chip->has_lock && !config->layout.basic_commands)
		add_register(script, MONOLED_LOCK, MONOLED_LOCK_OPEN);
}

static unsigned int scan_lines(const struct monoled_layout *layout)
{
	return layout->scans_columns ? layout->width : layout->height;
}

/* The registers that only some chips have, and that an unknown one could take for others. */
static void add_specials(struct script *script, const struct monoled_config *config, bool dark)
{
	const struct monoled_registers *registers = &config->registers;
	const struct monoled_chip *chip = config->chip;

	add_bytes(script, chip->presets.bytes, chip->presets.count);

	/*
	 * The start line must lie within the scroll area, which in turn may not
	 * be set larger than the multiplex ratio. Widening that would show.
	 */
	if (chip->has_scroll_area && (dark || config->layout.height == chip->ram_rows)) {
		add_register(script, MONOLED_MULTIPLEX, chip->ram_rows - 1);
		add_register(script, MONOLED_SCROLL_AREA, 0);
		add(script, chip->ram_rows);
	}

	if (registers->iref)
		add_register(script, chip->iref_opcode, registers->iref->argument);
	if (registers->pump->extra)
		add(script, registers->pump->extra);

	if (chip->has_area_color) {
		add_register(script, MONOLED_COLOR_MODE,
			     (registers->area_color ? COLOR_MODE_AREA : 0) |
			     (registers->low_power ? COLOR_MODE_LOW_POWER : 0));
		add(script, MONOLED_PULSE_WIDTHS);
		add_bytes(script, registers->lookup_table, sizeof(registers->lookup_table));
	}
}

static void add_wiring(struct script *script, const struct monoled_config *config)
{
	const struct monoled_registers *registers = &config->registers;

	add_register(script, MONOLED_MULTIPLEX, scan_lines(&config->layout) - 1);
	add_register(script, MONOLED_COM_OFFSET, registers->com_offset);
	if (config->chip->ordered_pads)
		add_register(script, MONOLED_PADS, PADS_BASE |
			     (registers->com_seq ? 0 : PADS_ALTERNATE) |
			     (registers->com_lrremap ? PADS_SWAP : 0));
	add(script, registers->com_invdir ? MONOLED_COM_REVERSED : MONOLED_COM_FORWARD);
	add(script, registers->segment_no_remap ? MONOLED_SEG_FORWARD : MONOLED_SEG_REVERSED);
}

static void add_analogue(struct script *script, const struct monoled_config *config, bool dark)
{
	const struct monoled_registers *registers = &config->registers;
	const struct monoled_chip *chip = config->chip;

	add_register(script, MONOLED_CLOCK,
		     FIELD_PREP(CLOCK_STEP, registers->dclk_frq) |
		     FIELD_PREP(CLOCK_DIVIDER, registers->dclk_div - 1));
	add_register(script, MONOLED_PRECHARGE,
		     FIELD_PREP(PRECHARGE_PHASE1, registers->prechargep1) |
		     FIELD_PREP(PRECHARGE_PHASE2, registers->prechargep2));
	add_register(script, MONOLED_VCOMH, registers->vcomh);

	if (chip->pump_opcode && (dark || !chip->pump_needs_dark))
		add_register(script, chip->pump_opcode, registers->pump->argument);
}

/**
 * monoled_setup_send - set the registers, whatever state the chip is in
 * @config: the module
 * @bus: its bus
 * @contrast: the contrast
 * @dark: turn the display off first. Otherwise a lit picture is left
 *	undisturbed, and the few registers that would disturb it are skipped.
 *
 * Return: 0, or the bus's error.
 */
int monoled_setup_send(const struct monoled_config *config, struct monoled_bus *bus,
		       u8 contrast, bool dark)
{
	struct script script = { };

	add_resync(&script, config);
	if (dark)
		add(&script, MONOLED_DISPLAY_OFF);
	if (!config->layout.basic_commands)
		add_specials(&script, config, dark);
	add_wiring(&script, config);
	add_analogue(&script, config, dark);
	add_register(&script, MONOLED_CONTRAST, contrast);
	add(&script, MONOLED_SHOW_RAM);
	add(&script, MONOLED_NOT_INVERTED);

	return bus->write(bus, script.bytes, script.length, NULL, 0);
}

/* Repeats, while the display is still off, what no refresh could mend if noise spoilt it. */
int monoled_setup_confirm(const struct monoled_config *config, struct monoled_bus *bus)
{
	const u8 command[] = { config->chip->pump_opcode, config->registers.pump->argument };

	if (!config->chip->pump_needs_dark)
		return 0;

	return bus->write(bus, command, sizeof(command), NULL, 0);
}

/* With no reset line the window outlives this driver, and basic commands cannot widen it. */
static void add_reset_addressing(struct script *script, const struct monoled_layout *layout)
{
	add_register(script, SET_MODE, MODE_HORIZONTAL);
	add_register(script, SET_COLUMN_WINDOW, 0);
	add(script, layout->ram_columns - 1);
	add_register(script, SET_PAGE_WINDOW, 0);
	add(script, (layout->ram_rows - 1) / MONOLED_PAGE_ROWS);
	add_register(script, SET_MODE, MODE_PAGE);
}

/* Turns the display off and then the pump, whatever state the chip is in. */
int monoled_setup_sleep(const struct monoled_config *config, struct monoled_bus *bus)
{
	const struct monoled_chip *chip = config->chip;
	struct script script = { };

	add_resync(&script, config);
	add(&script, MONOLED_DISPLAY_OFF);
	if (chip->pump_opcode)
		add_register(&script, chip->pump_opcode, chip->pump_levels.list[0].argument);
	if (monoled_uses_windows(&config->layout))
		add_reset_addressing(&script, &config->layout);

	return bus->write(bus, script.bytes, script.length, NULL, 0);
}

/* How often the chip scans the glass, with its oscillator at the typical frequency. */
unsigned int monoled_setup_refresh_hz(const struct monoled_config *config)
{
	const struct monoled_registers *registers = &config->registers;
	const struct monoled_chip *chip = config->chip;
	unsigned int oscillator_hz, row_clocks;

	oscillator_hz = chip->oscillator_khz * 1000 * chip->oscillator_curve[registers->dclk_frq] /
			chip->oscillator_curve[chip->dclk_frq];
	row_clocks = chip->row_clocks + registers->prechargep1 + registers->prechargep2;

	return DIV_ROUND_CLOSEST(oscillator_hz,
				 registers->dclk_div * row_clocks * scan_lines(&config->layout));
}
