// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks /etc/ssd1306/stats. systemd has no command that says what it makes of such a file, so
 * this follows systemd.exec(5); whether the options are right is left to our own parser.
 */

#include <errno.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <unistr.h>

#include "internal.h"
#include "request.h"

#define FOLDER		"/etc/ssd1306"
#define NAME		"stats"
#define MAX_SIZE	65536
#define MAX_WORDS	256
#define BLANKS		" \t\r\n"
#define NAME_LETTERS	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_0123456789"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

struct check {
	int problems;
	const char *next;
	char text[MAX_SIZE];
	char value[MAX_SIZE];
	char options[MAX_SIZE];
	const char *options_at;		/* in @text */
};

static void __attribute__((format(printf, 3, 4)))
report(struct check *check, const char *place, const char *format, ...)
{
	va_list values;
	int line = 1;

	for (const char *next = check->text; next < place; next++)
		line += *next == '\n';
	printf(FOLDER "/" NAME ", line %d: ", line);
	va_start(values, format);
	vprintf(format, values);
	va_end(values);
	putchar('\n');
	check->problems++;
}

/* After a backslash. Between quotes it stays, unless one of a few characters follows. */
static char *take_escape(struct check *check, char *to, bool is_quoted)
{
	char escaped = *check->next;

	if (is_quoted && !strchr("\"\\`$\n", escaped))
		*to++ = '\\';
	if (escaped && escaped != '\n')
		*to++ = escaped;
	check->next += !!escaped;
	return to;
}

static char *take_quoted(struct check *check, char *to)
{
	const char *start = check->next++;

	while (*check->next && *check->next != *start) {
		if (*check->next++ == '\\' && *start == '"')
			to = take_escape(check, to, true);
		else
			*to++ = check->next[-1];
	}
	if (*check->next)
		check->next++;
	else
		report(check, start, "this quote is never closed");
	return to;
}

/* Quotes count only until something stands outside them. */
static void take_value(struct check *check)
{
	char *to = check->value;

	for (check->next += strspn(check->next, " \t"); *check->next == '"' || *check->next == '\'';
	     check->next += strspn(check->next, " \t"))
		to = take_quoted(check, to);
	if (*check->next == '#')
		report(check, check->next, "a comment needs a line of its own");
	while (!strchr("\r\n", *check->next)) {
		if (*check->next++ == '\\')
			to = take_escape(check, to, false);
		else
			*to++ = check->next[-1];
	}
	*to = '\0';
}

static void take_assignment(struct check *check)
{
	const char *name = check->next, *end = name + strcspn(name, "=\r\n");
	int length = (int)strspn(name, NAME_LETTERS);

	check->next = end;
	if (*end == '=') {
		check->next++;
		take_value(check);
	}

	if (skip_prefix(name, BYTE_ORDER_MARK)) {
		if (!strchr("#\r\n", name[strlen(BYTE_ORDER_MARK)]))
			report(check, name, "a byte-order mark hides this line; save it without");
	} else if (*end != '=' || name + length + strspn(name + length, " \t") != end) {
		report(check, name, "systemd ignores this line; begin it with OPTIONS= or #");
	} else if (length == strlen("OPTIONS") && !strncmp(name, "OPTIONS", length)) {
		if (check->options[0])
			report(check, check->options_at, "a later OPTIONS replaces this one");
		snprintf(check->options, MAX_SIZE, "%s", check->value);
		check->options_at = name;
	} else if (check->value[0] == '-') {
		report(check, name, "the service reads OPTIONS, not %.*s", length, name);
	}
}

static void take_comment(struct check *check)
{
	check->next += strcspn(check->next, "\r\n");
	if (check->next[-1] == '\\' && !strchr("#\r\n", check->next[!!*check->next]))
		report(check, check->next, "before systemd 254, this \\ hides the next line");
}

/* As systemd splits $OPTIONS, in place. Returns how many words there now are. */
static int split(struct check *check, char **words, int count)
{
	char *from = check->options, *to = from, quote = '\0';

	while (*(from += strspn(from, BLANKS)) && count < MAX_WORDS) {
		words[count++] = to;
		for (; *from && (quote || !strchr(BLANKS, *from)); from++) {
			if (*from == '\\' && from[1])
				*to++ = *++from;
			else if (*from == quote)
				quote = '\0';
			else if (!quote && strchr("\"'", *from))
				quote = *from;
			else
				*to++ = *from;
		}
		from += !!*from;
		*to++ = '\0';
	}
	if (quote)
		report(check, check->options_at, "a %c in OPTIONS is never closed", quote);
	return count;
}

/* The parser exits at a mistake, so a child runs it. */
static void try_options(struct check *check)
{
	char *words[MAX_WORDS + 1] = { "ssd1306ctl", "stats" }, said[2 * LINE_SIZE] = "";
	int count = split(check, words, 2), ends[2];
	FILE *errors;

	fflush(stdout);
	if (pipe(ends))
		cannot("check", FOLDER "/" NAME);
	if (!fork()) {
		static struct request request;

		dup2(ends[1], STDOUT_FILENO);
		dup2(ends[1], STDERR_FILENO);
		optind = 0;
		request_parse(&request, count, words);
		_exit(0);
	}
	close(ends[1]);
	errors = fdopen(ends[0], "r");
	if (errors && fgets(said, sizeof(said), errors))
		report(check, check->options_at, "the service stops at this: %.*s",
		       (int)strcspn(said, "\n"), said);
	if (errors)
		fclose(errors);
	wait(NULL);
}

static void check_text(struct check *check, size_t size)
{
	const char *wrong = (const char *)u8_check((const uint8_t *)check->text, size);

	if (wrong || strlen(check->text) < size) {
		report(check, wrong ?: check->text + strlen(check->text),
		       "this is not UTF-8, which systemd needs");
		return;
	}

	for (check->next = check->text; *(check->next += strspn(check->next, BLANKS));) {
		if (strchr("#;", *check->next))
			take_comment(check);
		else
			take_assignment(check);
	}
	if (!check->problems)
		try_options(check);
}

int stats_file_report(void)
{
	struct check *check = allocate(1, sizeof(*check));
	long size = read_file(check->text, MAX_SIZE, FOLDER, NAME);
	int problems;

	if (size > 0)
		check_text(check, size);
	else if (size < 0 && errno != ENOENT && errno != EACCES)
		report(check, check->text, "%m");
	problems = check->problems;
	free(check);
	return problems;
}
