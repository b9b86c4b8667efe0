// SPDX-License-Identifier: GPL-2.0-only
/* All in SMBus transactions, which a PC's adapter has and every true I2C adapter imitates. */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/file.h"
#include "setup/probe.h"
#include "system/program.h"

/* The control bytes, which SMBus sends as its command. */
#define COMMANDS	0x00
#define RAM		0x40

#define NO_OPERATION	0xe3
#define STATUS_BUSY	0x80

static bool loaded_i2c_dev;

static int transact(int fd, int direction, int control, int size, int byte)
{
	union i2c_smbus_data data = { .byte = byte };
	struct i2c_smbus_ioctl_data request = { direction, control, size, &data };

	if (ioctl(fd, I2C_SMBUS, &request))
		return -1;
	return size == I2C_SMBUS_WORD_DATA ? data.word : data.byte;
}

static bool send_byte(int fd, int control, int byte)
{
	return transact(fd, I2C_SMBUS_WRITE, control, I2C_SMBUS_BYTE_DATA, byte) >= 0;
}

static bool point_at_start(int fd)
{
	return send_byte(fd, COMMANDS, 0xb0) && send_byte(fd, COMMANDS, 0x10) &&
	       send_byte(fd, COMMANDS, 0x00);
}

static int read_ram(int fd)
{
	int both = -1;

	if (point_at_start(fd))
		both = transact(fd, I2C_SMBUS_READ, RAM, I2C_SMBUS_WORD_DATA, 0);
	/* The first of the two is a dummy. */
	return both < 0 ? -1 : both >> 8;
}

static bool write_ram(int fd, int byte)
{
	return point_at_start(fd) && send_byte(fd, RAM, byte);
}

/* Solomon's chips give no RAM back on a serial bus. Returns -1 if the adapter cannot tell. */
static int gives_ram_back(int fd)
{
	static const int changes[] = { 0x5a, 0xc3 };
	int before = read_ram(fd), gives = 1;

	if (before < 0)
		return -1;
	for (size_t i = 0; gives && i < ARRAY_SIZE(changes); i++)
		gives = write_ram(fd, before ^ changes[i]) && read_ram(fd) == (before ^ changes[i]);
	write_ram(fd, before);
	return gives;
}

static const struct controller *identify(int fd, int status)
{
	/* No idle controller says so: this is a bus without an answer, or another kind of chip. */
	int gives = status < 0 || status & STATUS_BUSY ? -1 : gives_ram_back(fd);

	if (gives <= 0)
		return gives ? NULL : &controllers[MONOLED_SSD1306];
	/* Only now do these bits mean anything, as Solomon's chips put what they like in them. */
	for_each_controller(at)
		if (monoled_chip_has_status(&at->chip, status))
			return at;
	return &controllers[MONOLED_SH1106];
}

static int open_bus(unsigned int bus)
{
	char *path __autofree = xasprintf("/dev/i2c-%u", bus);
	int fd;

	if (!file_exists("/sys/class", "i2c-dev")) {
		if (program_run((const char *[]){ "modprobe", "i2c-dev", NULL }))
			return fail_in("looking at a bus needs the kernel's i2c-dev");
		loaded_i2c_dev = true;
	}
	fd = open(path, O_RDWR | O_CLOEXEC);
	return fd < 0 ? fail_errno("%s", path) : fd;
}

int probe_address(unsigned int bus, unsigned int address, const struct controller **hint)
{
	int fd = open_bus(bus), status, answers;

	if (fd < 0)
		return -1;
	if (ioctl(fd, I2C_SLAVE, address)) {
		answers = errno == EBUSY ? 0 : fail_errno("/dev/i2c-%u", bus);
	} else {
		status = transact(fd, I2C_SMBUS_READ, COMMANDS, I2C_SMBUS_BYTE_DATA, 0);
		answers = status >= 0 || send_byte(fd, COMMANDS, NO_OPERATION);
		if (answers && hint)
			*hint = identify(fd, status);
	}
	close(fd);
	return answers;
}

void probe_finish(void)
{
	/* Whatever failed before is what the user should hear of. */
	char *earlier __autofree = xstrdup(failure());

	if (loaded_i2c_dev && program_run((const char *[]){ "modprobe", "-r", "i2c-dev", NULL }))
		fail("%s", earlier);
	loaded_i2c_dev = false;
}
