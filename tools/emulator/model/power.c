// SPDX-License-Identifier: GPL-2.0-only
/* Rails, reset, the charge pump and display on: their effects, order and delays. */

#include "internal.h"

#define VDD_SETTLE_NS	(20 * OLED_MS)
#define RESET_NS	(3 * OLED_US)
#define PANEL_NS	(100 * OLED_MS)	/* to charge or drain the panel's supply */

static const char *const rail_names[OLED_RAILS] = { "VDD", "VBAT", "VCC" };

bool oled_pump_on(const struct oled_model *m)
{
	return m->reg[OLED_REG_PUMP] & m->chip->pump_bit;
}

static bool panel_supplied(const struct oled_model *m)
{
	if (!m->rail[OLED_VCC])
		return false;
	return m->wiring.external_vcc || (oled_pump_on(m) && m->rail[OLED_VBAT]);
}

void oled_update_lit(struct oled_model *m)
{
	bool was_lit = m->lit;

	m->lit = oled_running(m) && m->reg[OLED_REG_DISPLAY_ON] && panel_supplied(m);
	if (was_lit == m->lit)
		return;
	m->start_line_due_at = 0;
	if (m->watch)
		oled_watch_glass(m, m->now);
	if (m->lit) {
		oled_check_view(m);
		oled_check_rewritten(m);
	} else {
		m->counts.blinks++;
	}
}

/* What reset and a loss of power have in common. */
void oled_restart(struct oled_model *m)
{
	oled_reset_registers(m);
	memset(&m->scroll, 0, sizeof(m->scroll));
	memset(&m->command, 0, sizeof(m->command));
	memset(&m->blame, 0, sizeof(m->blame));
	m->pointer_unset = 0;
	m->overrun = false;
	m->shift_done_at = 0;
	m->serial.bits = 0;
	m->parallel.writing = false;
	m->power.pump_used = false;
	oled_update_lit(m);
}

static void check_wait(struct oled_model *m, u64 now, u64 earliest, const char *step,
		       const char *wait)
{
	if (now < earliest)
		oled_violate(m, OLED_RULE_RAIL_DELAY, "%s %llu us short of %s", step,
			     div_u64(earliest - now + OLED_US - 1, OLED_US), wait);
}

static void check_settled(struct oled_model *m, u64 now, const char *step)
{
	check_wait(m, now, m->power.settled_at, step, "20 ms after VDD on");
}

static noinline bool listening_too_soon(struct oled_model *m, u64 now)
{
	if (!m->rail[OLED_VDD]) {
		oled_violate(m, OLED_RULE_UNPOWERED, "bus traffic while VDD is off");
		return false;
	}
	if (m->in_reset || now < m->power.awake_at) {
		oled_violate(m, OLED_RULE_IN_RESET, "bus traffic %s",
			     m->in_reset ? "while RES# is low" : "within 3 us of reset");
		return false;
	}
	check_settled(m, now, "bus traffic");
	if (m->power.reset_due)
		oled_violate(m, OLED_RULE_NO_RESET, "bus traffic with no reset since power-up");
	m->power.reset_due = false;
	return !m->absent;
}

/* Whether the chip takes a byte that arrives now. */
bool oled_listening(struct oled_model *m, u64 now)
{
	m->blame.abandoned = false;
	if (likely(oled_running(m) && !m->power.reset_due && now >= m->power.awake_at &&
		   now >= m->power.settled_at))
		return true;
	return listening_too_soon(m, now);
}

static void pump_stopped(struct oled_model *m)
{
	if (m->power.pump_used && !oled_out_of_reach(m, REG(PUMP))) {
		m->power.vbat_off_at = m->now + PANEL_NS;
		m->power.vdd_off_at = m->now + PANEL_NS;
	}
	m->power.pump_used = false;
}

void oled_run_pump(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	oled_check_arguments(m, op, cmd, !(cmd[1] & ~op->mask) && op->valid(m, cmd[1]));
	if (m->wiring.chip == OLED_SH1106 && m->reg[OLED_REG_DISPLAY_ON]) {
		if (!oled_hidden(m, REG(DISPLAY_ON)))
			oled_violate(m, OLED_RULE_PUMP_WHILE_ON, "ad %02x is ignored", cmd[1]);
		return;
	}
	oled_set_reg(m, OLED_REG_PUMP, cmd[1] & op->mask);

	if (!oled_pump_on(m))
		pump_stopped(m);
	else if (m->wiring.external_vcc)
		oled_violate(m, OLED_RULE_PUMP_EXTERNAL, "pump on with external VCC");
	else if (!m->rail[OLED_VBAT])
		oled_violate(m, OLED_RULE_NO_SUPPLY, "pump on while VBAT is off");
	else
		m->power.pump_used = true;

	if (m->lit && !panel_supplied(m) && !oled_out_of_reach(m, REG(DISPLAY_ON)))
		oled_violate(m, OLED_RULE_CUT_WHILE_LIT, "pump off before display off");
	oled_update_lit(m);
}

static void check_display_on(struct oled_model *m)
{
	check_wait(m, m->now, m->power.light_at, "display on", "100 ms after VCC or VBAT on");
	if (m->chip->pump_bit && oled_hidden(m, REG(PUMP)))
		return;
	if (m->wiring.external_vcc && oled_pump_on(m))
		oled_violate(m, OLED_RULE_PUMP_EXTERNAL, "display on with pump and external VCC");
	if (!panel_supplied(m))
		oled_violate(m, OLED_RULE_NO_SUPPLY, "display on without %s",
			     !m->rail[OLED_VCC] ? "VCC" : oled_pump_on(m) ? "VBAT" : "the pump");
}

void oled_run_display(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	bool on = cmd[0] != 0xae;

	/* Whoever lights a dark glass answers for all that it was left with. */
	if (on && !m->lit && !m->blame.foreign) {
		m->blame.stale = 0;
		m->blame.failing = false;
	}
	oled_set_reg(m, OLED_REG_DISPLAY_ON, on);
	oled_set_reg(m, OLED_REG_DIM, cmd[0] == 0xac);
	if (on)
		check_display_on(m);
	if (on && oled_pump_on(m) && !m->wiring.external_vcc)
		m->power.pump_used = true;
	if (m->lit && on)
		oled_check_view(m);
	oled_update_lit(m);
}

/* An input above VDD feeds the chip through its protection diode. */
void oled_check_pin_low(struct oled_model *m, enum oled_pin pin)
{
	static const char *const names[OLED_PINS] = {
		"RES#", "D/C#", "CS#", "WR#", "RD#", "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7",
	};

	if (!m->rail[OLED_VDD] && m->pin[pin] == OLED_HIGH)
		oled_violate(m, OLED_RULE_UNPOWERED, "%s driven high while VDD is off", names[pin]);
}

static void reset_fell(struct oled_model *m, u64 now)
{
	m->power.reset_fell_at = now;
	pump_stopped(m);
	oled_restart(m);
}

static void reset_rose(struct oled_model *m, u64 now)
{
	bool whole = now >= m->power.reset_fell_at + RESET_NS;

	if (!oled_running(m))
		return;
	/* A line that is let go is nobody's pulse, though it does reset the chip. */
	if (m->pin[OLED_PIN_RESET] == OLED_HIGH) {
		check_settled(m, now, "RES# high");
		if (!whole)
			oled_violate(m, OLED_RULE_RESET_PULSE, "RES# low for %llu ns, not 3 us",
				     now - m->power.reset_fell_at);
	}
	if (whole)
		m->power.reset_due = false;
	m->power.awake_at = now + RESET_NS;
	m->counts.resets++;
}

void oled_reset_changed(struct oled_model *m, u64 now)
{
	bool low = m->pin[OLED_PIN_RESET] == OLED_LOW;

	if (low == m->in_reset)
		return;
	m->in_reset = low;
	if (low)
		reset_fell(m, now);
	else
		reset_rose(m, now);
}

/* The pulse must come after the rail, even if RES# was already low. */
static void require_reset(struct oled_model *m, u64 now)
{
	m->power.reset_due = m->wiring.wired[OLED_PIN_RESET];
	m->power.reset_fell_at = now;
}

static void vdd_rose(struct oled_model *m, u64 now)
{
	m->power.settled_at = now + VDD_SETTLE_NS;
	require_reset(m, now);
	oled_restart(m);
	oled_fill_noise(m);
}

static void check_vcc_rise(struct oled_model *m, u64 now)
{
	if (m->in_reset || m->power.reset_due || now < m->power.awake_at)
		oled_violate(m, OLED_RULE_RAIL_ORDER, "VCC on before reset is over");
	else if (oled_shows_noise(m))
		oled_violate(m, OLED_RULE_RAIL_ORDER, "VCC on before the first frame");
}

static void panel_rail_rose(struct oled_model *m, u64 now, enum oled_rail rail)
{
	m->power.light_at = now + PANEL_NS;
	if (!m->rail[OLED_VDD]) {
		oled_violate(m, OLED_RULE_RAIL_ORDER, "%s on before VDD", rail_names[rail]);
		return;
	}
	check_settled(m, now, rail_names[rail]);
	if (m->reg[OLED_REG_DISPLAY_ON] && !oled_out_of_reach(m, REG(DISPLAY_ON)))
		oled_violate(m, OLED_RULE_RAIL_ORDER, "%s on after display on", rail_names[rail]);
	if (rail == OLED_VCC)
		check_vcc_rise(m, now);
	else if (!m->wiring.external_vcc)
		require_reset(m, now);
}

static void check_vdd_fall(struct oled_model *m, u64 now)
{
	enum oled_rail rail;
	enum oled_pin pin;

	for (rail = OLED_VBAT; rail < OLED_RAILS; rail++)
		if (m->wiring.switched[rail] && m->rail[rail])
			oled_violate(m, OLED_RULE_RAIL_ORDER, "VDD off before %s",
				     rail_names[rail]);
	check_wait(m, now, m->power.vdd_off_at, "VDD off", "100 ms after the panel's supply");
	for (pin = 0; pin < OLED_PINS; pin++)
		oled_check_pin_low(m, pin);
}

static void check_fall(struct oled_model *m, u64 now, enum oled_rail rail)
{
	if (m->lit && !oled_out_of_reach(m, REG(DISPLAY_ON)))
		oled_violate(m, OLED_RULE_CUT_WHILE_LIT, "%s off before display off",
			     rail_names[rail]);
	if (rail != OLED_VCC && m->power.pump_used && !oled_out_of_reach(m, REG(PUMP)))
		oled_violate(m, OLED_RULE_RAIL_ORDER, "%s off before the pump", rail_names[rail]);

	if (rail == OLED_VBAT)
		check_wait(m, now, m->power.vbat_off_at, "VBAT off", "100 ms after pump off");
	if (rail == OLED_VDD)
		check_vdd_fall(m, now);
	else
		m->power.vdd_off_at = now + PANEL_NS;
}

void oled_set_rail(struct oled_model *m, u64 now, enum oled_rail rail, bool on)
{
	oled_advance(m, now);
	if (m->rail[rail] == on)
		return;
	m->rail[rail] = on;

	if (on && rail == OLED_VDD)
		vdd_rose(m, now);
	else if (on)
		panel_rail_rose(m, now, rail);
	/* The regulator core switches off, in any order, rails that nobody claimed. */
	else if (!m->blame.abandoned)
		check_fall(m, now, rail);

	if (!on && rail == OLED_VDD)
		oled_restart(m);
	oled_update_lit(m);
}
