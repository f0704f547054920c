/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SURVEY_H
#define SURVEY_H

#include <poll.h>

#include "items.h"

/* Keeps the items' readings current, and never waits for a source. */

/* Forgets what has grown old, and takes the first of the two looks that a rate needs. */
void survey_begin(struct items *items);
/* Asks the workers that are not busy. */
void survey_ask(struct items *items);
/* Whether a worker that was asked at @time or later has still to answer */
bool survey_awaits(const struct items *items, long long time);
/* Fills in one for each item. Returns when the first answer will be overdue. */
long long survey_files(const struct items *items, struct pollfd *files);
/* Takes the answers that poll() found, and marks those overdue. Tells whether there were any. */
bool survey_collect(struct items *items, const struct pollfd *files);
/* Reads the items that need no worker, but for the watched ones. */
void survey_read(struct items *items);
/* Reads the watched ones. Returns a bit for the role of each that has changed. */
unsigned int survey_watch(struct items *items);
/* Marks those that have still to answer. */
void survey_give_up(struct items *items);
/* Ends the workers. */
void survey_end(struct items *items);
void survey_entries(const struct items *items, struct entry entries[MAX_ITEMS + 1]);

#endif
