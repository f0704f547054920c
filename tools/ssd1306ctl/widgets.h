/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WIDGETS_H
#define WIDGETS_H

#include "font.h"
#include "items.h"

/* The parts of the status screen */

#define DIAL_WIDTH	31
#define DIAL_HEIGHT	30
#define METER_WIDTH	30
#define METER_HEIGHT	13

/* Words are set close: each letter takes only the width of its ink. */
int words_width(enum font_name font, const wchar_t *text, size_t length);
void words_draw(struct image *image, int left, int top, enum font_name font, const wchar_t *text,
		size_t length);
/* The rows from the top of a capital to its foot, and to the end of a descender */
int words_baseline(enum font_name font);
int words_height(enum font_name font);

/* A gauge, in the middle of @width columns */
void dial_draw(struct image *image, int left, int top, int width, const struct item *item);
void meter_draw(struct image *image, int left, int top, int width, const struct item *item);

#endif
