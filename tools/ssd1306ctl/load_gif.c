// SPDX-License-Identifier: GPL-2.0-only
/* GIF through giflib. Each frame is painted over what the one before left. */

#include <err.h>
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "files.h"
#include "load.h"

#define GREY_ALPHA	2
/* Browsers take a delay of under 2 hundredths for this, and files rely on it. */
#define USUAL_DELAY_MS	100
/* In all frames together: an end to a small file that takes hours */
#define MAX_PIXELS	(1ULL << 30)

struct animation {
	struct picture *picture;
	GifFileType *gif;
	int width;
	int height;
	uint8_t *canvas;
	GraphicsControlBlock control;	/* for the next frame */
	unsigned long long pixels;
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int read_bytes(GifFileType *gif, GifByteType *bytes, int count)
{
	input_read_all(gif->UserData, bytes, count);
	return count;
}

static noreturn void give_up(const struct picture *picture, int error)
{
	errx(1, "%s: bad GIF file: %s", picture->name, GifErrorString(error) ?: "unknown error");
}

static void check(const struct animation *animation, int result)
{
	if (result == GIF_ERROR)
		give_up(animation->picture, animation->gif->Error);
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
}

static uint8_t *canvas_at(const struct animation *animation, int x, int y)
{
	return &animation->canvas[((size_t)y * animation->width + x) * GREY_ALPHA];
}

static void paint_row(const struct animation *animation, int y, const GifPixelType *row)
{
	const GifImageDesc *area = &animation->gif->Image;
	const ColorMapObject *map = area->ColorMap ?: animation->gif->SColorMap;

	if (!map)
		give_up(animation->picture, D_GIF_ERR_NO_COLOR_MAP);

	for (int x = 0; x < MIN(area->Width, animation->width - area->Left); x++) {
		GifColorType colour = row[x] < map->ColorCount ? map->Colors[row[x]] :
								 (GifColorType){};
		uint8_t *pixel = canvas_at(animation, area->Left + x, y);

		if (row[x] == animation->control.TransparentColor)
			continue;
		pixel[0] = image_grey(colour.Red, colour.Green, colour.Blue);
		pixel[1] = WHITE;
	}
}

static void paint(const struct animation *animation)
{
	static const struct pass {
		int first, step;
	} passes[] = { { 0, 1 }, {}, { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, {} };
	const GifImageDesc *area = &animation->gif->Image;
	GifPixelType *row = allocate(area->Width, sizeof(*row));

	for (const struct pass *pass = &passes[area->Interlace ? 2 : 0]; pass->step; pass++) {
		for (int y = pass->first; y < area->Height; y += pass->step) {
			check(animation, DGifGetLine(animation->gif, row, area->Width));
			if (area->Top + y < animation->height)
				paint_row(animation, area->Top + y, row);
		}
	}
	free(row);
}

static void wipe_frame(const struct animation *animation)
{
	const GifImageDesc *area = &animation->gif->Image;
	int width = MIN(area->Width, animation->width - area->Left);

	for (int y = area->Top; width > 0 && y < MIN(area->Top + area->Height, animation->height);
	     y++)
		memset(canvas_at(animation, area->Left, y), 0, (size_t)width * GREY_ALPHA);
}

/* Some programs give too small a size in the header, and the first frame has the real one. */
static void prepare_frame(struct animation *animation)
{
	const GifImageDesc *area = &animation->gif->Image;

	check(animation, DGifGetImageDesc(animation->gif));
	picture_check_size(animation->picture, area->Width, area->Height);
	if (!animation->canvas) {
		animation->width = MAX(animation->gif->SWidth, area->Left + area->Width);
		animation->height = MAX(animation->gif->SHeight, area->Top + area->Height);
		picture_check_size(animation->picture, animation->width, animation->height);
		animation->canvas = allocate(animation->width,
					     (size_t)animation->height * GREY_ALPHA);
	}

	animation->pixels += 1ULL * MAX(animation->width, area->Width) *
			     MAX(animation->height, area->Height);
	if (animation->pixels > MAX_PIXELS)
		errx(1, "%s: the animation is too long; at this size the limit is %zu frames",
		     animation->picture->name, animation->picture->frame_count);
}

static void read_frame(struct animation *animation)
{
	const GraphicsControlBlock *control = &animation->control;
	struct picture *picture = animation->picture;
	uint8_t *before = NULL;

	prepare_frame(animation);
	if (control->DisposalMode == DISPOSE_PREVIOUS) {
		size_t size = (size_t)animation->width * animation->height * GREY_ALPHA;

		before = memcpy(allocate(size, 1), animation->canvas, size);
	}
	paint(animation);

	picture_begin_frame(picture, animation->width, animation->height);
	for (int y = 0; y < animation->height; y++)
		scaler_add(&picture->scaler, y, 0, 1, canvas_at(animation, 0, y), GREY_ALPHA);
	picture_end_frame(picture,
			  control->DelayTime < 2 ? USUAL_DELAY_MS : 10 * control->DelayTime);

	if (before) {
		free(animation->canvas);
		animation->canvas = before;
	} else if (control->DisposalMode == DISPOSE_BACKGROUND) {
		wipe_frame(animation);
	}
	animation->control = no_control;
}

void load_gif(struct picture *picture, struct input *input)
{
	struct animation animation = { .picture = picture, .control = no_control };
	GifRecordType record;
	int error;

	animation.gif = DGifOpen(input, read_bytes, &error);
	if (!animation.gif)
		give_up(picture, error);
	picture_check_size(picture, animation.gif->SWidth ?: 1, animation.gif->SHeight ?: 1);

	do {
		check(&animation, DGifGetRecordType(animation.gif, &record));
		if (record == IMAGE_DESC_RECORD_TYPE)
			read_frame(&animation);
		else if (record == EXTENSION_RECORD_TYPE)
			read_extension(&animation);
	} while (record != TERMINATE_RECORD_TYPE);

	if (!picture->frame_count)
		give_up(picture, D_GIF_ERR_NO_IMAG_DSCR);
	DGifCloseFile(animation.gif, &error);
	free(animation.canvas);
}
