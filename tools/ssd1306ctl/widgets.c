// SPDX-License-Identifier: GPL-2.0-only
/* Draws the words and gauges of the status screen. */

#include <math.h>
#include <sys/param.h>

#include "widgets.h"

#define SPACE_WIDTH	3

#define DIAL_DIAMETER	29
#define DIAL_THICKNESS	3
#define DIAL_SWEEP	(1.5 * M_PI)
#define LABEL_HEIGHT	5
#define METER_BAR	3
#define METER_GAP	2

/* The columns of @glyph that have ink. Returns how many. */
static int ink_columns(const struct glyph *glyph, int *first)
{
	int last = -1;

	*first = glyph->ink.width;
	for (int y = 0; y < glyph->ink.height; y++) {
		for (int x = 0; x < glyph->ink.width; x++) {
			if (*image_at(&glyph->ink, x, y)) {
				*first = MIN(*first, x);
				last = MAX(last, x);
			}
		}
	}
	return MAX(0, last + 1 - *first);
}

int words_baseline(enum font_name font)
{
	static const int capitals[] = {
		[FONT_BOLD] = 10, [FONT_CELL] = 7, [FONT_SMALL] = 6, [FONT_TINY] = LABEL_HEIGHT,
	};

	return capitals[font];
}

/* Draws if there is an @image, and returns the width. */
static int set_words(struct image *image, int left, int top, enum font_name name,
		     const wchar_t *text, size_t length)
{
	struct font *font = font_built_in(name);
	int pen = 0, baseline = top + words_baseline(name);

	for (size_t i = 0; i < length; i++) {
		const struct glyph *glyph = font_glyph(font, text[i] == '\t' ? ' ' : text[i]);
		int first, width = ink_columns(glyph, &first);

		if (image)
			image_stamp(image, &glyph->ink, left + pen - first,
				    baseline - glyph->ascent, 1);
		pen += width ? width + 1 : SPACE_WIDTH;
	}
	return MAX(0, pen - 1);
}

int words_width(enum font_name font, const wchar_t *text, size_t length)
{
	return set_words(NULL, 0, 0, font, text, length);
}

void words_draw(struct image *image, int left, int top, enum font_name font, const wchar_t *text,
		size_t length)
{
	set_words(image, left, top, font, text, length);
}

int words_height(enum font_name name)
{
	const struct font *font = font_built_in(name);

	return words_baseline(name) + font->height - font->ascent;
}

static enum font_name font_within(const wchar_t *text, int width)
{
	size_t length = wcslen(text);

	if (words_width(FONT_CELL, text, length) <= width)
		return FONT_CELL;
	return words_width(FONT_SMALL, text, length) <= width ? FONT_SMALL : FONT_TINY;
}

static void draw_centred(struct image *image, int middle, int top, enum font_name font,
			 const wchar_t *text)
{
	size_t length = wcslen(text);

	words_draw(image, middle - words_width(font, text, length) / 2, top, font, text, length);
}

/*
 * For each pixel of a dial, the least percentage at which it is lit: 0 for the thin scale, and
 * above 100 for the face. Worked out once, since a Pi Zero is slow at angles.
 */
static const struct image *dial_face(void)
{
	const int radius = DIAL_DIAMETER / 2;
	static struct image face;

	if (face.pixels)
		return &face;

	face = image_new(DIAL_DIAMETER, DIAL_DIAMETER);
	for (int y = -radius; y <= radius; y++) {
		for (int x = -radius; x <= radius; x++) {
			double along = 0.5 + atan2(x, -y) / DIAL_SWEEP;
			double depth = radius + 0.4 - sqrt(x * x + y * y);
			uint8_t *pixel = image_at(&face, radius + x, radius + y);

			if (along < 0 || along > 1 || depth < 0 || depth >= DIAL_THICKNESS)
				*pixel = UINT8_MAX;
			else if (depth >= 1)
				*pixel = 1 + (int)(99 * along);
		}
	}
	return &face;
}

void dial_draw(struct image *image, int left, int top, int width, const struct item *item)
{
	const struct image *face = dial_face();
	int middle = left + width / 2, percent = MAX(0, MIN(item->percent, 100));
	enum font_name font = font_within(item->text, DIAL_DIAMETER - 2 * DIAL_THICKNESS - 2);

	for (int y = 0; y < face->height; y++)
		for (int x = 0; x < face->width; x++)
			if (*image_at(face, x, y) <= percent)
				image_fill(image, middle - face->width / 2 + x, top + y, 1, 1);

	draw_centred(image, middle, top + (DIAL_DIAMETER - words_height(font) + 1) / 2, font,
		     item->text);
	draw_centred(image, middle, top + DIAL_HEIGHT - LABEL_HEIGHT, FONT_TINY, item->label);
}

/* A column that fills from below, and beside it the label over the value */
void meter_draw(struct image *image, int left, int top, int width, const struct item *item)
{
	int level = howmany(MAX(0, MIN(item->percent, 100)) * METER_HEIGHT, 100);
	int words = left + MAX(0, width - METER_WIDTH + 4) / 2;

	if (width >= METER_WIDTH / 2 + METER_BAR + METER_GAP) {
		for (int y = 0; y < METER_HEIGHT; y += 2)
			image_fill(image, words + METER_BAR / 2, top + y, 1, 1);
		image_fill(image, words, top + METER_HEIGHT - level, METER_BAR, level);
		words += METER_BAR + METER_GAP;
	}
	words_draw(image, words, top, FONT_TINY, item->label, wcslen(item->label));
	words_draw(image, words, top + LABEL_HEIGHT + 1,
		   font_within(item->text, left + width - words), item->text, wcslen(item->text));
}
