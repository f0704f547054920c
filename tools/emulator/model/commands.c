// SPDX-License-Identifier: GPL-2.0-only
/* The command sets, and the commands that only load a register. */

#include "internal.h"

#define C1306	BIT(OLED_SSD1306)
#define C1315	BIT(OLED_SSD1315)
#define C1309	BIT(OLED_SSD1309)
#define C1305	BIT(OLED_SSD1305)
#define C1106	BIT(OLED_SH1106)
#define SOLOMON	(C1306 | C1315 | C1309 | C1305)
#define EVERY	(SOLOMON | C1106)

void oled_set_reg(struct oled_model *m, enum oled_reg reg, u8 value)
{
	if (m->blame.foreign && m->command.cut && value != m->reg[reg])
		m->blame.junk |= BIT_ULL(reg);
	m->reg[reg] = value;
	if (!m->blame.foreign) {
		m->blame.junk &= ~BIT_ULL(reg);
		m->blame.hidden &= ~BIT_ULL(reg);
		m->blame.stale &= ~BIT_ULL(reg);
	} else if (m->blame.derailed) {
		m->blame.hidden |= BIT_ULL(reg);
	} else {
		m->blame.stale |= BIT_ULL(reg);
	}
}

/* The value is the command's last byte: its argument, or the opcode itself. */
static void run_load(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	u8 value = cmd[op->arguments];

	if (op->arguments)
		oled_check_arguments(m, op, cmd,
				     !(value & ~op->mask) && (!op->valid || op->valid(m, value)));
	oled_set_reg(m, op->reg, value & op->mask);
}

/* For a register that decides which part of RAM is seen. */
static void run_view(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	run_load(m, op, cmd);
	oled_check_scroll_area(m);
	oled_check_view(m);
}

/* A late chip loads the register at the start of a frame, and has only just begun one. */
static void run_start_line(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	if (m->wiring.late_start_line && m->lit && !m->start_line_due_at) {
		m->old_start_line = m->reg[OLED_REG_START_LINE];
		m->start_line_due_at = m->now + oled_frame_ns(m);
	}
	run_view(m, op, cmd);
}

static void run_com_scan(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	oled_set_reg(m, op->reg, !!(cmd[0] & BIT(3)));
	oled_check_view(m);
}

static void run_zoom_or_pins(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	run_view(m, op, cmd);
	if (m->reg[OLED_REG_ZOOM] && !(m->reg[OLED_REG_COM_PINS] & BIT(4)) &&
	    !oled_not_hosts(m, REG(ZOOM) | REG(COM_PINS)))
		oled_violate(m, OLED_RULE_ZOOM_PINS, "zoom with sequential COM pins");
}

static void run_fade(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	if ((cmd[1] & op->mask) != m->reg[OLED_REG_FADE])
		m->fade_frames = 0;
	run_load(m, op, cmd);
}

static void run_lut(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	bool valid = true;
	unsigned int i;

	for (i = 0; i < op->arguments; i++) {
		valid = valid && cmd[i + 1] >= 31 && cmd[i + 1] <= 63;
		oled_set_reg(m, OLED_REG_LUT + i, cmd[i + 1] & 63);
	}
	oled_check_arguments(m, op, cmd, valid);
}

static void run_dim_setting(struct oled_model *m, const struct oled_op *op, const u8 *cmd)
{
	oled_check_arguments(m, op, cmd, !cmd[1]);
}

static bool not_zero(const struct oled_model *m, u8 value)
{
	return value;
}

static bool multiplex_valid(const struct oled_model *m, u8 value)
{
	return value + 1 >= m->chip->min_multiplex;
}

static bool com_pins_valid(const struct oled_model *m, u8 value)
{
	return value & BIT(1);
}

static bool precharge_valid(const struct oled_model *m, u8 value)
{
	return (value & 0x0f) && (value & 0xf0);
}

/* 40h is in neither table, but module makers list it. */
static bool vcomh_valid(const struct oled_model *m, u8 value)
{
	return value <= 0x40 && (value != 0x10 || m->wiring.chip == OLED_SSD1315);
}

static bool pump_valid(const struct oled_model *m, u8 value)
{
	if (m->wiring.chip == OLED_SH1106)
		return (value & ~BIT(0)) == 0x8a;
	/* Bit 0 raises 8.5 V to 9 V and means nothing alone. */
	return (value & BIT(4)) && (value & 0x81) != 0x01;
}

static bool fade_valid(const struct oled_model *m, u8 value)
{
	return (value & 0x30) != 0x10;
}

static bool master_valid(const struct oled_model *m, u8 value)
{
	return value == 0x8e;
}

static bool area_color_valid(const struct oled_model *m, u8 value)
{
	return value == 0x00 || value == 0x05 || value == 0x30 || value == 0x35;
}

static bool lock_valid(const struct oled_model *m, u8 value)
{
	return (value & ~BIT(2)) == 0x12;
}

/* Searched in order, so the commands sent with every frame come first. */
static const struct oled_op ops[] = {
	{ 0x21, 0x22, 2, SOLOMON, oled_run_window },
	{ 0x00, 0x1f, 0, EVERY, oled_run_pointer },
	{ 0xb0, 0xb7, 0, EVERY, oled_run_pointer },
	{ 0x20, 0x20, 1, SOLOMON, oled_run_mode },
	{ 0x40, 0x7f, 0, EVERY, run_start_line, OLED_REG_START_LINE, 0x3f },
	{ OLED_NOP, OLED_NOP, 0, EVERY },

	{ 0x81, 0x81, 1, EVERY & ~C1315, run_load, OLED_REG_CONTRAST, 0xff },
	{ 0x81, 0x81, 1, C1315, run_load, OLED_REG_CONTRAST, 0xff, not_zero },
	{ 0xa0, 0xa1, 0, EVERY, run_load, OLED_REG_SEGMENT_REMAP, 0x01 },
	{ 0xa4, 0xa5, 0, EVERY, run_view, OLED_REG_ENTIRE_ON, 0x01 },
	{ 0xa6, 0xa7, 0, EVERY, run_load, OLED_REG_INVERT, 0x01 },
	{ 0xa8, 0xa8, 1, EVERY, run_view, OLED_REG_MULTIPLEX, 0x3f, multiplex_valid },
	{ 0xae, 0xaf, 0, EVERY, oled_run_display },
	{ 0xc0, 0xc0, 0, SOLOMON, run_com_scan, OLED_REG_COM_REVERSE },
	{ 0xc8, 0xc8, 0, SOLOMON, run_com_scan, OLED_REG_COM_REVERSE },
	{ 0xc0, 0xcf, 0, C1106, run_com_scan, OLED_REG_COM_REVERSE },
	{ 0xd3, 0xd3, 1, EVERY, run_view, OLED_REG_OFFSET, 0x3f },
	{ 0xd5, 0xd5, 1, EVERY, run_load, OLED_REG_CLOCK, 0xff },
	{ 0xd9, 0xd9, 1, EVERY, run_load, OLED_REG_PRECHARGE, 0xff, precharge_valid },
	{ 0xda, 0xda, 1, SOLOMON, run_zoom_or_pins, OLED_REG_COM_PINS, 0x32, com_pins_valid },
	{ 0xda, 0xda, 1, C1106, run_view, OLED_REG_COM_PINS, 0x12, com_pins_valid },
	{ 0xdb, 0xdb, 1, C1306 | C1315, run_load, OLED_REG_VCOMH, 0x70, vcomh_valid },
	{ 0xdb, 0xdb, 1, C1309 | C1305, run_load, OLED_REG_VCOMH, 0x3c },
	{ 0xdb, 0xdb, 1, C1106, run_load, OLED_REG_VCOMH, 0xff },

	{ 0x8d, 0x8d, 1, C1306, oled_run_pump, OLED_REG_PUMP, 0x14, pump_valid },
	{ 0x8d, 0x8d, 1, C1315, oled_run_pump, OLED_REG_PUMP, 0x95, pump_valid },
	{ 0xad, 0xad, 1, C1106, oled_run_pump, OLED_REG_PUMP, 0x8b, pump_valid },
	{ 0xad, 0xad, 1, C1306 | C1315, run_load, OLED_REG_IREF, 0x30 },
	{ 0xad, 0xad, 1, C1305, run_load, OLED_REG_MASTER, 0x8f, master_valid },
	{ 0x30, 0x33, 0, C1106, run_load, OLED_REG_PUMP_VOLTAGE, 0x03 },

	{ 0x23, 0x23, 1, C1306 | C1315, run_fade, OLED_REG_FADE, 0x3f, fade_valid },
	{ 0xd6, 0xd6, 1, C1306 | C1315, run_zoom_or_pins, OLED_REG_ZOOM, 0x01 },
	{ 0x26, 0x27, 6, C1306 | C1315, oled_run_scroll_setup },
	{ 0x26, 0x27, 7, C1309, oled_run_scroll_setup },
	{ 0x26, 0x27, 4, C1305, oled_run_scroll_open },
	{ 0x29, 0x2a, 5, C1306, oled_run_scroll_setup },
	{ 0x29, 0x2a, 7, C1315 | C1309, oled_run_scroll_setup },
	{ 0x29, 0x2a, 5, C1305, oled_run_scroll_open },
	{ 0x2c, 0x2d, 6, C1306 | C1315, oled_run_shift },
	{ 0x2c, 0x2d, 7, C1309, oled_run_shift },
	{ 0x2e, 0x2e, 0, SOLOMON, oled_run_scroll_stop },
	{ 0x2f, 0x2f, 0, SOLOMON, oled_run_scroll_start },
	{ 0xa3, 0xa3, 2, SOLOMON, oled_run_scroll_area },

	{ 0x82, 0x82, 1, C1305, run_load, OLED_REG_BRIGHTNESS, 0xff },
	{ 0x91, 0x91, 4, C1305, run_lut },
	{ 0x92, 0x93, 4, C1305 },	/* bank colours: nothing on monochrome glass */
	{ 0xab, 0xab, 3, C1305, run_dim_setting },
	{ 0xac, 0xac, 0, C1305, oled_run_display },
	{ 0xd8, 0xd8, 1, C1305, run_load, OLED_REG_AREA_COLOR, 0x35, area_color_valid },
	{ 0xe0, 0xe0, 0, C1305 | C1106, oled_run_rmw },
	{ 0xee, 0xee, 0, C1305 | C1106, oled_run_rmw },
	{ 0xdc, 0xdc, 1, C1309, run_load, OLED_REG_GPIO, 0x03 },
	{ 0xfd, 0xfd, 1, C1309, run_load, OLED_REG_LOCK, 0x16, lock_valid },
};

static bool clones_lack(u8 opcode)
{
	return (opcode >= 0x21 && opcode <= 0x23) || opcode == 0xa3 || opcode == 0xd6;
}

static bool has_op(const struct oled_model *m, const struct oled_op *op)
{
	if (m->wiring.page_mode_only && clones_lack(op->first))
		return false;
	return op->chips & BIT(m->wiring.chip);
}

/* Counts only the commands that this chip has; NULL after the last. */
const struct oled_op *oled_op_at(const struct oled_model *m, unsigned int index)
{
	const struct oled_op *op;

	for (op = ops; op < ops + ARRAY_SIZE(ops); op++)
		if (has_op(m, op) && !index--)
			return op;
	return NULL;
}

const struct oled_op *oled_find_op(const struct oled_model *m, u8 opcode)
{
	const struct oled_op *op;

	for (op = ops; op < ops + ARRAY_SIZE(ops); op++)
		if (opcode >= op->first && opcode <= op->last && has_op(m, op))
			return op;
	return NULL;
}
