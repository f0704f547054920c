/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ITEMS_H
#define ITEMS_H

#include <stddef.h>

#include "own_line.h"

#define MAX_ITEMS	16
#define DEFAULT_ITEMS	"host,ip,uptime,cpu,temp,memory,disk"

enum item_kind {
	ITEM_HOST, ITEM_IP, ITEM_UPTIME, ITEM_CPU, ITEM_TEMP, ITEM_MEMORY, ITEM_DISK, ITEM_OWN,
};

/* One thing on the status screen: a line of text, or a gauge. */
struct item {
	enum item_kind kind;
	const char *argument;		/* what followed "=", or NULL */
	struct own_line own;
	wchar_t text[OWN_LINE_LENGTH];	/* empty if the machine lacks it */
	wchar_t label[8];		/* a gauge has one */
	int percent;
};

struct items {
	size_t count;
	struct item item[MAX_ITEMS];
};

/* These two exit for a wrong command line. @list is cut up and kept. */
void items_add_list(struct items *items, char *list);
void items_add_own(struct items *items, const char *source, bool is_command);
/* Before those that are there */
void items_add_defaults(struct items *items);
/* All but the addresses. Waits up to @patience_ms for each command. */
void items_update(struct items *items, int patience_ms);
/* Tells whether one has changed. */
bool items_update_addresses(struct items *items);
void items_stop(struct items *items);

#endif
