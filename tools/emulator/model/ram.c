// SPDX-License-Identifier: GPL-2.0-only
/* Display RAM and its address pointer. */

#include "internal.h"

#define UNSET_LOW	BIT(0)
#define UNSET_HIGH	BIT(1)
#define UNSET_PAGE	BIT(2)
#define UNSET_COLUMN	(UNSET_LOW | UNSET_HIGH)

void oled_fill_noise(struct oled_model *m)
{
	unsigned int i;

	for (i = 0; i < OLED_MAX_COLUMNS; i++) {
		m->ram[i] = (u64)oled_random(&m->random) << 32;
		m->ram[i] |= oled_random(&m->random);
		m->noise[i] = ~0ULL;
		m->moved[i] = 0;
	}
}

void oled_forget_pointer(struct oled_model *m)
{
	m->pointer_unset = UNSET_COLUMN | UNSET_PAGE;
	m->overrun = false;
}

/* The invalid mode 3 is taken as page mode. */
static bool paged(const struct oled_model *m)
{
	return m->reg[OLED_REG_MODE] >= OLED_PAGED;
}

void oled_run_mode(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	bool only_paged = m->wiring.page_mode_only;

	oled_check_arguments(m, op, cmd, only_paged ? cmd[1] == OLED_PAGED : cmd[1] <= OLED_PAGED);
	oled_set_reg(m, OLED_REG_MODE, only_paged ? OLED_PAGED : cmd[1] & 3);
	oled_forget_pointer(m);
}

/* Some chips obey a command of the other mode. This one does not. */
static bool mode_takes(struct oled_model *m, u8 opcode, bool page_command)
{
	if (paged(m) == page_command)
		return true;
	if (!oled_hidden(m, REG(MODE)))
		oled_violate(m, OLED_RULE_WRONG_MODE, "%02x in addressing mode %u", opcode,
			     m->reg[OLED_REG_MODE]);
	return false;
}

void oled_run_window(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	bool columns = cmd[0] == 0x21;
	unsigned int size = columns ? m->chip->columns : OLED_ROWS / 8;

	oled_check_arguments(m, op, cmd, cmd[1] <= cmd[2] && cmd[2] < size);
	if (!mode_takes(m, cmd[0], false))
		return;
	m->reg[columns ? OLED_REG_COLUMN_START : OLED_REG_PAGE_START] = cmd[1] % size;
	m->reg[columns ? OLED_REG_COLUMN_END : OLED_REG_PAGE_END] = cmd[2] % size;
	m->reg[columns ? OLED_REG_COLUMN : OLED_REG_PAGE] = cmd[1] % size;
	m->pointer_unset &= columns ? ~UNSET_COLUMN : ~UNSET_PAGE;
	if (m->command.cut)
		oled_forget_pointer(m);
}

void oled_run_pointer(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	u8 *column = &m->reg[OLED_REG_COLUMN];
	u8 nibble = cmd[0] & 15;

	if (!mode_takes(m, cmd[0], true))
		return;
	if (cmd[0] >= 0xb0) {
		m->reg[OLED_REG_PAGE] = nibble;
		m->pointer_unset &= ~UNSET_PAGE;
	} else if (cmd[0] >= 0x10) {
		oled_check_arguments(m, op, cmd, nibble * 16 < m->chip->columns);
		*column = nibble * 16 + (*column & 0x0f);
		m->pointer_unset &= ~UNSET_HIGH;
	} else {
		*column = (*column & 0xf0) + nibble;
		m->pointer_unset &= ~UNSET_LOW;
	}
	if (!(m->pointer_unset & UNSET_COLUMN))
		m->overrun = false;
}

/* E0h notes the column and EEh returns to it. */
void oled_run_rmw(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	bool enter = cmd[0] == 0xe0;

	if (enter)
		m->rmw_column = m->reg[OLED_REG_COLUMN];
	else if (m->reg[OLED_REG_RMW])
		m->reg[OLED_REG_COLUMN] = m->rmw_column;
	oled_set_reg(m, OLED_REG_RMW, enter);
}

/* True if it wrapped to the start of its range. */
static bool step(u8 *pointer, u8 start, u8 end, unsigned int size)
{
	if (*pointer == end) {
		*pointer = start;
		return true;
	}
	*pointer = *pointer + 1 < size ? *pointer + 1 : 0;
	return false;
}

static bool step_column(struct oled_model *m)
{
	return step(&m->reg[OLED_REG_COLUMN], m->reg[OLED_REG_COLUMN_START],
		    m->reg[OLED_REG_COLUMN_END], m->chip->columns);
}

static bool step_page(struct oled_model *m)
{
	return step(&m->reg[OLED_REG_PAGE], m->reg[OLED_REG_PAGE_START],
		    m->reg[OLED_REG_PAGE_END], OLED_ROWS / 8);
}

/* A range that ends at the last column changes nothing: going past that is an overrun. */
static bool page_wraps_here(const struct oled_model *m)
{
	return m->wiring.page_mode_wraps && m->reg[OLED_REG_COLUMN_END] < m->chip->columns - 1 &&
	       m->reg[OLED_REG_COLUMN] >= m->reg[OLED_REG_COLUMN_END];
}

static void step_pointer(struct oled_model *m)
{
	if (m->reg[OLED_REG_MODE] == OLED_HORIZONTAL) {
		if (step_column(m))
			step_page(m);
	} else if (m->reg[OLED_REG_MODE] == OLED_VERTICAL) {
		if (step_page(m))
			step_column(m);
	} else if (page_wraps_here(m)) {
		m->reg[OLED_REG_COLUMN] = m->reg[OLED_REG_COLUMN_START];
	} else if (++m->reg[OLED_REG_COLUMN] >= m->chip->columns) {
		m->reg[OLED_REG_COLUMN] = 0;
		m->pointer_unset |= UNSET_COLUMN;
		m->overrun = true;
	}
}

static void check_pointer(struct oled_model *m)
{
	bool outside = m->reg[OLED_REG_COLUMN] >= m->chip->columns;

	m->reg[OLED_REG_COLUMN] %= m->chip->columns;
	if (oled_hidden(m, REG(MODE)))
		return;
	if (outside || m->overrun)
		oled_violate(m, OLED_RULE_PAGE_OVERRUN, "data past the last column of page %u",
			     m->reg[OLED_REG_PAGE]);
	else
		oled_violate(m, OLED_RULE_POINTER_UNSET, "data with no %s since 20h or an error",
			     m->pointer_unset & UNSET_PAGE ? "page" : "column");
}

static void check_scroll(struct oled_model *m, u64 now)
{
	oled_advance(m, now);
	if (m->reg[OLED_REG_SCROLL] && !oled_hidden(m, REG(SCROLL)))
		oled_violate(m, OLED_RULE_SCROLL_WRITE, "data while scrolling");
	if (now < m->shift_done_at)
		oled_violate(m, OLED_RULE_SCROLL_WAIT, "data within two frames of 2Ch or 2Dh");
}

void oled_write_ram(struct oled_model *m, u64 now, u8 byte)
{
	unsigned int segment, shift;
	u64 rows;

	if (unlikely(m->reg[OLED_REG_SCROLL] || now < m->shift_done_at))
		check_scroll(m, now);
	if (unlikely(m->pointer_unset || m->reg[OLED_REG_COLUMN] >= m->chip->columns))
		check_pointer(m);

	segment = oled_segment(m, m->reg[OLED_REG_COLUMN]);
	shift = m->reg[OLED_REG_PAGE] * 8;
	rows = 0xffULL << shift;
	if (unlikely(m->moved[segment] & rows)) {
		/* A rewrite that makes progress is prompt, however slow the bus. */
		oled_advance(m, now);
		m->rewrite_by = now + OLED_REWRITE_NS;
		m->moved[segment] &= ~rows;
	}
	m->ram[segment] = (m->ram[segment] & ~rows) | (u64)byte << shift;
	m->noise[segment] &= ~rows;
	if (unlikely(m->watch))
		oled_watch_segment(m, now, segment);
	step_pointer(m);
}

u8 oled_read_ram(struct oled_model *m)
{
	u64 rows;

	if (m->pointer_unset || m->reg[OLED_REG_COLUMN] >= m->chip->columns)
		check_pointer(m);
	rows = m->ram[oled_segment(m, m->reg[OLED_REG_COLUMN])] >> m->reg[OLED_REG_PAGE] * 8;
	if (!m->reg[OLED_REG_RMW])
		step_pointer(m);
	return rows & 0xff;
}
