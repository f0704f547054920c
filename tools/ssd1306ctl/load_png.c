// SPDX-License-Identifier: GPL-2.0-only
/* PNG of any depth and colour type, a row at a time. */

#include <err.h>
#include <png.h>
#include <stdlib.h>

#include "files.h"
#include "load.h"

#define RGBA 4

static void give_up(png_structp png, const char *message)
{
	const struct input *input = png_get_error_ptr(png);

	errx(1, "%s: bad PNG file: %s", input->name, message);
}

static void ignore(png_structp png, const char *message)
{
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
	input_read_all(png_get_io_ptr(png), bytes, count);
}

/* The pixels that one pass holds */
struct grid {
	int left, top, across, down;
};

static void read_pass(png_structp png, struct scaler *scaler, struct grid grid)
{
	png_byte *row;

	/* The file has no rows for a pass without columns. */
	if (grid.left >= scaler->across.from)
		return;

	row = allocate(scaler->across.from, RGBA);
	for (int y = grid.top; y < scaler->down.from; y += grid.down) {
		png_read_row(png, row, NULL);
		scaler_add(scaler, y, grid.left, grid.across, row, RGBA);
	}
	free(row);
}

static void read_pixels(png_structp png, png_infop info, struct scaler *scaler)
{
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, WHITE, PNG_FILLER_AFTER);
	png_read_update_info(png, info);

	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE) {
		read_pass(png, scaler, (struct grid){ 0, 0, 1, 1 });
		return;
	}
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
		read_pass(png, scaler, (struct grid){
			PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass),
			PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass) });
}

void load_png(struct picture *picture, struct input *input)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, input, give_up, ignore);
	png_infop info = png_create_info_struct(png);

	if (!info)
		errx(1, "out of memory");

	png_set_read_fn(png, input, read_bytes);
	/* Our own limit has the clearer message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Text and profiles are of no use here, and may unpack to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);

	picture_begin_frame(picture, png_get_image_width(png, info),
			    png_get_image_height(png, info));
	read_pixels(png, info, &picture->scaler);
	picture_end_frame(picture, 0);
	png_read_end(png, NULL);
	png_destroy_read_struct(&png, &info, NULL);
}
