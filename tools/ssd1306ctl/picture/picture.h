/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_H
#define PICTURE_H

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

struct picture_style {
	bool invert;
	bool dither;
	bool normalize;
	bool unscaled;
};

struct frame {
	struct image image;	/* black and white, and no larger than the panel */
	int delay_ms;
};

/* A file on its way to a panel */
struct picture {
	const char *name;
	const struct image *room;
	struct picture_style style;
	bool mirrored;		/* the file asks for this, and then to be turned clockwise */
	int degrees;
	bool sideways;		/* @scaler is set up for a quarter turn */
	int plays;		/* of an animation; 0 is for ever */
	struct scaler scaler;	/* takes the pixels of the frame that has been begun */
	struct frame *frames;
	size_t frame_count;
	bool has_light;
	char advice[80];	/* the options that would light something */
};

/* Exits unless the whole file is good. */
void load_picture(struct picture *picture, const char *path);
void picture_free(struct picture *picture);

#endif
