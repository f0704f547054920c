// SPDX-License-Identifier: GPL-2.0-only
/* Tells text from escape sequences by ECMA-48's grammar, so that unknown ones leave no trace. */

#include <string.h>
#include <sys/param.h>

#include "internal.h"

enum { SHIFT_OUT = 0x0e, SHIFT_IN, CANCEL = 0x18, SUBSTITUTE = 0x1a, ESCAPE, DELETE = 0x7f };
/* Short forms of ESC [ and of the end of a string */
enum { SEQUENCE_INTRODUCER = 0x9b, STRING_TERMINATOR };

#define MAX_NUMBER 9999

static enum token parse_plain(struct escape_parser *parser, wchar_t *character)
{
	/* For _ to n, and for o to ~ */
	static const wchar_t * const graphics[] = {
		L" ◆▒␉␌␍␊°±␤␋┘┐┌└┼",
		L"⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·",
	};

	if (*character == SHIFT_OUT || *character == SHIFT_IN) {
		parser->set = *character == SHIFT_OUT;
		return TOKEN_NONE;
	}
	if (parser->draws_lines[parser->set] && *character >= '_' && *character <= '~')
		*character = graphics[*character >= 'o'][(*character - '_') % ('o' - '_')];
	return TOKEN_CHARACTER;
}

static enum token end_escape(struct escape_parser *parser, wchar_t code)
{
	parser->state = PLAIN;
	if (parser->modifier == '(' || parser->modifier == ')')
		parser->draws_lines[parser->modifier == ')'] = code == '0';
	if (parser->modifier)
		return TOKEN_NONE;

	if (code == '[')
		parser->state = IN_SEQUENCE;
	else if (code == 'P')
		parser->state = IN_DEVICE_STRING;
	else if (wcschr(L"]X^_k", code))
		parser->state = IN_STRING;
	else if (code == 'c')
		*parser = (struct escape_parser){};
	return parser->state == PLAIN ? TOKEN_ESCAPE : TOKEN_NONE;
}

static enum token parse_sequence(struct escape_parser *parser, wchar_t code)
{
	if (code >= '@') {
		parser->state = PLAIN;
		return !parser->modifier ? TOKEN_SEQUENCE :
		       parser->modifier == '?' ? TOKEN_MODE : TOKEN_NONE;
	}

	if (code == ';')
		parser->count = MIN(parser->count + 1, ESCAPE_NUMBERS);
	else if (code > '9' || code < '0')
		parser->modifier = code;
	else if (parser->count < ESCAPE_NUMBERS)
		parser->numbers[parser->count] =
			MIN(10 * parser->numbers[parser->count] + (int)code - '0', MAX_NUMBER);
	return TOKEN_NONE;
}

/* A title that was never ended must not swallow a whole log. Sixel pictures do have lines. */
static enum token parse_string(struct escape_parser *parser, wchar_t code)
{
	if (parser->state == IN_DEVICE_STRING || (code != '\a' && code != '\n'))
		return TOKEN_NONE;

	parser->state = PLAIN;
	return TOKEN_CHARACTER;
}

enum token escape_parse(struct escape_parser *parser, wchar_t *character)
{
	wchar_t code = *character;

	if (code == ESCAPE || code == SEQUENCE_INTRODUCER) {
		parser->state = code == ESCAPE ? ESCAPED : IN_SEQUENCE;
		parser->modifier = 0;
		parser->count = 0;
		memset(parser->numbers, 0, sizeof(parser->numbers));
		return TOKEN_NONE;
	}
	if (code == CANCEL || code == SUBSTITUTE || code == STRING_TERMINATOR)
		parser->state = PLAIN;
	if (!code || code == DELETE)
		return TOKEN_NONE;
	if (parser->state == IN_STRING || parser->state == IN_DEVICE_STRING)
		return parse_string(parser, code);

	if (code > DELETE)
		parser->state = PLAIN;
	/* A control code acts even inside a sequence. */
	if (parser->state == PLAIN || code < ' ')
		return parse_plain(parser, character);
	if (parser->state == IN_SEQUENCE)
		return parse_sequence(parser, code);
	if (code >= '0')
		return end_escape(parser, code);

	parser->modifier = parser->modifier ?: code;
	return TOKEN_NONE;
}
