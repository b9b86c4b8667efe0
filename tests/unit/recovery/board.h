/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's panel, wired to the model through a real bus driver. */

#ifndef RECOVERY_BOARD_H
#define RECOVERY_BOARD_H

#include "model.h"
#include "monoled.h"
#include "monoled_config.h"
#include "monoled_panel.h"

struct board_module {
	const char *name;
	enum monoled_chip_id chip;
	const char *properties;
	bool external_vcc;	/* although the module has a pump */
};

struct board_bus {
	const char *name;
	enum model_interface interface;
	u32 i2c_functionality;
	u16 max_length;		/* or 0 */
	bool nine_bit_words;
};

#define BOARD_READS	(I2C_FUNC_SMBUS_READ_BYTE_DATA | I2C_FUNC_SMBUS_READ_WORD_DATA)

#define WITH_RESET	BIT(0)
#define WITH_RAILS	BIT(1)

/* Assigning a saved copy to `board` takes driver, chip and clock back to that moment. */
struct board {
	char name[80];
	struct model model;
	struct monoled_config config;
	struct monoled_panel panel;
	long long now;
	unsigned int broken_rails;	/* bit n: the supply on model pin n cannot be enabled */
	unsigned int stuck_rails;	/* bit n: it cannot be disabled */
	long long failing_edge;		/* unless 0, the how-manieth setting of a line fails */
	bool lines_stay_broken;		/* and so do all after it */
	int rail_users[MODEL_VCC + 1];
	long long shortest_cycle;	/* between two parallel bytes, or 0 */
	long long message_ns;		/* unless 0, a transfer takes this and its clocks */
	size_t hidden_limit;		/* unless 0, a longer transfer fails */
};

#define BOARD_NUM_MODULES	7

extern const struct board_module board_modules[BOARD_NUM_MODULES];
extern struct board board;

static inline bool board_is_wired(enum model_pin pin)
{
	return board.model.board.wired & BIT(pin);
}

void board_probe(const struct board_module *module, const struct board_bus *bus,
		 unsigned int wiring);

int sync_to(const struct monoled_wish *wish);
void check_no_violation(void);
void check_picture(const struct monoled_frame *frame);
void check_is_off(void);

#endif
