// SPDX-License-Identifier: GPL-2.0-only
/* The controllers, as their datasheets describe them. */

#include <linux/export.h>

#include "variants.h"

#define SOLOMON_FEATURES (SSD1306_HAS_WINDOWS | SSD1306_HAS_SCROLL | SSD1306_HAS_COM_SWAP)

static const u16 ssd1306_oscillator_chart[SSD1306_FREQUENCIES] = {
	270, 280, 290, 300, 315, 325, 340, 350, 370, 390, 410, 430, 450, 480, 505, 535,
};

const struct ssd1306_chip ssd1306_chips[SSD1306_CHIP_COUNT] = {
	[SSD1306_CHIP_SSD1305] = {
		.name = "SSD1305",
		.features = SOLOMON_FEATURES | SSD1306_HAS_SUPPLY_SELECT | SSD1306_HAS_AREA_COLOR,
		.columns = 132,
		.min_rows = 16,
		.max_spi_hz = 4000000,
		.cycle_ns = 300,
		.oscillator_khz = 360,
		.reset_frequency = 7,
		.default_frequency = 7,
		.drive_clocks = 50,
		.default_vcomh = 0x34,
		.max_vcomh = 0x3c,
		.vcomh_step = 0x04,
		/* Its datasheets disagree on the arguments, so a scroll is only ever stopped. */
		.scroll_form = SSD1306_SCROLL_UNKNOWN,
	},
	[SSD1306_CHIP_SSD1306] = {
		.name = "SSD1306",
		.features = SOLOMON_FEATURES | SSD1306_HAS_PUMP | SSD1306_MAY_HAVE_IREF |
			    SSD1306_HAS_FADE_ZOOM | SSD1306_HAS_3WIRE,
		.columns = 128,
		.min_rows = 16,
		.max_spi_hz = 10000000,
		.cycle_ns = 300,
		.oscillator_khz = 370,
		.oscillator_chart = ssd1306_oscillator_chart,
		.reset_frequency = 8,
		.default_frequency = 8,
		.drive_clocks = 50,
		.default_vcomh = 0x20,
		/* The tables end at 30h, but module vendors list 40h. */
		.max_vcomh = 0x40,
		.vcomh_step = 0x10,
		.scroll_form = SSD1306_SCROLL_FORM_1306,
		.scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 },
	},
	[SSD1306_CHIP_SSD1309] = {
		.name = "SSD1309",
		.features = SOLOMON_FEATURES | SSD1306_HAS_LOCK | SSD1306_HAS_3WIRE,
		.columns = 128,
		.min_rows = 16,
		.max_spi_hz = 10000000,
		.cycle_ns = 300,
		.oscillator_khz = 450,
		.reset_frequency = 7,
		.default_frequency = 10,
		.drive_clocks = 65,
		.default_vcomh = 0x34,
		.max_vcomh = 0x3c,
		.vcomh_step = 0x04,
		.scroll_form = SSD1306_SCROLL_FORM_1309,
		.scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
	},
	[SSD1306_CHIP_SSD1315] = {
		.name = "SSD1315",
		.features = SOLOMON_FEATURES | SSD1306_HAS_PUMP | SSD1306_HAS_PUMP_LEVELS |
			    SSD1306_HAS_IREF | SSD1306_HAS_FADE_ZOOM | SSD1306_HAS_3WIRE,
		.columns = 128,
		.min_rows = 16,
		.min_contrast = 1,
		.max_spi_hz = 10000000,
		.cycle_ns = 300,
		.oscillator_khz = 688,
		.reset_frequency = 8,
		.default_frequency = 8,
		.drive_clocks = 99,
		.default_vcomh = 0x20,
		.max_vcomh = 0x40,
		.vcomh_step = 0x10,
		.scroll_form = SSD1306_SCROLL_FORM_1315,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
	},
	[SSD1306_CHIP_SH1106] = {
		.name = "SH1106",
		.features = SSD1306_HAS_DCDC | SSD1306_HAS_MODIFY_MODE | SSD1306_HAS_3WIRE,
		.columns = 132,
		.min_rows = 1,
		.max_spi_hz = 4000000,
		/* 300 from 2.4 V up, but nothing tells the driver what VDD is. */
		.cycle_ns = 600,
		.oscillator_khz = 360,
		.reset_frequency = 5,
		.default_frequency = 5,
		.drive_clocks = 50,
		.default_vcomh = 0x40,
		.max_vcomh = 0xff,
		.vcomh_step = 0x01,
	},
};
EXPORT_SYMBOL_GPL(ssd1306_chips);
