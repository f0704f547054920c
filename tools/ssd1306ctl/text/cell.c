// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's fonts of 8 rows either stop at ASCII or have letters of 4x6 pixels. Those of
 * misc-fixed 6x10 are 5x7, and only accents on capitals and the ends of descenders are too long.
 * Such a glyph loses a row that repeats the one before, if it has one, which leaves its shape.
 */

#include <string.h>
#include <sys/param.h>

#include "internal.h"

#define TALL_HEIGHT	(CELL_HEIGHT + 2)
#define TALL_ASCENT	(CELL_ASCENT + 1)

static bool is_empty(const struct image *ink, int y)
{
	return !memchr(image_at(ink, 0, y), WHITE, ink->width);
}

static void remove_row(struct image *ink, int y)
{
	ink->height--;
	memmove(image_at(ink, 0, y), image_at(ink, 0, y + 1),
		(size_t)(ink->height - y) * ink->width);
}

static bool is_repeated(const struct image *ink, int y)
{
	return !is_empty(ink, y) &&
	       !memcmp(image_at(ink, 0, y), image_at(ink, 0, y + 1), ink->width);
}

/* Lays row @y over the next. */
static void merge_rows(struct image *ink, int y)
{
	for (int x = 0; x < ink->width; x++)
		*image_at(ink, x, y + 1) |= *image_at(ink, x, y);
	remove_row(ink, y);
}

static void shorten_descender(struct image *ink)
{
	int last = TALL_HEIGHT - 2, y = last;

	while (y >= 0 && !is_empty(ink, last + 1) && !is_repeated(ink, y))
		y--;
	merge_rows(ink, y < 0 ? last : y);
}

/* Failing a repeated row, it loses the gap under the accent, or sinks below the baseline. */
static void shorten_accent(struct image *ink, wchar_t character)
{
	/* A row shorter, these would be their own small letters. */
	int y = wcschr(L"ÖĆĈĊČŌЙЌ", character) ? 0 : TALL_ASCENT - 2;

	while (y > 0 && !is_repeated(ink, y))
		y--;

	if (is_empty(ink, 0))
		remove_row(ink, 0);
	else if (y || is_empty(ink, 2))
		remove_row(ink, y ?: 2);
	else if (is_empty(ink, TALL_ASCENT))
		remove_row(ink, TALL_ASCENT);
	else
		merge_rows(ink, 0);
}

void cell_squeeze(struct glyph *glyph)
{
	struct image ink = image_new(CELL_WIDTH, TALL_HEIGHT);

	image_stamp(&ink, &glyph->ink, glyph->left, TALL_ASCENT - glyph->ascent, 1);
	/* Lines and blocks all lose the same rows, so that they still meet and eighths differ. */
	if (glyph->character >= L'─' && glyph->character <= L'▟') {
		remove_row(&ink, 7);
		remove_row(&ink, 2);
	} else {
		shorten_descender(&ink);
		shorten_accent(&ink, glyph->character);
	}

	image_free(&glyph->ink);
	glyph->ink = ink;
	glyph->left = 0;
	glyph->ascent = CELL_ASCENT;
}

void cell_squeeze_sign(struct glyph *glyph)
{
	struct image *ink = &glyph->ink;

	for (; ink->height > 1 && is_empty(ink, 0); glyph->ascent--)
		remove_row(ink, 0);
	while (ink->height > 1 && is_empty(ink, ink->height - 1))
		ink->height--;

	while (ink->height > CELL_HEIGHT) {
		int y = ink->height - 2;

		while (y > 0 && !is_repeated(ink, y))
			y--;
		merge_rows(ink, y);
	}
	glyph->ascent = MAX(MIN(glyph->ascent, CELL_ASCENT),
			    ink->height - (CELL_HEIGHT - CELL_ASCENT));
}
