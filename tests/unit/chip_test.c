// SPDX-License-Identifier: GPL-2.0-only
/* The check that keeps a faulty description from a probe. */

#include <linux/kernel.h>
#include <string.h>

#include "check.h"
#include "monoled_chip.h"

TEST(every_description_is_sound)
{
	for (int i = 0; i < MONOLED_NUM_CHIPS; i++) {
		const char *flaw = monoled_chip_flaw(&monoled_chips[i]);

		check_context("%s: %s", monoled_chips[i].name, flaw);
		CHECK(!flaw);
	}
}

#define CHECK_FLAW(id, member, value, words)				\
	do {								\
		struct monoled_chip chip = monoled_chips[(id)];		\
									\
		chip.member = (value);					\
		CHECK(strstr(monoled_chip_flaw(&chip) ?: "", words));	\
	} while (0)

TEST(ram_that_no_frame_holds_is_a_flaw)
{
	CHECK_FLAW(MONOLED_SH1106, ram_columns, 133, "RAM");
	CHECK_FLAW(MONOLED_SH1106, ram_columns, 0, "RAM");
	CHECK_FLAW(MONOLED_SH1106, ram_rows, 65, "RAM");
	CHECK_FLAW(MONOLED_SH1106, ram_rows, 0, "RAM");
	CHECK_FLAW(MONOLED_SH1107, ram_columns, 129, "RAM");
	CHECK_FLAW(MONOLED_SH1107, ram_rows, 129, "RAM");
}

TEST(a_missing_member_is_named)
{
	CHECK_FLAW(MONOLED_SSD1309, min_height, 0, "min_height");
	CHECK_FLAW(MONOLED_SSD1309, dclk_div, 0, "dclk_div");
	CHECK_FLAW(MONOLED_SSD1309, pump_levels.count, 0, "pump_levels");
	CHECK_FLAW(MONOLED_SSD1309, max_spi_hz, 0, "max_spi_hz");
	CHECK_FLAW(MONOLED_SSD1309, module, NULL, "module");
	CHECK_FLAW(MONOLED_SSD1309, oscillator_khz, 0, "oscillator");
	CHECK_FLAW(MONOLED_SSD1309, oscillator_curve[15], 0, "oscillator");
	CHECK_FLAW(MONOLED_SSD1309, dclk_frq, 16, "oscillator");
	CHECK_FLAW(MONOLED_SSD1315, iref_opcode, 0, "iref_opcode");
}
