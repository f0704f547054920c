/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SCALER_H
#define SCALER_H

#include "image.h"

/* How the pixels of one side of a file fall on those of the panel */
struct axis {
	int from;		/* the file's */
	int to;			/* scaled */
	int skipped;		/* of @to, before the first that the panel has room for */
	int kept;
};

/* Averages a picture down or up while its pixels come, in any order, so that none is stored. */
struct scaler {
	struct axis across;
	struct axis down;
	struct part *first;	/* for each of the file's columns, where it begins to fall */
	struct shades *row;
	struct sums *sums;
};

/* @fit: as large as fits in @room, or else pixel for pixel, and cut to its middle. */
void scaler_init(struct scaler *scaler, int width, int height, const struct image *room, bool fit);
void scaler_free(struct scaler *scaler);
/* Forgets the pixels so far. */
void scaler_clear(struct scaler *scaler);
/* Whether part of the file, whose size it gives, has no room */
bool scaler_cuts(const struct scaler *scaler, int *width, int *height);
/* The pixels @left, @left + @step... of row @y: grey, grey and alpha, RGB, or RGBA. */
void scaler_add(struct scaler *scaler, int y, int left, int step, const uint8_t *pixels,
		int channels);
/* The greys so far. Transparent pixels are black, with @invert too. */
struct image scaler_result(const struct scaler *scaler, bool invert);

#endif
