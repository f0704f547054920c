// SPDX-License-Identifier: GPL-2.0-only
/* From RAM, through the scan registers and the bonding, to what the eye sees. */

#include "internal.h"

#define DARK	(-1)

/* DAh: the pad that a COM position drives. */
static unsigned int pad_of(unsigned int position, u8 com_pins)
{
	unsigned int pad = com_pins & BIT(4) ? position / 2 + position % 2 * 32 : position;

	return com_pins & BIT(5) ? pad ^ 32 : pad;
}

static unsigned int position_of(unsigned int pad, u8 com_pins)
{
	if (com_pins & BIT(5))
		pad ^= 32;
	return com_pins & BIT(4) ? pad % 32 * 2 + pad / 32 : pad;
}

/* Row y is bonded to the pad that shows scan row y under the upright settings. */
static unsigned int bonded_pad(const struct oled_model *m, unsigned int y)
{
	const struct oled_wiring *w = &m->wiring;
	unsigned int rows = max(w->height, m->chip->min_multiplex);
	unsigned int position = w->com_scan & BIT(3) ? rows - 1 + w->com_offset - y :
						       y - w->com_offset;

	return pad_of(position % OLED_ROWS, w->com_pins);
}

static unsigned int bonded_segment(const struct oled_model *m, unsigned int x)
{
	unsigned int column = m->wiring.column_offset + x;

	return m->wiring.segment_remap & BIT(0) ? m->chip->columns - 1 - column : column;
}

/* At least the glass's width for a segment that is not bonded. */
unsigned int oled_bonded_x(const struct oled_model *m, unsigned int segment)
{
	if (m->wiring.segment_remap & BIT(0))
		segment = m->chip->columns - 1 - segment;
	return segment - m->wiring.column_offset;
}

static unsigned int start_line(const struct oled_model *m, unsigned int scan)
{
	if (m->wiring.start_line_spares_fixed_rows && scan < m->reg[OLED_REG_FIXED_ROWS])
		return 0;
	return m->start_line_due_at ? m->old_start_line : m->reg[OLED_REG_START_LINE];
}

static unsigned int scrolled_row(const struct oled_model *m, unsigned int row)
{
	unsigned int fixed = m->reg[OLED_REG_FIXED_ROWS];
	unsigned int rows = m->reg[OLED_REG_SCROLL_ROWS];

	if (!m->scroll.row || row < fixed || row >= fixed + rows)
		return row;
	return (fixed + (row - fixed + m->scroll.row) % rows) % OLED_ROWS;
}

/* The RAM row on glass row y, or DARK if the scan leaves it out. */
static int ram_row(const struct oled_model *m, unsigned int y)
{
	unsigned int position = position_of(bonded_pad(m, y), m->reg[OLED_REG_COM_PINS]);
	unsigned int last = m->reg[OLED_REG_MULTIPLEX];
	unsigned int scan = m->reg[OLED_REG_COM_REVERSE] ? last - position : position;

	scan = (scan + m->reg[OLED_REG_OFFSET]) % OLED_ROWS;
	if (scan > last)
		return DARK;
	if (m->reg[OLED_REG_ZOOM])
		scan /= 2;
	return scrolled_row(m, (scan + start_line(m, scan)) % OLED_ROWS);
}

unsigned int oled_fade_frames_per_step(const struct oled_model *m)
{
	return oled_fading(m) ? 8 * ((m->reg[OLED_REG_FADE] & 15) + 1) : 0;
}

unsigned int oled_fade_level(const struct oled_model *m)
{
	u64 steps;
	u32 phase;

	if (!oled_fading(m))
		return OLED_FADE_LEVELS;
	steps = div_u64(m->fade_frames, oled_fade_frames_per_step(m));
	if (!(m->reg[OLED_REG_FADE] & BIT(4)))
		return steps < OLED_FADE_LEVELS ? OLED_FADE_LEVELS - steps : 0;
	div_u64_rem(steps, 2 * OLED_FADE_LEVELS, &phase);
	return abs(OLED_FADE_LEVELS - (int)phase);
}

static bool glows(const struct oled_model *m, unsigned int x, int row)
{
	if (row == DARK)
		return false;
	if (m->reg[OLED_REG_ENTIRE_ON])
		return true;
	return ((m->ram[bonded_segment(m, x)] >> row) & 1) != m->reg[OLED_REG_INVERT];
}

bool oled_pixel(struct oled_model *m, u64 now, unsigned int x, unsigned int y)
{
	oled_advance(m, now);
	if (!m->lit || !oled_fade_level(m) || x >= m->wiring.width || y >= m->wiring.height)
		return false;
	return glows(m, x, ram_row(m, y));
}

void oled_get_view(const struct oled_model *m, struct oled_view *view)
{
	int row, above = DARK;
	u64 scanned = 0;
	unsigned int y;

	memset(view, 0, sizeof(*view));
	if (!m->lit || !oled_fade_level(m))
		return;
	for (y = 0; y < m->wiring.height; y++, above = row) {
		row = ram_row(m, y);
		if (row == DARK)
			continue;
		if (above == DARK || row != above + 1) {
			view->run[view->runs].y = y;
			view->run[view->runs++].row = row;
		}
		view->run[view->runs - 1].rows++;
		scanned |= BIT_ULL(y);
	}
	if (!m->reg[OLED_REG_ENTIRE_ON])
		view->keep = scanned;
	if (m->reg[OLED_REG_ENTIRE_ON] || m->reg[OLED_REG_INVERT])
		view->flip = scanned;
}

u64 oled_column(const struct oled_model *m, const struct oled_view *view, unsigned int x)
{
	u64 ram = m->ram[bonded_segment(m, x)];
	u64 column = 0;
	unsigned int i;

	for (i = 0; i < view->runs; i++) {
		u64 mask = ~0ULL >> (OLED_ROWS - view->run[i].rows);

		column |= (ram >> view->run[i].row & mask) << view->run[i].y;
	}
	return (column & view->keep) ^ view->flip;
}

void oled_glass(struct oled_model *m, u64 now, u64 columns[OLED_MAX_COLUMNS])
{
	struct oled_view view;
	unsigned int x;

	oled_advance(m, now);
	oled_get_view(m, &view);
	for (x = 0; x < OLED_MAX_COLUMNS; x++)
		columns[x] = x < m->wiring.width ? oled_column(m, &view, x) : 0;
}

/* The registers that the host must own before it answers for what is in view. */
static u64 view_registers(const struct oled_model *m)
{
	u64 regs = REG(DISPLAY_ON) | REG(START_LINE) | REG(MULTIPLEX) | REG(OFFSET) |
		   REG(COM_REVERSE) | REG(COM_PINS);

	if (m->reg[OLED_REG_ZOOM])
		regs |= REG(ZOOM);
	if (m->reg[OLED_REG_SCROLL])
		regs |= REG(SCROLL) | REG(SCROLL_SETUP);
	if (m->scroll.row)
		regs |= REG(SCROLL_ROWS);
	return regs;
}

/* Whether the glass, if lit, would show a bit that is set in this plane. */
static bool in_view(const struct oled_model *m, const u64 *plane)
{
	unsigned int first = min(bonded_segment(m, 0), bonded_segment(m, m->wiring.width - 1));
	unsigned int i;
	u64 rows = 0;

	if (m->reg[OLED_REG_ENTIRE_ON] || oled_not_hosts(m, view_registers(m)))
		return false;
	for (i = 0; i < m->wiring.width; i++)
		rows |= plane[first + i];
	for (i = 0; rows && i < m->wiring.height; i++) {
		int row = ram_row(m, i);

		if (row != DARK && (rows & BIT_ULL(row)))
			return true;
	}
	return false;
}

bool oled_shows_noise(const struct oled_model *m)
{
	return in_view(m, m->noise);
}

void oled_check_rewritten(struct oled_model *m)
{
	if (!m->rewrite_by || !in_view(m, m->moved))
		return;
	oled_violate(m, OLED_RULE_SCROLL_REWRITE, "RAM in view was not rewritten after 2Eh");
	memset(m->moved, 0, sizeof(m->moved));
}

void oled_check_view(struct oled_model *m)
{
	if (!m->lit)
		return;
	if (oled_shows_noise(m))
		oled_violate(m, OLED_RULE_NOISE_SHOWN, "RAM in view was never written");
	if (m->now > m->rewrite_by && !m->blame.failing)
		oled_check_rewritten(m);
}
