/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OWN_LINE_H
#define OWN_LINE_H

#include <stdbool.h>
#include <sys/types.h>
#include <wchar.h>

#define OWN_LINE_LENGTH	128

/* A line of the status screen that the user supplies: the first of a file or a command. */
struct own_line {
	const char *source;
	bool is_command;
	bool warned;
	pid_t child;		/* 0 if the command is not running */
	int pipe;		/* -1 once its line has come */
	long long started;
	size_t length;
	char bytes[4 * OWN_LINE_LENGTH];
	wchar_t text[OWN_LINE_LENGTH];	/* empty if there is none */
};

/* A command that takes longer than @patience_ms goes on, and its last line stays meanwhile. */
void own_line_update(struct own_line *line, int patience_ms);
void own_line_stop(struct own_line *line);

#endif
