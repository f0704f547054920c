// SPDX-License-Identifier: GPL-2.0-only
/* The byte stream, gathered into commands and RAM writes. */

#include "internal.h"

unsigned int oled_arguments_due(const struct oled_model *m)
{
	return m->command.op ? m->command.op->arguments + 1 - m->command.len : 0;
}

/* Data or a NOP between commands shows that host and chip are in step again. */
static void rejoin(struct oled_model *m)
{
	if (!m->command.op && !m->blame.garbled)
		m->blame.derailed = false;
}

static void refuse_locked(struct oled_model *m, u8 byte)
{
	if (!oled_not_hosts(m, REG(LOCK)))
		oled_violate(m, OLED_RULE_LOCKED, "%02x after FDh 16h", byte);
}

static void begin_command(struct oled_model *m, u8 opcode)
{
	m->command.op = oled_find_op(m, opcode);
	m->command.len = 0;
	if (!m->command.op && !m->blame.derailed)
		oled_violate(m, OLED_RULE_UNKNOWN_COMMAND, "%02x on %s%s", opcode, m->chip->name,
			     m->wiring.page_mode_only ? " (page mode only)" : "");
}

static bool only_addresses(const struct oled_op *op)
{
	return op->run == oled_run_window || op->run == oled_run_pointer ||
	       op->run == oled_run_mode;
}

static void finish_command(struct oled_model *m, u64 now)
{
	const struct oled_op *op = m->command.op;

	m->command.op = NULL;
	m->blame.foreign = m->command.cut || m->blame.derailed;
	if (oled_locked(m) && op->reg != OLED_REG_LOCK)
		refuse_locked(m, m->command.bytes[0]);
	else if (op->run)
		op->run(m, op, m->command.bytes);
	m->blame.foreign = false;
	m->command.cut = false;
	if (m->watch && op->run && !only_addresses(op))
		oled_watch_glass(m, now);
}

void oled_command(struct oled_model *m, u64 now, u8 byte)
{
	oled_advance(m, now);
	if (!oled_listening(m, now))
		return;
	if (m->watch)
		oled_watch_byte(m, now);
	m->blame.amid_data = false;
	if (m->trace_len < OLED_TRACE_BYTES)
		m->trace[m->trace_len++] = byte;

	if (byte == OLED_NOP)
		rejoin(m);
	if (!m->command.op)
		begin_command(m, byte);
	if (!m->command.op)
		return;
	m->command.bytes[m->command.len++] = byte;
	if (!oled_arguments_due(m))
		finish_command(m, now);
}

/* A command that waits for arguments goes on waiting: the harsher of two guesses. */
static void troubled_data(struct oled_model *m, u64 now, u8 byte)
{
	rejoin(m);
	m->blame.foreign = m->blame.derailed;
	if (m->command.op)
		oled_violate(m, OLED_RULE_DATA_IN_COMMAND, "%02x lacks %u arguments",
			     m->command.bytes[0], oled_arguments_due(m));
	if (oled_locked(m))
		refuse_locked(m, byte);
	else
		oled_write_ram(m, now, byte);
	m->blame.foreign = false;
}

/* A host that draws again has its bus back, and answers for all that it still owes. */
static void resume(struct oled_model *m, u64 now)
{
	oled_advance(m, now);
	m->blame.failing = false;
	if (m->rewrite_by)
		m->rewrite_by = now + OLED_REWRITE_NS;
}

void oled_data(struct oled_model *m, u64 now, u8 byte)
{
	if (!oled_listening(m, now))
		return;
	if (unlikely(m->blame.failing))
		resume(m, now);
	if (unlikely(m->watch || m->start_line_due_at))
		oled_advance(m, now);
	if (unlikely(m->watch))
		oled_watch_byte(m, now);
	m->blame.amid_data = true;
	m->counts.data_bytes++;
	if (unlikely(m->command.op || m->blame.derailed || oled_locked(m)))
		troubled_data(m, now, byte);
	else
		oled_write_ram(m, now, byte);
}
