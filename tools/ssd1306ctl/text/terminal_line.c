// SPDX-License-Identifier: GPL-2.0-only
/* Edits a line by its columns, of which a wide character or a tab takes several. */

#include <sys/param.h>

#include "internal.h"
#include "unicode.h"

/* In each column of a character but its first */
#define COVERED 0

/* A character that would be cut at @column becomes blanks. */
static void split(struct line *line, int column)
{
	if (column >= line->length || line->cells[column] != COVERED)
		return;

	while (line->cells[column] == COVERED)
		column--;
	do
		line->cells[column++] = ' ';
	while (column < line->length && line->cells[column] == COVERED);
}

void line_put(struct line *line, int column, wchar_t character, int width)
{
	if (column + width > LINE_COLUMNS)
		return;

	split(line, column);
	split(line, column + width);
	while (line->length < column)
		line->cells[line->length++] = ' ';
	line->cells[column] = character;
	for (int i = 1; i < width; i++)
		line->cells[column + i] = COVERED;
	line->length = MAX(line->length, column + width);
}

void line_accent(struct line *line, int column, wchar_t accent)
{
	if (!column || column > line->length)
		return;

	while (line->cells[--column] == COVERED)
		continue;
	unicode_append(&line->cells[column], 1, accent);
}

void line_erase(struct line *line, int from, int to)
{
	split(line, from);
	split(line, to);
	if (to >= line->length)
		line->length = MIN(line->length, from);
	else
		wmemset(line->cells + from, ' ', to - from);
}

void line_shift(struct line *line, int from, int to)
{
	int count = MIN(line->length - from, LINE_COLUMNS - to);

	if (count <= 0) {
		line_erase(line, MIN(from, to), LINE_COLUMNS);
		return;
	}

	split(line, MIN(from, to));
	split(line, from);
	split(line, from + count);
	wmemmove(line->cells + to, line->cells + from, count);
	if (to > from)
		wmemset(line->cells + from, ' ', to - from);
	line->length = to + count;
}

size_t line_text(const struct line *line, wchar_t text[LINE_COLUMNS + 1])
{
	size_t length = 0;

	for (int column = 0; column < line->length; column++)
		if (line->cells[column] != COVERED)
			text[length++] = line->cells[column];
	text[length] = L'\0';
	return length;
}

int line_column(const struct line *line, size_t nth)
{
	int column = 0;

	while (column < line->length && (line->cells[column] == COVERED || nth--))
		column++;
	return column;
}
