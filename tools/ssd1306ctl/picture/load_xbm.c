// SPDX-License-Identifier: GPL-2.0-only
/*
 * XBM, which is C source: two sizes and an array. The only library for it is Xlib. A set bit is
 * lit, as in the programs for microcontrollers that these files are made for. Converters name all
 * three after the file, so a name may hold anything that a file's can.
 */

#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "../base/files.h"
#include "internal.h"

/* Beside blanks, what separates words before the array, and inside it */
#define HEADER_GAPS	"=;,()*#\"]"
#define ARRAY_GAPS	HEADER_GAPS "+-"
/* Each of these is a word by itself. */
#define SIGNS		"{}["
/* A sketch may also define the sizes of its screen, and of other pictures. */
#define MAX_SIZES	32

struct sizes {
	const char *ending;
	int count;
	struct size {
		char stem[LINE_SIZE];
		unsigned long value;
	} all[MAX_SIZES];
};

struct header {
	struct sizes widths;
	struct sizes heights;
	char array[LINE_SIZE];	/* its name */
	unsigned int unit;	/* bits in each of its numbers, or 0 until its type is seen */
};

static int peek(struct input *input, size_t ahead)
{
	return input_peek(input, ahead + 1) > ahead ? (uint8_t)input_data(input)[ahead] : EOF;
}

static int take(struct input *input)
{
	uint8_t character;

	input_read_all(input, &character, 1);
	return character;
}

static bool is_at_comment(struct input *input)
{
	return peek(input, 0) == '/' && (peek(input, 1) == '/' || peek(input, 1) == '*');
}

static void skip_comment(struct input *input)
{
	take(input);
	if (take(input) == '/') {
		while (!strchr("\r\n", take(input)))
			continue;
		return;
	}
	while (take(input) != '*' || peek(input, 0) != '/')
		continue;
	take(input);
}

static bool is_gap(int character, const char *gaps)
{
	return character <= ' ' || character == '\\' || strchr(gaps, character);
}

static const char *next_word(struct input *input, char word[LINE_SIZE], const char *gaps)
{
	size_t length = 0;

	do {
		while (is_at_comment(input))
			skip_comment(input);
		word[0] = (char)take(input);
	} while (is_gap((uint8_t)word[0], gaps));

	for (length++; !strchr(SIGNS, word[0]) && !is_gap(peek(input, 0), gaps) &&
	     !strchr(SIGNS, peek(input, 0)) && !is_at_comment(input) && length < LINE_SIZE - 1;)
		word[length++] = (char)take(input);
	word[length] = '\0';
	return word;
}

static bool is_number(const char *word, unsigned long *number)
{
	char *end;

	*number = strtoul(word, &end, 0);
	return isdigit((uint8_t)word[0]) && !end[strspn(end, "uUlL")];
}

/* Keeps @value, and returns true, if @name is one of @sizes. */
static bool note_size(struct sizes *sizes, const char *name, unsigned long value)
{
	int stem = (int)strlen(name) - (int)strlen(sizes->ending);

	if (stem < 0 || strcasecmp(name + stem, sizes->ending) != 0)
		return false;

	if (sizes->count < MAX_SIZES) {
		struct size *size = &sizes->all[sizes->count++];

		snprintf(size->stem, LINE_SIZE, "%.*s", stem, name);
		size->value = value;
	}
	return true;
}

/* The one that is named most like @array, or else the first */
static unsigned long choose_size(const struct sizes *sizes, const char *array)
{
	unsigned long value = sizes->all[0].value;
	size_t longest = 0;

	for (const struct size *size = sizes->all; size < sizes->all + sizes->count; size++) {
		size_t length = strlen(size->stem);

		if (length > longest &&
		    !strncasecmp(array, size->stem, length - (size->stem[length - 1] == '_'))) {
			longest = length;
			value = size->value;
		}
	}
	return value;
}

/* X10's arrays are of short. */
static void note_type(struct header *header, const char *word)
{
	if (!strcmp(word, "char") || !strcmp(word, "uint8_t"))
		header->unit = 8;
	else if (!header->unit && (!strcmp(word, "short") || !strcmp(word, "uint16_t")))
		header->unit = 16;
}

static void read_header(struct header *header, struct input *input)
{
	char word[LINE_SIZE], before[LINE_SIZE] = "";
	unsigned long number;

	while (next_word(input, word, HEADER_GAPS)[0] != '{' ||
	       !((header->widths.count && header->heights.count) || header->array[0])) {
		if (is_number(word, &number) && (note_size(&header->widths, before, number) ||
						 note_size(&header->heights, before, number))) {
			header->unit = 0;
			header->array[0] = '\0';
		}
		if (word[0] == '[')
			memcpy(header->array, before, LINE_SIZE);
		note_type(header, word);
		memcpy(before, word, LINE_SIZE);
	}
	if (!header->widths.count || !header->heights.count)
		errx(1, "%s: bad XBM file: no number is defined as its %s", input->name,
		     header->widths.count ? "height" : "width");
}

static unsigned long next_number(struct input *input)
{
	char word[LINE_SIZE];
	unsigned long number;

	if (next_word(input, word, ARRAY_GAPS)[0] == '}')
		errx(1, "%s: bad XBM file: it has too few pixels for its size", input->name);
	/* What the end of the file has cut may be no number. */
	if (peek(input, 0) == EOF)
		take(input);
	if (!is_number(word, &number))
		errx(1, "%s: bad XBM file: '%s' is not a number", input->name, word);
	return number;
}

static void read_pixels(struct input *input, struct scaler *scaler, size_t width, int height,
			unsigned int unit)
{
	uint8_t *row = allocate(width, 1);
	unsigned long bits = 0;

	for (int y = 0; y < height; y++) {
		for (size_t x = 0; x < width; x++) {
			bits = x % unit ? bits >> 1 : next_number(input);
			row[x] = bits & 1 ? WHITE : BLACK;
		}
		scaler_add(scaler, y, 0, 1, row, 1);
	}
	free(row);
}

void load_xbm(struct picture *picture, struct input *input)
{
	struct header header = { .widths.ending = "width", .heights.ending = "height" };
	unsigned long width, height, spare = 0;
	char word[LINE_SIZE];

	read_header(&header, input);
	width = choose_size(&header.widths, header.array);
	height = choose_size(&header.heights, header.array);

	picture_begin_frame(picture, width, height);
	read_pixels(input, &picture->scaler, width, (int)height, header.unit ?: 8);
	while (next_word(input, word, ARRAY_GAPS)[0] != '}')
		spare++;
	if (spare)
		warnx("%s: too many numbers for %lux%lu pixels, by %lu; the size may be wrong",
		      input->name, width, height, spare);
	picture_end_frame(picture, 0);
}
