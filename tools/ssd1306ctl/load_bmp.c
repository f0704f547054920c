// SPDX-License-Identifier: GPL-2.0-only
/*
 * BMP through stb_image. That takes a file cut short for black, and knows no run-length coding,
 * which ImageMagick and GIMP use, so it is handed a file that is whole and has no runs.
 */

#include <err.h>
#include <stb/stb_image.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "load.h"

/* Where things are in the headers */
enum { PIXELS_AT = 10, INFO_SIZE = 14, WIDTH = 18, HEIGHT = 22, DEPTH = 28, CODING = 30, END = 54 };
enum { UNCODED, RLE8, RLE4, BITFIELDS };
/* What a run of no length stands for. Above these, that many pixels follow as they are. */
enum { END_OF_ROW, END_OF_PICTURE, JUMP };

#define MIN_INFO_SIZE	40
#define MAX_HEADERS	65536

struct bmp {
	uint32_t width;
	uint32_t height;
	uint32_t depth;
	size_t stride;
	uint8_t *pixels;
};

static uint8_t next_byte(struct input *input)
{
	uint8_t byte;

	input_read_all(input, &byte, 1);
	return byte;
}

/* Sets the pixel at @x to the @nth that @byte gives. */
static void put(const struct bmp *bmp, size_t x, size_t y, uint8_t byte, int nth)
{
	uint8_t nibble = nth % 2 ? byte & 0xf : byte >> 4;

	if (x >= bmp->width || y >= bmp->height)
		return;
	if (bmp->depth == 8)
		bmp->pixels[y * bmp->stride + x] = byte;
	else
		bmp->pixels[y * bmp->stride + x / 2] |= x % 2 ? nibble : nibble << 4;
}

static void expand_runs(const struct bmp *bmp, struct input *input)
{
	for (size_t x = 0, y = 0; y < bmp->height;) {
		uint8_t count = next_byte(input), value = next_byte(input), bytes[UINT8_MAX + 1];

		if (count) {
			for (int i = 0; i < count; i++)
				put(bmp, x++, y, value, i);
		} else if (value == END_OF_ROW) {
			x = 0;
			y++;
		} else if (value == END_OF_PICTURE) {
			return;
		} else if (value == JUMP) {
			x += next_byte(input);
			y += next_byte(input);
		} else {
			input_read_all(input, bytes, (value * (size_t)bmp->depth + 15) / 16 * 2);
			for (int i = 0; i < value; i++)
				put(bmp, x++, y, bytes[i * bmp->depth / 8], i);
		}
	}
}

static uint8_t *read_file_whole(const struct picture *picture, struct input *input, size_t *size)
{
	uint8_t header[END], *file;
	uint32_t start, coding;
	struct bmp bmp;

	input_read_all(input, header, END);
	start = number_at(header + PIXELS_AT, 4, false);
	coding = number_at(header + CODING, 4, false);
	bmp.depth = number_at(header + DEPTH, 2, false);
	if (number_at(header + INFO_SIZE, 4, false) < MIN_INFO_SIZE || coding > BITFIELDS)
		errx(1, "%s: this kind of BMP is not read; ImageMagick converts it: %s",
		     picture->name, "convert FILE picture.png");

	/* The height is negative if the top row comes first. */
	bmp.width = number_at(header + WIDTH, 4, false);
	bmp.height = llabs((int32_t)number_at(header + HEIGHT, 4, false));
	picture_check_size(picture, bmp.width, bmp.height);
	if (start < END || start > MAX_HEADERS || !bmp.depth || bmp.depth > 32 ||
	    (coding == RLE8 && bmp.depth != 8) || (coding == RLE4 && bmp.depth != 4))
		errx(1, "%s: bad BMP file: its header makes no sense", picture->name);

	bmp.stride = ((size_t)bmp.width * bmp.depth + 31) / 32 * 4;
	*size = start + bmp.stride * bmp.height;
	file = memcpy(allocate(*size, 1), header, END);
	bmp.pixels = file + start;
	input_read_all(input, file + END, start - END);
	if (coding == RLE8 || coding == RLE4) {
		expand_runs(&bmp, input);
		file[CODING] = UNCODED;
	} else {
		input_read_all(input, bmp.pixels, *size - start);
	}
	return file;
}

void load_bmp(struct picture *picture, struct input *input)
{
	int width, height, channels;
	size_t size;
	uint8_t *file = read_file_whole(picture, input, &size);
	uint8_t *pixels = stbi_load_from_memory(file, (int)size, &width, &height, &channels, 0);

	free(file);
	if (!pixels)
		errx(1, "%s: bad BMP file: %s", picture->name, stbi_failure_reason());

	picture_begin_frame(picture, width, height);
	for (int y = 0; y < height; y++)
		scaler_add(&picture->scaler, y, 0, 1, pixels + (size_t)y * width * channels,
			   channels);
	picture_end_frame(picture, 0);
	stbi_image_free(pixels);
}
