// SPDX-License-Identifier: GPL-2.0-only
/* The input pins, and the 8080 and 6800 write cycles that they form. */

#include "internal.h"

#define DATA_SETUP_NS	40
#define CS_HOLD_NS	20	/* 8080 only */

/* An unwired strobe is tied active, so that the other can time the cycle; a wired one idles. */
static bool rests_high(const struct oled_model *m, enum oled_pin pin)
{
	bool wired = m->wiring.wired[pin];
	bool is_8080 = m->wiring.interface == OLED_8080;

	switch (pin) {
	case OLED_PIN_RESET:
		return true;
	case OLED_PIN_CS:
		return wired;
	case OLED_PIN_WR:
		return is_8080 && wired;
	case OLED_PIN_RD:
		return is_8080 || !wired;
	default:
		return false;
	}
}

static bool pin_high(const struct oled_model *m, enum oled_pin pin)
{
	return m->pin[pin] == OLED_UNDRIVEN ? rests_high(m, pin) : m->pin[pin] == OLED_HIGH;
}

static bool write_asserted(const struct oled_model *m)
{
	if (pin_high(m, OLED_PIN_CS) || pin_high(m, OLED_PIN_WR))
		return false;
	return m->wiring.interface == OLED_8080 || pin_high(m, OLED_PIN_RD);
}

/* Zero stands for an edge that has not happened. */
static void check_time(struct oled_model *m, u64 now, u64 since, unsigned int least,
		       const char *what)
{
	if (since && now < since + least)
		oled_violate(m, OLED_RULE_BUS_TIMING, "%s of %llu ns, not %u", what, now - since,
			     least);
}

static void note_cycle(struct oled_counts *counts, u64 ns)
{
	if (!counts->shortest_cycle_ns || ns < counts->shortest_cycle_ns)
		counts->shortest_cycle_ns = ns;
}

static void begin_write(struct oled_model *m, u64 now)
{
	if (m->parallel.start_at)
		note_cycle(&m->counts, now - m->parallel.start_at);
	check_time(m, now, m->parallel.start_at, m->chip->cycle_ns, "cycle");
	check_time(m, now, m->parallel.end_at, m->chip->pulse_ns, "pause");
	check_time(m, now, m->parallel.dc_at, m->wiring.interface == OLED_8080 ? 10 : 5,
		   "D/C# set-up");
	m->parallel.start_at = now;
	m->parallel.writing = true;
}

static void latch(struct oled_model *m, u64 now)
{
	unsigned int bit;
	u8 byte = 0;

	for (bit = 0; bit < 8; bit++)
		byte |= pin_high(m, OLED_PIN_D0 + bit) << bit;
	if (pin_high(m, OLED_PIN_DC))
		oled_data(m, now, byte);
	else
		oled_command(m, now, byte);
}

static void end_write(struct oled_model *m, u64 now)
{
	check_time(m, now, m->parallel.start_at, m->chip->pulse_ns, "pulse");
	check_time(m, now, m->parallel.data_at, DATA_SETUP_NS, "data set-up");
	if (m->wiring.interface == OLED_8080 && !pin_high(m, OLED_PIN_RD))
		oled_violate(m, OLED_RULE_BUS_MODE, "write while RD# is low");
	m->parallel.end_at = now;
	m->parallel.writing = false;
	if (m->parallel.drop)
		oled_lost_byte(m);
	else
		latch(m, now);
	m->parallel.drop = false;
}

static void check_hold(struct oled_model *m, u64 now, enum oled_pin pin)
{
	bool is_8080 = m->wiring.interface == OLED_8080;

	if (pin >= OLED_PIN_D0) {
		check_time(m, now, m->parallel.end_at, m->chip->data_hold_ns, "data hold");
		m->parallel.data_at = now;
	} else if (pin == OLED_PIN_DC) {
		if (m->parallel.writing)
			oled_violate(m, OLED_RULE_BUS_TIMING, "D/C# changed within a write");
		m->parallel.dc_at = now;
	} else if (pin == OLED_PIN_CS && is_8080 && pin_high(m, pin)) {
		check_time(m, now, m->parallel.end_at, CS_HOLD_NS, "CS# hold");
	} else if (pin == OLED_PIN_WR && !is_8080 && m->parallel.writing) {
		oled_violate(m, OLED_RULE_BUS_TIMING, "R/W# changed within a write");
	}
}

static bool parallel_edge(struct oled_model *m, u64 now, enum oled_pin pin, bool was_asserted)
{
	bool asserted = write_asserted(m);

	if (m->pin[pin] == OLED_UNDRIVEN) {
		m->parallel.writing = false;
		return false;
	}
	check_hold(m, now, pin);
	if (asserted && !was_asserted)
		begin_write(m, now);
	if (asserted || !m->parallel.writing)
		return false;
	end_write(m, now);
	return true;
}

bool oled_set_pin(struct oled_model *m, u64 now, enum oled_pin pin, enum oled_level level)
{
	bool parallel = m->wiring.interface >= OLED_8080;
	bool was_asserted = parallel && write_asserted(m);
	bool was_high = pin_high(m, pin);

	if (m->pin[pin] == level)
		return false;
	m->pin[pin] = level;

	oled_check_pin_low(m, pin);
	if (pin == OLED_PIN_RESET) {
		oled_advance(m, now);
		oled_reset_changed(m, now);
		return false;
	}
	return parallel && pin_high(m, pin) != was_high &&
	       parallel_edge(m, now, pin, was_asserted);
}
