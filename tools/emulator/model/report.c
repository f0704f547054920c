// SPDX-License-Identifier: GPL-2.0-only
/* The record of broken rules. */

#include "internal.h"

/* A rule broken by every byte must not crowd out the others. */
#define LINES_PER_RULE	3

static const char *const rule_names[OLED_RULES] = {
	[OLED_RULE_UNPOWERED] = "unpowered",
	[OLED_RULE_IN_RESET] = "in-reset",
	[OLED_RULE_RESET_PULSE] = "reset-pulse",
	[OLED_RULE_NO_RESET] = "no-reset",
	[OLED_RULE_RAIL_ORDER] = "rail-order",
	[OLED_RULE_RAIL_DELAY] = "rail-delay",
	[OLED_RULE_PUMP_EXTERNAL] = "pump-external",
	[OLED_RULE_PUMP_WHILE_ON] = "pump-while-on",
	[OLED_RULE_NO_SUPPLY] = "no-supply",
	[OLED_RULE_CUT_WHILE_LIT] = "cut-while-lit",
	[OLED_RULE_NOISE_SHOWN] = "noise-shown",
	[OLED_RULE_UNKNOWN_COMMAND] = "unknown-command",
	[OLED_RULE_BAD_ARGUMENT] = "bad-argument",
	[OLED_RULE_DATA_IN_COMMAND] = "data-in-command",
	[OLED_RULE_LOCKED] = "locked",
	[OLED_RULE_WRONG_MODE] = "wrong-mode",
	[OLED_RULE_POINTER_UNSET] = "pointer-unset",
	[OLED_RULE_PAGE_OVERRUN] = "page-overrun",
	[OLED_RULE_SCROLL_WRITE] = "scroll-write",
	[OLED_RULE_SCROLL_REWRITE] = "scroll-rewrite",
	[OLED_RULE_SCROLL_SETUP] = "scroll-setup",
	[OLED_RULE_SCROLL_WAIT] = "scroll-wait",
	[OLED_RULE_ZOOM_PINS] = "zoom-pins",
	[OLED_RULE_OPEN_BEHAVIOUR] = "open-behaviour",
	[OLED_RULE_CONTROL_BYTE] = "control-byte",
	[OLED_RULE_PARTIAL_WORD] = "partial-word",
	[OLED_RULE_BUS_SPEED] = "bus-speed",
	[OLED_RULE_BUS_MODE] = "bus-mode",
	[OLED_RULE_BUS_TIMING] = "bus-timing",
};

void oled_violate(struct oled_model *m, enum oled_rule rule, const char *fmt, ...)
{
	size_t size = sizeof(m->log.line[0]);
	va_list args;
	char *line;
	int len;

	if (m->blame.foreign || m->absent)
		return;
	m->log.total++;
	if (++m->log.count[rule] > LINES_PER_RULE || m->log.lines == OLED_LOG_LINES)
		return;

	line = m->log.line[m->log.lines++];
	len = scnprintf(line, size, "%s: ", rule_names[rule]);
	va_start(args, fmt);
	vsnprintf(line + len, size - len, fmt, args);
	va_end(args);
}

void oled_check_arguments(struct oled_model *m, const struct oled_op *op, const u8 *cmd,
			  bool valid)
{
	if (!valid)
		oled_violate(m, OLED_RULE_BAD_ARGUMENT, "%*ph on %s", op->arguments + 1, cmd,
			     m->chip->name);
}

unsigned int oled_violations(const struct oled_model *m)
{
	return m->log.total;
}

unsigned int oled_rule_count(const struct oled_model *m, enum oled_rule rule)
{
	return m->log.count[rule];
}

const char *oled_violation(const struct oled_model *m, unsigned int index)
{
	return index < m->log.lines ? m->log.line[index] : NULL;
}

const char *oled_rule_name(enum oled_rule rule)
{
	return rule_names[rule];
}

void oled_clear_violations(struct oled_model *m)
{
	memset(&m->log, 0, sizeof(m->log));
}
