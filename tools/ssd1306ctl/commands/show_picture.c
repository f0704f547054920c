// SPDX-License-Identifier: GPL-2.0-only
/* Shows a picture, or plays an animation. */

#include <err.h>
#include <poll.h>

#include "../base/clock.h"
#include "commands.h"

/* Further behind than this, the machine was asleep or the process stopped. */
#define MAX_LAG_MS 1000

static void show_frame(struct screen *screen, const struct image *image)
{
	struct image *canvas = &screen->canvas;

	image_clear(canvas);
	image_stamp(canvas, image, (canvas->width - image->width) / 2,
		    (canvas->height - image->height) / 2, 1);
	screen_show(screen);
}

/* Keeps to the file's pace: a frame whose time has passed is left out, unless it is the last. */
static void play(struct screen *screen, const struct picture *picture, bool is_last_play)
{
	const struct frame *last = &picture->frames[picture->frame_count - 1];
	long long end = now_ms();

	for (const struct frame *frame = picture->frames; frame <= last; frame++) {
		if (now_ms() - end > MAX_LAG_MS)
			end = now_ms();
		end += frame->delay_ms;
		if (frame == picture->frames || frame == last || ms_until(end))
			show_frame(screen, &frame->image);
		if (frame != last || !is_last_play)
			poll(NULL, 0, ms_until(end));
	}
}

void command_show(struct screen *screen, struct request *request)
{
	const struct picture_style style = {
		.invert = request->options & INVERT,
		.dither = request->options & DITHER,
		.normalize = request->options & NORMALIZE,
		.unscaled = request->options & UNSCALED,
	};
	struct picture picture = { .room = &screen->canvas, .style = style, .plays = 1 };

	load_picture(&picture, request->arguments[0]);
	if (!picture.has_light && picture.advice[0])
		warnx("%s: nothing is lit; try %s", picture.name, picture.advice);
	else if (!picture.has_light)
		warnx("%s: nothing is lit, as the picture is transparent", picture.name);

	if (request->options & ONCE || screen->file || picture.frame_count == 1)
		picture.plays = 1;
	screen->lasting = picture.frame_count > 1;
	for (long long count = 1; !picture.plays || count <= picture.plays; count++)
		play(screen, &picture, count == picture.plays);
	picture_free(&picture);
}
