/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KINDS_H
#define KINDS_H

#include "entry.h"
#include "machine.h"

/* What an item reads from, and remembers between two looks */
struct source {
	const char *argument;		/* what followed "=", or NULL */
	bool fahrenheit;
	struct sensor sensor;
	struct counts counts;
	long long counted_at;		/* or 0 */
	long long low_at;		/* or 0 */
};

enum {
	IS_DEFAULT = 1 << 0,
	NEEDS_NO_LABEL = 1 << 1,
	MAY_HANG = 1 << 2,		/* so a worker reads it */
	IS_WATCHED = 1 << 3,		/* whatever the interval, and in the dark too */
	IS_RATE = 1 << 4,		/* it takes two looks */
	HAS_DEGREES = 1 << 5,
	HAS_FORMAT = 1 << 6,		/* its argument is no name */
};

struct kind {
	const char *name;
	const char *argument;		/* what it may take, for messages; or NULL */
	void (*read)(struct reading *reading, struct source *source);
	enum role role;
	int flags;
	const wchar_t *label;
	const wchar_t *widest;
	const wchar_t *suffix;		/* tells it from another kind of item on the same thing */
};

/* Those that --items takes. The list ends at one with no name. */
extern const struct kind kinds[];
/* A command answers by itself, and has no read(). */
extern const struct kind file_kind, command_kind;

#endif
