// SPDX-License-Identifier: GPL-2.0-only
/* Reads the items, and says on the glass and in the journal what cannot be read. */

#include <err.h>
#include <sys/param.h>

#include "../base/clock.h"
#include "internal.h"

#define ANSWER_MS	3000
#define STOP_MS		1000

static bool is_left_out(const struct item *item)
{
	return item->reading.trouble == NOT_FOUND && !item->was_named;
}

/* Once for each trouble, however often it comes and goes */
static void explain(struct item *item)
{
	const char *argument = item->source.argument, *name = item->kind->name;
	unsigned int bit = 1U << item->reading.trouble;

	if (!item->reading.why[0] || is_left_out(item) || item->explained & bit)
		return;

	item->explained |= bit;
	warnx("%s%s%s: %s", name, !argument ? "" : name[0] == '-' ? " " : "=", argument ?: "",
	      item->reading.why);
}

static void read_item(struct item *item)
{
	item->reading = (struct reading){};
	item->kind->read(&item->reading, &item->source);
	explain(item);
}

static void work(int socket, void *context)
{
	struct item *item = context;
	struct reading reading = {};

	if (item->kind == &command_kind) {
		own_line_run(socket, item->source.argument);
		return;
	}
	item->kind->read(&reading, &item->source);
	worker_answer(socket, &reading);
}

void survey_begin(struct items *items)
{
	for (struct item *item = items->item; item < items_end(items); item++) {
		if (item->kind->flags & IS_RATE)
			read_item(item);
		if (item->kind->flags & MAY_HANG && item->reading.trouble != NO_ANSWER)
			item->reading = (struct reading){ .trouble = NOT_YET };
	}
}

void survey_ask(struct items *items)
{
	for (struct item *item = items->item; item < items_end(items); item++) {
		if (!(item->kind->flags & MAY_HANG) || item->worker.is_busy ||
		    worker_ask(&item->worker, work, item))
			continue;
		reading_fail(&item->reading, FAILED, "unable to start a process: %m");
		explain(item);
	}
}

bool survey_awaits(const struct items *items, long long time)
{
	for (const struct item *item = items->item; item < items_end(items); item++)
		if (item->worker.is_busy && item->worker.asked_at >= time)
			return true;
	return false;
}

/* A command may have to wait for its last run to reach the limit, and then reach it itself. */
static long long overdue_at(const struct item *item)
{
	if (!item->worker.is_busy || item->reading.trouble == NO_ANSWER)
		return LLONG_MAX;
	return item->worker.asked_at + ANSWER_MS +
	       (item->kind == &command_kind ? 2 * COMMAND_LIMIT_S * 1000 : 0);
}

static void mark_silent(struct item *item)
{
	reading_fail(&item->reading, NO_ANSWER, "it does not answer");
	explain(item);
}

long long survey_files(const struct items *items, struct pollfd *files)
{
	long long first = LLONG_MAX;

	for (const struct item *item = items->item; item < items_end(items); item++) {
		*files++ = (struct pollfd){
			.fd = item->worker.is_busy ? item->worker.socket : -1, .events = POLLIN,
		};
		first = MIN(first, overdue_at(item));
	}
	return first;
}

bool survey_collect(struct items *items, const struct pollfd *files)
{
	long long now = now_ms();
	bool any = false;

	for (struct item *item = items->item; item < items_end(items); item++) {
		if (files++->revents) {
			worker_receive(&item->worker, &item->reading);
			explain(item);
			any = true;
		} else if (overdue_at(item) <= now) {
			mark_silent(item);
			any = true;
		}
	}
	return any;
}

void survey_read(struct items *items)
{
	for (struct item *item = items->item; item < items_end(items); item++)
		if (!(item->kind->flags & (MAY_HANG | IS_WATCHED)))
			read_item(item);
}

unsigned int survey_watch(struct items *items)
{
	unsigned int changed = 0;

	for (struct item *item = items->item; item < items_end(items); item++) {
		wchar_t before[TEXT_LENGTH];

		if (!(item->kind->flags & IS_WATCHED))
			continue;
		wcscpy(before, item->reading.text);
		read_item(item);
		if (wcscmp(before, item->reading.text) != 0)
			changed |= 1U << item->kind->role;
	}
	return changed;
}

void survey_give_up(struct items *items)
{
	for (struct item *item = items->item; item < items_end(items); item++)
		if (item->worker.is_busy)
			mark_silent(item);
}

void survey_end(struct items *items)
{
	long long deadline = now_ms() + STOP_MS;

	for (struct item *item = items->item; item < items_end(items); item++)
		worker_stop(&item->worker, deadline);
}

/* A gauge that is only between two readings keeps its place; other troubles are put in words. */
static void mark(struct entry *entry, const struct item *item)
{
	static const wchar_t * const words[] = {
		[NOT_YET] = L"…", [NOT_FOUND] = L"not found", [NOT_MOUNTED] = L"not mounted",
		[NO_ACCESS] = L"no access", [NO_ANSWER] = L"no answer", [FAILED] = L"failed",
	};
	enum trouble trouble = item->reading.trouble;

	entry->text = words[trouble];
	entry->percent = 0;
	if (entry->role == ROLE_GAUGE && trouble == FAILED) {
		entry->text = L"?";
	} else if (trouble != NOT_YET) {
		entry->role = ROLE_LINE;
		entry->label = item->label;
		entry->widest = NULL;
	}
}

void survey_entries(const struct items *items, struct entry entries[MAX_ITEMS + 1])
{
	struct entry *entry = entries;

	for (const struct item *item = items->item; item < items_end(items); item++) {
		const struct kind *kind = item->kind;

		*entry = (struct entry){
			.role = kind->role, .text = item->reading.text, .widest = kind->widest,
			.label = item->shows_label ? item->label : NULL,
			.heading = kind->name[0] == '-' ? NULL : kind->label,
			.percent = item->reading.percent, .list = entries,
		};
		if (entry->label && entry->role != ROLE_GAUGE)
			entry->role = ROLE_LINE;
		if (item->reading.trouble)
			mark(entry, item);
		if (entry->text[0] && !is_left_out(item))
			entry++;
	}
	*entry = (struct entry){};
}
