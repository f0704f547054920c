// SPDX-License-Identifier: GPL-2.0-only
/* Making a module, and the passage of time. */

#include "internal.h"

/* A counter through a mixer, so that neighbouring seeds give unrelated values. */
u32 oled_random(u32 *state)
{
	u32 x = *state += 0x9e3779b9;

	x = (x ^ (x >> 16)) * 0x85ebca6b;
	x = (x ^ (x >> 13)) * 0xc2b2ae35;
	return x ^ (x >> 16);
}

static bool wiring_valid(const struct oled_wiring *w)
{
	if (w->chip >= OLED_CHIPS || w->interface > OLED_6800)
		return false;
	if (!w->width || w->column_offset + w->width > oled_chips[w->chip].columns)
		return false;
	if (!w->height || w->height > OLED_ROWS || w->com_offset >= OLED_ROWS)
		return false;
	return (w->segment_remap & ~0x01) == 0xa0 && (w->com_scan & ~0x08) == 0xc0 &&
	       (w->com_pins & ~0x30) == 0x02;
}

bool oled_init(struct oled_model *m, const struct oled_wiring *wiring, u32 seed)
{
	unsigned int i;

	if (!wiring_valid(wiring))
		return false;

	memset(m, 0, sizeof(*m));
	m->wiring = *wiring;
	m->chip = &oled_chips[wiring->chip];
	m->random = seed;
	if (!m->chip->pump_bit)
		m->wiring.external_vcc = true;
	for (i = 0; i < OLED_RAILS; i++)
		m->rail[i] = !wiring->switched[i];
	for (i = 0; i < OLED_PINS; i++)
		m->pin[i] = OLED_UNDRIVEN;
	m->power.reset_due = wiring->wired[OLED_PIN_RESET];
	oled_restart(m);
	oled_fill_noise(m);
	return true;
}

static void run_effects(struct oled_model *m, u64 elapsed)
{
	u64 frames = div64_u64_rem(m->into_frame_ns + elapsed, oled_frame_ns(m),
				   &m->into_frame_ns);

	m->fade_frames += frames;
	if (m->reg[OLED_REG_SCROLL])
		oled_scroll_frames(m, frames);
	if (m->watch && frames)
		oled_watch_glass(m, m->now);
}

static void take_start_line(struct oled_model *m)
{
	u64 due_at = m->start_line_due_at;

	m->start_line_due_at = 0;
	oled_check_view(m);
	if (m->watch)
		oled_watch_glass(m, due_at);
}

void oled_advance(struct oled_model *m, u64 now)
{
	u64 before = m->now;

	/* A bus reports its bytes after the event, so time may seem to go back. */
	if (now <= before)
		return;
	m->now = now;
	if (m->blame.junk && m->reg[OLED_REG_DISPLAY_ON] && oled_junk_registers(m))
		m->counts.junk_ns += now - before;

	/* The oscillator stops with the display. */
	if (!m->lit)
		return;
	if (m->start_line_due_at && now >= m->start_line_due_at)
		take_start_line(m);
	if (m->reg[OLED_REG_SCROLL] || oled_fading(m))
		run_effects(m, now - before);
	if (m->rewrite_by && before <= m->rewrite_by && now > m->rewrite_by && !m->blame.failing)
		oled_check_rewritten(m);
}
