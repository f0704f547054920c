// SPDX-License-Identifier: GPL-2.0-only
/* What the status screen can show, and in which words. */

#include <err.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "items.h"
#include "machine.h"

#define MINUTE	60L
#define HOUR	(60 * MINUTE)
#define DAY	(24 * HOUR)

#define say(item, ...) swprintf((item)->text, OWN_LINE_LENGTH, __VA_ARGS__)

static void set_gauge(struct item *item, const wchar_t *label, int percent)
{
	wcscpy(item->label, label);
	item->percent = percent;
	say(item, L"%d%%", percent);
}

/* Byte by byte, since a name need not be valid in any encoding. */
static void widen(wchar_t *text, size_t size, const char *name)
{
	size_t i;

	for (i = 0; name[i] && i < size - 1; i++)
		text[i] = name[i] < ' ' || name[i] > '~' ? '?' : name[i];
	text[i] = L'\0';
}

static void update_host(struct item *item)
{
	char name[HOST_NAME_MAX + 1] = "";

	gethostname(name, HOST_NAME_MAX);
	name[strcspn(name, ".")] = '\0';
	widen(item->text, OWN_LINE_LENGTH, name);
}

static void update_uptime(struct item *item)
{
	long seconds;

	if (!machine_uptime(&seconds))
		return;

	if (seconds >= 100 * DAY)
		say(item, L"up %ldd", seconds / DAY);
	else if (seconds >= DAY)
		say(item, L"up %ldd %ldh", seconds / DAY, seconds % DAY / HOUR);
	else if (seconds >= HOUR)
		say(item, L"up %ldh %ldm", seconds / HOUR, seconds % HOUR / MINUTE);
	else
		say(item, L"up %ldm", seconds / MINUTE);
}

static void update_ip(struct item *item)
{
	char address[LINE_SIZE];

	widen(item->text, OWN_LINE_LENGTH,
	      machine_address(address, item->argument) ? address : "no network");
}

static void update_cpu(struct item *item)
{
	int percent;

	if (machine_cpu_percent(&percent))
		set_gauge(item, L"CPU", percent);
}

/* The gauge is full at 100 degrees Celsius. */
static void update_temp(struct item *item)
{
	bool fahrenheit = item->argument && item->argument[0] == 'F';
	int milli;

	if (!machine_millicelsius(&milli))
		return;

	set_gauge(item, L"TEMP", milli / 1000);
	say(item, L"%ld°", lround(fahrenheit ? milli * 0.0018 + 32 : milli / 1000.0));
}

static void update_memory(struct item *item)
{
	int percent;

	if (machine_memory_percent(&percent))
		set_gauge(item, L"RAM", percent);
}

/* Another disk than the root goes by the first letters of its folder. */
static void update_disk(struct item *item)
{
	const char *path = item->argument ?: "/";
	int percent;

	if (!machine_disk_percent(&percent, path))
		return;

	set_gauge(item, L"DISK", percent);
	if (*basename(path))
		widen(item->label, wcslen(L"DISK") + 2, basename(path));
}

static const struct kind {
	const char *name;
	void (*update)(struct item *item);
	bool takes_argument;
} kinds[] = {
	[ITEM_HOST] = { "host", update_host },
	[ITEM_IP] = { "ip", update_ip, true },
	[ITEM_UPTIME] = { "uptime", update_uptime },
	[ITEM_CPU] = { "cpu", update_cpu },
	[ITEM_TEMP] = { "temp", update_temp, true },
	[ITEM_MEMORY] = { "memory", update_memory },
	[ITEM_DISK] = { "disk", update_disk, true },
};

static struct item *add_item(struct items *items, enum item_kind kind)
{
	if (items->count == MAX_ITEMS)
		errx(2, "the screen takes %d items at most", MAX_ITEMS);

	items->item[items->count].kind = kind;
	return &items->item[items->count++];
}

static enum item_kind find_kind(const struct items *items, const char *name, const char *argument)
{
	enum item_kind kind = 0;

	while (kind < ARRAY_SIZE(kinds) && strcasecmp(name, kinds[kind].name) != 0)
		kind++;
	if (kind == ARRAY_SIZE(kinds))
		errx(2, "there is no item '%s'; choose from " DEFAULT_ITEMS, name);

	if (argument && (!kinds[kind].takes_argument || !argument[0] ||
			 (kind == ITEM_TEMP && (!strchr("CF", argument[0]) || argument[1]))))
		errx(2, "there is no item '%s=%s'; there are ip=INTERFACE, disk=FOLDER and temp=F",
		     name, argument);
	for (size_t i = 0; i < items->count; i++)
		if (items->item[i].kind == kind && !kinds[kind].takes_argument)
			errx(2, "the item '%s' is named twice", name);
	return kind;
}

void items_add_list(struct items *items, char *list)
{
	char *argument;

	while ((argument = strsep(&list, ","))) {
		const char *name = strsep(&argument, "=");

		name += strspn(name, " ");
		if (name[0] || argument)
			add_item(items, find_kind(items, name, argument))->argument = argument;
	}
}

void items_add_own(struct items *items, const char *source, bool is_command)
{
	struct own_line *line = &add_item(items, ITEM_OWN)->own;

	line->source = source;
	line->is_command = is_command;
}

void items_add_defaults(struct items *items)
{
	size_t own = items->count;

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		add_item(items, ITEM_OWN);
	memmove(items->item + ARRAY_SIZE(kinds), items->item, own * sizeof(*items->item));
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		items->item[i] = (struct item){ .kind = i };
}

bool items_update_addresses(struct items *items)
{
	bool changed = false;

	for (struct item *item = items->item; item < items->item + items->count; item++) {
		wchar_t before[OWN_LINE_LENGTH];

		if (item->kind != ITEM_IP)
			continue;
		wcscpy(before, item->text);
		update_ip(item);
		changed |= wcscmp(before, item->text) != 0;
	}
	return changed;
}

void items_update(struct items *items, int patience_ms)
{
	for (struct item *item = items->item; item < items->item + items->count; item++) {
		if (item->kind == ITEM_OWN) {
			own_line_update(&item->own, patience_ms);
			wcscpy(item->text, item->own.text);
		} else if (item->kind != ITEM_IP) {
			item->text[0] = L'\0';
			kinds[item->kind].update(item);
		}
	}
}

void items_stop(struct items *items)
{
	for (size_t i = 0; i < items->count; i++)
		own_line_stop(&items->item[i].own);
}
