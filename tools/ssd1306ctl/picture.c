// SPDX-License-Identifier: GPL-2.0-only
/* Makes black and white frames of what a reader has decoded. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "picture.h"

#define MAX_FRAME_BYTES (64 << 20)

void picture_check_size(const struct picture *picture, unsigned long width, unsigned long height)
{
	if (!width || !height)
		errx(1, "%s: the picture has no pixels", picture->name);
	if (width > PICTURE_MAX_SIDE || height > PICTURE_MAX_SIDE)
		errx(1, "%s: %lux%lu is too large; the limit is %d pixels a side", picture->name,
		     width, height, PICTURE_MAX_SIDE);
}

void picture_begin_frame(struct picture *picture, unsigned long width, unsigned long height)
{
	const struct image *room = picture->room, turned = { room->height, room->width, NULL };
	struct scaler *scaler = &picture->scaler;

	picture_check_size(picture, width, height);
	if ((picture->frame_count + 1) * (image_area(room) + LINE_SIZE) > MAX_FRAME_BYTES)
		errx(1, "%s: the animation is too long; the limit is %zu frames", picture->name,
		     picture->frame_count);

	scaler_init(scaler, (int)width, (int)height, picture->degrees % 180 ? &turned : room,
		    !picture->style.unscaled);
	if (!picture->frame_count &&
	    (scaler->across.kept < scaler->across.to || scaler->down.kept < scaler->down.to))
		warnx("%s: only the middle of its %lux%lu pixels fits", picture->name, width,
		      height);
}

static struct image render(const struct picture *picture, struct picture_style style)
{
	struct image image = scaler_result(&picture->scaler, style.invert);

	if (picture->mirrored)
		image_mirror(&image);
	image_turn(&image, picture->degrees);
	if (style.normalize)
		image_normalize(&image);
	image_make_monochrome(&image, style.dither);
	return image;
}

/* Adds @change to the advice if @style lights something: with @shape, not everything. */
static void try_style(struct picture *picture, struct picture_style style, bool shape,
		      const char *change)
{
	struct image image = render(picture, style);
	size_t lit = image_count_lit(&image), used = strlen(picture->advice);

	if (lit && (!shape || lit < image_area(&image)))
		snprintf(picture->advice + used, sizeof(picture->advice) - used, "%s%s",
			 used ? " or " : "", change);
	image_free(&image);
}

static void find_advice(struct picture *picture)
{
	struct picture_style normalized = picture->style, inverted = picture->style;
	struct picture_style dithered = picture->style;

	normalized.normalize = true;
	inverted.invert = !inverted.invert;
	dithered.dither = true;
	for (int shape = 1; shape >= 0 && !picture->advice[0]; shape--) {
		try_style(picture, normalized, shape, "--normalize");
		try_style(picture, inverted, shape,
			  inverted.invert ? "--invert" : "it without --invert");
		try_style(picture, dithered, shape, "--dither");
	}
}

void picture_end_frame(struct picture *picture, int delay_ms)
{
	struct frame frame = { render(picture, picture->style), delay_ms };

	if (image_count_lit(&frame.image))
		picture->has_light = true;
	else if (!picture->has_light && !picture->advice[0])
		find_advice(picture);
	scaler_free(&picture->scaler);

	picture->frames = reallocate(picture->frames, picture->frame_count + 1, sizeof(frame));
	picture->frames[picture->frame_count++] = frame;
}

void picture_free(struct picture *picture)
{
	for (size_t i = 0; i < picture->frame_count; i++)
		image_free(&picture->frames[i].image);
	free(picture->frames);
}
