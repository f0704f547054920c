// SPDX-License-Identifier: GPL-2.0-only
/* Each pixel of the result is the mean of the part of the file that it covers. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "files.h"
#include "scaler.h"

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

static int first_covered(const struct axis *axis, int pixel)
{
	return MAX(0, pixel * axis->to / axis->from - axis->skipped);
}

/* What two pixels share, on a side that is from x to units long. Not above 0 if nothing. */
static int overlap(const struct axis *axis, int pixel, int kept)
{
	int scaled = kept + axis->skipped;

	if (kept >= axis->kept)
		return 0;
	return MIN((pixel + 1) * axis->to, (scaled + 1) * axis->from) -
	       MAX(pixel * axis->to, scaled * axis->from);
}

void scaler_init(struct scaler *scaler, int width, int height, const struct image *room, bool fit)
{
	int across = width, down = height;

	if (fit) {
		across = MAX(1, MIN((width * room->height + height / 2) / height, room->width));
		down = MAX(1, MIN((height * room->width + width / 2) / width, room->height));
	}
	scaler->across = make_axis(width, across, room->width);
	scaler->down = make_axis(height, down, room->height);
	scaler->row = allocate(scaler->across.kept, sizeof(*scaler->row));
	scaler->sums = allocate(scaler->across.kept, scaler->down.kept * sizeof(*scaler->sums));
	scaler->first = allocate(width, sizeof(*scaler->first));
	for (int x = 0; x < width; x++)
		scaler->first[x] = first_covered(&scaler->across, x);
}

void scaler_free(struct scaler *scaler)
{
	free(scaler->first);
	free(scaler->row);
	free(scaler->sums);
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
	int share;

	memset(row, 0, across.kept * sizeof(*row));
	for (int x = left; x < across.from; x += step, pixels += channels) {
		struct shades shades = over_black(pixels, channels);

		for (int to = scaler->first[x]; (share = overlap(&across, x, to)) > 0; to++) {
			row[to].plain += shades.plain * share;
			row[to].inverted += shades.inverted * share;
		}
	}

	for (int to = first_covered(&down, y); (share = overlap(&down, y, to)) > 0; to++) {
		struct sums *sums = &scaler->sums[(size_t)to * across.kept];

		for (int x = 0; x < across.kept; x++) {
			sums[x].plain += (uint64_t)row[x].plain * share;
			sums[x].inverted += (uint64_t)row[x].inverted * share;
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
