// SPDX-License-Identifier: GPL-2.0-only
/* Drives the 8-bit 8080 and 6800 buses from GPIOs. */

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <drm/drm_mode.h>

#include "monoled.h"
#include "monoled_compat.h"

/* Half the longest cycle that any chip needs: SH1106's, below 2.4 V. */
#define HALF_CYCLE_NS	300

struct control {
	struct gpio_desc *gpio;		/* NULL if the board ties it */
	char property[16];
};

/*
 * The two buses differ only in their lines' polarity. The chip takes a byte as
 * the strobe (WR# or E) is released, with the read line (RD# or R/W#) idle.
 */
struct monoled_parallel {
	struct monoled_bus bus;
	struct gpio_descs *data;
	struct control dc;
	struct control cs;
	struct control strobe;
	struct control read;
	bool follows_vdd;
	bool data_driven;		/* with follows_vdd: all eight are outputs */
	bool unsettled;			/* a failure has left the strobe or chip select active */
};

/* Passes on @error, and has the log name the first line that failed. */
static int blame(struct monoled_parallel *parallel, const char *property, int error)
{
	if (error && !parallel->bus.failed_line)
		parallel->bus.failed_line = property;

	return error;
}

static int set_data(struct monoled_parallel *parallel, unsigned long byte)
{
	struct gpio_descs *data = parallel->data;

	return blame(parallel, "data-gpios",
		     gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &byte));
}

static int set_line(struct monoled_parallel *parallel, const struct control *line, bool active)
{
	return blame(parallel, line->property, gpiod_set_value_cansleep(line->gpio, active));
}

static int set_and_wait(struct monoled_parallel *parallel, const struct control *line, bool active)
{
	int ret = set_line(parallel, line, active);

	ndelay(HALF_CYCLE_NS);

	return ret;
}

static int send_bytes(struct monoled_parallel *parallel, bool is_data, const u8 *bytes,
		      size_t count)
{
	int ret = count ? set_and_wait(parallel, &parallel->dc, is_data) : 0;

	while (!ret && count--) {
		ret = set_data(parallel, *bytes++) ?:
		      set_and_wait(parallel, &parallel->strobe, true) ?:
		      set_and_wait(parallel, &parallel->strobe, false);
		parallel->bus.bytes += !ret;
	}

	return ret;
}

/* A failure may have left a byte half written. It ends while the other lines still hold it. */
static int settle(struct monoled_parallel *parallel)
{
	return set_and_wait(parallel, &parallel->strobe, false) ?:
	       set_line(parallel, &parallel->cs, false);
}

static int monoled_parallel_write(struct monoled_bus *bus, const u8 *commands,
				  size_t num_commands, const u8 *data, size_t num_data)
{
	struct monoled_parallel *parallel = container_of(bus, struct monoled_parallel, bus);
	u64 start_ns = ktime_get_ns();
	int ret;

	bus->transfers++;
	ret = (parallel->unsettled ? settle(parallel) : 0) ?:
	      set_line(parallel, &parallel->cs, true) ?:
	      send_bytes(parallel, false, commands, num_commands) ?:
	      send_bytes(parallel, true, data, num_data) ?:
	      set_line(parallel, &parallel->cs, false);
	if (!ret)
		monoled_bus_note(bus, num_commands + num_data, start_ns, 0);

	/* At once if possible, since a reset pulse may come before the next write. */
	parallel->unsettled = ret && settle(parallel);

	return ret;
}

static int raise_lines(struct monoled_parallel *parallel)
{
	struct gpio_descs *data = parallel->data;
	unsigned int i;
	int ret;

	ret = set_line(parallel, &parallel->cs, false) ?:
	      set_line(parallel, &parallel->read, false) ?:
	      set_line(parallel, &parallel->strobe, false);
	for (i = 0; i < data->ndescs && !ret; i++)
		ret = blame(parallel, "data-gpios", gpiod_direction_output(data->desc[i], 0));
	parallel->data_driven = !ret;

	return ret;
}

static int ground(struct monoled_parallel *parallel, const struct control *line)
{
	return blame(parallel, line->property, gpiod_direction_output_raw(line->gpio, 0));
}

static int lower_lines(struct monoled_parallel *parallel)
{
	struct gpio_descs *data = parallel->data;
	unsigned int i;
	int ret = parallel->data_driven ? set_data(parallel, 0) : 0;

	parallel->data_driven = false;
	for (i = 0; i < data->ndescs && !ret; i++)
		ret = blame(parallel, "data-gpios", gpiod_direction_input(data->desc[i]));

	return ret ?: ground(parallel, &parallel->strobe) ?: ground(parallel, &parallel->read) ?:
	       ground(parallel, &parallel->cs);
}

/*
 * Chip select is the first line up and the last down, so that the others' edges
 * do nothing. With all of them low, a chip whose shared VDD has stayed on sees a
 * read and drives the data lines, which are therefore let go.
 */
static int monoled_parallel_set_powered(struct monoled_bus *bus, bool powered)
{
	struct monoled_parallel *parallel = container_of(bus, struct monoled_parallel, bus);

	if (parallel->follows_vdd)
		return powered ? raise_lines(parallel) : lower_lines(parallel);

	return powered ? 0 : set_data(parallel, 0);
}

/* In cycles: a byte takes one, and so does a change of D/C. */
static void monoled_parallel_set_costs(struct monoled_bus *bus)
{
	struct monoled_bus_costs *costs = &bus->costs;
	unsigned int n;

	costs->transfer = monoled_bus_start_clocks(bus, 1, 1);
	costs->command = 1;
	costs->data = 1;
	costs->max_data = bus->max_length;
	for (n = 0; n < ARRAY_SIZE(costs->prefix); n++)
		costs->prefix[n] = costs->transfer + (n ? n + 1 : 0);
}

static const char *monoled_parallel_explain(int error)
{
	return "check the GPIO controller";
}

/* Raising the lines again looks like a write, which only a chip in reset ignores. */
static bool lines_follow_vdd(struct device *dev)
{
	return IS_ENABLED(CONFIG_REGULATOR) && device_property_present(dev, "vdd-supply") &&
	       device_property_present(dev, "reset-gpios");
}

/* Leaves the line idle, or low until the chip has power. */
static int get_line(struct device *dev, const char *name, struct control *line)
{
	int ret;

	snprintf(line->property, sizeof(line->property), "%s-gpios", name);
	line->gpio = monoled_get_gpio(dev, name, GPIOD_ASIS);
	if (IS_ERR_OR_NULL(line->gpio))
		return PTR_ERR_OR_ZERO(line->gpio);

	if (lines_follow_vdd(dev))
		ret = gpiod_direction_output_raw(line->gpio, 0);
	else
		ret = gpiod_direction_output(line->gpio, 0);

	return ret ? dev_err_probe(dev, ret, "cannot drive %s-gpios\n", name) : 0;
}

static int get_lines(struct device *dev, struct monoled_parallel *parallel)
{
	bool is_8080 = device_property_present(dev, "wr-gpios");
	int ret;

	if (is_8080 == device_property_present(dev, "enable-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "exactly one of wr-gpios (8080) and enable-gpios (6800) must be set\n");

	ret = get_line(dev, "cs", &parallel->cs) ?:
	      get_line(dev, is_8080 ? "rd" : "rw", &parallel->read) ?:
	      get_line(dev, is_8080 ? "wr" : "enable", &parallel->strobe) ?:
	      get_line(dev, "dc", &parallel->dc);
	if (ret)
		return ret;

	if (!parallel->dc.gpio)
		return dev_err_probe(dev, -EINVAL, "dc-gpios is absent, must be set\n");

	parallel->data = devm_gpiod_get_array(dev, "data",
					      lines_follow_vdd(dev) ? GPIOD_IN : GPIOD_OUT_LOW);
	if (IS_ERR(parallel->data))
		return dev_err_probe(dev, PTR_ERR(parallel->data), "cannot get data-gpios\n");

	if (parallel->data->ndescs != BITS_PER_BYTE)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines, must have 8\n",
				     parallel->data->ndescs);

	return 0;
}

static int monoled_parallel_probe(struct platform_device *pdev)
{
	struct monoled_parallel *parallel;
	struct device *dev = &pdev->dev;
	const struct monoled_model *model = device_get_match_data(dev);
	struct monoled_bus *bus;
	int ret;

	if (!monoled_claims(model))
		return -ENODEV;

	parallel = devm_kzalloc(dev, sizeof(*parallel), GFP_KERNEL);
	if (!parallel)
		return -ENOMEM;

	ret = get_lines(dev, parallel);
	if (ret)
		return ret;

	parallel->follows_vdd = lines_follow_vdd(dev);
	bus = &parallel->bus;
	bus->write = monoled_parallel_write;
	bus->set_powered = monoled_parallel_set_powered;
	bus->max_length = MONOLED_BUS_MAX_DATA;
	bus->set_costs = monoled_parallel_set_costs;
	bus->explain = monoled_parallel_explain;
	bus->name = "the parallel bus";
	bus->connector_type = DRM_MODE_CONNECTOR_Unknown;

	return monoled_bus_init(bus, dev) ?: monoled_probe(dev, model, bus);
}

static void monoled_parallel_shutdown(struct platform_device *pdev)
{
	monoled_shutdown(&pdev->dev);
}

static const struct of_device_id monoled_parallel_of_ids[] = {
#define MONOLED_CHIP MONOLED_PANEL_OF_ID
#include "monoled_chip_list.h"
	{ }
};
MODULE_DEVICE_TABLE(of, monoled_parallel_of_ids);

static struct platform_driver monoled_parallel_driver = {
	.driver = {
		.name = "monoled-parallel",
		.of_match_table = monoled_parallel_of_ids,
		.dev_groups = monoled_groups,
		.pm = pm_sleep_ptr(&monoled_pm_ops),
	},
	.probe = monoled_parallel_probe,
	.shutdown = monoled_parallel_shutdown,
};
module_platform_driver(monoled_parallel_driver);

MODULE_DESCRIPTION("Monochrome OLED panels on a parallel bus of GPIOs");
MODULE_LICENSE("GPL");
