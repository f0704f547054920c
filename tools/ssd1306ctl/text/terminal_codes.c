// SPDX-License-Identifier: GPL-2.0-only
/* What each control code and escape sequence does to the terminal. The rest do nothing. */

#include <sys/param.h>

#include "internal.h"

/* Programs find the right edge by moving at least this far. */
#define FAR_RIGHT 256

enum { INSERT_MODE = 4 };
enum { OLD_OTHER_SCREEN = 47, OTHER_SCREEN = 1047, OTHER_SCREEN_AND_CURSOR = 1049 };
enum { TO_END, TO_START, WHOLE };

static int within(int value, int least, int most)
{
	return MAX(least, MIN(value, most));
}

static void move_to_column(struct terminal *terminal, int column, int asked)
{
	if (asked >= FAR_RIGHT)
		column = text_columns(terminal->canvas, terminal->style) - 1;
	terminal->at.column = within(column, 0, LINE_COLUMNS);
}

static void move_by_rows(struct terminal *terminal, int count)
{
	/* Back down from a line that was written over, to where the last \n had left it */
	int last = terminal->at.row + count == terminal->rows && !terminal->at.column ?
		   terminal->rows : MAX(terminal->at.row, terminal->rows - 1);

	terminal->at.row = within(terminal->at.row + count, 0, last);
}

static void begin_anew(struct terminal *terminal)
{
	terminal_erase_rows(terminal, 0, terminal->rows);
	terminal->at = (struct cursor){};
	terminal->begun_anew = true;
}

static void erase_in_line(struct terminal *terminal, int part)
{
	int column = terminal->at.column;

	if (part <= WHOLE)
		line_erase(terminal_line(terminal), part == TO_END ? column : 0,
			   part == TO_START ? MIN(column + 1, LINE_COLUMNS) : LINE_COLUMNS);
}

static void erase_in_screen(struct terminal *terminal, int part)
{
	erase_in_line(terminal, part);
	if (part == TO_END)
		terminal_erase_rows(terminal, terminal->at.row + 1, terminal->rows);
	else if (part == TO_START)
		terminal_erase_rows(terminal, 0, terminal->at.row - 1);
	else if (part == WHOLE)
		begin_anew(terminal);
}

static void set_region(struct terminal *terminal, int top, int bottom)
{
	bottom = MIN(bottom ?: terminal->rows, terminal->rows) - 1;
	if (top >= bottom && terminal->rows > 1)
		return;

	terminal_leave_spare_row(terminal);
	terminal->top = MIN(top, bottom);
	terminal->bottom = bottom;
	terminal->at = (struct cursor){};
}

static void switch_screen(struct terminal *terminal, bool to_other)
{
	struct line **lines = terminal->lines;

	if (to_other == terminal->on_other_screen)
		return;

	terminal->on_other_screen = to_other;
	terminal->lines = terminal->other_lines;
	terminal->other_lines = lines;
	if (to_other) {
		terminal->before_other_screen = terminal->at;
		begin_anew(terminal);
	} else {
		terminal->at = terminal->before_other_screen;
	}
}

static void reset(struct terminal *terminal)
{
	set_region(terminal, 0, 0);
	begin_anew(terminal);
	terminal->saved = terminal->at;
	terminal->inserts = false;
}

static void obey_character(struct terminal *terminal, wchar_t code)
{
	if (code >= ' ')
		terminal_put(terminal, code);
	if (code == '\n' || code == '\v')
		terminal_move_down(terminal);
	if (code == '\n' || code == '\r')
		terminal->at.column = 0;
	if (code == '\b' && terminal->at.column)
		terminal->at.column--;
	if (code == '\t')
		terminal_tab(terminal);
	if (code == '\f')
		begin_anew(terminal);
}

static void obey_escape(struct terminal *terminal, wchar_t code)
{
	if (code == '7')
		terminal->saved = terminal->at;
	else if (code == '8')
		terminal->at = terminal->saved;
	else if (code == 'D' || code == 'E')
		obey_character(terminal, code == 'D' ? '\v' : '\n');
	else if (code == 'M')
		terminal_move_up(terminal);
	else if (code == 'c')
		reset(terminal);
}

static void obey_move(struct terminal *terminal, wchar_t code, int count, int second)
{
	int column = terminal->at.column;

	switch (code) {
	case 'E': case 'F':
		terminal->at.column = 0;
		move_by_rows(terminal, code == 'F' ? -count : count);
		break;
	case 'A': case 'B': case 'e':
		move_by_rows(terminal, code == 'A' ? -count : count);
		break;
	case 'C': case 'a':
		move_to_column(terminal, column + count, count);
		break;
	case 'D':
		move_to_column(terminal, column - count, 0);
		break;
	case 'G': case '`':
		move_to_column(terminal, count - 1, count);
		break;
	case 'H': case 'f':
		terminal_move_to_row(terminal, count - 1);
		move_to_column(terminal, second - 1, second);
		terminal->begun_anew = count == 1 && second <= 1;
		break;
	case 'd':
		terminal_move_to_row(terminal, count - 1);
		break;
	case 's': case 'u':
		obey_escape(terminal, code == 's' ? '7' : '8');
		break;
	}
}

static void obey_sequence(struct terminal *terminal, wchar_t code, const int *numbers)
{
	int count = numbers[0] ?: 1, row = terminal->at.row, column = terminal->at.column;
	int end = MIN(column + count, LINE_COLUMNS);

	switch (code) {
	case 'J':
		erase_in_screen(terminal, numbers[0]);
		break;
	case 'K':
		erase_in_line(terminal, numbers[0]);
		break;
	case 'X':
		line_erase(terminal_line(terminal), column, end);
		break;
	case '@':
		line_shift(terminal_line(terminal), column, end);
		break;
	case 'P':
		line_shift(terminal_line(terminal), end, column);
		break;
	case 'L': case 'M':
		if (row >= terminal->top)
			terminal_scroll(terminal, row, terminal->bottom,
					code == 'M' ? count : -count);
		terminal->at.column = 0;
		break;
	case 'S': case 'T':
		terminal_leave_spare_row(terminal);
		terminal_scroll(terminal, terminal->top, terminal->bottom,
				code == 'S' ? count : -count);
		break;
	case 'b':
		while (terminal->last && column++ < end)
			terminal_put(terminal, terminal->last);
		break;
	case 'h': case 'l':
		if (numbers[0] == INSERT_MODE)
			terminal->inserts = code == 'h';
		break;
	case 'r':
		set_region(terminal, count - 1, numbers[1]);
		break;
	default:
		obey_move(terminal, code, count, numbers[1]);
	}
}

static void obey_mode(struct terminal *terminal, wchar_t code, const int *numbers)
{
	for (int i = 0; i < ESCAPE_NUMBERS && (code == 'h' || code == 'l'); i++)
		if (numbers[i] == OLD_OTHER_SCREEN || numbers[i] == OTHER_SCREEN ||
		    numbers[i] == OTHER_SCREEN_AND_CURSOR)
			switch_screen(terminal, code == 'h');
}

bool terminal_write(struct terminal *terminal, wchar_t character)
{
	enum token token = escape_parse(&terminal->parser, &character);

	terminal->begun_anew = false;
	if (token == TOKEN_CHARACTER)
		obey_character(terminal, character);
	else if (token == TOKEN_ESCAPE)
		obey_escape(terminal, character);
	else if (token == TOKEN_SEQUENCE)
		obey_sequence(terminal, character, terminal->parser.numbers);
	else if (token == TOKEN_MODE)
		obey_mode(terminal, character, terminal->parser.numbers);
	return terminal->begun_anew;
}
