/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WORKER_H
#define WORKER_H

#include <sys/types.h>

#include "reading.h"

/* A process that looks at one source, so that only it waits if the source hangs */
struct worker {
	pid_t pid;		/* 0 until it is first asked */
	int socket;
	bool is_busy;
	long long asked_at;
};

/* Runs in the worker for each question, and calls worker_answer() once. */
typedef void worker_job(int socket, void *source);

/* Returns false, with errno set, if there can be no worker. */
bool worker_ask(struct worker *worker, worker_job *job, void *source);
void worker_answer(int socket, const struct reading *reading);
/* Once the socket is readable */
void worker_receive(struct worker *worker, struct reading *reading);
/* Gives it until @deadline to end, since not even SIGKILL ends a wait for some disks. */
void worker_stop(struct worker *worker, long long deadline);

#endif
