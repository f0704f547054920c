/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CELL_H
#define CELL_H

#include "face.h"

/* With the gap to the next character */
#define CELL_WIDTH	6
#define CELL_HEIGHT	8
#define CELL_ASCENT	7

/* Makes a glyph of the 6x10 font fit a cell. */
void cell_squeeze(struct glyph *glyph);
/* The same for a sign of any height, which need not keep to the baseline */
void cell_squeeze_sign(struct glyph *glyph);

#endif
