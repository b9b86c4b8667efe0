// SPDX-License-Identifier: GPL-2.0-only
/* Frames commands and data for 4-wire and 3-wire SPI. */

#include <linux/build_bug.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include <drm/drm_mode.h>

#include "monoled.h"
#include "monoled_compat.h"
#include "monoled_line.h"
#include "monoled_opcodes.h"

/* Without a D/C line, each byte follows a bit that is set for data. */
#define WORD_BITS	9
#define WORD_IS_DATA	BIT(8)
/* Eight such words fill nine bytes. */
#define GROUP_WORDS	8
#define GROUP_BYTES	9

/* About the least that starting a message takes, which makes a gap worth bridging. */
#define TRANSFER_US	4

struct monoled_spi {
	struct monoled_bus bus;
	struct spi_device *device;
	struct monoled_line *dc;
	u32 speed_hz;
	bool has_9_bit_words;
};

/* What the buffer holds, and so where it may be cut. */
struct framing {
	u8 bits_per_word;
	u8 unit_bytes;
	u8 unit_words;
};

static const struct framing plain_bytes = { BITS_PER_BYTE, 1, 1 };
static const struct framing native_words = { WORD_BITS, sizeof(u16), 1 };
static const struct framing packed_words = { BITS_PER_BYTE, GROUP_BYTES, GROUP_WORDS };

static size_t words_in(const struct framing *framing, size_t length)
{
	return length / framing->unit_bytes * framing->unit_words;
}

/* The time since @start_ns is put down to the first transfer. */
static int send_buffer(struct monoled_spi *spi, const struct framing *framing, size_t length,
		       u64 start_ns)
{
	size_t sent, longest = rounddown(spi->bus.max_length, framing->unit_bytes);

	for (sent = 0; sent < length; sent += longest) {
		struct spi_transfer transfer = {
			.tx_buf = spi->bus.buffer + sent,
			.len = min(length - sent, longest),
			.speed_hz = spi->speed_hz,
			.bits_per_word = framing->bits_per_word,
		};
		int ret;

		if (sent)
			start_ns = ktime_get_ns();
		spi->bus.transfers++;
		spi->bus.bytes += transfer.len;

		ret = spi_sync_transfer(spi->device, &transfer, 1);
		monoled_bus_note(&spi->bus, words_in(framing, transfer.len), start_ns, ret);
		if (ret)
			return ret;
	}

	return 0;
}

static int send_bytes(struct monoled_spi *spi, bool is_data, const u8 *bytes, size_t count)
{
	u64 start_ns;
	int ret;

	if (!count)
		return 0;

	memmove(spi->bus.buffer, bytes, count);

	monoled_line_lock(spi->dc);
	/* On an expander, D/C takes longer than the transfer itself. */
	start_ns = ktime_get_ns();
	/* The last write before VDD falls is a command, which leaves the line low. */
	ret = monoled_line_set(spi->dc, is_data);
	if (ret)
		spi->bus.failed_line = "dc-gpios";
	else
		ret = send_buffer(spi, &plain_bytes, count, start_ns);
	monoled_line_unlock(spi->dc);

	return ret;
}

static int write_4wire(struct monoled_bus *bus, const u8 *commands, size_t num_commands,
		       const u8 *data, size_t num_data)
{
	struct monoled_spi *spi = container_of(bus, struct monoled_spi, bus);

	return send_bytes(spi, false, commands, num_commands) ?:
	       send_bytes(spi, true, data, num_data);
}

/* Past the end come no-ops. */
static u16 word_at(const u8 *commands, size_t num_commands, const u8 *data, size_t num_data,
		   size_t i)
{
	if (i < num_commands)
		return commands[i];

	return i - num_commands < num_data ? WORD_IS_DATA | data[i - num_commands] : MONOLED_NOP;
}

/*
 * Squeezes 9-bit words into @bytes, and returns their number. The last group is
 * filled up, since only SH1106 promises to drop a partial word.
 */
static size_t pack_words(u8 *bytes, const u8 *commands, size_t num_commands, const u8 *data,
			 size_t num_data)
{
	unsigned int pending = 0;
	size_t i, length = 0;
	u32 bits = 0;

	for (i = 0; i < round_up(num_commands + num_data, GROUP_WORDS); i++) {
		bits = bits << WORD_BITS | word_at(commands, num_commands, data, num_data, i);
		for (pending += WORD_BITS; pending >= BITS_PER_BYTE; pending -= BITS_PER_BYTE)
			bytes[length++] = bits >> (pending - BITS_PER_BYTE);
	}

	return length;
}

/* @data may lie in the buffer, where neither form catches up with what is still to be read. */
static_assert(sizeof(u16) * MONOLED_BUS_SHORT_BYTES <= MONOLED_BUS_HEADROOM + MONOLED_MAX_COLUMNS);
static_assert(GROUP_BYTES * DIV_ROUND_UP(MONOLED_BUS_MAX_PREFIX + MONOLED_BUS_MAX_DATA,
					 GROUP_WORDS) <=
	      MONOLED_BUS_HEADROOM + MONOLED_BUS_MAX_DATA);

static int write_3wire(struct monoled_bus *bus, const u8 *commands, size_t num_commands,
		       const u8 *data, size_t num_data)
{
	struct monoled_spi *spi = container_of(bus, struct monoled_spi, bus);
	u16 *words = (u16 *)bus->buffer;
	size_t i, length;

	/* At two bytes a word, more than a page would need twice the buffer. */
	if (!spi->has_9_bit_words || num_data > MONOLED_MAX_COLUMNS) {
		length = pack_words(bus->buffer, commands, num_commands, data, num_data);

		return send_buffer(spi, &packed_words, length, ktime_get_ns());
	}

	for (i = 0; i < num_commands + num_data; i++)
		words[i] = word_at(commands, num_commands, data, num_data, i);

	return send_buffer(spi, &native_words, i * sizeof(*words), ktime_get_ns());
}

static unsigned int start_clocks(const struct monoled_spi *spi, unsigned int byte_clocks)
{
	return monoled_bus_start_clocks(&spi->bus,
					DIV_ROUND_UP(spi->speed_hz * TRANSFER_US, USEC_PER_SEC),
					byte_clocks);
}

static void set_4wire_costs(struct monoled_bus *bus)
{
	struct monoled_bus_costs *costs = &bus->costs;
	unsigned int n;

	costs->transfer = start_clocks(container_of(bus, struct monoled_spi, bus), BITS_PER_BYTE);
	costs->command = BITS_PER_BYTE;
	costs->data = BITS_PER_BYTE;
	costs->max_data = bus->max_length;
	for (n = 0; n < ARRAY_SIZE(costs->prefix); n++)
		costs->prefix[n] = (n ? 2 : 1) * costs->transfer + n * costs->command;
}

static void set_3wire_costs(struct monoled_bus *bus)
{
	struct monoled_spi *spi = container_of(bus, struct monoled_spi, bus);
	struct monoled_bus_costs *costs = &bus->costs;
	unsigned int n;

	costs->transfer = start_clocks(spi, WORD_BITS);
	/* Half a group is padding, on average. */
	if (!spi->has_9_bit_words)
		costs->transfer += GROUP_WORDS / 2 * WORD_BITS;

	costs->command = WORD_BITS;
	costs->data = WORD_BITS;
	costs->max_data = words_in(spi->has_9_bit_words ? &native_words : &packed_words,
				   bus->max_length);
	for (n = 0; n < ARRAY_SIZE(costs->prefix); n++)
		costs->prefix[n] = costs->transfer + n * costs->command;
}

static int set_up_4wire(struct monoled_spi *spi)
{
	spi->bus.write = write_4wire;
	spi->bus.set_costs = set_4wire_costs;

	return monoled_read_transfer_limit(&spi->device->dev, 2, &spi->bus.max_length);
}

static int set_up_3wire(struct monoled_spi *spi, const struct monoled_chip *chip)
{
	struct device *dev = &spi->device->dev;

	if (!chip->has_3wire)
		return dev_err_probe(dev, -EINVAL, "dc-gpios is absent, must be set on %s\n",
				     chip->name);

	spi->bus.write = write_3wire;
	spi->bus.set_costs = set_3wire_costs;
	spi->has_9_bit_words = spi_is_bpw_supported(spi->device, WORD_BITS);

	return monoled_read_transfer_limit(dev, GROUP_BYTES, &spi->bus.max_length);
}

static u32 clamp_speed(struct spi_device *device, const struct monoled_chip *chip)
{
	if (device->max_speed_hz > chip->max_spi_hz)
		dev_warn(&device->dev, "spi-max-frequency is %u, above the %s's limit; using %u\n",
			 device->max_speed_hz, chip->name, chip->max_spi_hz);

	return min_not_zero(device->max_speed_hz, chip->max_spi_hz);
}

static const char *monoled_spi_explain(int error)
{
	return "the SPI controller failed the transfer; try solomon,max-transfer-bytes";
}

static int monoled_spi_probe(struct spi_device *device)
{
	const struct monoled_model *model = spi_get_device_match_data(device);
	struct device *dev = &device->dev;
	struct monoled_spi *spi;
	int ret;

	if (!monoled_claims(model))
		return -ENODEV;

	spi = devm_kzalloc(dev, sizeof(*spi), GFP_KERNEL);
	if (!spi)
		return -ENOMEM;

	spi->dc = monoled_line_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(spi->dc))
		return PTR_ERR(spi->dc);

	spi->device = device;
	spi->speed_hz = clamp_speed(device, model->chip);
	spi->bus.max_length = spi_max_transfer_size(device);
	spi->bus.name = dev_name(dev);
	spi->bus.explain = monoled_spi_explain;
	spi->bus.connector_type = DRM_MODE_CONNECTOR_SPI;

	ret = spi->dc ? set_up_4wire(spi) : set_up_3wire(spi, model->chip);
	if (ret)
		return ret;

	return monoled_bus_init(&spi->bus, dev) ?: monoled_probe(dev, model, &spi->bus);
}

static void monoled_spi_shutdown(struct spi_device *device)
{
	monoled_shutdown(&device->dev);
}

static const struct of_device_id monoled_spi_of_ids[] = {
#define MONOLED_CHIP MONOLED_PANEL_OF_ID
#include "monoled_chip_list.h"
	/* Only with claim_mainline */
	MONOLED_SSD130X_CHIPS(MONOLED_SSD130X_OF_ID)
	{ }
};
MODULE_DEVICE_TABLE(of, monoled_spi_of_ids);

/* The SPI core autoloads by these names, even for a device-tree node. */
static const struct spi_device_id monoled_spi_ids[] = {
#define MONOLED_CHIP MONOLED_PANEL_BUS_ID
#include "monoled_chip_list.h"
	MONOLED_SSD130X_CHIPS(MONOLED_SSD130X_BUS_ID)
	{ }
};
MODULE_DEVICE_TABLE(spi, monoled_spi_ids);

static struct spi_driver monoled_spi_driver = {
	.driver = {
		.name = "monoled-spi",
		.of_match_table = monoled_spi_of_ids,
		.dev_groups = monoled_groups,
		.pm = pm_sleep_ptr(&monoled_pm_ops),
	},
	.id_table = monoled_spi_ids,
	.probe = monoled_spi_probe,
	.shutdown = monoled_spi_shutdown,
};
module_spi_driver(monoled_spi_driver);

MODULE_DESCRIPTION("Monochrome OLED panels on SPI");
MODULE_LICENSE("GPL");
