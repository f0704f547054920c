/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LARGE_H
#define LARGE_H

#include "../picture/image.h"
#include "entry.h"

struct box {
	int left;
	int top;
	int width;
	int height;
};

/* Fills @box with one or two entries. Draws nothing, and returns false, if they would be small. */
bool large_draw(struct image *image, struct box box, const struct entry *entries, int count);
/* The same for up to three side by side, with their labels in @heads */
bool large_draw_columns(struct image *image, struct box heads, struct box box,
			const struct entry *entries, int count);

#endif
