// SPDX-License-Identifier: GPL-2.0-only
/* Which items the command line asks for, and their labels. */

#include <err.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "items.h"

#define HELP_WIDTH	80
#define MAX_PARTS	8
#define SUFFIX_LENGTH	8

void items_help(void)
{
	int column = printf(" ");

	for (const struct kind *kind = kinds; kind->name; kind++) {
		char word[LINE_SIZE];
		int length = snprintf(word, sizeof(word), kind->argument ? "%s[=%s]" : "%s",
				      kind->name, kind->argument);

		if (column + length >= HELP_WIDTH)
			column = printf("\n ");
		column += printf(" %s", word);
	}
	putchar('\n');
}

static struct item *add_item(struct items *items, const struct kind *kind)
{
	if (items->count == MAX_ITEMS)
		errx(2, "the screen takes %d items at most", MAX_ITEMS);

	items->item[items->count] = (struct item){ .kind = kind, .was_named = true };
	return &items->item[items->count++];
}

static const struct kind *find_kind(const struct items *items, const char *name)
{
	const struct kind *kind = kinds;

	while (kind->name && strcasecmp(name, kind->name) != 0)
		kind++;
	if (!kind->name)
		errx(2, "there is no item '%s'; --help lists them, and a label goes first: %s",
		     name, "Backup:disk=/mnt");

	for (const struct item *item = items->item; item < items_end(items); item++)
		if (item->kind == kind && !kind->argument)
			errx(2, "the item '%s' is named twice", name);
	return kind;
}

/* "F", "nvme" or "nvme:F" */
static char *take_unit(struct source *source, char *argument)
{
	char *colon = strrchr(argument, ':'), *unit = colon ? colon + 1 : argument;

	if (strcmp(unit, "C") != 0 && strcmp(unit, "F") != 0)
		return argument;

	source->fahrenheit = *unit == 'F';
	if (!colon || colon == argument)
		return NULL;

	*colon = '\0';
	return argument;
}

static void set_argument(struct item *item, char *argument)
{
	const struct kind *kind = item->kind;
	bool has_degrees = kind->flags & HAS_DEGREES;

	if (!kind->argument)
		errx(2, "there is no item '%s=%s'; %s takes nothing", kind->name, argument,
		     kind->name);
	if (!argument[0] || (has_degrees && !argument[1] && !strchr("CF", argument[0])))
		errx(2, "there is no item '%s=%s'; give %s=%s%s", kind->name, argument, kind->name,
		     kind->argument, has_degrees ? ", or F for Fahrenheit" : "");
	item->source.argument = has_degrees ? take_unit(&item->source, argument) : argument;
}

/* Another item with the same label, or NULL */
static struct item *find_twin(struct items *items, const struct item *item)
{
	for (struct item *other = items->item; other < items_end(items); other++)
		if (other != item && !wcscmp(other->label, item->label))
			return other;
	return NULL;
}

void items_label_last(struct items *items, const char *label)
{
	struct item *item = &items->item[items->count - 1];

	reading_decode(item->label, label, strlen(label));
	if (!item->label[0])
		errx(2, "the label of %s is empty", item->kind->name);
	if (find_twin(items, item))
		errx(2, "two items have the label '%s'", label);
	item->has_own_label = true;
}

/* The label goes first, since an argument may have colons of its own. */
void items_add_list(struct items *items, char *list)
{
	char *argument;

	while ((argument = strsep(&list, ","))) {
		char *label = strsep(&argument, "="), *colon = strrchr(label, ':');
		char *name = colon ? colon + 1 : label;
		struct item *item;

		name += strspn(name, " ");
		if (!name[0] && !argument && !colon)
			continue;

		item = add_item(items, find_kind(items, name));
		if (argument)
			set_argument(item, argument);
		if (colon) {
			*colon = '\0';
			items_label_last(items, label);
		}
	}
}

void items_add_own(struct items *items, const struct kind *kind, const char *argument)
{
	add_item(items, kind)->source.argument = argument;
}

void items_add_defaults(struct items *items)
{
	size_t own = items->count, defaults;

	for (defaults = 0; kinds[defaults].flags & IS_DEFAULT; defaults++)
		add_item(items, &kinds[defaults]);
	memmove(items->item + defaults, items->item, own * sizeof(*items->item));
	for (size_t i = 0; i < defaults; i++)
		items->item[i] = (struct item){ .kind = &kinds[i] };
}

/* After the last @parts of its path, or the first word of its command */
static void name_after_argument(struct item *item, int parts)
{
	const char *path = item->kind->flags & HAS_FORMAT ? "" : item->source.argument ?: "";
	size_t end = item->kind == &command_kind ? strcspn(path, " \t") : strlen(path), start;

	while (end && path[end - 1] == '/')
		end--;
	for (start = end; start && (path[start - 1] != '/' || --parts);)
		start--;
	reading_decode(item->label, path + start, end - start);
	if (!item->label[0])
		wcscpy(item->label, item->kind->label);
}

/* /a/data and /b/data become a/data and b/data. Those that no part tells apart stay short. */
static void tell_paths_apart(struct items *items)
{
	bool has_twin[MAX_ITEMS] = {};

	for (int parts = 2; parts <= MAX_PARTS + 1; parts++) {
		for (size_t i = 0; i < items->count; i++)
			has_twin[i] = find_twin(items, &items->item[i]);
		for (size_t i = 0; i < items->count; i++)
			if (has_twin[i] && !items->item[i].has_own_label)
				name_after_argument(&items->item[i], parts > MAX_PARTS ? 1 : parts);
	}
}

static void add_suffixes(struct items *items)
{
	for (struct item *item = items->item; item < items_end(items); item++) {
		const struct item *twin = find_twin(items, item);
		size_t length = MIN(wcslen(item->label), TEXT_LENGTH - 2 * SUFFIX_LENGTH);

		if (twin && twin->kind != item->kind && item->kind->suffix && !item->has_own_label)
			swprintf(item->label + length, SUFFIX_LENGTH, L" %ls", item->kind->suffix);
	}
}

static void add_numbers(struct items *items)
{
	for (struct item *item = items->item; item < items_end(items); item++) {
		size_t length = MIN(wcslen(item->label), TEXT_LENGTH - SUFFIX_LENGTH);
		const struct item *twin = find_twin(items, item);

		if (item->has_own_label || !twin || (twin > item && !twin->has_own_label))
			continue;
		for (int number = 2; find_twin(items, item); number++)
			swprintf(item->label + length, SUFFIX_LENGTH, L" %d", number);
	}
}

void items_choose_labels(struct items *items)
{
	int addresses = 0;

	if (!items->count)
		errx(2, "--items names nothing; --help lists the items");

	for (struct item *item = items->item; item < items_end(items); item++)
		addresses += item->kind->role == ROLE_ADDRESS;
	for (struct item *item = items->item; item < items_end(items); item++) {
		item->shows_label = item->has_own_label || !(item->kind->flags & NEEDS_NO_LABEL) ||
				    (item->kind->role == ROLE_ADDRESS && addresses > 1);
		if (!item->has_own_label)
			name_after_argument(item, 1);
	}
	tell_paths_apart(items);
	add_suffixes(items);
	add_numbers(items);
}
