/* SPDX-License-Identifier: GPL-2.0-only */
/* The controllers' commands, less those for addressing, which only the planner may send. */

#ifndef MONOLED_OPCODES_H
#define MONOLED_OPCODES_H

/* On every chip */
#define MONOLED_CONTRAST		0x81
#define MONOLED_SEG_FORWARD		0xa0
#define MONOLED_SEG_REVERSED		0xa1
#define MONOLED_SHOW_RAM		0xa4
#define MONOLED_NOT_INVERTED		0xa6
#define MONOLED_MULTIPLEX		0xa8
#define MONOLED_DISPLAY_OFF		0xae
#define MONOLED_DISPLAY_ON		0xaf
#define MONOLED_COM_FORWARD		0xc0
#define MONOLED_COM_REVERSED		0xc8
#define MONOLED_COM_OFFSET		0xd3
#define MONOLED_CLOCK			0xd5
#define MONOLED_PRECHARGE		0xd9
#define MONOLED_VCOMH			0xdb
#define MONOLED_NOP			0xe3

/* On all but SH1107 and CH1115. It arranges the COM pads, or on 39-row chips the SEG pads. */
#define MONOLED_PADS			0xda

/* On some of Solomon's */
#define MONOLED_FADE			0x23
#define MONOLED_SCROLL_OFF		0x2e
#define MONOLED_BANK_BRIGHTNESS		0x82
#define MONOLED_CHARGE_PUMP		0x8d
#define MONOLED_PULSE_WIDTHS		0x91
#define MONOLED_SCROLL_AREA		0xa3
#define MONOLED_IREF			0xad
#define MONOLED_SUPPLY			0xad
#define   MONOLED_SUPPLY_EXTERNAL	0x8e
#define MONOLED_ZOOM			0xd6
#define MONOLED_COLOR_MODE		0xd8
#define MONOLED_GPIO			0xdc
#define   MONOLED_GPIO_LOW		0x02
#define MONOLED_LOCK			0xfd
#define   MONOLED_LOCK_OPEN		0x12

/* On some of Sino Wealth's and Chip Wealth's */
#define MONOLED_BREATHING		0x23
#define MONOLED_DCDC_LEVEL		0x30
#define MONOLED_IREF_RESISTOR		0x82
#define MONOLED_SEG_PADS_NORMAL		0xa2
#define MONOLED_DCDC			0xad

/* On SH1106, SH1107 and SSD1305 */
#define MONOLED_END_MODIFY		0xee

/* SSD1309's scroll commands have the longest argument lists. */
#define MONOLED_MAX_ARGUMENTS		7

#endif
