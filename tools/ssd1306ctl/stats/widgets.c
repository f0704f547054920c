// SPDX-License-Identifier: GPL-2.0-only
/* Draws the gauges of the status screen. */

#include <math.h>
#include <sys/param.h>

#include "internal.h"

#define DIAL_SIDE	29
#define DIAL_SWEEP	(1.5 * M_PI)
/* A low label stands in the mouth of the dial. */
#define DIAL_MOUTH	4
#define METER_WIDTH	30
#define THICKNESS	3
#define GAP		2
#define GUTTER		4
#define BAR_GUTTER	6
#define LEAST_STRIP	12

static int clamped(int percent)
{
	return MAX(0, MIN(percent, 100));
}

static enum font_name label_font(const struct entry *entry)
{
	return words_font(FONT_TINY, entry->label, 0);
}

static int label_height(const struct entry *entry)
{
	return label_font(entry) == FONT_TINY ? words_baseline(FONT_TINY) : words_height(FONT_CELL);
}

int gauge_width(enum form form, const struct entry *entry)
{
	int label = words_width(label_font(entry), entry->label);

	if (form == DIAL)
		return MAX(DIAL_SIDE, label) + GAP;
	if (form == METER)
		return MAX(METER_WIDTH, THICKNESS + GAP + label + GUTTER);
	if (form == BAR)
		return label + GAP + words_width(FONT_SMALL, words_widest(entry)) + BAR_GUTTER;
	return label + LEAST_STRIP + 2 * GUTTER + words_width(FONT_CELL, words_widest(entry));
}

int gauge_height(enum form form, const struct entry *entry)
{
	if (form == DIAL)
		return DIAL_SIDE - DIAL_MOUTH + label_height(entry) +
		       (label_font(entry) != FONT_TINY);
	if (form == METER)
		return label_height(entry) + 1 + words_baseline(FONT_CELL);
	return words_height(FONT_CELL) + (form == BAR ? THICKNESS : 0);
}

/*
 * For each pixel of a dial, the least percentage at which it is lit: 0 for the thin scale, and
 * above 100 for the face. Worked out once, since a Pi Zero is slow at angles.
 */
static void make_face(struct image *face, int side)
{
	const int radius = side / 2, thickness = THICKNESS * side / DIAL_SIDE;

	*face = image_new(side, side);
	for (int y = -radius; y <= radius; y++) {
		for (int x = -radius; x <= radius; x++) {
			double along = 0.5 + atan2(x, -y) / DIAL_SWEEP;
			double depth = radius + 0.4 - sqrt(x * x + y * y);
			uint8_t *pixel = image_at(face, radius + x, radius + y);

			if (along < 0 || along > 1 || depth < 0 || depth >= thickness)
				*pixel = UINT8_MAX;
			else if (depth >= 1)
				*pixel = 1 + (int)(99 * along);
		}
	}
}

static void draw_dial(struct image *image, int middle, int top, int side, const struct entry *entry)
{
	static struct image faces[2];
	bool is_large = side > DIAL_SIDE;
	struct image *face = &faces[is_large];
	int room = side - 2 * (THICKNESS * side / DIAL_SIDE + GAP);
	int percent = clamped(entry->percent);
	enum font_name font = words_font(is_large ? FONT_BOLD : FONT_CELL, entry->text, room);

	if (!face->pixels)
		make_face(face, side);
	for (int y = 0; y < side; y++)
		for (int x = 0; x < side; x++)
			if (*image_at(face, x, y) <= percent)
				image_fill(image, middle - side / 2 + x, top + y, 1, 1);
	words_draw_centred(image, middle, top + (side - words_baseline(font)) / 2, font,
			   entry->text);
}

void large_dial_draw(struct image *image, int middle, int top, const struct entry *entry)
{
	draw_dial(image, middle, top, LARGE_DIAL_SIDE, entry);
}

void rule_draw(struct image *image, int left, int top, int width)
{
	for (int x = 0; x < width; x += 2)
		image_fill(image, left + x, top, 1, 1);
}

void bar_draw(struct image *image, int left, int top, int width, int height, int percent)
{
	rule_draw(image, left, top + height / 2, width);
	image_fill(image, left, top, howmany(clamped(percent) * width, 100), height);
}

static void draw_labelled_dial(struct image *image, int left, int top, int width,
			       const struct entry *entry)
{
	wchar_t label[TEXT_LENGTH];

	words_label(label, entry, label_font(entry), width - GAP);
	draw_dial(image, left + width / 2, top, DIAL_SIDE, entry);
	top += gauge_height(DIAL, entry) - label_height(entry);
	words_draw_centred(image, left + width / 2, top, label_font(entry), label);
}

/* A column that fills from below, and beside it the label over the value */
static void draw_meter(struct image *image, int left, int top, int width, const struct entry *entry)
{
	int height = gauge_height(METER, entry);
	int level = howmany(clamped(entry->percent) * height, 100);
	int indent = MIN((width - METER_WIDTH + GUTTER) / 2,
			 width - gauge_width(METER, entry) + GAP);
	int words = left + MAX(0, indent);
	wchar_t label[TEXT_LENGTH];

	if (width >= METER_WIDTH / 2 + THICKNESS + GAP) {
		for (int y = 0; y < height; y += 2)
			image_fill(image, words + THICKNESS / 2, top + y, 1, 1);
		image_fill(image, words, top + height - level, THICKNESS, level);
		words += THICKNESS + GAP;
	}
	words_label(label, entry, label_font(entry), left + width - words);
	words_draw(image, words, top, label_font(entry), label);
	words_draw(image, words, top + label_height(entry) + 1,
		   words_font(FONT_CELL, entry->text, left + width - words), entry->text);
}

/* The label at the left, and the value at the right. Returns the label's width. */
static int draw_ends(struct image *image, int left, int top, int width, const struct entry *entry)
{
	enum font_name font = label_font(entry), value_font;
	int foot = top + words_baseline(FONT_CELL);
	wchar_t label[TEXT_LENGTH];

	words_label(label, entry, font, width - GAP - words_width(FONT_SMALL, words_widest(entry)));
	value_font = words_font(FONT_CELL, entry->text, width - GAP - words_width(font, label));
	words_draw(image, left, foot - words_baseline(font), font, label);
	words_draw(image, left + width - words_width(value_font, entry->text),
		   foot - words_baseline(value_font), value_font, entry->text);
	return words_width(font, label);
}

static void draw_bar(struct image *image, int left, int top, int width, const struct entry *entry)
{
	draw_ends(image, left, top, width, entry);
	bar_draw(image, left, top + words_height(FONT_CELL), width, THICKNESS, entry->percent);
}

/* Strips begin in one column, as far as their labels let them. */
static void draw_strip(struct image *image, int left, int top, int width, const struct entry *entry)
{
	int start = MAX(draw_ends(image, left, top, width, entry), words_width(FONT_TINY, L"TEMP"));
	int end = width - words_width(FONT_CELL, words_widest(entry));

	bar_draw(image, left + start + GUTTER, top + THICKNESS, end - start - 2 * GUTTER, THICKNESS,
		 entry->percent);
}

void gauge_draw(struct image *image, enum form form, int left, int top, int width, int height,
		const struct entry *entry)
{
	if (form == DIAL)
		draw_labelled_dial(image, left, top, width, entry);
	else if (form == METER)
		draw_meter(image, left, top + height - gauge_height(form, entry), width, entry);
	else if (form == BAR)
		draw_bar(image, left + BAR_GUTTER / 2, top, width - BAR_GUTTER, entry);
	else
		draw_strip(image, left, top, width, entry);
}
