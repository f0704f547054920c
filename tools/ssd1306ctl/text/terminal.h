/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "escape.h"
#include "line.h"
#include "text.h"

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

/* One that is shown on @canvas */
struct terminal *terminal_new(struct image *canvas, const struct text_style *style);
void terminal_free(struct terminal *terminal);
/* Returns whether @character began a new screen, of which more is likely to follow. */
bool terminal_write(struct terminal *terminal, wchar_t character);
void terminal_draw(struct terminal *terminal);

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
