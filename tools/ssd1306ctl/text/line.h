/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LINE_H
#define LINE_H

#include <wchar.h>

/* More than any panel holds */
#define LINE_COLUMNS 2048

/* One line of a terminal. Columns are from 0 to LINE_COLUMNS; what would lie past that is lost. */
struct line {
	int length;
	wchar_t cells[LINE_COLUMNS];
};

/* @character takes @width columns. */
void line_put(struct line *line, int column, wchar_t character, int width);
/* Joins an accent to the character that ends at @column. */
void line_accent(struct line *line, int column, wchar_t accent);
void line_erase(struct line *line, int from, int to);
/* Moves what begins at @from to @to, over what is there or leaving blanks. */
void line_shift(struct line *line, int from, int to);
/* Copies its characters to @text, ends them with a NUL, and returns their number. */
size_t line_text(const struct line *line, wchar_t text[LINE_COLUMNS + 1]);
/* Where the @nth of them begins */
int line_column(const struct line *line, size_t nth);

#endif
