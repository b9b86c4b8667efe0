// SPDX-License-Identifier: GPL-2.0-only
/* Plays the kernel's part between the driver and the model. */

#include <stdlib.h>

#include "board.h"
#include "check.h"
#include "monoled_line.h"

#define I2C_HZ		400000
#define SPI_HZ		4000000
#define MAX_TRANSFER	4096

struct regulator {
	enum model_pin pin;
};

struct board board;

static struct regulator supplies[MONOLED_NUM_RAILS] = {
	[MONOLED_VDD] = { MODEL_VDD },
	[MONOLED_VBAT] = { MODEL_VBAT },
	[MONOLED_VCC] = { MODEL_VCC },
};

static void *allocations[4];
static unsigned int num_allocations;

void *devm_kzalloc(struct device *dev, size_t size, int flags)
{
	CHECK(num_allocations < ARRAY_SIZE(allocations));
	allocations[num_allocations] = calloc(1, size);

	return allocations[num_allocations++];
}

int dev_err_probe(struct device *dev, int error, const char *format, ...)
{
	check_fail(__FILE__, __LINE__, "the driver complained: %s", format);
}

/* Returns what follows the name. */
static const char *find_property(const struct device *dev, const char *name)
{
	const char *comma = strchr(name, ',');
	const char *stem = comma ? comma + 1 : name;
	const char *found = strstr(dev->properties, stem);

	return found ? found + strlen(stem) : NULL;
}

bool device_property_present(struct device *dev, const char *name)
{
	return find_property(dev, name);
}

int device_property_read_u32(struct device *dev, const char *name, u32 *value)
{
	const char *text = find_property(dev, name);

	if (!text || *text != '=')
		return -EINVAL;
	*value = strtoul(text + 1, NULL, 0);

	return 0;
}

void usleep_range(unsigned long least_us, unsigned long most_us)
{
	board.now += least_us * MODEL_US;
}

ktime_t ktime_get(void)
{
	return board.now;
}

void ndelay(unsigned long ns)
{
	board.now += ns;
}

static void drive(enum model_pin pin, bool high)
{
	model_set_pin(&board.model, board.now, pin, high ? MODEL_HIGH : MODEL_LOW);
}

int regulator_enable(struct regulator *regulator)
{
	if (board.broken_rails & BIT(regulator->pin))
		return -EIO;

	drive(regulator->pin, ++board.rail_users[regulator->pin]);

	return 0;
}

int regulator_disable(struct regulator *regulator)
{
	CHECK(board.rail_users[regulator->pin] > 0);
	if (board.stuck_rails & BIT(regulator->pin))
		return -EIO;

	drive(regulator->pin, --board.rail_users[regulator->pin]);

	return 0;
}

int regulator_is_enabled(struct regulator *regulator)
{
	return board.rail_users[regulator->pin];
}

static int start_transfer(size_t length, unsigned int clocks, unsigned int hz)
{
	if (board.hidden_limit && length > board.hidden_limit)
		return model_refuse(&board.model, EIO);
	if (board.message_ns)
		board.now += board.message_ns + clocks * 1000 * MODEL_MS / hz;

	return 0;
}

int __i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	CHECK(i2c_check_functionality(adapter, I2C_FUNC_I2C));
	CHECK_EQ(count, 1);
	if (adapter->quirks)
		CHECK_LE(messages->len, adapter->quirks->max_write_len);

	return start_transfer(messages->len, model_i2c_clocks(messages->len), I2C_HZ) ?:
	       model_i2c_write(&board.model, board.now, I2C_HZ, messages->flags & I2C_M_IGNORE_NAK,
			       messages->buf, messages->len) ?: count;
}

static int smbus_write(u8 command, const u8 *values, u8 length)
{
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };

	CHECK(length >= 1 && length <= I2C_SMBUS_BLOCK_MAX);
	memcpy(bytes + 1, values, length);

	return model_i2c_write(&board.model, board.now, I2C_HZ, false, bytes, 1 + length);
}

int i2c_smbus_write_byte_data(const struct i2c_client *client, u8 command, u8 value)
{
	CHECK(i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA));

	return smbus_write(command, &value, 1);
}

int i2c_smbus_write_i2c_block_data(const struct i2c_client *client, u8 command, u8 length,
				   const u8 *values)
{
	CHECK(i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK));

	return smbus_write(command, values, length);
}

int i2c_smbus_write_byte(const struct i2c_client *client, u8 value)
{
	return model_i2c_write(&board.model, board.now, I2C_HZ, false, &value, 1);
}

static int smbus_read(const struct i2c_client *client, u32 function, size_t length)
{
	u8 bytes[2] = { };

	CHECK(i2c_check_functionality(client->adapter, function));

	return model_i2c_read(&board.model, board.now, false, bytes, length) ?:
	       bytes[0] | bytes[1] << BITS_PER_BYTE;
}

int i2c_smbus_read_byte(const struct i2c_client *client)
{
	return smbus_read(client, I2C_FUNC_SMBUS_BYTE, 1);
}

int i2c_smbus_read_byte_data(const struct i2c_client *client, u8 command)
{
	return i2c_smbus_write_byte(client, command) ?:
	       smbus_read(client, I2C_FUNC_SMBUS_READ_BYTE_DATA, 1);
}

int i2c_smbus_read_word_data(const struct i2c_client *client, u8 command)
{
	return i2c_smbus_write_byte(client, command) ?:
	       smbus_read(client, I2C_FUNC_SMBUS_READ_WORD_DATA, 2);
}

static int write_nine_bit_words(const struct spi_transfer *transfer)
{
	size_t count = transfer->len / sizeof(u16);
	const u16 *words = transfer->tx_buf;
	u8 stream[512] = { };

	CHECK_EQ(transfer->len % sizeof(u16), 0);
	for (size_t i = 0; i < count; i++) {
		u16 aligned = words[i] << (7 - i % 8);

		stream[9 * i / 8] |= aligned >> 8;
		stream[9 * i / 8 + 1] = aligned;
	}

	return start_transfer(transfer->len, 9 * count, SPI_HZ) ?:
	       model_spi_write(&board.model, board.now, transfer->speed_hz, stream, 9 * count);
}

int spi_sync_transfer(struct spi_device *device, struct spi_transfer *transfers,
		      unsigned int count)
{
	CHECK_EQ(count, 1);
	CHECK_LE(transfers->len, device->max_transfer_size);
	CHECK(spi_is_bpw_supported(device, transfers->bits_per_word));
	if (transfers->bits_per_word == 9)
		return write_nine_bit_words(transfers);

	return start_transfer(transfers->len, BITS_PER_BYTE * transfers->len, SPI_HZ) ?:
	       model_spi_write(&board.model, board.now, transfers->speed_hz, transfers->tx_buf,
			       BITS_PER_BYTE * transfers->len);
}

/* What the bus drivers use of the core. The rest of it needs DRM. */

const struct attribute_group *monoled_groups[] = { NULL };

bool monoled_claims(const struct monoled_model *model)
{
	return true;
}

void monoled_shutdown(struct device *dev)
{
	monoled_panel_force_off(&board.panel);
}

int monoled_probe(struct device *dev, const struct monoled_model *model, struct monoled_bus *bus)
{
	struct monoled_power *power = &board.panel.power;

	CHECK_EQ(monoled_config_read(&board.config, dev, model), 0);
	for (int rail = 0; rail < MONOLED_NUM_RAILS; rail++)
		if (rail != MONOLED_PWM && board_is_wired(supplies[rail].pin))
			power->rails[rail].regulator = &supplies[rail];
	power->reset = monoled_line_get(dev, "reset", GPIOD_OUT_HIGH);
	monoled_panel_init(&board.panel, &board.config, bus);
	board.panel.watch.enabled = bus->read;

	return 0;
}

static void probe_i2c(struct device dev, const struct board_bus *bus)
{
	static struct i2c_adapter_quirks quirks;
	static struct i2c_adapter adapter;
	static struct i2c_client client;

	quirks.max_write_len = bus->max_length;
	adapter = (struct i2c_adapter){ bus->i2c_functionality, bus->max_length ? &quirks : NULL };
	client = (struct i2c_client){ dev, &adapter };
	CHECK_EQ(registered_i2c_driver->probe(&client), 0);
}

static void probe_spi(struct device dev, const struct board_bus *bus)
{
	static struct spi_device device;

	device = (struct spi_device){
		dev, SPI_HZ, bus->max_length ?: MAX_TRANSFER, bus->nine_bit_words
	};
	CHECK_EQ(registered_spi_driver->probe(&device), 0);
}

static void probe_parallel(struct device dev, const struct board_bus *bus)
{
	static struct platform_device device;
	static char properties[160];

	snprintf(properties, sizeof(properties), "%s %s %s %s", dev.properties,
		 bus->interface == MODEL_8080 ? "wr-gpios" : "enable-gpios",
		 board_is_wired(MODEL_RESET) ? "reset-gpios" : "",
		 board_is_wired(MODEL_VDD) ? "vdd-supply" : "");
	device.dev = (struct device){ properties, dev.match_data };
	CHECK_EQ(registered_platform_driver->probe(&device), 0);
}

/* Leaves the driver bound, with nothing sent yet. */
void board_probe(const struct board_module *module, const struct board_bus *bus,
		 unsigned int wiring)
{
	const struct model_module *glass = model_find_module(module->name);
	struct device dev = { module->properties, &monoled_models[module->chip] };
	bool parallel = bus->interface == MODEL_8080 || bus->interface == MODEL_6800;
	struct model_board wires = { .interface = bus->interface, .seed = 1 };

	while (num_allocations)
		free(allocations[--num_allocations]);
	memset(&board, 0, sizeof(board));
	snprintf(board.name, sizeof(board.name), "%s on %s%s%s", module->name, bus->name,
		 wiring & WITH_RESET ? ", reset" : "", wiring & WITH_RAILS ? ", rails" : "");
	check_context("%s", board.name);

	wires.external_vcc = module->external_vcc || glass->external_vcc;
	if (wiring & WITH_RESET)
		wires.wired |= BIT(MODEL_RESET);
	if (wiring & WITH_RAILS)
		wires.wired |= BIT(MODEL_VDD) | BIT(wires.external_vcc ? MODEL_VCC : MODEL_VBAT);
	if (bus->interface == MODEL_SPI_4WIRE)
		wires.wired |= BIT(MODEL_DC);
	if (parallel)
		wires.wired |= GENMASK(MODEL_PIN_COUNT - 1, MODEL_DC);
	model_init(&board.model, glass, &wires);

	if (bus->interface == MODEL_I2C)
		probe_i2c(dev, bus);
	else if (parallel)
		probe_parallel(dev, bus);
	else
		probe_spi(dev, bus);
}
