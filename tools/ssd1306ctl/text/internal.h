/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TEXT_INTERNAL_H
#define TEXT_INTERNAL_H

#include <stdbool.h>
#include <wchar.h>

#include "text.h"

/* face.c */

/* @pixels is the size for an outline font, or picks the nearest bitmaps. These exit on failure. */
void face_open(struct face *face, const char *path, int pixels);
void face_open_memory(struct face *face, const void *file, size_t size, int pixels);
bool face_has(const struct face *face, wchar_t character);
/* Returns false if @face lacks the character. Otherwise the caller frees the ink. */
bool face_render(const struct face *face, wchar_t character, struct glyph *glyph);

/* From font_files.S */
extern const char font_6x10[], font_6x10_end[], font_7x13[], font_7x13_end[];
extern const char font_5x7[], font_5x7_end[], font_4x6[], font_4x6_end[];
extern const char font_cjk[], font_cjk_end[], font_6x12[], font_6x12_end[];

/* cell.c */

/* Makes a glyph of the 6x10 font fit a cell. */
void cell_squeeze(struct glyph *glyph);
/* The same for a sign of any height, which need not keep to the baseline */
void cell_squeeze_sign(struct glyph *glyph);

/* escape.c */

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

/* terminal_line.c */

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

/* terminal.c and terminal_codes.c */

struct cursor {
	int row;
	int column;
};

struct terminal {
	struct image *canvas;
	const struct text_style *style;
	struct escape_parser parser;
	int rows;
	/* With a spare row for the cursor, so that a last \n scrolls only once more follows */
	struct line **lines;
	struct line **other_lines;	/* full-screen programs have a screen of their own */
	bool on_other_screen;
	int top, bottom;		/* of the rows that scroll */
	struct cursor at, saved, before_other_screen;
	bool inserts;
	bool begun_anew;
	wchar_t last;
};

/* What terminal_write() does it with */
static inline struct line *terminal_line(const struct terminal *terminal)
{
	return terminal->lines[terminal->at.row];
}

void terminal_put(struct terminal *terminal, wchar_t character);
void terminal_tab(struct terminal *terminal);
void terminal_move_down(struct terminal *terminal);
void terminal_move_up(struct terminal *terminal);
void terminal_move_to_row(struct terminal *terminal, int row);
void terminal_leave_spare_row(struct terminal *terminal);
void terminal_erase_rows(struct terminal *terminal, int first, int last);
/* Up, or with a negative @count down */
void terminal_scroll(struct terminal *terminal, int first, int last, int count);

#endif
