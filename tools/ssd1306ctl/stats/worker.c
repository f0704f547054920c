// SPDX-License-Identifier: GPL-2.0-only
/*
 * Workers are processes, not threads: a thread that waits for a dead disk would keep the whole
 * program from ending.
 */

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/clock.h"
#include "internal.h"

/* Far more than this program opens */
#define MAX_FILES 256

static noreturn void serve(int socket, worker_job *job, void *source)
{
	sigset_t held;
	char question;

	/* The panel, and whoever reads our output, must not wait for a worker that hangs. */
	for (int fd = 0; fd < MAX_FILES; fd++) {
		if (fd == socket)
			continue;
		close(fd);
		if (fd <= STDERR_FILENO)
			open("/dev/null", O_RDWR);
	}

	/* Signals for the screen may be sent to every process of its name or group. */
	sigfillset(&held);
	sigdelset(&held, SIGTERM);
	sigprocmask(SIG_SETMASK, &held, NULL);
	prctl(PR_SET_NAME, "stats-worker");
	prctl(PR_SET_PDEATHSIG, SIGTERM);

	while (read(socket, &question, 1) == 1)
		job(socket, source);
	_exit(0);
}

static bool start(struct worker *worker, worker_job *job, void *source)
{
	int ends[2];
	pid_t pid;

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return false;

	pid = fork();
	if (!pid)
		serve(ends[1], job, source);
	close(ends[1]);
	if (pid < 0) {
		close(ends[0]);
		return false;
	}
	*worker = (struct worker){ .pid = pid, .socket = ends[0] };
	return true;
}

bool worker_ask(struct worker *worker, worker_job *job, void *source)
{
	if (!worker->pid && !start(worker, job, source))
		return false;

	/* If it has died, the socket is readable and worker_receive() finds out. */
	send(worker->socket, "?", 1, MSG_NOSIGNAL);
	worker->is_busy = true;
	worker->asked_at = now_ms();
	return true;
}

void worker_answer(int socket, const struct reading *reading)
{
	send(socket, reading, sizeof(*reading), MSG_NOSIGNAL);
}

void worker_receive(struct worker *worker, struct reading *reading)
{
	worker->is_busy = false;
	if (recv(worker->socket, reading, sizeof(*reading), 0) == sizeof(*reading))
		return;

	reading_fail(reading, FAILED, "the process that reads it was ended");
	worker_stop(worker, now_ms());
}

void worker_stop(struct worker *worker, long long deadline)
{
	struct pollfd hang_up = { .fd = worker->socket };

	if (!worker->pid)
		return;

	kill(worker->pid, SIGTERM);
	waitpid(worker->pid, NULL, poll(&hang_up, 1, ms_until(deadline)) > 0 ? 0 : WNOHANG);
	close(worker->socket);
	*worker = (struct worker){};
}
