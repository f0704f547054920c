/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ROWS_H
#define ROWS_H

#include "widgets.h"

/* A label may have a row of its own. */
#define MAX_ROWS (MAX_ITEMS * (MAX_LINES + 1))

struct style {
	enum form form;		/* the best that gauges may have */
	bool bold_host;
	bool bold_address;
};

/* Gauges side by side, or text with perhaps more at its right */
struct row {
	const struct entry *entry;	/* the first of the gauges */
	int gauge_count;
	enum form form;
	enum font_name font;
	enum font_name aside_font;
	const wchar_t *aside;
	bool is_joined;			/* it goes on from the row above */
	int height;
	int page;
	wchar_t text[TEXT_LENGTH];
};

struct rows {
	struct style style;
	int width;
	int height;		/* of a page */
	int title_height;	/* that the first entry must keep to if it is a line; or 0 */
	int count;
	struct row row[MAX_ROWS];
};

/* All but @count and @row must have been filled in. */
void rows_make(struct rows *rows, const struct entry *entries);
void row_draw(struct image *image, const struct row *row, int left, int top, int width);

#endif
