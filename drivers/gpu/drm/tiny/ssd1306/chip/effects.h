/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_EFFECTS_H
#define SSD1306_EFFECTS_H

#include "config.h"

/**
 * struct ssd1306_scroll - a scroll in the glass's own directions; all zero is off
 * @dx: 1 toward higher columns, -1 toward lower ones
 * @dy: 1 toward higher rows, -1 toward lower ones
 * @first_row: first of the rows that move
 * @rows: how many move
 * @interval: index into &ssd1306_chip.scroll_frames
 */
struct ssd1306_scroll {
	s8 dx;
	s8 dy;
	u8 first_row;
	u8 rows;
	u8 interval;
};

enum ssd1306_fade_mode {
	SSD1306_FADE_OFF,
	SSD1306_FADE_OUT,
	SSD1306_FADE_BLINK,
};

/**
 * struct ssd1306_fade - a fade; all zero is off
 * @mode: an &enum ssd1306_fade_mode
 * @interval: a step lasts 8 * (@interval + 1) frames
 */
struct ssd1306_fade {
	u8 mode;
	u8 interval;
};

/* Commands that a clone with page addressing only may lack */
enum ssd1306_optional {
	SSD1306_OPTIONAL_FADE		= BIT(0),	/* 23h */
	SSD1306_OPTIONAL_ZOOM		= BIT(1),	/* D6h */
	SSD1306_OPTIONAL_SCROLL_AREA	= BIT(2),	/* A3h */
};

/* What the controller does to the picture by itself. */
struct ssd1306_effects {
	/* Each &enum ssd1306_optional that the user has ever called for */
	u8 used;
	u8 contrast;
	bool dim;
	bool invert;
	bool zoom;
	struct ssd1306_fade fade;
	struct ssd1306_scroll scroll;
};

static inline bool ssd1306_scroll_is_on(const struct ssd1306_scroll *scroll)
{
	return scroll->dx || scroll->dy;
}

/* Call it after each change. Only by asking for an effect does a user say that a clone has it. */
static inline void ssd1306_effects_note_use(struct ssd1306_effects *effects)
{
	if (effects->fade.mode != SSD1306_FADE_OFF)
		effects->used |= SSD1306_OPTIONAL_FADE;
	if (effects->zoom)
		effects->used |= SSD1306_OPTIONAL_ZOOM;
	if (effects->scroll.dy)
		effects->used |= SSD1306_OPTIONAL_SCROLL_AREA;
}

/* The parsers return NULL, or why the text is refused; they then leave the result alone. */
const char *ssd1306_scroll_parse(struct ssd1306_scroll *scroll,
				 const struct ssd1306_config *config, const char *text);
const char *ssd1306_fade_parse(struct ssd1306_fade *fade, const struct ssd1306_config *config,
			       const char *text);

/* Gives @scroll half a turn. Returns as the parsers do. */
const char *ssd1306_scroll_turn_over(struct ssd1306_scroll *scroll,
				     const struct ssd1306_config *config);

int ssd1306_scroll_print(char *text, size_t size, const struct ssd1306_scroll *scroll,
			 const struct ssd1306_config *config);
int ssd1306_fade_print(char *text, size_t size, const struct ssd1306_fade *fade,
		       const struct ssd1306_config *config);

#endif
