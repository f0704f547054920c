// SPDX-License-Identifier: GPL-2.0-only
/* Grey pictures, and how one is brought to the two shades of a panel. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../base/files.h"
#include "image.h"

struct image image_new(int width, int height)
{
	return (struct image){ width, height, allocate(width, height) };
}

static struct image image_copy(const struct image *image)
{
	struct image copy = image_new(image->width, image->height);

	memcpy(copy.pixels, image->pixels, image_area(image));
	return copy;
}

void image_free(struct image *image)
{
	free(image->pixels);
	image->pixels = NULL;
}

void image_clear(struct image *image)
{
	memset(image->pixels, BLACK, image_area(image));
}

void image_fill(struct image *image, int left, int top, int width, int height)
{
	for (int y = MAX(top, 0); y < MIN(top + height, image->height); y++)
		for (int x = MAX(left, 0); x < MIN(left + width, image->width); x++)
			*image_at(image, x, y) = WHITE;
}

void image_stamp(struct image *image, const struct image *ink, int left, int top, int scale)
{
	for (int y = 0; y < ink->height; y++)
		for (int x = 0; x < ink->width; x++)
			if (*image_at(ink, x, y))
				image_fill(image, left + x * scale, top + y * scale, scale, scale);
}

/* Floyd and Steinberg's error diffusion. Black and white stay as they are. */
void image_make_monochrome(struct image *image, bool dither)
{
	/* In sixteenths, with a spare column on each side and a spare row */
	size_t stride = image->width + 2;
	int *errors = allocate(stride * (image->height + 1), sizeof(*errors));

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			int *here = &errors[y * stride + x + 1], *below = here + stride;
			uint8_t *pixel = image_at(image, x, y);
			int wanted = *pixel, error;

			if (dither && wanted != BLACK && wanted != WHITE)
				wanted += *here / 16;
			*pixel = wanted > WHITE / 2 ? WHITE : BLACK;
			error = wanted - *pixel;
			here[1] += 7 * error;
			below[-1] += 3 * error;
			below[0] += 5 * error;
			below[1] += error;
		}
	}
	free(errors);
}

void image_normalize(struct image *image)
{
	int darkest = WHITE, brightest = BLACK;

	for (size_t i = 0; i < image_area(image); i++) {
		darkest = MIN(darkest, image->pixels[i]);
		brightest = MAX(brightest, image->pixels[i]);
	}
	/* One shade alone is a shape on the black around it. */
	if (darkest == brightest)
		darkest = BLACK;
	if (darkest == brightest)
		return;

	for (size_t i = 0; i < image_area(image); i++)
		image->pixels[i] = (image->pixels[i] - darkest) * WHITE / (brightest - darkest);
}

size_t image_count_lit(const struct image *image)
{
	size_t count = 0;

	for (size_t i = 0; i < image_area(image); i++)
		count += image->pixels[i] != BLACK;
	return count;
}

void image_mirror(struct image *image)
{
	struct image old = image_copy(image);

	for (int y = 0; y < old.height; y++)
		for (int x = 0; x < old.width; x++)
			*image_at(image, old.width - 1 - x, y) = *image_at(&old, x, y);
	image_free(&old);
}

void image_turn(struct image *image, int degrees_clockwise)
{
	for (; degrees_clockwise > 0; degrees_clockwise -= 90) {
		struct image old = image_copy(image);

		image->width = old.height;
		image->height = old.width;
		for (int y = 0; y < old.height; y++)
			for (int x = 0; x < old.width; x++)
				*image_at(image, old.height - 1 - y, x) = *image_at(&old, x, y);
		image_free(&old);
	}
}
