// SPDX-License-Identifier: GPL-2.0-only
/* Makes black and white frames of what a reader has decoded. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/files.h"
#include "internal.h"

#define MAX_FRAME_BYTES	(64 << 20)
/* Time goes by the pixel, and memory by the row, or for some files by the pixel too. */
#define MAX_PIXELS	(1UL << 28)
#define MAX_ROW		(1UL << 20)
#define MAX_HELD_PIXELS	(1UL << 26)

static void check_area(const struct picture *picture, unsigned long width, unsigned long height,
		       unsigned long most, const char *kind)
{
	if (width > most / height)
		errx(1, "%s: %lux%lu is too large; the limit for %s is %lu million pixels",
		     picture->name, width, height, kind, most / 1000000);
}

void picture_check_size(const struct picture *picture, unsigned long width, unsigned long height)
{
	if (!width || !height)
		errx(1, "%s: the picture has no pixels", picture->name);
	check_area(picture, width, height, MAX_PIXELS, "a picture");
	if (width > MAX_ROW)
		errx(1, "%s: %lux%lu is too large; the limit for a row is %lu pixels",
		     picture->name, width, height, MAX_ROW);
}

void picture_check_held(const struct picture *picture, unsigned long width, unsigned long height,
			const char *kind)
{
	check_area(picture, width, height, MAX_HELD_PIXELS, kind);
}

size_t picture_most_frames(const struct picture *picture)
{
	return MAX_FRAME_BYTES / (image_area(picture->room) + LINE_SIZE);
}

void picture_begin_frame(struct picture *picture, unsigned long width, unsigned long height)
{
	const struct image *room = picture->room, turned = { room->height, room->width, NULL };

	picture_check_size(picture, width, height);
	picture->sideways = picture->degrees % 180;
	scaler_init(&picture->scaler, (int)width, (int)height, picture->sideways ? &turned : room,
		    !picture->style.unscaled);
}

bool picture_restart_if_turned(struct picture *picture)
{
	if (picture->sideways == (picture->degrees % 180 != 0))
		return false;

	scaler_free(&picture->scaler);
	return true;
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
	int width, height;

	if (!picture->frame_count && scaler_cuts(&picture->scaler, &width, &height))
		warnx("%s: only the middle of its %dx%d pixels fits", picture->name, width, height);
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
