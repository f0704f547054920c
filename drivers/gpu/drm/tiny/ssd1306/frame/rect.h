/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_RECT_H
#define SSD1306_RECT_H

#include <linux/math.h>

#include "../chip/variants.h"

/* An address takes a byte or more, so runs on one page start at least three columns apart. */
#define SSD1306_MAX_RECTS	(SSD1306_PAGES * DIV_ROUND_UP(SSD1306_MAX_COLUMNS, 3))

/*
 * Part of the RAM. Unless it is a @window it lies on one page and is written in page mode. The
 * @spared bytes at the end of its last page are not written.
 */
struct ssd1306_rect {
	u8 column;
	u8 width;
	u8 spared;
	u8 page : 3;
	u8 pages : 4;
	u8 window : 1;
};

/* A byte in a list of rectangles: the number of its rectangle, and its number within that */
struct ssd1306_place {
	u16 rect;
	u16 byte;
};

static inline unsigned int ssd1306_rect_bytes(const struct ssd1306_rect *rect)
{
	return rect->pages * rect->width - rect->spared;
}

/* Page mode takes a column in two halves. Whether these two have the upper one in common. */
static inline bool ssd1306_same_sixteen(unsigned int column, unsigned int other)
{
	return column / 16 == other / 16;
}

#endif
