// SPDX-License-Identifier: GPL-2.0-only
/* BMP, a row at a time. No small library reads all the kinds that common programs write. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../base/files.h"
#include "internal.h"

/* The file's header, and the lengths that tell the forms of the one after it */
enum { FILE_HEADER = 14, OS2_V1 = 12, WINDOWS = 40, OS2_V2 = 64, LONGEST = 124 };
enum { UNCODED, RLE8, RLE4, MASKED, JPEG, PNG, MASKED_WITH_ALPHA };
/* What a run of no length stands for. Above these, that many pixels follow as they are. */
enum { END_OF_ROW, END_OF_PICTURE, JUMP };
enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

#define GREY_ALPHA 2

struct bmp {
	struct input *input;
	struct scaler *scaler;
	uint32_t to_pixels;	/* bytes still to be read before them */
	uint32_t header_size;
	uint32_t width;
	uint32_t height;
	bool top_down;
	uint32_t depth;
	uint32_t coding;
	uint32_t masks[CHANNELS];
	uint8_t palette[UINT8_MAX + 1];
	bool uses_alpha;
	uint8_t *row;
	uint32_t rows_done;
};

static noreturn void give_up(const struct bmp *bmp, const char *why)
{
	errx(1, "%s: bad BMP file: %s", bmp->input->name, why);
}

static uint32_t next_number(const struct bmp *bmp, int size)
{
	uint8_t bytes[sizeof(uint32_t)];

	input_read_all(bmp->input, bytes, size);
	return number_at(bytes, size, false);
}

static uint32_t next_field(struct bmp *bmp, int size)
{
	if (bmp->to_pixels < (uint32_t)size)
		give_up(bmp, "its pixels begin inside its header");
	bmp->to_pixels -= size;
	return next_number(bmp, size);
}

static void skip_fields(struct bmp *bmp, uint32_t size)
{
	while (size--)
		next_field(bmp, 1);
}

/* The later forms of the header hold the masks just where they follow the first. */
static void read_masks(struct bmp *bmp, uint32_t *rest)
{
	int count = bmp->coding == MASKED_WITH_ALPHA || *rest >= sizeof(bmp->masks) ? 4 : 3;

	for (int i = 0; i < count; i++) {
		bmp->masks[i] = next_field(bmp, 4);
		*rest -= MIN(*rest, 4);
	}
	if (!(bmp->masks[RED] | bmp->masks[GREEN] | bmp->masks[BLUE]))
		give_up(bmp, "it gives no bits to any colour");
}

static void choose_masks(struct bmp *bmp, uint32_t *rest)
{
	static const uint32_t of_16[CHANNELS] = { 0x7c00, 0x3e0, 0x1f };
	static const uint32_t of_32[CHANNELS] = { 0xff0000, 0xff00, 0xff, 0xff000000 };

	if ((bmp->coding == MASKED || bmp->coding == MASKED_WITH_ALPHA) && !(bmp->depth % 16))
		read_masks(bmp, rest);
	else
		memcpy(bmp->masks, bmp->depth == 16 ? of_16 : of_32, sizeof(bmp->masks));
}

static void read_header(struct bmp *bmp)
{
	uint32_t rest, used;
	int32_t height;
	int side;

	/* The magic, the file's length, which is often wrong, and a spare field */
	next_number(bmp, 2);
	next_number(bmp, 4);
	next_number(bmp, 4);
	bmp->to_pixels = next_number(bmp, 4);
	bmp->to_pixels -= MIN(bmp->to_pixels, FILE_HEADER);
	bmp->header_size = next_field(bmp, 4);
	if (bmp->header_size < OS2_V1 || bmp->header_size > LONGEST || bmp->header_size % 4)
		give_up(bmp, "its header is of no known kind");

	side = bmp->header_size == OS2_V1 ? 2 : 4;
	bmp->width = next_field(bmp, side);
	height = (int32_t)next_field(bmp, side);
	bmp->height = llabs(height);
	bmp->top_down = height < 0;
	skip_fields(bmp, 2);
	bmp->depth = next_field(bmp, 2);
	used = 8 + 2 * side;
	if (bmp->header_size > used) {
		bmp->coding = next_field(bmp, 4);
		used += 4;
	}
	skip_fields(bmp, MIN(bmp->header_size, WINDOWS) - used);
	if (bmp->header_size == OS2_V2 && bmp->coding > RLE4)
		errx(1, "%s: OS/2's Huffman and 24-bit run-length codings are not read",
		     bmp->input->name);

	rest = MAX(bmp->header_size, WINDOWS) - WINDOWS;
	choose_masks(bmp, &rest);
	skip_fields(bmp, rest);
}

static bool has_known_depth(const struct bmp *bmp)
{
	if (bmp->coding == RLE8 || bmp->coding == RLE4)
		return bmp->depth == (bmp->coding == RLE8 ? 8 : 4);
	return bmp->coding <= MASKED_WITH_ALPHA && bmp->depth && bmp->depth <= 32 &&
	       (powerof2(bmp->depth) || bmp->depth == 24);
}

/* The room before the pixels gives its length, as the header's count is often wrong. */
static void read_palette(struct bmp *bmp)
{
	int size = bmp->header_size == OS2_V1 ? 3 : 4;
	uint32_t count = MIN(bmp->to_pixels / size, 1U << bmp->depth);

	if (!count)
		give_up(bmp, "it has no palette");
	for (uint32_t i = 0; i < count; i++) {
		uint32_t colour = next_field(bmp, size);

		bmp->palette[i] = image_grey(colour >> 16, colour >> 8, colour);
	}
}

static void add_row(struct bmp *bmp, int channels)
{
	uint32_t y = bmp->top_down ? bmp->rows_done : bmp->height - 1 - bmp->rows_done;

	scaler_add(bmp->scaler, (int)y, 0, 1, bmp->row, channels);
	bmp->rows_done++;
}

static uint8_t from_palette(const struct bmp *bmp, const uint8_t *bytes, size_t nth)
{
	size_t bit = nth * bmp->depth;

	return bmp->palette[bytes[bit / 8] >> (8 - bmp->depth - bit % 8) & ((1 << bmp->depth) - 1)];
}

static uint8_t channel_of(uint32_t pixel, uint32_t mask)
{
	int shift = mask ? __builtin_ctz(mask) : 0;
	uint32_t value = (pixel & mask) >> shift, most = mask >> shift;

	return most == WHITE || !most ? value : ((uint64_t)value * WHITE + most / 2) / most;
}

/* Many programs leave alpha at 0 throughout, so it counts only once a pixel has some. */
static void unmask_row(struct bmp *bmp, const uint8_t *bytes)
{
	const uint32_t *masks = bmp->masks;
	int size = (int)bmp->depth / 8;

	for (size_t x = 0; x < bmp->width; x++, bytes += size) {
		uint32_t pixel = number_at(bytes, size, false);

		if (pixel & masks[ALPHA] && !bmp->uses_alpha) {
			bmp->uses_alpha = true;
			scaler_clear(bmp->scaler);
			memset(bmp->row, 0, x * GREY_ALPHA);
		}
		bmp->row[x * GREY_ALPHA] = image_grey(channel_of(pixel, masks[RED]),
						      channel_of(pixel, masks[GREEN]),
						      channel_of(pixel, masks[BLUE]));
		bmp->row[x * GREY_ALPHA + 1] = bmp->uses_alpha ? channel_of(pixel, masks[ALPHA]) :
								 WHITE;
	}
}

static void read_rows(struct bmp *bmp)
{
	size_t length = howmany((size_t)bmp->width * bmp->depth, 8), stride = roundup(length, 4);
	uint8_t *bytes = allocate(stride, 1);

	while (bmp->rows_done < bmp->height) {
		/* Some programs do not pad the last row. */
		input_read_all(bmp->input, bytes,
			       bmp->rows_done + 1 < bmp->height ? stride : length);
		if (bmp->depth > 8)
			unmask_row(bmp, bytes);
		else
			for (size_t x = 0; x < bmp->width; x++)
				bmp->row[x] = from_palette(bmp, bytes, x);
		add_row(bmp, bmp->depth > 8 ? GREY_ALPHA : 1);
	}
	free(bytes);
}

/* What the runs leave out has the palette's first colour. */
static void end_rows(struct bmp *bmp, uint32_t count)
{
	while (count-- && bmp->rows_done < bmp->height) {
		add_row(bmp, 1);
		memset(bmp->row, bmp->palette[0], bmp->width);
	}
}

/* Returns the column after the last pixel. Those past the edge are padding. */
static uint32_t put_run(struct bmp *bmp, uint32_t x, const uint8_t *bytes, uint32_t count)
{
	for (uint32_t i = 0; i < count && x < bmp->width; i++)
		bmp->row[x++] = from_palette(bmp, bytes, i);
	return x;
}

static void read_runs(struct bmp *bmp)
{
	memset(bmp->row, bmp->palette[0], bmp->width);
	for (uint32_t x = 0; bmp->rows_done < bmp->height;) {
		uint8_t count = next_number(bmp, 1), value = next_number(bmp, 1);
		uint8_t bytes[UINT8_MAX + 1];

		if (count) {
			x = put_run(bmp, x, memset(bytes, value, count), count);
		} else if (value == END_OF_ROW) {
			end_rows(bmp, 1);
			x = 0;
		} else if (value == END_OF_PICTURE) {
			end_rows(bmp, bmp->height);
		} else if (value == JUMP) {
			x += next_number(bmp, 1);
			x = MIN(x, bmp->width);
			end_rows(bmp, next_number(bmp, 1));
		} else {
			input_read_all(bmp->input, bytes,
				       howmany((size_t)value * bmp->depth, 16) * 2);
			x = put_run(bmp, x, bytes, value);
		}
		/* The last row needs no end. */
		if (x == bmp->width && bmp->rows_done + 1 == bmp->height)
			end_rows(bmp, 1);
	}
}

void load_bmp(struct picture *picture, struct input *input)
{
	struct bmp bmp = { .input = input, .scaler = &picture->scaler };

	read_header(&bmp);
	if (bmp.coding == JPEG || bmp.coding == PNG) {
		skip_fields(&bmp, bmp.to_pixels);
		(bmp.coding == PNG ? load_png : load_jpeg)(picture, input);
		return;
	}
	if (!has_known_depth(&bmp))
		give_up(&bmp, "its depth and coding are of no known kind");

	picture_begin_frame(picture, bmp.width, bmp.height);
	if (bmp.depth <= 8)
		read_palette(&bmp);
	skip_fields(&bmp, bmp.to_pixels);

	bmp.row = allocate(bmp.width, GREY_ALPHA);
	if (bmp.coding == RLE8 || bmp.coding == RLE4)
		read_runs(&bmp);
	else
		read_rows(&bmp);
	free(bmp.row);
	picture_end_frame(picture, 0);
}
