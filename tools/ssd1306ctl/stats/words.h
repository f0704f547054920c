/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WORDS_H
#define WORDS_H

#include "../text/font.h"
#include "entry.h"

/* The type of the status screen. It is set close: each letter takes only the width of its ink. */

#define MAX_LINES 12

struct lines {
	int count;
	bool splits_word;
	bool is_cut;		/* the last then ends in an ellipsis */
	wchar_t line[MAX_LINES][TEXT_LENGTH];
};

int words_width(enum font_name font, const wchar_t *text);
void words_draw(struct image *image, int left, int top, enum font_name font, const wchar_t *text);
void words_draw_centred(struct image *image, int middle, int top, enum font_name font,
			const wchar_t *text);
void words_draw_large(struct image *image, int left, int top, enum font_name font, int scale,
		      const wchar_t *text);
/* The rows from the top of a capital to its foot, and to the end of a descender */
int words_baseline(enum font_name font);
int words_height(enum font_name font);
/* The rows that @text has below its baseline */
int words_descent(enum font_name font, const wchar_t *text);
/* Whether @font has all the letters. The cell font stands for every script. */
bool words_suit(enum font_name font, const wchar_t *text);
/* The first font from @font down that suits @text and fits it in @width, or else the smallest */
enum font_name words_font(enum font_name font, const wchar_t *text, int width);
/* Into at most @most lines, of about the same width */
void words_wrap(struct lines *lines, enum font_name font, const wchar_t *text, int width, int most);

/* The entry's text, or what is kept room for if that is wider */
const wchar_t *words_widest(const struct entry *entry);
/* Its label, with an ellipsis if it is wider than @width, and still unlike the others */
void words_label(wchar_t label[TEXT_LENGTH], const struct entry *entry, enum font_name font,
		 int width);

#endif
