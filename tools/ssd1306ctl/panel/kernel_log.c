// SPDX-License-Identifier: GPL-2.0-only
/* The kernel gives its reasons in its log, since an errno cannot carry them. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "kernel_log.h"

/* pinctrl says up to this many more lines before the driver that asked it gives up. */
#define PINCTRL_LINES 3

struct record {
	int level;
	const char *text;
	char raw[8192];
};

int kernel_log_open(bool only_new)
{
	int log = open_in("/dev", "kmsg", O_RDONLY | O_NONBLOCK);

	if (log >= 0 && only_new)
		lseek(log, 0, SEEK_END);
	return log;
}

/* Closes @log at its end. */
static bool read_record(struct record *record, int log)
{
	ssize_t length;

	if (log < 0)
		return false;

	/* EPIPE: older records were overwritten, and the next read goes on after them. */
	do
		length = read(log, record->raw, sizeof(record->raw) - 1);
	while (length < 0 && errno == EPIPE);
	if (length <= 0) {
		close(log);
		return false;
	}

	record->raw[length] = '\0';
	*strchrnul(record->raw, '\n') = '\0';
	record->level = LOG_PRI(strtol(record->raw, NULL, 10));
	record->text = strchrnul(record->raw, ';');
	record->text += *record->text == ';';
	return true;
}

/* What follows "DRIVER DEVICE: ", or NULL if the record is not about @device */
static const char *said_of(const struct record *record, const char *device)
{
	const char *name = strchr(record->text, ' ');

	name = name ? skip_prefix(name + 1, device) : NULL;
	return name ? skip_prefix(name, ": ") : NULL;
}

static const char *said_by_driver(const struct record *record, const struct panel *panel)
{
	return skip_prefix(record->text, "ssd1306-") ? said_of(record, panel->name) : NULL;
}

/* DRM's last word on a probe that succeeded, which outdates what earlier ones said */
static bool announces(const struct record *record, const char *device)
{
	char words[2 * LINE_SIZE];

	snprintf(words, sizeof(words), " for %s on minor ", device);
	return strstr(record->text, "Initialized ssd1306 ") && strstr(record->text, words);
}

bool kernel_log_last(char message[LINE_SIZE], int log, const struct panel *panel,
		     const char *topic)
{
	struct record record;

	message[0] = '\0';
	while (read_record(&record, log)) {
		const char *text = said_by_driver(&record, panel);

		text = text ? skip_prefix(text, topic) : NULL;
		if (announces(&record, panel->name))
			message[0] = '\0';
		else if (text && !strstr(text, "failed with error"))
			snprintf(message, LINE_SIZE, "%s", text);
	}
	return message[0];
}

int kernel_log_warnings(char warnings[KERNEL_LOG_WARNINGS][LINE_SIZE], const struct panel *panel)
{
	int log = kernel_log_open(false), count = 0, since = 0;
	char latest[KERNEL_LOG_WARNINGS][LINE_SIZE];
	struct record record;

	while (read_record(&record, log)) {
		const char *text = said_by_driver(&record, panel);

		if (announces(&record, panel->name)) {
			memcpy(warnings, latest, since * sizeof(*latest));
			count = since;
			since = 0;
		} else if (text && record.level <= LOG_ERR) {
			since = 0;
		} else if (text && record.level == LOG_WARNING && !skip_prefix(text, "cannot ") &&
			   since < KERNEL_LOG_WARNINGS) {
			int same = 0;

			/* A deferred probe says it all again. */
			snprintf(latest[since], LINE_SIZE, "%s", text);
			while (strcmp(latest[same], latest[since]) != 0)
				same++;
			since += same == since;
		}
	}
	return count;
}

bool kernel_log_pin_clash(char message[LINE_SIZE], const char *device)
{
	static const char claim[] = "; cannot claim for ";
	int log = kernel_log_open(false), lines_left = 0;
	char clash[LINE_SIZE] = "";
	struct record record;

	message[0] = '\0';
	while (read_record(&record, log)) {
		const char *start = strstr(record.text, ": pin ");
		const char *end = strstr(record.text, claim);
		bool is_ours = lines_left && record.level <= LOG_ERR && said_of(&record, device);

		lines_left -= lines_left > 0;
		if (start && end > start) {
			start += strlen(": ");
			snprintf(clash, sizeof(clash), "%.*s", (int)(end - start), start);
			is_ours = !strcmp(end + strlen(claim), device);
			/* A GPIO is claimed as CHIP:NUMBER, so only what follows tells for whom. */
			lines_left = strchr(end, ':') ? PINCTRL_LINES + 1 : 0;
		}
		if (announces(&record, device))
			message[0] = '\0';
		else if (is_ours)
			memcpy(message, clash, LINE_SIZE);
	}
	return message[0];
}
