// SPDX-License-Identifier: GPL-2.0-only
/* Tells a picture's format by its content. */

#include <err.h>
#include <string.h>

#include "internal.h"

typedef void loader(struct picture *picture, struct input *input);

static bool starts_with(struct input *input, const char *magic)
{
	size_t length = strlen(magic);

	return input_peek(input, length) == length && !memcmp(input_data(input), magic, length);
}

/* For text formats, which may begin with a comment. Capitals count as small letters. */
static bool mentions(struct input *input, const char *word)
{
	size_t size = input_peek(input, INPUT_BUFFER), length = strlen(word);

	for (size_t at = 0; at + length <= size; at++)
		if (!strncasecmp(input_data(input) + at, word, length))
			return true;
	return false;
}

static bool is_pnm(struct input *input, const char *forms)
{
	return input_peek(input, 2) == 2 && input_data(input)[0] == 'P' && input_data(input)[1] &&
	       strchr(forms, input_data(input)[1]);
}

static loader *binary_loader(struct input *input)
{
	if (starts_with(input, "\x89P"))
		return load_png;
	if (starts_with(input, "\xff\xd8"))
		return load_jpeg;
	if (starts_with(input, "GIF8"))
		return load_gif;
	if (starts_with(input, "BM"))
		return load_bmp;
	return is_pnm(input, "4567") ? load_pnm : NULL;
}

static loader *choose_loader(struct input *input, const char *path)
{
	loader *binary = binary_loader(input);
	const char *name = input->name;

	if (binary && input->encoding)
		errx(1, "%s: a binary file was saved as %.6s text, which spoils it", name,
		     input->encoding);
	if (binary)
		return binary;
	if (is_pnm(input, "123"))
		return load_pnm;
	if (mentions(input, "#define") && mentions(input, "width"))
		return load_xbm;

	if (!input_length(input))
		errx(1, "%s: the file is empty", name);
	if (mentions(input, "<svg"))
		errx(1, "%s: SVG is not read; convert it with: %s '%s' >picture.png", name,
		     "rsvg-convert -h 256", path);
	if (input_length(input) > 2 && !input_data(input)[0] != !input_data(input)[1] &&
	    strchr("P#", input_data(input)[0] | input_data(input)[1]))
		errx(1, "%s: UTF-16 with no byte-order mark; save it as ASCII", name);
	errx(1, "%s: not a PNG, JPEG, GIF, BMP, XBM, PBM, PGM or PPM file; %s '%s' picture.png",
	     name, "ImageMagick converts most others: convert", path);
}

void load_picture(struct picture *picture, const char *path)
{
	struct input input;

	input_open(&input, path, NULL);
	picture->name = input.name;
	choose_loader(&input, path)(picture, &input);
	input_close(&input);
}
