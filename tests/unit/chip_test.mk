# SPDX-License-Identifier: GPL-2.0-only

chip_test_SOURCES := $(UNIT_DRIVER)/monoled_chip.c
