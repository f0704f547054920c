// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM, PPM and PAM, through libnetpbm. Only the first picture is read. */

#include <err.h>
#include <netpbm/pam.h>
#include <stdlib.h>
#include <string.h>

#include "../base/files.h"
#include "internal.h"

#define MAX_CHANNELS 4

/* Static, since the library's error handler takes no argument for it. */
static struct source {
	struct input *input;
	bool is_plain;
	bool in_header;
	bool ended;		/* the last line has been given its end */
	bool cut_short;
} source;

static void give_up(const char *message)
{
	if (source.cut_short)
		input_cut_short(source.input);
	errx(1, "%s: bad PNM file: %s", source.input->name, message);
}

/* The format allows two more kinds of space than the library does, and a last line unended. */
static ssize_t read_bytes(void *unused, char *bytes, size_t size)
{
	size_t count = input_read(source.input, bytes, source.in_header ? 1 : size);

	for (size_t i = 0; i < count && (source.in_header || source.is_plain); i++)
		if (bytes[i] == '\v' || bytes[i] == '\f')
			bytes[i] = ' ';

	if (!count && source.is_plain && !source.ended) {
		source.ended = true;
		bytes[count++] = '\n';
	}
	source.cut_short = !count;
	return (ssize_t)count;
}

static void read_pixels(const struct pam *pam, struct scaler *scaler)
{
	int channels = (int)pam->depth;
	uint8_t *row = allocate(pam->width, channels);
	tuple *tuples = pnm_allocpamrow(pam);

	for (int y = 0; y < pam->height; y++) {
		uint8_t *next = row;

		pnm_readpamrow(pam, tuples);
		for (int x = 0; x < pam->width; x++)
			for (int i = 0; i < channels; i++)
				*next++ = (tuples[x][i] * WHITE + pam->maxval / 2) / pam->maxval;
		scaler_add(scaler, y, 0, 1, row, channels);
	}
	pnm_freepamrow(tuples);
	free(row);
}

void load_pnm(struct picture *picture, struct input *input)
{
	FILE *file = fopencookie(NULL, "r", (cookie_io_functions_t){ .read = read_bytes });
	struct pam pam;

	if (!file)
		errx(1, "out of memory");

	source = (struct source){
		.input = input, .is_plain = input_data(input)[1] < '4', .in_header = true,
	};
	pm_init(picture->name, 0);
	pm_setusererrormsgfn(give_up);
	pnm_readpaminit(file, &pam, PAM_STRUCT_SIZE(tuple_type));
	source.in_header = false;
	if (pam.depth > MAX_CHANNELS)
		give_up("it has more than four channels");

	picture_begin_frame(picture, pam.width, pam.height);
	read_pixels(&pam, &picture->scaler);
	picture_end_frame(picture, 0);
	fclose(file);
}
