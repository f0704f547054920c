// SPDX-License-Identifier: GPL-2.0-only
/* JPEG through libjpeg, turned as the camera was held. */

#include <err.h>
#include <stdlib.h>

#include "../base/files.h"
#include "internal.h"

/* After stdio.h, which it needs */
#include <jpeglib.h>
#include <jerror.h>

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define LONGEST_MARKER	0xffff
#define CMYK		4
/* Detail that is kept for each pixel of the panel, when the library shrinks as it decodes */
#define OVERSAMPLING	4

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_source_mgr source;
	struct input *input;
	JOCTET buffer[INPUT_BUFFER];
};

static void give_up(j_common_ptr jpeg)
{
	const struct reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	errx(1, "%s: %s JPEG file: %s", reader->input->name,
	     jpeg->err->msg_code == JERR_OUT_OF_MEMORY ||
	     jpeg->err->msg_code == JERR_IMAGE_TOO_BIG ? "too large a" : "bad", message);
}

/* The library would go on with made-up pixels. */
static void judge_warning(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC)
		give_up(jpeg);
}

static void do_nothing(j_decompress_ptr jpeg)
{
}

static boolean refill(j_decompress_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	size_t count = input_read(reader->input, reader->buffer, sizeof(reader->buffer));

	if (!count)
		input_cut_short(reader->input);
	reader->source.next_input_byte = reader->buffer;
	reader->source.bytes_in_buffer = count;
	return TRUE;
}

static void skip(j_decompress_ptr jpeg, long count)
{
	struct jpeg_source_mgr *source = jpeg->src;

	for (; count > (long)source->bytes_in_buffer; refill(jpeg))
		count -= (long)source->bytes_in_buffer;
	if (count > 0) {
		source->next_input_byte += count;
		source->bytes_in_buffer -= count;
	}
}

static void choose_output(j_decompress_ptr jpeg, const struct picture *picture)
{
	size_t enough = (size_t)OVERSAMPLING * (picture->room->width + picture->room->height);

	if (jpeg->num_components != CMYK)
		jpeg->out_color_space = jpeg->jpeg_color_space == JCS_RGB ? JCS_RGB : JCS_GRAYSCALE;
	while (!picture->style.unscaled && jpeg->scale_denom < 8 &&
	       (jpeg->image_width + jpeg->image_height) / jpeg->scale_denom >= 2 * enough)
		jpeg->scale_denom *= 2;
}

/* In place. As Adobe stores inks, 255 is none. */
static void cmyk_to_grey(uint8_t *row, size_t width)
{
	for (size_t x = 0; x < width; x++) {
		const uint8_t *inks = &row[x * CMYK];

		row[x] = image_grey(inks[0], inks[1], inks[2]) * inks[3] / WHITE;
	}
}

static void read_pixels(j_decompress_ptr jpeg, struct scaler *scaler)
{
	int channels = jpeg->output_components;
	JSAMPROW row = allocate(jpeg->output_width, channels);

	for (int y = 0; y < (int)jpeg->output_height; y++) {
		jpeg_read_scanlines(jpeg, &row, 1);
		if (channels == CMYK)
			cmyk_to_grey(row, jpeg->output_width);
		scaler_add(scaler, y, 0, 1, row, channels == CMYK ? 1 : channels);
	}
	free(row);
}

void load_jpeg(struct picture *picture, struct input *input)
{
	struct reader reader = {
		.input = input,
		.source = {
			.init_source = do_nothing, .fill_input_buffer = refill,
			.skip_input_data = skip, .resync_to_restart = jpeg_resync_to_restart,
			.term_source = do_nothing,
		},
	};
	j_decompress_ptr jpeg = &reader.jpeg;

	jpeg->client_data = &reader;
	jpeg->err = jpeg_std_error(&reader.errors);
	reader.errors.error_exit = give_up;
	reader.errors.emit_message = judge_warning;
	jpeg_create_decompress(jpeg);
	jpeg->src = &reader.source;

	jpeg_save_markers(jpeg, EXIF_MARKER, LONGEST_MARKER);
	jpeg_read_header(jpeg, TRUE);
	picture_check_size(picture, jpeg->image_width, jpeg->image_height);
	if (jpeg_has_multiple_scans(jpeg))
		picture_check_held(picture, jpeg->image_width, jpeg->image_height,
				   "a progressive JPEG");
	choose_output(jpeg, picture);

	jpeg_start_decompress(jpeg);
	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
		load_exif(picture, marker->data, marker->data_length);
	picture_begin_frame(picture, jpeg->output_width, jpeg->output_height);
	read_pixels(jpeg, &picture->scaler);
	picture_end_frame(picture, 0);
	jpeg_destroy_decompress(jpeg);
}
