/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every controller, as MONOLED_CHIP(id, vendor, part, members of struct monoled_chip).
 * Its compatible is "vendor,part-panel".
 *
 * A bus module is autoloaded only by ID tables of its own, which must be known
 * at compile time. So this has no guard: each table defines MONOLED_CHIP() to
 * take what it needs, and includes it.
 */

#include "monoled_chip_sinowealth.h"
#include "monoled_chip_solomon.h"

#undef MONOLED_CHIP
