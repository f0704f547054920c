/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WIDGETS_H
#define WIDGETS_H

#include "words.h"

/* The forms of a gauge. A bar lies under its label and value, and a strip between them. */
enum form { DIAL, METER, BAR, STRIP };

#define LARGE_DIAL_SIDE 39

/* With the gap to the next, and the whole label */
int gauge_width(enum form form, const struct entry *entry);
int gauge_height(enum form form, const struct entry *entry);
/* In the middle of @width columns, in a row of @height */
void gauge_draw(struct image *image, enum form form, int left, int top, int width, int height,
		const struct entry *entry);

void large_dial_draw(struct image *image, int middle, int top, const struct entry *entry);
void bar_draw(struct image *image, int left, int top, int width, int height, int percent);
/* Dotted */
void rule_draw(struct image *image, int left, int top, int width);

#endif
