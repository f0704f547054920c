// SPDX-License-Identifier: GPL-2.0-only
/*
 * XBM, which is C source: two sizes and an array. The only library for it is Xlib. A set bit is
 * lit, as in the programs for microcontrollers that these files are made for.
 */

#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "load.h"

static int peek(struct input *input, size_t ahead)
{
	return input_peek(input, ahead + 1) > ahead ? (uint8_t)input->ready.data[ahead] : EOF;
}

static int take(struct input *input)
{
	uint8_t character;

	input_read_all(input, &character, 1);
	return character;
}

/* After a slash */
static void skip_comment(struct input *input)
{
	int kind = take(input);

	if (kind == '/')
		while (!strchr("\r\n", take(input)))
			continue;
	else if (kind == '*')
		while (take(input) != '*' || peek(input, 0) != '/')
			continue;
	if (kind == '*')
		take(input);
}

static bool is_in_word(int character)
{
	return isalnum(character) || character == '_';
}

/* A name, a number or a brace. Other punctuation only separates. */
static const char *next_word(struct input *input, char word[LINE_SIZE])
{
	size_t length = 0;
	int first;

	while (!is_in_word(first = take(input)) && first != '{' && first != '}')
		if (first == '/')
			skip_comment(input);

	word[length++] = (char)first;
	while (is_in_word(first) && length < LINE_SIZE - 1 && is_in_word(peek(input, 0)))
		word[length++] = (char)take(input);
	word[length] = '\0';
	return word;
}

static unsigned long next_number(struct input *input)
{
	char word[LINE_SIZE], *end;
	unsigned long number = strtoul(next_word(input, word), &end, 0);

	if (word[0] == '}')
		errx(1, "%s: bad XBM file: it has too few pixels for its size", input->name);
	if (*end)
		errx(1, "%s: bad XBM file: '%s' is not a number", input->name, word);
	return number;
}

static bool ends_with(const char *word, const char *end)
{
	return strlen(word) >= strlen(end) && !strcasecmp(word + strlen(word) - strlen(end), end);
}

void load_xbm(struct picture *picture, struct input *input)
{
	unsigned long width = 0, height = 0, bits = 0;
	uint8_t row[PICTURE_MAX_SIDE];
	char word[LINE_SIZE];
	/* X10's arrays are of short. */
	unsigned int unit = 8;

	while (next_word(input, word)[0] != '{') {
		if (!width && ends_with(word, "width"))
			width = next_number(input);
		else if (!height && ends_with(word, "height"))
			height = next_number(input);
		else if (!strcmp(word, "short"))
			unit = 16;
	}

	picture_begin_frame(picture, width, height);
	for (int y = 0; y < (int)height; y++) {
		for (size_t x = 0; x < width; x++) {
			bits = x % unit ? bits >> 1 : next_number(input);
			row[x] = bits & 1 ? WHITE : BLACK;
		}
		scaler_add(&picture->scaler, y, 0, 1, row, 1);
	}
	/* Only this shows that the last number was whole. */
	while (next_word(input, word)[0] != '}')
		continue;
	picture_end_frame(picture, 0);
}
