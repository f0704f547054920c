/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_H
#define PICTURE_H

#include "scaler.h"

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

/* Exits if that is empty or too large. A reader calls it before it spends memory or time. */
void picture_check_size(const struct picture *picture, unsigned long width, unsigned long height);
/* The lower limit for a @kind of file whose pixels must all be in memory at once */
void picture_check_held(const struct picture *picture, unsigned long width, unsigned long height,
			const char *kind);
size_t picture_most_frames(const struct picture *picture);
void picture_begin_frame(struct picture *picture, unsigned long width, unsigned long height);
/* Drops the frame that has been begun, and returns true, if it was for another side up. */
bool picture_restart_if_turned(struct picture *picture);
void picture_end_frame(struct picture *picture, int delay_ms);
void picture_free(struct picture *picture);

#endif
