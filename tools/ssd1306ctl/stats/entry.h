/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ENTRY_H
#define ENTRY_H

#include "reading.h"

#define MAX_ITEMS 16

enum role { ROLE_LINE, ROLE_HOST, ROLE_ADDRESS, ROLE_UPTIME, ROLE_GAUGE };

/* An item as the layout sees it. A list of them ends at one with no text. */
struct entry {
	enum role role;
	int percent;
	const wchar_t *text;
	const wchar_t *widest;		/* room is kept for this, so that nothing jumps; or NULL */
	const wchar_t *label;		/* or NULL */
	const wchar_t *heading;		/* may stand in for the label, or NULL */
	const struct entry *list;
};

#endif
