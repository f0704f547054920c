/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_CONFIG_H
#define SSD1306_CONFIG_H

#include "variants.h"

#define SSD1306_PULSE_WIDTHS 4

/* A panel as the firmware describes it, every value in range. The binding has the meanings. */
struct ssd1306_config {
	const struct ssd1306_chip *chip;

	u32 width;
	u32 height;
	u32 col_offset;
	u32 width_mm;
	u32 height_mm;
	u32 rotation;

	u32 com_offset;
	bool segment_remap;
	bool com_invdir;
	bool com_seq;
	bool com_lrremap;
	bool page_mode;

	u32 contrast;
	u32 precharge1;
	u32 precharge2;
	u32 clock_divider;
	u32 clock_frequency;
	u32 vcomh;
	u8 pulse_widths[SSD1306_PULSE_WIDTHS];
	bool area_color;
	bool low_power;

	bool external_vcc;
	u32 pump_microvolt;
	u32 iref_microamp;
	bool keep_at_halt;
};

unsigned int ssd1306_config_clock_khz(const struct ssd1306_config *config);
unsigned int ssd1306_config_row_clocks(const struct ssd1306_config *config);
u32 ssd1306_config_frame_ns(const struct ssd1306_config *config);

/* Whether the picture's rows are the glass's columns. */
static inline bool ssd1306_config_sideways(const struct ssd1306_config *config)
{
	return config->rotation % 180;
}

#endif
