/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LOAD_H
#define LOAD_H

#include "../base/input.h"
#include "picture.h"

/* These exit unless the whole file is good. */
void load_picture(struct picture *picture, const char *path);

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
