/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UNICODE_H
#define UNICODE_H

#include <wchar.h>

#include "../base/input.h"

/* Turns a file into characters, as it arrives. */
struct decoder {
	struct input *input;
	bool strict;		/* exit at what is not text, rather than show U+FFFD */
	bool spoilt;		/* that has been shown */
	int line;
	iconv_t converter;
	wchar_t previous;
};

void decoder_open(struct decoder *decoder, struct input *input, bool strict);
void decoder_close(struct decoder *decoder);
bool decoder_is_over(const struct decoder *decoder);
/* Decodes what one read gives, and returns the number of characters. None is NUL. */
size_t decoder_read(struct decoder *decoder, wchar_t text[INPUT_BUFFER]);

/*
 * Reads until @text is full, and ends it with a NUL. Escape sequences and control codes are left
 * out, but for \t, and \n, in which all lines end.
 */
void unicode_read(wchar_t *text, size_t size, struct input *input, bool strict);
/* The same and strict, but it keeps only the start of each line, for those that will be cut. */
void unicode_read_starts(wchar_t *text, size_t size, struct input *input);
/* Returns the new length. What takes no room joins the letter before it, or is left out. */
size_t unicode_append(wchar_t *text, size_t length, wchar_t character);
/* The plain characters that @character is made of, such as "°C" for U+2103 */
void unicode_stand_in(wchar_t *text, size_t size, wchar_t character);
/* 2 for CJK, 0 for what takes no room, or else 1 */
int unicode_columns(wchar_t character);
/* Converts one character. Returns the number of bytes, or 0 if @encoding lacks it. */
size_t unicode_encode(char *bytes, size_t size, wchar_t character, const char *encoding);

#endif
