// SPDX-License-Identifier: GPL-2.0-only
/* What each property means, with its default and the values that the chip can take. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include "monoled.h"
#include "monoled_config.h"
#include "monoled_config_fbtft.h"
#include "monoled_config_reader.h"

#define MAX_DELAY_MS	1000
#define MAX_DELAY_US	1000000
#define MAX_SIZE_MM	1000
#define MAX_COST_BYTES	1024
/* Every datasheet gives the panel supply at least this long to rise and to fall. */
#define MIN_VCC_MS	100
#define DEFAULT_BPP	32
#define USUAL_WIDTH	128U

static unsigned int fbdev_bpp = DEFAULT_BPP;
module_param(fbdev_bpp, uint, 0444);
MODULE_PARM_DESC(fbdev_bpp, "Depth of /dev/fbN where the node gives none: 1, 16 or 32 (default)");

static const struct monoled_choice depth_list[] = { { 1 }, { 16 }, { 32 } };
static const struct monoled_choice rotation_list[] = { { 0 }, { 90 }, { 180 }, { 270 } };
static const struct monoled_choice zero[] = { { 0 } };

static const struct monoled_choices depths = { depth_list, ARRAY_SIZE(depth_list) };
static const struct monoled_choices rotations = { rotation_list, ARRAY_SIZE(rotation_list) };
static const struct monoled_choices only_zero = { zero, ARRAY_SIZE(zero) };

/* ssd130x accepts every property on every chip, so its nodes are not refused for one. */
static bool read_feature(struct monoled_reader *reader, const struct monoled_config *config,
			 const char *name, bool chip_has_it)
{
	bool present = monoled_read_flag(reader, name);

	if (present && !chip_has_it && !config->mainline)
		monoled_refuse(reader, "%s is set, must be absent on %s", name, config->chip->name);

	return present && chip_has_it;
}

static void read_addressing(struct monoled_reader *reader, const struct monoled_chip *chip,
			    struct monoled_layout *layout)
{
	layout->ram_columns = chip->ram_columns;
	layout->ram_rows = chip->ram_rows;
	layout->scans_columns = chip->scans_columns;
	layout->has_window = chip->has_window;
	layout->has_vertical_mode = chip->has_vertical_mode;
	layout->fixed_start_line = monoled_read_flag(reader, "solomon,no-start-line");
	layout->basic_commands = monoled_read_flag(reader, "solomon,basic-commands");
}

static void read_geometry(struct monoled_reader *reader, struct monoled_config *config)
{
	const struct monoled_chip *chip = config->chip;
	struct monoled_layout *layout = &config->layout;
	u32 columns = monoled_chip_segments(chip), rows = monoled_chip_scan_lines(chip);
	u32 width = min(columns, USUAL_WIDTH), page;

	/* ssd130x defaults to the whole RAM, and loses what an offset pushes off it. */
	if (config->mainline)
		width = columns -
			monoled_read_range(reader, "solomon,col-offset", 0, 0, columns - 1);

	layout->width = monoled_read_range(reader, "solomon,width", width, 1, columns);
	layout->height = monoled_read_range(reader, "solomon,height", rows, chip->min_height, rows);
	layout->first_column = monoled_read_range(reader, "solomon,col-offset", 0,
						  0, columns - layout->width);
	config->width_mm = monoled_read_range(reader, "width-mm", 0, 0, MAX_SIZE_MM);
	config->height_mm = monoled_read_range(reader, "height-mm", 0, 0, MAX_SIZE_MM);

	/* ssd130x moves the picture but not the start line, and does not rotate. */
	if (config->mainline) {
		page = monoled_read_range(reader, "solomon,page-offset", 1,
					  0, (rows - 1) / MONOLED_PAGE_ROWS);
		config->row_shift = page * MONOLED_PAGE_ROWS;
		return;
	}

	page = monoled_read_range(reader, "solomon,page-offset", 0,
				  0, (rows - layout->height) / MONOLED_PAGE_ROWS);
	layout->home_line = layout->basic_commands ? 0 : page * MONOLED_PAGE_ROWS;
	config->rotation = monoled_read_choice(reader, "rotation", 0, &rotations)->value;
}

/*
 * In the binding a row of the glass is a scan line, on every chip. So the
 * properties keep their meanings, and an unrotated console scrolls by the start
 * line. Where scan lines are columns, the RAM lies a quarter turn from that.
 */
static void turn_to_ram(struct monoled_config *config)
{
	struct monoled_layout *layout = &config->layout;

	swap(layout->width, layout->height);
	swap(layout->first_column, layout->first_row);
	swap(config->width_mm, config->height_mm);
	config->rotation = (config->rotation + 90) % 360;
}

static void read_wiring(struct monoled_reader *reader, struct monoled_config *config)
{
	struct monoled_registers *registers = &config->registers;
	const struct monoled_chip *chip = config->chip;

	registers->com_offset = monoled_read_range(reader, "solomon,com-offset", 0,
						   0, monoled_chip_scan_lines(chip) - 1);
	registers->segment_no_remap = monoled_read_flag(reader, "solomon,segment-no-remap");
	registers->com_invdir = monoled_read_flag(reader, "solomon,com-invdir");
	registers->com_seq = read_feature(reader, config, "solomon,com-seq", chip->ordered_pads);
	registers->com_lrremap = read_feature(reader, config, "solomon,com-lrremap",
					      chip->has_pad_swap);
}

static void read_scan(struct monoled_reader *reader, const struct monoled_model *model,
		      struct monoled_registers *registers)
{
	const struct monoled_chip *chip = model->chip;
	u32 dclk_frq = model->mainline ? model->mainline_dclk_frq : chip->dclk_frq;
	u32 vcomh = model->mainline ? model->mainline_vcomh : chip->vcomh;

	registers->prechargep1 = monoled_read_range(reader, "solomon,prechargep1", 2,
						    chip->precharge_optional ? 0 : 1, 15);
	registers->prechargep2 = monoled_read_range(reader, "solomon,prechargep2", 2, 1, 15);
	registers->dclk_div = monoled_read_range(reader, "solomon,dclk-div", chip->dclk_div, 1, 16);
	registers->dclk_frq = monoled_read_range(reader, "solomon,dclk-frq", dclk_frq, 0, 15);

	if (chip->vcomh_levels.count)
		registers->vcomh = monoled_read_choice(reader, "solomon,vcomh", vcomh,
						       &chip->vcomh_levels)->value;
	else
		registers->vcomh = monoled_read_range(reader, "solomon,vcomh", vcomh, 0, U8_MAX);
}

/* A boost converter has no voltage to choose, so it runs unless the pump's is given as 0. */
static const struct monoled_choice *read_pump(struct monoled_reader *reader,
					      const struct monoled_config *config)
{
	static const char voltage[] = "solomon,charge-pump-microvolt";
	static const char rate[] = "sinowealth,boost-hz";
	const struct monoled_chip *chip = config->chip;
	const struct monoled_choices *rates = &chip->boost_rates;
	const struct monoled_choice *boost = NULL;

	read_feature(reader, config, rate, rates->count);
	if (rates->count)
		boost = monoled_read_choice(reader, rate, rates->list[0].value, rates);
	if (boost && !device_property_present(reader->dev, voltage))
		return boost;

	return monoled_read_choice(reader, voltage, chip->pump_microvolt, &chip->pump_levels);
}

static const struct monoled_choice *read_iref(struct monoled_reader *reader,
					      const struct monoled_chip *chip)
{
	static const char name[] = "solomon,iref-microamp";

	if (chip->iref_levels.count)
		return monoled_read_choice(reader, name, 0, &chip->iref_levels);

	monoled_read_choice(reader, name, 0, &only_zero);
	return NULL;
}

static void read_area_color(struct monoled_reader *reader, struct monoled_config *config)
{
	static const u8 reset_table[] = { 0x31, 0x3f, 0x3f, 0x3f };
	static const char name[] = "solomon,lookup-table";
	struct monoled_registers *registers = &config->registers;
	bool has_it = config->chip->has_area_color;
	u8 *table = registers->lookup_table;
	unsigned int i;

	registers->area_color = read_feature(reader, config, "solomon,area-color-enable", has_it);
	registers->low_power = read_feature(reader, config, "solomon,low-power", has_it);

	memcpy(table, reset_table, sizeof(reset_table));
	if (!read_feature(reader, config, name, has_it))
		return;

	if (device_property_count_u8(reader->dev, name) != sizeof(reset_table) ||
	    device_property_read_u8_array(reader->dev, name, table, sizeof(reset_table)))
		monoled_refuse(reader, "%s must be four bytes", name);

	for (i = 0; i < sizeof(reset_table); i++)
		if (table[i] < 31 || table[i] > 63)
			monoled_refuse(reader, "%s has %u, must be 31 to 63", name, table[i]);
}

static void read_delays(struct monoled_reader *reader, const struct monoled_chip *chip,
			struct monoled_delays *delays)
{
	delays->vdd_on_ms = monoled_read_range(reader, "solomon,vdd-on-delay-ms", 20,
					       chip->min_vdd_delay_ms, MAX_DELAY_MS);
	/* Far more than any chip needs, because boards put a capacitor on the line. */
	delays->reset_pulse_us = monoled_read_range(reader, "solomon,reset-pulse-us", 10000,
						    chip->min_reset_us, MAX_DELAY_US);
	delays->reset_delay_us = monoled_read_range(reader, "solomon,reset-delay-us", 1000,
						    3, MAX_DELAY_US);
	delays->vcc_on_ms = monoled_read_range(reader, "solomon,vcc-on-delay-ms", MIN_VCC_MS,
					       MIN_VCC_MS, MAX_DELAY_MS);
	delays->vcc_off_ms = monoled_read_range(reader, "solomon,vcc-off-delay-ms",
						chip->vcc_off_ms ?: MIN_VCC_MS,
						MIN_VCC_MS, MAX_DELAY_MS);
}

static u32 read_seconds(struct monoled_reader *reader, const char *name, u32 fallback)
{
	return monoled_read_range(reader, name, fallback, 0, MONOLED_MAX_SECONDS);
}

static void read_settings(struct monoled_reader *reader, struct monoled_config *config, bool fbtft)
{
	struct monoled_settings *settings = &config->settings;
	const struct monoled_chip *chip = config->chip;

	settings->contrast = monoled_read_range(reader, "solomon,contrast",
						config->mainline ? 127 : chip->contrast,
						chip->min_contrast, MONOLED_MAX_CONTRAST);
	settings->dim_contrast = monoled_read_range(reader, "solomon,dim-contrast", 1,
						    0, MONOLED_MAX_CONTRAST);
	settings->refresh_interval = read_seconds(reader, "solomon,refresh-interval-sec", 60);
	settings->watch_interval = read_seconds(reader, "solomon,watch-interval-sec", 2);
	settings->idle_dim = read_seconds(reader, "solomon,idle-dim-sec", 0);
	settings->idle_sleep = read_seconds(reader, "solomon,idle-sleep-sec", 0);
	settings->orbit_interval = read_seconds(reader, "solomon,orbit-interval-sec", 0);
	/* fbtft lights every pixel that is not black. */
	settings->luminance = config->mainline && !fbtft;
	settings->threshold = fbtft ? 1 : 128;
}

static u32 read_fbdev_bpp(struct monoled_reader *reader, bool fbtft)
{
	static const char name[] = "solomon,fbdev-bpp";
	bool present = device_property_present(reader->dev, name);
	/* Programs for fbtft write RGB565 without asking. */
	u32 fallback = fbtft && fbdev_bpp == DEFAULT_BPP ? 16 : fbdev_bpp;

	return monoled_choose(reader, present ? name : "module parameter fbdev_bpp",
			      monoled_read_cell(reader, name, fallback), &depths)->value;
}

int monoled_config_read(struct monoled_config *config, struct device *dev,
			const struct monoled_model *model)
{
	const struct monoled_chip *chip = model->chip;
	const char *flaw = monoled_chip_flaw(chip);
	struct monoled_fbtft_defaults fbtft_defaults;
	struct monoled_reader reader = { .dev = dev };
	bool fbtft = false;

	if (flaw)
		return dev_err_probe(dev, -EINVAL, "the description of %s %s\n", chip->name, flaw);

	config->chip = chip;
	config->mainline = model->mainline && dev_fwnode(dev);
	config->supplies_first = config->mainline;

	if (config->mainline)
		fbtft = monoled_fbtft_translate(&reader, chip, &fbtft_defaults);
	else if (!dev_fwnode(dev))
		reader.defaults = chip->module_defaults;

	read_addressing(&reader, chip, &config->layout);
	read_geometry(&reader, config);
	if (chip->scans_columns)
		turn_to_ram(config);
	read_wiring(&reader, config);
	read_scan(&reader, model, &config->registers);
	config->registers.pump = read_pump(&reader, config);
	config->registers.iref = read_iref(&reader, chip);
	read_area_color(&reader, config);
	read_delays(&reader, chip, &config->delays);
	read_settings(&reader, config, fbtft);
	config->fbdev_bpp = read_fbdev_bpp(&reader, fbtft);

	return reader.error;
}

/**
 * monoled_read_transfer_limit - apply a length limit that the bus does not declare
 * @dev: the panel
 * @min: the shortest transfer that the bus driver can work with
 * @limit: the longest transfer so far, lowered if the node asks for less
 *
 * Return: 0, or -EINVAL after logging why.
 */
int monoled_read_transfer_limit(struct device *dev, u32 min, size_t *limit)
{
	struct monoled_reader reader = { .dev = dev };
	u32 wanted = monoled_read_range(&reader, "solomon,max-transfer-bytes", U16_MAX,
					min, U16_MAX);

	if (*limit < min)
		monoled_refuse(&reader, "the bus carries %zu bytes a transfer, must carry %u",
			       *limit, min);

	*limit = min_t(size_t, *limit, wanted);

	return reader.error;
}
EXPORT_SYMBOL_GPL(monoled_read_transfer_limit);

/**
 * monoled_read_transfer_cost - read what the node says that starting a transfer costs
 * @dev: the panel
 * @bytes: the cost, as bytes that could be sent meanwhile; untouched if the node has none
 *
 * Return: 0, or -EINVAL after logging why.
 */
int monoled_read_transfer_cost(struct device *dev, u32 *bytes)
{
	static const char name[] = "solomon,transfer-cost-bytes";
	struct monoled_reader reader = { .dev = dev };

	if (device_property_present(dev, name))
		*bytes = monoled_read_range(&reader, name, 0, 0, MAX_COST_BYTES);

	return reader.error;
}
EXPORT_SYMBOL_GPL(monoled_read_transfer_cost);
