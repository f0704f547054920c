/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ESCAPE_H
#define ESCAPE_H

#include <stdbool.h>
#include <wchar.h>

#define ESCAPE_NUMBERS 4

/* What a character completes */
enum token {
	TOKEN_NONE,
	TOKEN_CHARACTER,	/* to show, or a control code */
	TOKEN_ESCAPE,		/* ESC and one more */
	TOKEN_SEQUENCE,		/* ESC [, numbers, and a last character */
	TOKEN_MODE,		/* the same, with ? before the numbers */
};

/* All zero at the start */
struct escape_parser {
	enum { PLAIN, ESCAPED, IN_SEQUENCE, IN_STRING, IN_DEVICE_STRING } state;
	wchar_t modifier;	/* a sign that changes the sequence's meaning, or 0 */
	int count;		/* of @numbers, less one */
	int numbers[ESCAPE_NUMBERS];	/* 0 where the sequence gives none */
	bool draws_lines[2];	/* the two character sets, if they are the VT100's graphics */
	int set;
};

/* Takes the next character, and may change it to the one to show. */
enum token escape_parse(struct escape_parser *parser, wchar_t *character);

#endif
