/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MERGE_H
#define MERGE_H

#include <err.h>
#include <libfdt.h>

/* For libfdt's calls, which return a negative code */
#define must(call) must_succeed((call), #call)

int must_succeed(int result, const char *what);
void apply_parameter(void *overlay, const char *name, const char *value);

#endif
