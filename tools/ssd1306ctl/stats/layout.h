/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "../picture/image.h"
#include "entry.h"

struct view {
	unsigned int turns;	/* how often the page has been turned */
	unsigned int moves;	/* how often the picture has moved against burn-in */
	bool upside_down;	/* so that the yellow rows of two-colour glass are at the bottom */
};

/* Draws one page of the status screen, and returns how many there are. */
int layout_draw(struct image *image, const struct entry *entries, const struct view *view);

#endif
