/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_INTERNAL_H
#define PICTURE_INTERNAL_H

#include "../base/input.h"
#include "picture.h"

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

/* These exit unless the whole file is good. */

void load_bmp(struct picture *picture, struct input *input);
void load_gif(struct picture *picture, struct input *input);
void load_jpeg(struct picture *picture, struct input *input);
void load_png(struct picture *picture, struct input *input);
void load_pnm(struct picture *picture, struct input *input);
void load_xbm(struct picture *picture, struct input *input);
/* Sets how @picture is turned, if these bytes are Exif's and say so. */
void load_exif(struct picture *picture, const uint8_t *bytes, size_t size);

/* A number of @size bytes */
static inline uint32_t number_at(const uint8_t *bytes, int size, bool big_endian)
{
	uint32_t number = 0;

	for (int i = 0; i < size; i++)
		number = number << 8 | bytes[big_endian ? i : size - 1 - i];
	return number;
}

#endif
