// SPDX-License-Identifier: GPL-2.0-only
/* Frames commands and data for I2C and SMBus adapters. */

#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include <drm/drm_mode.h>

#include "monoled.h"
#include "monoled_compat.h"

/* The control byte says what follows it. */
#define CONTROL_COMMANDS	0x00
#define CONTROL_DATA		0x40
#define CONTROL_ONE_COMMAND	0x80
#define CONTROL_ONE_DATA	0xc0

/* START, the address with its acknowledgment, and STOP. */
#define TRANSFER_CLOCKS		11
#define BYTE_CLOCKS		9
/* About one page, so that other devices on the bus never wait long. */
#define LONGEST_CLOCKS		1300
#define SHORT_LENGTH		((LONGEST_CLOCKS - TRANSFER_CLOCKS) / BYTE_CLOCKS)
/* Unless cutting a write takes more than one part in so many of its time. */
#define CUT_SHARE		10
#define MAX_LENGTH		(2 * MONOLED_BUS_MAX_PREFIX + 1 + MONOLED_BUS_MAX_DATA)
/* A byte at 2 MHz, which is five times what the chips are rated for. */
#define QUICKEST_BYTE_NS	(BYTE_CLOCKS * 500)

struct monoled_i2c {
	struct monoled_bus bus;
	struct i2c_client *client;
	int (*send)(struct monoled_i2c *i2c, size_t length);
	u16 flags;
};

static int send_message(struct monoled_i2c *i2c, size_t length)
{
	struct i2c_msg message = {
		.addr = i2c->client->addr,
		.flags = i2c->flags,
		.len = length,
		.buf = i2c->bus.buffer,
	};
	struct i2c_adapter *adapter = i2c->client->adapter;
	u64 start_ns;
	int ret;

	/* Timed under the lock, so that a wait for another device does not count. */
	i2c_lock_bus(adapter, I2C_LOCK_SEGMENT);
	start_ns = ktime_get_ns();
	ret = __i2c_transfer(adapter, &message, 1);
	if (ret >= 0)
		ret = ret == 1 ? 0 : -EIO;
	monoled_bus_note(&i2c->bus, length, start_ns, ret);
	i2c_unlock_bus(adapter, I2C_LOCK_SEGMENT);

	return ret;
}

/*
 * An adapter may stop at a NAK and only leave it unreported. The transfer then
 * ends impossibly soon, and without the flag the failure comes to light.
 */
static int send_unacknowledged(struct monoled_i2c *i2c, size_t length)
{
	ktime_t earliest = ktime_add_ns(ktime_get(), length * QUICKEST_BYTE_NS);
	int ret = send_message(i2c, length);

	if (ret || !ktime_before(ktime_add_ns(ktime_get(), ktime_get_resolution_ns()), earliest))
		return ret;

	i2c->flags &= ~I2C_M_IGNORE_NAK;
	i2c->send = send_message;

	return send_message(i2c, length);
}

static int send_smbus_block(struct monoled_i2c *i2c, size_t length)
{
	u64 start_ns = ktime_get_ns();
	u8 *bytes = i2c->bus.buffer;
	int ret = i2c_smbus_write_i2c_block_data(i2c->client, bytes[0], length - 1, bytes + 1);

	monoled_bus_note(&i2c->bus, length, start_ns, ret);

	return ret;
}

/* With only one length, there is nothing to learn from these. */
static int send_smbus_byte(struct monoled_i2c *i2c, size_t length)
{
	return i2c_smbus_write_byte_data(i2c->client, i2c->bus.buffer[0], i2c->bus.buffer[1]);
}

/* The longest transfer to use for a write of @length bytes, a control byte included. */
static size_t longest_transfer(const struct monoled_bus *bus, size_t length)
{
	size_t cuts, clocks;

	if (length <= SHORT_LENGTH || bus->max_length <= SHORT_LENGTH)
		return min_t(size_t, bus->max_length, SHORT_LENGTH);

	cuts = (length - 2) / (SHORT_LENGTH - 1);
	clocks = (cuts + 1) * bus->costs.transfer + (length - 1) * BYTE_CLOCKS;

	return cuts * bus->costs.transfer * CUT_SHARE > clocks ? bus->max_length : SHORT_LENGTH;
}

/* The first transfer also carries the @used bytes that are in the buffer already. */
static int send_stream(struct monoled_i2c *i2c, size_t used, u8 control,
		       const u8 *bytes, size_t count)
{
	size_t longest = longest_transfer(&i2c->bus, used + 1 + count);

	while (count) {
		size_t piece = min(count, longest - used - 1);
		size_t length = used + 1 + piece;
		int ret;

		i2c->bus.buffer[used] = control;
		memmove(i2c->bus.buffer + used + 1, bytes, piece);
		i2c->bus.transfers++;
		i2c->bus.bytes += length;

		ret = i2c->send(i2c, length);
		if (ret)
			return ret;

		bytes += piece;
		count -= piece;
		used = 0;
	}

	return 0;
}

/* Commands can ride in front of data, at the price of a control byte each. */
static unsigned int inline_clocks(size_t num_commands)
{
	return 2 * num_commands * BYTE_CLOCKS;
}

static unsigned int separate_clocks(const struct monoled_i2c *i2c, size_t num_commands)
{
	const struct monoled_bus_costs *costs = &i2c->bus.costs;

	return DIV_ROUND_UP(num_commands, costs->max_data) * costs->transfer +
	       num_commands * BYTE_CLOCKS;
}

static bool goes_inline(const struct monoled_i2c *i2c, size_t num_commands, size_t num_data)
{
	size_t length = 2 * num_commands + 1 + num_data;

	return num_data && length <= longest_transfer(&i2c->bus, length) &&
	       inline_clocks(num_commands) <= separate_clocks(i2c, num_commands);
}

static int monoled_i2c_write(struct monoled_bus *bus, const u8 *commands, size_t num_commands,
			     const u8 *data, size_t num_data)
{
	struct monoled_i2c *i2c = container_of(bus, struct monoled_i2c, bus);
	size_t i;

	if (!goes_inline(i2c, num_commands, num_data))
		return send_stream(i2c, 0, CONTROL_COMMANDS, commands, num_commands) ?:
		       send_stream(i2c, 0, CONTROL_DATA, data, num_data);

	for (i = 0; i < num_commands; i++) {
		i2c->bus.buffer[2 * i] = CONTROL_ONE_COMMAND;
		i2c->bus.buffer[2 * i + 1] = commands[i];
	}

	return send_stream(i2c, 2 * num_commands, CONTROL_DATA, data, num_data);
}

/* The control byte selects what is read. RAM comes after a dummy byte. */
static int read_combined(struct monoled_bus *bus, bool ram)
{
	struct i2c_client *client = container_of(bus, struct monoled_i2c, bus)->client;
	int word;

	if (ram && !i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_WORD_DATA))
		return -EOPNOTSUPP;

	bus->reads++;
	if (!ram)
		return i2c_smbus_read_byte_data(client, CONTROL_COMMANDS);

	word = i2c_smbus_read_word_data(client, CONTROL_ONE_DATA);

	return word < 0 ? word : word >> BITS_PER_BYTE;
}

/* With no repeated START, only the status is known to be readable. */
static int read_apart(struct monoled_bus *bus, bool ram)
{
	struct i2c_client *client = container_of(bus, struct monoled_i2c, bus)->client;

	if (ram)
		return -EOPNOTSUPP;

	bus->reads++;

	return i2c_smbus_write_byte(client, CONTROL_COMMANDS) ?: i2c_smbus_read_byte(client);
}

/* The I2C core would log each transfer that goes against a quirk. */
static bool reads_after_write(struct i2c_adapter *adapter)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;

	if (quirks && (quirks->max_num_msgs == 1 || quirks->max_read_len == 1 ||
		       quirks->flags & I2C_AQ_NO_REP_START))
		return false;

	return i2c_check_functionality(adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA);
}

static void allow_reads(struct monoled_i2c *i2c)
{
	if (reads_after_write(i2c->client->adapter))
		i2c->bus.read = read_combined;
	else if (i2c_check_functionality(i2c->client->adapter, I2C_FUNC_SMBUS_BYTE))
		i2c->bus.read = read_apart;
}

/* Adapters follow Documentation/i2c/fault-codes.rst only loosely. */
static const char *monoled_i2c_explain(int error)
{
	switch (error) {
	case -ENXIO:
	case -EREMOTEIO:
		return "no acknowledgment; check wiring, power and address";
	case -ETIMEDOUT:
	case -EAGAIN:
	case -EBUSY:
		return "the bus is stuck or busy; check the pull-ups and the other devices";
	default:
		return "check the wiring, lower the clock, or set solomon,max-transfer-bytes";
	}
}

/* The Raspberry Pi's adapter says -EIO if the NAK left bytes unsent. */
static const char *explain_heeded_nak(int error)
{
	static const char advice[] = {
		"the adapter stops at a NAK despite solomon,no-ack; use i2c-gpio on these pins, or join the module's D2 to SDA"
	};

	if (error != -ENXIO && error != -EREMOTEIO && error != -EIO)
		return monoled_i2c_explain(error);

	return advice;
}

/* Protocol mangling is a bundle of flags, and adapters claim it for any one of them. */
static int ignore_naks(struct monoled_i2c *i2c)
{
	struct i2c_adapter *adapter = i2c->client->adapter;

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING))
		return dev_err_probe(&i2c->client->dev, -EOPNOTSUPP,
				     "solomon,no-ack needs an adapter that can ignore a NAK, such as i2c-gpio\n");

	i2c->bus.explain = explain_heeded_nak;

	/* OMAP's would hide the NAK and omit the STOP, and then wait out a busy bus. */
	if (strcmp(adapter->name, "OMAP I2C adapter")) {
		i2c->flags |= I2C_M_IGNORE_NAK;
		i2c->send = send_unacknowledged;
	}

	return 0;
}

static int choose_method(struct monoled_i2c *i2c)
{
	struct i2c_adapter *adapter = i2c->client->adapter;
	struct device *dev = &i2c->client->dev;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C)) {
		i2c->send = send_message;
		i2c->bus.max_length = MAX_LENGTH;
	} else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		i2c->send = send_smbus_block;
		i2c->bus.max_length = 1 + I2C_SMBUS_BLOCK_MAX;
		/* QEMU's emulation of this one never finishes a block of the full length. */
		if (strstarts(adapter->name, "SMBus I801"))
			i2c->bus.max_length--;
	} else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
		i2c->send = send_smbus_byte;
		i2c->bus.max_length = 2;
	} else {
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "the adapter has no I2C, SMBus block or SMBus byte writes\n");
	}

	i2c->flags = I2C_M_DMA_SAFE;
	i2c->bus.explain = monoled_i2c_explain;

	/* A module that cannot acknowledge has no way to answer a read either. */
	if (device_property_present(dev, "solomon,no-ack")) {
		int ret = ignore_naks(i2c);

		if (ret)
			return ret;
	} else {
		allow_reads(i2c);
	}

	if (adapter->quirks && adapter->quirks->max_write_len)
		i2c->bus.max_length = min_t(size_t, i2c->bus.max_length,
					    adapter->quirks->max_write_len);

	return monoled_read_transfer_limit(dev, 2, &i2c->bus.max_length);
}

static void monoled_i2c_set_costs(struct monoled_bus *bus)
{
	struct monoled_i2c *i2c = container_of(bus, struct monoled_i2c, bus);
	struct monoled_bus_costs *costs = &bus->costs;
	unsigned int n;

	costs->transfer = monoled_bus_start_clocks(bus, TRANSFER_CLOCKS, BYTE_CLOCKS) + BYTE_CLOCKS;
	costs->command = BYTE_CLOCKS;
	costs->data = BYTE_CLOCKS;
	costs->max_data = longest_transfer(bus, MAX_LENGTH) - 1;

	for (n = 0; n < ARRAY_SIZE(costs->prefix); n++)
		costs->prefix[n] = costs->transfer +
			(goes_inline(i2c, n, 1) ? inline_clocks(n) : separate_clocks(i2c, n));
}

static int monoled_i2c_probe(struct i2c_client *client)
{
	const struct monoled_model *model = i2c_get_match_data(client);
	struct device *dev = &client->dev;
	struct monoled_i2c *i2c;
	int ret;

	if (!monoled_claims(model))
		return -ENODEV;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->client = client;
	ret = choose_method(i2c);
	if (ret)
		return ret;

	i2c->bus.name = devm_kasprintf(dev, GFP_KERNEL, "i2c-%d address 0x%02x",
				       i2c_adapter_id(client->adapter), client->addr);
	if (!i2c->bus.name)
		return -ENOMEM;

	i2c->bus.write = monoled_i2c_write;
	i2c->bus.set_costs = monoled_i2c_set_costs;
	i2c->bus.connector_type = DRM_MODE_CONNECTOR_Unknown;

	return monoled_bus_init(&i2c->bus, dev) ?: monoled_probe(dev, model, &i2c->bus);
}

static void monoled_i2c_shutdown(struct i2c_client *client)
{
	monoled_shutdown(&client->dev);
}

static const struct of_device_id monoled_i2c_of_ids[] = {
#define MONOLED_CHIP MONOLED_PANEL_OF_ID
#include "monoled_chip_list.h"
	/* Only with claim_mainline */
	MONOLED_SSD130X_CHIPS(MONOLED_SSD130X_OF_ID)
	MONOLED_SSD1307FB_CHIPS(MONOLED_SSD1307FB_OF_ID)
	{ }
};
MODULE_DEVICE_TABLE(of, monoled_i2c_of_ids);

static const struct i2c_device_id monoled_i2c_ids[] = {
#define MONOLED_CHIP MONOLED_PANEL_BUS_ID
#include "monoled_chip_list.h"
	{ }
};
MODULE_DEVICE_TABLE(i2c, monoled_i2c_ids);

static struct i2c_driver monoled_i2c_driver = {
	.driver = {
		.name = "monoled-i2c",
		.of_match_table = monoled_i2c_of_ids,
		.dev_groups = monoled_groups,
		.pm = pm_sleep_ptr(&monoled_pm_ops),
	},
	.id_table = monoled_i2c_ids,
	MONOLED_I2C_PROBE(monoled_i2c_probe),
	.shutdown = monoled_i2c_shutdown,
};
module_i2c_driver(monoled_i2c_driver);

MODULE_DESCRIPTION("Monochrome OLED panels on I2C");
MODULE_LICENSE("GPL");
