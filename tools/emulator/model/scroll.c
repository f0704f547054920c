// SPDX-License-Identifier: GPL-2.0-only
/* Continuous scrolling, and the shift by one column. */

#include "internal.h"

static bool is_diagonal(u8 opcode)
{
	return opcode == 0x29 || opcode == 0x2a;
}

static int direction_of(u8 opcode)
{
	return opcode == 0x26 || opcode == 0x29 || opcode == 0x2c ? 1 : -1;
}

/* SSD1306's form is two bytes shorter, so an SSD1315 takes the 2Fh and a NOP for columns. */
static bool padded_for_lookalike(const struct oled_model *m, const u8 *cmd)
{
	return m->wiring.chip == OLED_SSD1315 && is_diagonal(cmd[0]) && cmd[6] == 0x2f &&
	       cmd[7] == OLED_NOP;
}

/* Every form has its pages in the same place, and ends with its columns if it has any. */
static bool parse_region(const struct oled_model *m, const struct oled_op *op, const u8 *cmd,
			 struct oled_scroll *s)
{
	const u8 *columns = cmd + op->arguments - 1;
	bool valid = cmd[2] <= cmd[4] && cmd[4] <= 7;

	s->direction = direction_of(cmd[0]);
	s->first_page = cmd[2] & 7;
	s->last_page = cmd[4] & 7;
	if (m->wiring.chip == OLED_SSD1306) {
		s->first_column = 0;
		s->last_column = 127;
		return valid && (is_diagonal(cmd[0]) || (columns[0] == 0x00 && columns[1] == 0xff));
	}

	s->first_column = columns[0] & 127;
	s->last_column = columns[1] & 127;
	/* SSD1309 has a dummy byte where the diagonal form has its row offset. */
	if (m->wiring.chip == OLED_SSD1309 && !is_diagonal(cmd[0]) && cmd[5])
		valid = false;
	return valid && columns[0] <= columns[1] &&
	       (columns[1] <= 127 || padded_for_lookalike(m, cmd));
}

static void check_stopped(struct oled_model *m, u8 opcode)
{
	if (m->reg[OLED_REG_SCROLL] && !oled_hidden(m, REG(SCROLL)))
		oled_violate(m, OLED_RULE_SCROLL_SETUP, "%02x while scrolling", opcode);
}

void oled_run_scroll_setup(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	struct oled_scroll *s = &m->scroll;
	bool diagonal = is_diagonal(cmd[0]);
	/* Where it is not a dummy, the first argument switches the sideways motion. */
	bool optional = diagonal && m->wiring.chip != OLED_SSD1306;
	bool valid = parse_region(m, op, cmd, s);

	check_stopped(m, cmd[0]);
	oled_check_arguments(m, op, cmd, valid && cmd[1] <= (optional ? 1 : 0) && cmd[3] <= 7 &&
			     (!diagonal || cmd[5] < OLED_ROWS));
	if (optional && !(cmd[1] & 1))
		s->direction = 0;
	s->frames_per_step = m->chip->scroll_frames[cmd[3] & 7];
	s->rows_per_step = diagonal ? cmd[5] % OLED_ROWS : 0;
	oled_set_reg(m, OLED_REG_SCROLL_SETUP, cmd[0]);
}

void oled_run_scroll_open(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	oled_violate(m, OLED_RULE_OPEN_BEHAVIOUR, "the arguments of %02x on %s", cmd[0],
		     m->chip->name);
}

/* The limits bind only while rows move: the reset value breaks them on short glass. */
void oled_check_scroll_area(struct oled_model *m)
{
	unsigned int fixed = m->reg[OLED_REG_FIXED_ROWS];
	unsigned int rows = m->reg[OLED_REG_SCROLL_ROWS];
	unsigned int multiplex = m->reg[OLED_REG_MULTIPLEX] + 1;
	unsigned int start = m->reg[OLED_REG_START_LINE];

	if (!m->reg[OLED_REG_SCROLL] || !m->scroll.rows_per_step)
		return;
	if (oled_not_hosts(m, REG(SCROLL) | REG(SCROLL_SETUP) | REG(SCROLL_ROWS) |
			   REG(MULTIPLEX) | REG(START_LINE)))
		return;
	if (fixed + rows > multiplex || m->scroll.rows_per_step >= rows || start >= rows)
		oled_violate(m, OLED_RULE_SCROLL_SETUP,
			     "area of %u+%u rows with multiplex %u, step %u, start line %u",
			     fixed, rows, multiplex, m->scroll.rows_per_step, start);
}

void oled_run_scroll_area(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	oled_check_arguments(m, op, cmd, cmd[1] < OLED_ROWS && cmd[1] + cmd[2] <= OLED_ROWS);
	oled_set_reg(m, OLED_REG_FIXED_ROWS, cmd[1] & 63);
	oled_set_reg(m, OLED_REG_SCROLL_ROWS, cmd[2] & 127);
	oled_check_scroll_area(m);
}

void oled_run_scroll_start(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	if (!m->reg[OLED_REG_SCROLL_SETUP] && !oled_hidden(m, REG(SCROLL_SETUP)))
		oled_violate(m, OLED_RULE_SCROLL_SETUP, "2f with no set-up");
	if (!m->reg[OLED_REG_SCROLL]) {
		oled_check_rewritten(m);
		m->scroll.frames = 0;
	}
	oled_set_reg(m, OLED_REG_SCROLL, 1);
	oled_check_scroll_area(m);
}

void oled_run_scroll_stop(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	if (m->reg[OLED_REG_SCROLL] && !m->blame.foreign && !oled_hidden(m, REG(SCROLL))) {
		memset(m->moved, 0xff, sizeof(m->moved));
		m->rewrite_by = m->now + OLED_REWRITE_NS;
	}
	oled_set_reg(m, OLED_REG_SCROLL, 0);
	m->scroll.row = 0;
}

/* Moves the region's rows of one plane by a column; what leaves comes back opposite. */
static void rotate_plane(const struct oled_model *m, const struct oled_scroll *s, u64 *plane)
{
	u64 rows = GENMASK_ULL(s->last_page * 8 + 7, s->first_page * 8);
	int from = s->direction > 0 ? s->first_column : s->last_column;
	int to = s->direction > 0 ? s->last_column : s->first_column;
	u64 carry = plane[oled_segment(m, to)];
	int column;

	for (column = from; column != to + s->direction; column += s->direction) {
		u64 *word = &plane[oled_segment(m, column)];
		u64 old = *word;

		*word = (old & ~rows) | (carry & rows);
		carry = old;
	}
}

static void rotate(struct oled_model *m, const struct oled_scroll *s)
{
	if (!s->direction || s->first_page > s->last_page || s->first_column > s->last_column)
		return;
	rotate_plane(m, s, m->ram);
	rotate_plane(m, s, m->noise);
	rotate_plane(m, s, m->moved);
}

void oled_run_shift(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	struct oled_scroll s = {};
	bool valid = parse_region(m, op, cmd, &s);

	if (m->wiring.chip == OLED_SSD1306)
		oled_violate(m, OLED_RULE_OPEN_BEHAVIOUR, "%02x is undocumented", cmd[0]);
	else if (m->reg[OLED_REG_SEGMENT_REMAP] && !oled_hidden(m, REG(SEGMENT_REMAP)))
		oled_violate(m, OLED_RULE_OPEN_BEHAVIOUR, "direction of %02x under A1h", cmd[0]);
	oled_check_arguments(m, op, cmd,
			     valid && !cmd[1] && cmd[3] == 1 && s.first_column < s.last_column);
	check_stopped(m, cmd[0]);
	if (m->now < m->shift_done_at)
		oled_violate(m, OLED_RULE_SCROLL_WAIT, "%02x again within two frames", cmd[0]);
	if (!m->blame.foreign)
		m->shift_done_at = m->now + 2 * oled_frame_ns(m);
	rotate(m, &s);
	oled_check_view(m);
}

static void move_rows(struct oled_model *m, u64 steps)
{
	u32 row;

	if (!m->reg[OLED_REG_SCROLL_ROWS])
		return;
	div_u64_rem(m->scroll.row + steps * m->scroll.rows_per_step,
		    m->reg[OLED_REG_SCROLL_ROWS], &row);
	m->scroll.row = row;
}

/* Leaves out whole turns of the columns, but for one in which every position is seen. */
static u32 steps_to_play(const struct oled_scroll *s, u64 steps)
{
	u32 turn = s->last_column >= s->first_column ? s->last_column - s->first_column + 1 : 1;
	u32 rest;

	if (steps <= OLED_MAX_COLUMNS)
		return steps;
	div_u64_rem(steps - OLED_MAX_COLUMNS, turn, &rest);
	return OLED_MAX_COLUMNS + rest;
}

void oled_scroll_frames(struct oled_model *m, u64 frames)
{
	struct oled_scroll *s = &m->scroll;
	u32 rest, play;
	u64 steps;

	if (!s->frames_per_step)
		return;
	steps = div_u64_rem(s->frames + frames, s->frames_per_step, &rest);
	s->frames = rest;

	play = steps_to_play(s, steps);
	move_rows(m, steps - play);
	while (play--) {
		rotate(m, s);
		move_rows(m, 1);
		oled_check_view(m);
	}
}
