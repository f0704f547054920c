// SPDX-License-Identifier: GPL-2.0-only
/* PNG of any depth and colour type, a row at a time, turned as the camera was held. */

#include <ctype.h>
#include <err.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <zlib.h>

#include "../base/files.h"
#include "internal.h"

#define RGBA		4
/* Holds the 64 KiB that a camera's Exif may have, in hexadecimal */
#define MAX_PROFILE	(1 << 18)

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

/* A name, a length, and then the bytes in hexadecimal. They take the place of @text. */
static void read_profile(struct picture *picture, char *text)
{
	char *next = text + strspn(text, "\n");
	size_t size = 0;

	next += strcspn(next, "\n");
	strtoul(next, &next, 10);
	for (; *next; next++) {
		if (isxdigit((uint8_t)next[0]) && isxdigit((uint8_t)next[1])) {
			text[size++] = (char)strtoul((char[]){ next[0], next[1], '\0' }, NULL, 16);
			next++;
		}
	}
	load_exif(picture, (uint8_t *)text, size);
}

/* Where ImageMagick, GIMP and Exiv2 put Exif, from before PNG had a chunk for it */
static void read_text(struct picture *picture, const png_unknown_chunk *chunk, bool is_packed)
{
	static const char keys[][22] = { "Raw profile type exif", "Raw profile type APP1" };
	size_t start = sizeof(keys[0]) + is_packed;
	uLongf size = MAX_PROFILE - 1;
	char *text;

	if (chunk->size <= start || (memcmp(chunk->data, keys[0], sizeof(keys[0])) != 0 &&
				     memcmp(chunk->data, keys[1], sizeof(keys[1])) != 0))
		return;

	/* Of one that is longer or damaged, the start may still do. */
	text = allocate(MAX_PROFILE, 1);
	if (is_packed)
		uncompress((Bytef *)text, &size, chunk->data + start, chunk->size - start);
	else
		memcpy(text, chunk->data + start, MIN(size, chunk->size - start));
	read_profile(picture, text);
	free(text);
}

/* Returns whether the picture can do without the library's knowing @chunk. */
static int read_chunk(png_structp png, png_unknown_chunkp chunk)
{
	struct picture *picture = png_get_user_chunk_ptr(png);
	const char *name = (const char *)chunk->name;

	if (!strcasecmp(name, "eXIf") && chunk->size)
		load_exif(picture, chunk->data, chunk->size);
	else if (!strcmp(name, "tEXt") || !strcmp(name, "zTXt"))
		read_text(picture, chunk, name[0] == 'z');
	return islower(chunk->name[0]) || chunk->location & PNG_AFTER_IDAT;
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

/* Without @heeds_exif, the picture is turned as it already says. */
static void read_once(struct picture *picture, struct input *input, bool heeds_exif)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, input, give_up, ignore);
	png_infop info = png_create_info_struct(png);

	if (!info)
		errx(1, "out of memory");

	png_set_read_fn(png, input, read_bytes);
	/* Our own limit has the clearer message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* The library would unpack text and profiles, which may grow to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	if (heeds_exif)
		png_set_read_user_chunk_fn(png, picture, read_chunk);
	png_read_info(png, info);

	picture_begin_frame(picture, png_get_image_width(png, info),
			    png_get_image_height(png, info));
	read_pixels(png, info, &picture->scaler);
	png_read_end(png, heeds_exif ? info : NULL);
	png_destroy_read_struct(&png, &info, NULL);
}

void load_png(struct picture *picture, struct input *input)
{
	input_mark(input);
	read_once(picture, input, true);
	/* Exif may follow the pixels, which have then been scaled for the wrong side up. */
	if (picture_restart_if_turned(picture)) {
		input_rewind(input);
		read_once(picture, input, false);
	}
	picture_end_frame(picture, 0);
}
