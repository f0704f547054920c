// SPDX-License-Identifier: GPL-2.0-only
/*
 * A terminal that is as high as the panel and as wide as programs like, since one that writes to a
 * pipe cannot know how narrow the panel is. Its lines are wrapped or cut only as they are drawn.
 * That, proportional fonts and centring rule out the fixed grid of libvterm or libtsm.
 */

#include <stdlib.h>
#include <sys/param.h>

#include "../base/files.h"
#include "internal.h"
#include "unicode.h"

void terminal_erase_rows(struct terminal *terminal, int first, int last)
{
	while (first <= last)
		terminal->lines[first++]->length = 0;
}

void terminal_scroll(struct terminal *terminal, int first, int last, int count)
{
	int from = count > 0 ? first : last, to = count > 0 ? last : first;
	int step = count > 0 ? 1 : -1;

	for (count = MIN(abs(count), last - first + 1); count > 0; count--) {
		struct line *line = terminal->lines[from];

		for (int row = from; row != to; row += step)
			terminal->lines[row] = terminal->lines[row + step];
		terminal->lines[to] = line;
		line->length = 0;
	}
}

void terminal_leave_spare_row(struct terminal *terminal)
{
	if (terminal->at.row < terminal->rows)
		return;

	terminal_scroll(terminal, 0, terminal->rows, 1);
	terminal->at.row--;
	terminal->saved.row = MAX(0, terminal->saved.row - 1);
}

void terminal_move_down(struct terminal *terminal)
{
	bool all_scroll = !terminal->top && terminal->bottom == terminal->rows - 1;

	terminal_leave_spare_row(terminal);
	if (!all_scroll && terminal->at.row == terminal->bottom)
		terminal_scroll(terminal, terminal->top, terminal->bottom, 1);
	else if (all_scroll || terminal->at.row < terminal->rows - 1)
		terminal->at.row++;
}

void terminal_move_up(struct terminal *terminal)
{
	if (terminal->at.row == terminal->top)
		terminal_scroll(terminal, terminal->top, terminal->bottom, -1);
	else if (terminal->at.row)
		terminal->at.row--;
}

/* How many of the panel's rows @row takes, and in @last where the last of them begins */
static int wrapped_height(const struct terminal *terminal, int row, size_t *last)
{
	wchar_t text[LINE_COLUMNS + 1];
	const wchar_t *start = text, *next;
	int height = 1;

	line_text(terminal->lines[row], text);
	for (; *(next = text_next_line(terminal->canvas, terminal->style, start)); start = next)
		height++;
	if (last)
		*last = start - text;
	return height;
}

/* The row after the last that is in use */
static int end_row(const struct terminal *terminal)
{
	int end = terminal->rows;

	while (end > terminal->at.row && !terminal->lines[end - 1]->length)
		end--;
	return end;
}

/* The first row that shows. In @hidden, how many of its wrapped lines are above the panel. */
static int first_row(const struct terminal *terminal, int *hidden)
{
	int row = end_row(terminal), height = 0;

	while (row && height < terminal->rows)
		height += wrapped_height(terminal, --row, NULL);
	*hidden = MAX(0, height - terminal->rows);
	return row;
}

/*
 * Rows count from the first that shows, so those that wrapping has pushed off are forgotten. A
 * full-screen program sends only what changes, and counts on them to stay.
 */
void terminal_move_to_row(struct terminal *terminal, int row)
{
	int hidden;

	if (!terminal->on_other_screen)
		terminal_scroll(terminal, 0, terminal->rows, first_row(terminal, &hidden));
	terminal->at.row = MIN(row, terminal->rows - 1);
}

/* A full line goes on in the next, from where it would have been wrapped anyway. */
static void break_line(struct terminal *terminal)
{
	struct line rest = *terminal_line(terminal);
	size_t last;
	int column;

	wrapped_height(terminal, terminal->at.row, &last);
	column = last ? line_column(&rest, last) : LINE_COLUMNS;
	line_erase(terminal_line(terminal), column, LINE_COLUMNS);
	line_shift(&rest, column, 0);

	terminal_move_down(terminal);
	terminal_leave_spare_row(terminal);
	*terminal_line(terminal) = rest;
	terminal->at.column = rest.length;
}

void terminal_put(struct terminal *terminal, wchar_t character)
{
	int width = unicode_columns(character), *column = &terminal->at.column;

	if (!width) {
		line_accent(terminal_line(terminal), *column, character);
		return;
	}

	terminal_leave_spare_row(terminal);
	if (*column + width > LINE_COLUMNS && character != ' ' && !terminal->style->cut)
		break_line(terminal);
	/* With no room, a line that is to be cut must still end in something to cut. */
	*column = MIN(*column, LINE_COLUMNS - (character == ' ' ? 0 : width));
	if (terminal->inserts)
		line_shift(terminal_line(terminal), *column, MIN(*column + width, LINE_COLUMNS));
	line_put(terminal_line(terminal), *column, character, width);
	*column = MIN(*column + width, LINE_COLUMNS);
	terminal->last = character;
}

/* A tab rubs nothing out. At a line's end it is kept, to line up in a proportional font too. */
void terminal_tab(struct terminal *terminal)
{
	int *column = &terminal->at.column, width = TAB_STOP - *column % TAB_STOP;

	terminal_leave_spare_row(terminal);
	if (*column >= terminal_line(terminal)->length)
		line_put(terminal_line(terminal), *column, '\t', width);
	*column = MIN(*column + width, LINE_COLUMNS);
}

void terminal_draw(struct terminal *terminal)
{
	int hidden, first = first_row(terminal, &hidden), end = end_row(terminal);
	wchar_t *text = allocate((size_t)(end - first) * (LINE_COLUMNS + 1) + 1, sizeof(*text));
	const wchar_t *start = text;
	size_t length = 0;

	for (int row = first; row < end; row++) {
		length += line_text(terminal->lines[row], text + length);
		text[length++] = '\n';
	}
	while (hidden--)
		start = text_next_line(terminal->canvas, terminal->style, start);

	image_clear(terminal->canvas);
	text_draw_lines(terminal->canvas, terminal->style, start);
	free(text);
}

static struct line **new_lines(int count)
{
	struct line **lines = allocate(count, sizeof(struct line *));

	while (count--)
		lines[count] = allocate(1, sizeof(struct line));
	return lines;
}

struct terminal *terminal_new(struct image *canvas, const struct text_style *style)
{
	struct terminal *terminal = allocate(1, sizeof(*terminal));
	int rows = text_rows(canvas, style);

	*terminal = (struct terminal){
		.canvas = canvas, .style = style, .rows = rows, .bottom = rows - 1,
		.lines = new_lines(rows + 1), .other_lines = new_lines(rows + 1),
	};
	return terminal;
}

void terminal_free(struct terminal *terminal)
{
	for (int row = 0; row <= terminal->rows; row++) {
		free(terminal->lines[row]);
		free(terminal->other_lines[row]);
	}
	free(terminal->lines);
	free(terminal->other_lines);
	free(terminal);
}
