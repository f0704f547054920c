// SPDX-License-Identifier: GPL-2.0-only
/* Reads the user's files, and runs the user's commands. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/clock.h"
#include "internal.h"

/* Enough for a line that is too long, in any encoding */
#define MAX_BYTES	(16UL * TEXT_LENGTH)

struct stream {
	int fd;			/* -1 once it has ended */
	size_t length;
	char bytes[MAX_BYTES + 1];
};

struct run {
	pid_t shell;
	bool has_ended;
	bool is_called_off;
	int status;
	int signals;
	struct stream output;
	struct stream errors;
};

static void take_line(struct reading *reading, const char *bytes, size_t size)
{
	reading_decode(reading->text, bytes, size);
	if (wcschr(reading->text, L'\ufffd'))
		reading_fail(reading, NO_TROUBLE, "it is not UTF-8 text; convert it with iconv");
}

void own_line_read(struct reading *reading, const char *path)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	char bytes[MAX_BYTES];
	ssize_t count = fd < 0 ? -1 : read(fd, bytes, sizeof(bytes));

	if (count < 0)
		reading_fail_at(reading, path);
	else
		take_line(reading, bytes, count);
	if (fd >= 0)
		close(fd);
}

/* Returns the end that the command writes to. */
static int open_stream(struct stream *stream)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		cannot("make", "a pipe");
	stream->fd = ends[0];
	return ends[1];
}

static void close_stream(struct stream *stream)
{
	if (stream->fd >= 0)
		close(stream->fd);
	stream->fd = -1;
}

/* Keeps the beginning, and drops the rest. */
static void read_stream(struct stream *stream)
{
	size_t room = MAX_BYTES - stream->length;
	char rest[PIPE_BUF];
	ssize_t count = room ? read(stream->fd, stream->bytes + stream->length, room) :
			       read(stream->fd, rest, sizeof(rest));

	if (count <= 0)
		close_stream(stream);
	else if (room)
		stream->length += count;
}

static const char *first_line(const struct stream *stream)
{
	return stream->bytes + strspn(stream->bytes, " \t\r\n");
}

static bool has_whole_line(const struct stream *stream)
{
	return strchr(first_line(stream), '\n') || stream->length == MAX_BYTES;
}

/* In a process group of its own, and with the SIGPIPE that systemd has us ignore */
static int start(struct run *run, const char *command)
{
	char * const arguments[] = { "sh", "-c", (char *)command, NULL };
	int output = open_stream(&run->output), errors = open_stream(&run->errors), error;
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t signals;

	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
				 POSIX_SPAWN_SETSIGDEF);
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	sigaddset(&signals, SIGPIPE);
	posix_spawnattr_setsigdefault(&attributes, &signals);
	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
	error = posix_spawn(&run->shell, "/bin/sh", &files, &attributes, arguments, environ);
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);
	close(output);
	close(errors);
	return error;
}

static void take_signal(struct run *run)
{
	struct signalfd_siginfo info;

	if (read(run->signals, &info, sizeof(info)) > 0 && info.ssi_signo == SIGTERM)
		run->is_called_off = true;
	else if (!run->has_ended)
		run->has_ended = waitpid(run->shell, &run->status, WNOHANG) > 0;
}

/* Waits for one event. Returns false when the time is up. */
static bool follow(struct run *run, long long deadline)
{
	struct pollfd files[] = {
		{ run->output.fd, POLLIN, 0 }, { run->errors.fd, POLLIN, 0 },
		{ run->signals, POLLIN, 0 },
	};

	poll(files, ARRAY_SIZE(files), ms_until(deadline));
	if (files[0].revents)
		read_stream(&run->output);
	if (files[1].revents)
		read_stream(&run->errors);
	if (files[2].revents)
		take_signal(run);
	if (has_whole_line(&run->output))
		close_stream(&run->output);
	return ms_until(deadline) && !run->is_called_off;
}

/* Returns false if there is none that we may kill. */
static bool kill_children(void)
{
	glob_t found = {};
	bool killed = false;

	glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		pid_t pid = (pid_t)strtol(basename(found.gl_pathv[i]), NULL, 10);

		/* Only of a child that is still running is there nothing to report. */
		if (!waitpid(pid, NULL, WNOHANG) && !kill(pid, SIGKILL))
			killed = true;
	}
	globfree(&found);
	return killed;
}

/* What has left the group has become our child, as we are its subreaper. */
static void kill_all(const struct run *run)
{
	pid_t pid;

	kill(-run->shell, SIGKILL);
	while ((pid = waitpid(-1, NULL, WNOHANG)) >= 0) {
		if (pid)
			continue;
		if (!kill_children())
			break;
		wait(NULL);
	}
}

/* Saying nothing is no failure, whatever the status: "test ... && echo ..." does that. */
static void answer(int socket, const struct run *run)
{
	const char *complaint = first_line(&run->errors);
	struct reading reading = {};

	snprintf(reading.why, sizeof(reading.why), "%.*s", (int)strcspn(complaint, "\r\n"),
		 complaint);
	take_line(&reading, run->output.bytes, run->output.length);
	if (!reading.text[0] && !run->has_ended)
		reading_fail(&reading, NO_ANSWER, "it was ended after %d s", COMMAND_LIMIT_S);
	else if (!reading.text[0] && complaint[0])
		reading.trouble = FAILED;
	else if (!reading.text[0] && WIFSIGNALED(run->status))
		reading_fail(&reading, FAILED, "%s", strsignal(WTERMSIG(run->status)));
	worker_answer(socket, &reading);
}

static bool has_result(const struct run *run)
{
	return run->output.fd < 0 &&
	       (first_line(&run->output)[0] || (run->has_ended && run->errors.fd < 0));
}

static void see_through(int socket, struct run *run)
{
	long long deadline = now_ms() + COMMAND_LIMIT_S * 1000LL;

	while (!has_result(run) && follow(run, deadline))
		if (run->has_ended && run->output.fd < 0)
			kill_all(run);
	if (!run->is_called_off)
		answer(socket, run);
	while (!run->has_ended && !run->is_called_off && follow(run, deadline))
		continue;
	kill_all(run);
}

void own_line_run(int socket, const char *command)
{
	struct reading failure = {};
	struct run run = {};
	sigset_t signals, before;
	int error;

	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, &before);
	run.signals = signalfd(-1, &signals, SFD_CLOEXEC);
	prctl(PR_SET_CHILD_SUBREAPER, 1);

	error = start(&run, command);
	if (error) {
		reading_fail(&failure, FAILED, "/bin/sh: %s", strerror(error));
		worker_answer(socket, &failure);
	} else {
		see_through(socket, &run);
	}
	if (run.is_called_off)
		_exit(0);

	close_stream(&run.output);
	close_stream(&run.errors);
	close(run.signals);
	sigprocmask(SIG_SETMASK, &before, NULL);
}
