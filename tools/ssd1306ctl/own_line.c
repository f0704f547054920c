// SPDX-License-Identifier: GPL-2.0-only
/* Reads the user's files and runs the user's commands, none of which may stop the screen. */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clock.h"
#include "files.h"
#include "own_line.h"
#include "unicode.h"

#define COMMAND_LIMIT_MS 30000

static void take_text(struct own_line *line)
{
	const wchar_t *start;
	struct input input;

	input_open_bytes(&input, line->bytes, line->length, line->source, NULL);
	unicode_read(line->text, OWN_LINE_LENGTH, &input, false);
	input_close(&input);

	start = line->text + wcsspn(line->text, L" \t\n");
	wmemmove(line->text, start, wcslen(start) + 1);
	line->text[wcscspn(line->text, L"\n")] = L'\0';
}

static void read_source(struct own_line *line)
{
	int fd = open(line->source, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	ssize_t count = fd < 0 ? -1 : read(fd, line->bytes, sizeof(line->bytes));

	if (count < 0 && !line->warned)
		warn("%s is left out until it can be read", line->source);
	line->warned = count < 0;
	if (fd >= 0)
		close(fd);

	line->length = count < 0 ? 0 : count;
	take_text(line);
}

/* In a process group of its own, so that all of it can be ended. */
static void start(struct own_line *line)
{
	char * const arguments[] = { "sh", "-c", (char *)line->source, NULL };
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t none;
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		cannot("run", line->source);

	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, ends[1], STDOUT_FILENO);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	if (posix_spawn(&line->child, "/bin/sh", &files, &attributes, arguments, environ)) {
		warnx("unable to run '%s'", line->source);
		line->child = 0;
		close(ends[0]);
	}
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);

	close(ends[1]);
	line->pipe = line->child ? ends[0] : -1;
	line->started = now_ms();
	line->length = 0;
}

static bool has_whole_line(const struct own_line *line)
{
	bool begun = false;

	for (size_t i = 0; i < line->length; i++) {
		if (begun && line->bytes[i] == '\n')
			return true;
		begun |= !strchr(" \t\r\n", line->bytes[i]);
	}
	return line->length == sizeof(line->bytes);
}

static void close_pipe(struct own_line *line)
{
	if (line->pipe < 0)
		return;

	close(line->pipe);
	line->pipe = -1;
	take_text(line);
}

static void collect(struct own_line *line, long long deadline)
{
	struct pollfd output = { .fd = line->pipe, .events = POLLIN };

	while (line->pipe >= 0 && poll(&output, 1, ms_until(deadline)) > 0) {
		ssize_t count = read(line->pipe, line->bytes + line->length,
				     sizeof(line->bytes) - line->length);

		if (count > 0)
			line->length += count;
		if (count <= 0 || has_whole_line(line))
			close_pipe(line);
	}
}

void own_line_stop(struct own_line *line)
{
	if (!line->child)
		return;

	kill(-line->child, SIGKILL);
	waitpid(line->child, NULL, 0);
	line->child = 0;
	close_pipe(line);
}

void own_line_update(struct own_line *line, int patience_ms)
{
	if (!line->is_command) {
		read_source(line);
		return;
	}

	if (line->child) {
		collect(line, 0);
		if (line->pipe < 0 && waitpid(line->child, NULL, WNOHANG)) {
			line->child = 0;
		} else if (!ms_until(line->started + COMMAND_LIMIT_MS)) {
			if (!line->warned)
				warnx("'%s' was ended after %d s", line->source,
				      COMMAND_LIMIT_MS / 1000);
			line->warned = true;
			own_line_stop(line);
		}
	}
	if (!line->child) {
		start(line);
		collect(line, now_ms() + patience_ms);
	}
}
