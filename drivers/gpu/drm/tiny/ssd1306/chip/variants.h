/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_VARIANTS_H
#define SSD1306_VARIANTS_H

#include <linux/bits.h>
#include <linux/types.h>

#define SSD1306_ROWS		64
#define SSD1306_PAGE_ROWS	8
#define SSD1306_PAGES		(SSD1306_ROWS / SSD1306_PAGE_ROWS)
#define SSD1306_MAX_COLUMNS	132
#define SSD1306_MAX_RAM_BYTES	(SSD1306_MAX_COLUMNS * SSD1306_PAGES)
#define SSD1306_SCROLL_SPEEDS	8
#define SSD1306_FREQUENCIES	16

/* A chip runs the arguments of a command that it lacks, so none may be sent on a guess. */
enum ssd1306_feature {
	SSD1306_HAS_WINDOWS		= BIT(0),	/* 20h, 21h, 22h */
	SSD1306_HAS_PUMP		= BIT(1),	/* 8Dh */
	SSD1306_HAS_PUMP_LEVELS		= BIT(2),	/* 8Dh selects 8.5 V and 9 V too */
	SSD1306_HAS_DCDC		= BIT(3),	/* ADh switches the converter */
	SSD1306_HAS_SUPPLY_SELECT	= BIT(4),	/* ADh selects external VCC */
	SSD1306_HAS_IREF		= BIT(5),	/* ADh selects IREF on every die */
	SSD1306_MAY_HAVE_IREF		= BIT(6),	/* ... or on later dies only */
	SSD1306_HAS_FADE_ZOOM		= BIT(7),	/* 23h, D6h */
	SSD1306_HAS_SCROLL		= BIT(8),	/* 2Eh, A3h */
	SSD1306_HAS_AREA_COLOR		= BIT(9),	/* 91h, D8h */
	SSD1306_HAS_COM_SWAP		= BIT(10),	/* DAh bit 5 */
	SSD1306_HAS_LOCK		= BIT(11),	/* FDh */
	SSD1306_HAS_MODIFY_MODE		= BIT(12),	/* E0h, EEh */
	SSD1306_HAS_3WIRE		= BIT(13),	/* SPI without a D/C line */
};

/* The arguments of the scroll set-up commands. */
enum ssd1306_scroll_form {
	SSD1306_SCROLL_UNKNOWN,
	SSD1306_SCROLL_FORM_1306,	/* 6 and 5: always sideways, always every column */
	SSD1306_SCROLL_FORM_1315,	/* 6 and 7 */
	SSD1306_SCROLL_FORM_1309,	/* 7 and 7 */
};

/**
 * struct ssd1306_chip - what differs between controllers
 * @name: as on the datasheet
 * @features: a set of &enum ssd1306_feature
 * @columns: width of the RAM
 * @min_rows: lowest multiplex ratio
 * @min_contrast: lowest valid argument of 81h
 * @max_spi_hz: fastest serial clock
 * @cycle_ns: shortest write cycle on a parallel bus, at any VDD
 * @oscillator_khz: typical frequency at @reset_frequency
 * @oscillator_chart: the same for each upper half of D5h, if the datasheet has that
 * @reset_frequency: upper half of D5h after reset
 * @default_frequency: upper half of D5h that the binding promises
 * @drive_clocks: clocks of a row beside the two pre-charge phases
 * @default_vcomh: argument of DBh that ssd130x sends
 * @max_vcomh: highest argument of DBh
 * @vcomh_step: the arguments of DBh are multiples of this
 * @scroll_form: how a scroll is set up
 * @scroll_frames: frames between scroll steps, by interval code
 */
struct ssd1306_chip {
	const char *name;
	unsigned int features;
	u8 columns;
	u8 min_rows;
	u8 min_contrast;
	u32 max_spi_hz;
	u16 cycle_ns;
	u16 oscillator_khz;
	const u16 *oscillator_chart;
	u8 reset_frequency;
	u8 default_frequency;
	u8 drive_clocks;
	u8 default_vcomh;
	u8 max_vcomh;
	u8 vcomh_step;
	enum ssd1306_scroll_form scroll_form;
	u16 scroll_frames[SSD1306_SCROLL_SPEEDS];
};

enum ssd1306_chip_id {
	SSD1306_CHIP_SSD1305,
	SSD1306_CHIP_SSD1306,
	SSD1306_CHIP_SSD1309,
	SSD1306_CHIP_SSD1315,
	SSD1306_CHIP_SH1106,
	SSD1306_CHIP_COUNT
};

extern const struct ssd1306_chip ssd1306_chips[SSD1306_CHIP_COUNT];

static inline bool ssd1306_chip_has(const struct ssd1306_chip *chip, unsigned int any_of)
{
	return chip->features & any_of;
}

#endif
