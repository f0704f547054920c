// SPDX-License-Identifier: GPL-2.0-only
/*
 * GIF through giflib. Each frame is laid over what the one before left. The file is read twice,
 * first without decoding, so that one that is too much work is refused before any is done.
 */

#include <err.h>
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../base/files.h"
#include "internal.h"

#define GREY_ALPHA	2
/* Browsers take a delay of under 2 hundredths for this, and files rely on it. */
#define USUAL_DELAY_MS	100
/* In all frames together: an end to a small file that takes hours */
#define MAX_PIXELS	(1ULL << 30)
#define MAX_STRAY_BYTES	65536

struct animation {
	struct picture *picture;
	struct input *input;
	GifFileType *gif;
	bool is_padded;		/* the library has been given a byte that the file lacks */
	/* Found by the first reading */
	int width;
	int height;
	size_t frames;
	unsigned long long pixels;
	/* What the frames so far have left. A row is NULL while it is clear. */
	uint8_t **canvas;
	GraphicsControlBlock control;	/* for the next frame */
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

/* Some programs stop after the last pixel, without the empty block that ends a frame. */
static int read_bytes(GifFileType *gif, GifByteType *bytes, int count)
{
	struct animation *animation = gif->UserData;

	if (count == 1 && !animation->is_padded && !input_peek(animation->input, 1)) {
		animation->is_padded = true;
		bytes[0] = 0;
	} else {
		input_read_all(animation->input, bytes, count);
	}
	return count;
}

static noreturn void give_up(const struct animation *animation, int error)
{
	if (animation->is_padded)
		input_cut_short(animation->input);
	errx(1, "%s: bad GIF file: %s", animation->input->name,
	     GifErrorString(error) ?: "unknown error");
}

static void check(const struct animation *animation, int result)
{
	if (result == GIF_ERROR)
		give_up(animation, animation->gif->Error);
}

static void read_extension(struct animation *animation)
{
	static const char looping[] = "\x0bNETSCAPE2.0";
	GifByteType *block;
	bool loops;
	int code;

	/* A block's first byte is its length. */
	check(animation, DGifGetExtension(animation->gif, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &animation->control);
	loops = block && code == APPLICATION_EXT_FUNC_CODE &&
		!memcmp(block, looping, strlen(looping));

	while (block) {
		check(animation, DGifGetExtensionNext(animation->gif, &block));
		if (loops && block && block[0] == 3 && block[1] == 1) {
			int repeats = (int)number_at(block + 2, 2, false);

			animation->picture->plays = repeats ? repeats + 1 : 0;
		}
	}
	if (code == GRAPHICS_EXT_FUNC_CODE && !input_peek(animation->input, 1))
		input_cut_short(animation->input);
}

static void skip_pixels(const struct animation *animation)
{
	GifByteType *block;

	do
		check(animation, DGifGetCodeNext(animation->gif, &block));
	while (block);
}

/* Some programs give too small a size in the header, and the first frame has the real one. */
static void count_frame(struct animation *animation)
{
	const GifImageDesc *area = &animation->gif->Image;
	const struct picture *picture = animation->picture;

	picture_check_size(picture, area->Width ?: 1, area->Height ?: 1);
	if (!animation->frames) {
		animation->width = MAX(animation->gif->SWidth, area->Left + area->Width);
		animation->height = MAX(animation->gif->SHeight, area->Top + area->Height);
		picture_check_size(picture, animation->width, animation->height);
	} else {
		picture_check_held(picture, animation->width, animation->height, "an animation");
	}

	animation->pixels += 1ULL * MAX(animation->width, area->Width) *
			     MAX(animation->height, area->Height);
	if (animation->pixels > MAX_PIXELS || animation->frames == picture_most_frames(picture))
		errx(1, "%s: the animation is too long; at this size the limit is %zu frames",
		     picture->name, animation->frames);
	animation->frames++;
	skip_pixels(animation);
}

/* Lays a row of the frame over @pixels. */
static void paint(const struct animation *animation, uint8_t *pixels, const GifPixelType *indices,
		  int count)
{
	/* What the format suggests for a file with no colours */
	static const GifColorType black_white[] = { {}, { WHITE, WHITE, WHITE } };
	const ColorMapObject *map = animation->gif->Image.ColorMap ?: animation->gif->SColorMap;
	const GifColorType *colours = map ? map->Colors : black_white;
	int known = map ? map->ColorCount : (int)ARRAY_SIZE(black_white);

	for (int x = 0; x < count; x++, pixels += GREY_ALPHA) {
		GifColorType colour = indices[x] < known ? colours[indices[x]] : (GifColorType){};

		if (indices[x] == animation->control.TransparentColor)
			continue;
		if (!map && indices[x] >= known)
			give_up(animation, D_GIF_ERR_NO_COLOR_MAP);
		pixels[0] = image_grey(colour.Red, colour.Green, colour.Blue);
		pixels[1] = WHITE;
	}
}

/* Shows row @y of the canvas with the frame's @indices on it, and keeps what the next needs. */
static void add_row(const struct animation *animation, int y, const GifPixelType *indices)
{
	const GifImageDesc *area = &animation->gif->Image;
	int disposal = animation->control.DisposalMode, left = MIN(area->Left, animation->width);
	int count = MIN(area->Width, animation->width - left);
	uint8_t *row = allocate(animation->width, GREY_ALPHA), **kept = &animation->canvas[y];
	uint8_t *covered = row + (size_t)left * GREY_ALPHA;

	if (*kept)
		memcpy(row, *kept, (size_t)animation->width * GREY_ALPHA);
	paint(animation, covered, indices, count);
	scaler_add(&animation->picture->scaler, y, 0, 1, row, GREY_ALPHA);

	if (disposal == DISPOSE_PREVIOUS ||
	    animation->picture->frame_count + 1 == animation->frames) {
		free(row);
		return;
	}
	if (disposal == DISPOSE_BACKGROUND)
		memset(covered, 0, (size_t)count * GREY_ALPHA);
	free(*kept);
	*kept = row;
}

static void read_pixels(const struct animation *animation)
{
	static const struct pass {
		int first, step;
	} passes[] = { { 0, 1 }, {}, { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, {} };
	const GifImageDesc *area = &animation->gif->Image;
	GifPixelType *indices = allocate(area->Width, sizeof(*indices));

	for (const struct pass *pass = &passes[area->Interlace ? 2 : 0]; pass->step; pass++) {
		for (int y = pass->first; y < area->Height; y += pass->step) {
			check(animation, DGifGetLine(animation->gif, indices, area->Width));
			if (area->Top + y < animation->height)
				add_row(animation, area->Top + y, indices);
		}
	}
	free(indices);
}

static void read_frame(struct animation *animation)
{
	const GifImageDesc *area = &animation->gif->Image;
	int delay = animation->control.DelayTime, rows = area->Width ? area->Height : 0;
	struct picture *picture = animation->picture;

	picture_begin_frame(picture, animation->width, animation->height);
	/* A frame of no pixels is a pause. */
	if (rows)
		read_pixels(animation);
	else
		skip_pixels(animation);
	for (int y = 0; y < animation->height; y++)
		if (animation->canvas[y] && (y < area->Top || y >= area->Top + rows))
			scaler_add(&picture->scaler, y, 0, 1, animation->canvas[y], GREY_ALPHA);
	picture_end_frame(picture, delay < 2 ? USUAL_DELAY_MS : 10 * delay);
}

/* Returns whether a record follows. Programs leave zeros between them, and forget the last. */
static bool find_record(struct input *input, bool *has_junk)
{
	for (int count = 0; input_peek(input, 1); count++) {
		char byte = input_data(input)[0];

		if (byte && strchr(",!;", byte))
			return byte != ';';
		if (count == MAX_STRAY_BYTES)
			errx(1, "%s: bad GIF file: no record begins where one should", input->name);
		*has_junk |= byte != 0;
		input_consume(input, 1);
	}
	return false;
}

/* Returns whether there were bytes that belong to no record. */
static bool read_records(struct animation *animation, void (*take_frame)(struct animation *))
{
	bool has_junk = false;
	GifRecordType record;
	int error;

	animation->is_padded = false;
	animation->control = no_control;
	animation->gif = DGifOpen(animation, read_bytes, &error);
	if (!animation->gif)
		give_up(animation, error);

	while (find_record(animation->input, &has_junk)) {
		check(animation, DGifGetRecordType(animation->gif, &record));
		if (record == EXTENSION_RECORD_TYPE) {
			read_extension(animation);
			continue;
		}
		check(animation, DGifGetImageDesc(animation->gif));
		take_frame(animation);
		animation->control = no_control;
	}
	DGifCloseFile(animation->gif, &error);
	return has_junk;
}

void load_gif(struct picture *picture, struct input *input)
{
	struct animation animation = { .picture = picture, .input = input };

	input_mark(input);
	read_records(&animation, count_frame);
	if (!animation.frames && !input_peek(input, 1))
		input_cut_short(input);
	if (!animation.frames)
		give_up(&animation, D_GIF_ERR_NO_IMAG_DSCR);

	input_rewind(input);
	animation.canvas = allocate(animation.height, sizeof(*animation.canvas));
	if (read_records(&animation, read_frame))
		warnx("%s: bytes that belong to no frame were left out", input->name);
	for (int y = 0; y < animation.height; y++)
		free(animation.canvas[y]);
	free(animation.canvas);
}
