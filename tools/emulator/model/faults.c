// SPDX-License-Identifier: GPL-2.0-only
/*
 * Faults and previous owners, and what the host is excused because of them.
 *
 * foreign:   the command now running is not the host's, so nothing is recorded.
 * stale:     registers that the host knows it cannot trust. It is not blamed for
 *            what they show, but it is for writing RAM without setting them first.
 * hidden:    registers that may have changed unseen. No rule that rests on one
 *            applies until the host has written it again.
 * junk:      registers that a cut command changed, and the host has not set since.
 * failing:   the host was told of an error and has written no RAM since, so it
 *            may be unable to switch anything off.
 * amid_data: the last byte of the present message went to RAM.
 * derailed:  the chip may be taking arguments for commands, or the reverse.
 * garbled:   the framing of the present message is lost.
 * missed:    errors that the host was told of while the module was unplugged.
 * abandoned: no host has touched the module since its previous owner.
 */

#include "internal.h"

/* Noise refuses an address too, so fewer refusals do not show that the module was away. */
#define ABSENCE_MESSAGES	3

/* These steer writes or a later scroll, and show nothing by themselves. */
#define UNSEEN_REGS	(REG(MODE) | REG(SCROLL_SETUP) | REG(FIXED_ROWS) | REG(SCROLL_ROWS) | \
			 REG(GPIO) | REG(LOCK))

unsigned int oled_junk_registers(const struct oled_model *m)
{
	return hweight64(m->blame.junk & ~UNSEEN_REGS);
}

static void fall_out_of_step(struct oled_model *m)
{
	m->blame.hidden = ~0ULL;
	m->blame.derailed = true;
	m->blame.garbled = m->serial.open;
	m->shift_done_at = 0;
	/* Writes may go astray from here on, and the host cannot know which. */
	memset(m->noise, 0, sizeof(m->noise));
	memset(m->moved, 0, sizeof(m->moved));
}

void oled_bus_error(struct oled_model *m)
{
	m->command.cut = m->command.op;
	m->serial.bits = 0;
	m->blame.failing = true;
	if (m->absent && m->blame.missed < ABSENCE_MESSAGES)
		m->blame.missed++;
	/* No host says how many bytes got through. */
	if (m->blame.amid_data)
		oled_forget_pointer(m);
}

void oled_lost_byte(struct oled_model *m)
{
	if (oled_running(m))
		fall_out_of_step(m);
}

void oled_lose_next_strobe(struct oled_model *m, bool lose)
{
	m->parallel.drop = lose;
}

static const struct oled_op *random_op(const struct oled_model *m, u32 *seed)
{
	const struct oled_op *op;

	do {
		op = oled_op_at(m, oled_random(seed) % 64);
	} while (!op);
	return op;
}

static void make_junk(const struct oled_op *op, u8 *cmd, u32 *seed)
{
	unsigned int i;

	cmd[0] = op->first + oled_random(seed) % (op->last - op->first + 1);
	for (i = 1; i < OLED_MAX_COMMAND; i++)
		cmd[i] = oled_random(seed) & 0xff;
}

static void run_junk(struct oled_model *m, const struct oled_op *op, u32 *seed)
{
	u8 cmd[OLED_MAX_COMMAND];

	make_junk(op, cmd, seed);
	if (op->run)
		op->run(m, op, cmd);
}

/* Junk arguments seldom describe a region that moves. */
static void start_junk_scroll(struct oled_model *m, u32 *seed)
{
	if (!oled_find_op(m, 0x2f))
		return;
	m->scroll = (struct oled_scroll) {
		.direction = 1,
		.last_page = 7,
		.last_column = 127,
		.rows_per_step = oled_random(seed) % 4,
		.frames_per_step = 2 + oled_random(seed) % 4,
	};
	oled_set_reg(m, OLED_REG_SCROLL_SETUP, 0x29);
	oled_set_reg(m, OLED_REG_SCROLL, 1);
}

void oled_corrupt(struct oled_model *m, u64 now, u32 seed)
{
	u8 before[OLED_REGS];

	oled_advance(m, now);
	if (!oled_running(m))
		return;
	fall_out_of_step(m);
	memcpy(before, m->reg, sizeof(before));

	m->blame.foreign = true;
	do {
		const struct oled_op *op = random_op(m, &seed);

		if (op->run == oled_run_scroll_start)
			start_junk_scroll(m, &seed);
		else if (op->run != oled_run_shift)
			run_junk(m, op, &seed);
	} while (!memcmp(before, m->reg, sizeof(before)));
	m->blame.foreign = false;
	if (m->watch)
		oled_watch_glass(m, now);
}

/* A run of columns, so that a short or narrow glass is likely to show some of it. */
void oled_corrupt_ram(struct oled_model *m, u64 now, u32 seed)
{
	unsigned int x = oled_random(&seed) % m->wiring.width;
	unsigned int count = 1 + oled_random(&seed) % 16;

	oled_advance(m, now);
	while (count--) {
		unsigned int column = m->wiring.column_offset + x++ % m->wiring.width;
		u64 flips = oled_random(&seed) | 0x01010101;

		m->ram[oled_segment(m, column)] ^= flips << 32 | flips;
	}
	if (m->watch)
		oled_watch_glass(m, now);
}

static void power_cycle(struct oled_model *m)
{
	oled_restart(m);
	oled_fill_noise(m);
}

void oled_brownout(struct oled_model *m, u64 now)
{
	oled_advance(m, now);
	if (!m->rail[OLED_VDD] || m->absent)
		return;
	power_cycle(m);
	fall_out_of_step(m);
}

void oled_set_plugged(struct oled_model *m, u64 now, bool plugged)
{
	bool missed = m->blame.missed == ABSENCE_MESSAGES;

	oled_advance(m, now);
	if (m->absent != plugged)
		return;
	m->absent = !plugged;
	power_cycle(m);
	if (!plugged || !m->rail[OLED_VDD])
		return;

	m->power.reset_due = false;
	if (missed)
		m->blame.failing = true;
	else
		fall_out_of_step(m);
}

static void leave_lit(struct oled_model *m, u32 *seed)
{
	u8 pump = m->chip->reset.pump & ~m->chip->pump_bit;

	oled_set_reg(m, OLED_REG_PUMP, m->wiring.external_vcc ? pump : pump | m->chip->pump_bit);
	oled_set_reg(m, OLED_REG_DISPLAY_ON, 1);
	m->power.pump_used = !m->wiring.external_vcc;
	if (oled_find_op(m, 0x23))
		oled_set_reg(m, OLED_REG_FADE, 0x30 | oled_random(seed) % 16);
	m->fade_frames = 0;
	start_junk_scroll(m, seed);
	oled_update_lit(m);
}

static void leave_half_sent(struct oled_model *m, u32 *seed)
{
	const struct oled_op *op;

	do {
		op = random_op(m, seed);
	} while (!op->arguments);
	make_junk(op, m->command.bytes, seed);
	m->command.op = op;
	m->command.len = 1 + oled_random(seed) % op->arguments;
	m->command.cut = true;
}

void oled_left_running(struct oled_model *m, u64 now, u32 seed)
{
	struct oled_counts counts = m->counts;
	const struct oled_op *op;
	unsigned int i;

	oled_advance(m, now);
	m->absent = false;
	for (i = 0; i < OLED_RAILS; i++)
		m->rail[i] = true;
	memset(&m->power, 0, sizeof(m->power));
	power_cycle(m);

	/* A chip that is held in reset keeps nothing. */
	if (!m->in_reset) {
		m->blame.foreign = true;
		for (i = 0; (op = oled_op_at(m, i)); i++)
			run_junk(m, op, &seed);
		leave_lit(m, &seed);
		leave_half_sent(m, &seed);
		m->blame.foreign = false;
	}
	m->blame.abandoned = true;
	m->counts = counts;
}
