/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TEXT_H
#define TEXT_H

#include "font.h"

struct text_style {
	struct font *font;
	int scale;
	bool center;
	bool cut;
};

/* How many lines @image holds. Exits if it holds no character. */
int text_rows(const struct image *image, const struct text_style *style);
/* The start of the line after the one at @text, wrapping at spaces */
const wchar_t *text_next_line(const struct image *image, const struct text_style *style,
			      const wchar_t *text);
/* Draws as much as fits, and returns the rest. Warns once of a character that has no glyph. */
const wchar_t *text_draw_lines(struct image *image, const struct text_style *style,
			       const wchar_t *text);
/* The same, with a warning if there is a rest */
void text_draw(struct image *image, const struct text_style *style, const wchar_t *text);

#endif
