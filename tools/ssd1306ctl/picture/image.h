/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IMAGE_H
#define IMAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BLACK	0
#define WHITE	255

/* A byte of grey for each pixel. White is lit. */
struct image {
	int width;
	int height;
	uint8_t *pixels;
};

static inline uint8_t *image_at(const struct image *image, int x, int y)
{
	return &image->pixels[y * image->width + x];
}

static inline size_t image_area(const struct image *image)
{
	return (size_t)image->width * image->height;
}

/* ITU-R BT.601 */
static inline uint8_t image_grey(uint8_t red, uint8_t green, uint8_t blue)
{
	return (299 * red + 587 * green + 114 * blue + 500) / 1000;
}

/* All black */
struct image image_new(int width, int height);
void image_free(struct image *image);
void image_clear(struct image *image);
/* These two light only what falls inside the image. */
void image_fill(struct image *image, int left, int top, int width, int height);
void image_stamp(struct image *image, const struct image *ink, int left, int top, int scale);
/* Makes all black or white. With @dither, grey becomes a pattern of the two. */
void image_make_monochrome(struct image *image, bool dither);
/* Stretches its greys to reach from black to white. */
void image_normalize(struct image *image);
size_t image_count_lit(const struct image *image);
void image_mirror(struct image *image);
void image_turn(struct image *image, int degrees_clockwise);
/* As a PNG file, which is replaced in one step. "-" is standard output. */
void image_save(const struct image *image, const char *path);

#endif
