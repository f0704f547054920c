/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ITEMS_H
#define ITEMS_H

#include <sys/types.h>

#include "machine.h"

#define MAX_ITEMS 16

enum role { ROLE_LINE, ROLE_HOST, ROLE_ADDRESS, ROLE_UPTIME, ROLE_GAUGE };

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

/* A process that looks at one source, so that only it waits if the source hangs */
struct worker {
	pid_t pid;		/* 0 until it is first asked */
	int socket;
	bool is_busy;
	long long asked_at;
};

/* One thing on the status screen */
struct item {
	const struct kind *kind;
	struct source source;
	bool was_named;			/* so its absence is shown */
	bool has_own_label;
	bool shows_label;
	wchar_t label[TEXT_LENGTH];	/* no other item has the same */
	struct worker worker;
	struct reading reading;
	unsigned int explained;		/* a bit for each trouble that the journal has had */
};

struct items {
	size_t count;
	struct item item[MAX_ITEMS];
};

static inline const struct item *items_end(const struct items *items)
{
	return items->item + items->count;
}

/* The items of the command line. These exit if it is wrong. @list is cut up and kept. */
void items_add_list(struct items *items, char *list);
void items_add_own(struct items *items, const struct kind *kind, const char *argument);
void items_label_last(struct items *items, const char *label);
/* Before those that are there */
void items_add_defaults(struct items *items);
/* Once all are there. Exits if there are none. */
void items_choose_labels(struct items *items);
void items_help(void);

#endif
