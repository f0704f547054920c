/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the model share. */
#ifndef OLED_INTERNAL_H
#define OLED_INTERNAL_H

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "model.h"

#define OLED_US		1000ULL
#define OLED_MS		(1000 * OLED_US)
#define OLED_SECOND	(1000 * OLED_MS)

/* How long the glass may show what a stopped scroll left behind. */
#define OLED_REWRITE_NS	OLED_SECOND

#define OLED_NOP	0xe3

/* A register as a bit of the blame masks. */
#define REG(name)	BIT_ULL(OLED_REG_##name)

enum oled_mode {
	OLED_HORIZONTAL,
	OLED_VERTICAL,
	OLED_PAGED,
};

struct oled_chip_info {
	const char *name;
	u8 columns;
	u8 min_multiplex;
	u8 pump_bit;		/* in OLED_REG_PUMP; 0 with no pump */
	u8 row_clocks;		/* beside the two pre-charge phases */
	bool four_wire_only;
	u32 spi_max_hz;
	u16 cycle_ns;
	u8 pulse_ns;
	u8 data_hold_ns;
	u32 oscillator_hz;	/* at the reset value of D5h */
	const u16 *oscillator_khz;	/* for each code, where the datasheet has a chart */
	u16 scroll_frames[8];
	struct {
		u8 pump;
		u8 contrast;
		u8 clock;
		u8 vcomh;
	} reset;
};

/* A range of opcodes, on the chips that have it in this form. */
struct oled_op {
	u8 first;
	u8 last;
	u8 arguments;
	u8 chips;
	void (*run)(struct oled_model *m, const struct oled_op *op, const u8 *cmd);
	enum oled_reg reg;
	u8 mask;		/* the bits that carry the value */
	bool (*valid)(const struct oled_model *m, u8 value);
};

typedef void oled_handler(struct oled_model *m, const struct oled_op *op, const u8 *cmd);

/* chips.c */
extern const struct oled_chip_info oled_chips[OLED_CHIPS];
void oled_reset_registers(struct oled_model *m);
u64 oled_frame_ns(const struct oled_model *m);

/* report.c */
__printf(3, 4) void oled_violate(struct oled_model *m, enum oled_rule rule, const char *fmt, ...);
void oled_check_arguments(struct oled_model *m, const struct oled_op *op, const u8 *cmd,
			  bool valid);

/* commands.c */
const struct oled_op *oled_op_at(const struct oled_model *m, unsigned int index);
const struct oled_op *oled_find_op(const struct oled_model *m, u8 opcode);
void oled_set_reg(struct oled_model *m, enum oled_reg reg, u8 value);

/* power.c */
oled_handler oled_run_display, oled_run_pump;
bool oled_listening(struct oled_model *m, u64 now);
void oled_update_lit(struct oled_model *m);
void oled_restart(struct oled_model *m);
void oled_reset_changed(struct oled_model *m, u64 now);
void oled_check_pin_low(struct oled_model *m, enum oled_pin pin);

/* ram.c */
oled_handler oled_run_mode, oled_run_window, oled_run_pointer, oled_run_rmw;
void oled_write_ram(struct oled_model *m, u64 now, u8 byte);
u8 oled_read_ram(struct oled_model *m);
void oled_forget_pointer(struct oled_model *m);
void oled_fill_noise(struct oled_model *m);

/* scroll.c */
oled_handler oled_run_scroll_setup, oled_run_scroll_open, oled_run_scroll_area;
oled_handler oled_run_scroll_start, oled_run_scroll_stop, oled_run_shift;
void oled_scroll_frames(struct oled_model *m, u64 frames);
void oled_check_scroll_area(struct oled_model *m);

/* glass.c */
void oled_get_view(const struct oled_model *m, struct oled_view *view);
u64 oled_column(const struct oled_model *m, const struct oled_view *view, unsigned int x);
unsigned int oled_bonded_x(const struct oled_model *m, unsigned int segment);
bool oled_shows_noise(const struct oled_model *m);
void oled_check_view(struct oled_model *m);
void oled_check_rewritten(struct oled_model *m);

/* watch.c: only while there is a watch */
void oled_watch_byte(struct oled_model *m, u64 now);
void oled_watch_segment(struct oled_model *m, u64 now, unsigned int segment);
void oled_watch_glass(struct oled_model *m, u64 now);

/* An unseen fault may have changed one of these registers. */
static inline bool oled_hidden(const struct oled_model *m, u64 regs)
{
	return m->blame.hidden & regs;
}

/* One of these registers holds a value that the host did not choose. */
static inline bool oled_not_hosts(const struct oled_model *m, u64 regs)
{
	return (m->blame.hidden | m->blame.stale) & regs;
}

/* The host may have been unable to switch the display or the pump off. */
static inline bool oled_out_of_reach(const struct oled_model *m, u64 regs)
{
	return m->blame.failing || oled_not_hosts(m, regs);
}

static inline bool oled_running(const struct oled_model *m)
{
	return m->rail[OLED_VDD] && !m->in_reset && !m->absent;
}

static inline bool oled_locked(const struct oled_model *m)
{
	return m->reg[OLED_REG_LOCK] & BIT(2);
}

static inline bool oled_fading(const struct oled_model *m)
{
	return m->reg[OLED_REG_FADE] & BIT(5);
}

static inline unsigned int oled_segment(const struct oled_model *m, unsigned int column)
{
	return m->reg[OLED_REG_SEGMENT_REMAP] ? m->chip->columns - 1 - column : column;
}

#endif
