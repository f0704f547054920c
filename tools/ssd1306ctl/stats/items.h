/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ITEMS_H
#define ITEMS_H

#include "kinds.h"
#include "worker.h"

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
/* Once all are there */
void items_choose_labels(struct items *items);
void items_help(void);

#endif
