// SPDX-License-Identifier: GPL-2.0-only
/* Each pixel of the result is the mean of the part of the file that it covers. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../base/files.h"
#include "internal.h"

/* Both ways round, so that what --invert would show is known without reading again */
struct shades {
	uint32_t plain, inverted;
};

struct sums {
	uint64_t plain, inverted;
};

static struct axis make_axis(int from, int to, int room)
{
	return (struct axis){ from, to, MAX(0, to - room) / 2, MIN(to, room) };
}

/* What a pixel of the file gives to one that is kept, on a side that is from x to units long */
struct part {
	int kept;
	int share;
	int rest;		/* of the file's pixel, with @share */
};

static struct part first_part(const struct axis *axis, int pixel)
{
	int64_t start = (int64_t)pixel * axis->to;

	return (struct part){ (int)(start / axis->from) - axis->skipped,
			      MIN(axis->to, axis->from - (int)(start % axis->from)), axis->to };
}

static void next_part(const struct axis *axis, struct part *part)
{
	part->kept++;
	part->rest -= part->share;
	part->share = MIN(part->rest, axis->from);
}

/* Only an unscaled picture is cut, and there each pixel has one part. */
static bool is_kept(const struct axis *axis, const struct part *part)
{
	return part->share && part->kept >= 0 && part->kept < axis->kept;
}

/* What @side becomes when @other becomes @other_room, within @room */
static int fitted(int64_t side, int64_t other, int room, int other_room)
{
	return (int)MAX(1, MIN((side * other_room + other / 2) / other, room));
}

void scaler_init(struct scaler *scaler, int width, int height, const struct image *room, bool fit)
{
	int across = width, down = height;

	if (fit) {
		across = fitted(width, height, room->width, room->height);
		down = fitted(height, width, room->height, room->width);
	}
	scaler->across = make_axis(width, across, room->width);
	scaler->down = make_axis(height, down, room->height);
	scaler->row = allocate(scaler->across.kept, sizeof(*scaler->row));
	scaler->sums = allocate(scaler->across.kept, scaler->down.kept * sizeof(*scaler->sums));
	scaler->first = allocate(width, sizeof(*scaler->first));
	for (int x = 0; x < width; x++)
		scaler->first[x] = first_part(&scaler->across, x);
}

void scaler_free(struct scaler *scaler)
{
	free(scaler->first);
	free(scaler->row);
	free(scaler->sums);
}

void scaler_clear(struct scaler *scaler)
{
	memset(scaler->sums, 0, sizeof(*scaler->sums) * scaler->across.kept * scaler->down.kept);
}

bool scaler_cuts(const struct scaler *scaler, int *width, int *height)
{
	*width = scaler->across.from;
	*height = scaler->down.from;
	return scaler->across.kept < scaler->across.to || scaler->down.kept < scaler->down.to;
}

static struct shades over_black(const uint8_t *pixel, int channels)
{
	unsigned int grey = channels < 3 ? pixel[0] : image_grey(pixel[0], pixel[1], pixel[2]);
	unsigned int alpha = pixel[channels - 1];

	if (channels % 2)
		return (struct shades){ grey, WHITE - grey };
	return (struct shades){ (grey * alpha + WHITE / 2) / WHITE,
				((WHITE - grey) * alpha + WHITE / 2) / WHITE };
}

void scaler_add(struct scaler *scaler, int y, int left, int step, const uint8_t *pixels,
		int channels)
{
	const struct axis across = scaler->across, down = scaler->down;
	struct shades *row = scaler->row;
	struct part part = first_part(&down, y);

	if (!is_kept(&down, &part))
		return;

	memset(row, 0, across.kept * sizeof(*row));
	for (int x = left; x < across.from; x += step, pixels += channels) {
		struct shades shades = over_black(pixels, channels);
		struct part column = scaler->first[x];

		for (; is_kept(&across, &column); next_part(&across, &column)) {
			row[column.kept].plain += shades.plain * column.share;
			row[column.kept].inverted += shades.inverted * column.share;
		}
	}

	for (; is_kept(&down, &part); next_part(&down, &part)) {
		struct sums *sums = &scaler->sums[(size_t)part.kept * across.kept];

		for (int x = 0; x < across.kept; x++) {
			sums[x].plain += (uint64_t)row[x].plain * part.share;
			sums[x].inverted += (uint64_t)row[x].inverted * part.share;
		}
	}
}

struct image scaler_result(const struct scaler *scaler, bool invert)
{
	struct image image = image_new(scaler->across.kept, scaler->down.kept);
	uint64_t area = (uint64_t)scaler->across.from * scaler->down.from;

	for (size_t i = 0; i < image_area(&image); i++) {
		const struct sums *sums = &scaler->sums[i];

		image.pixels[i] = ((invert ? sums->inverted : sums->plain) + area / 2) / area;
	}
	return image;
}
