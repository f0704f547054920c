/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TEXT_H
#define TEXT_H

#include "font.h"

#define TAB_STOP 4

struct text_style {
	struct font *font;
	int scale;
	bool center;
	bool cut;	/* long lines, instead of wrapping them */
};

/* How many lines @image holds. Exits if it holds no character. */
int text_rows(const struct image *image, const struct text_style *style);
/* How many digits a line holds */
int text_columns(const struct image *image, const struct text_style *style);
/* The start of the line after the one at @text, wrapping at spaces unless lines are cut */
const wchar_t *text_next_line(const struct image *image, const struct text_style *style,
			      const wchar_t *text);
/* Draws the first text_rows() lines. Warns once of a character that has no glyph. */
void text_draw_lines(struct image *image, const struct text_style *style, const wchar_t *text);
/* Draws as much as fits, with a warning if there is more. Exits if not one line fits. */
void text_draw(struct image *image, const struct text_style *style, const wchar_t *text);

/* One that is shown on @canvas */
struct terminal *terminal_new(struct image *canvas, const struct text_style *style);
void terminal_free(struct terminal *terminal);
/* Returns whether @character began a new screen, of which more is likely to follow. */
bool terminal_write(struct terminal *terminal, wchar_t character);
void terminal_draw(struct terminal *terminal);

#endif
