// SPDX-License-Identifier: GPL-2.0-only
/* The part of the Raspberry Pi's __overrides__ language that the overlays here use. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "merge.h"

static uint32_t to_number(const char *text)
{
	static const char *const words[] = { "off", "on", "no", "yes", "false", "true" };
	uint32_t number;
	char *end;

	for (size_t i = 0; i < sizeof(words) / sizeof(*words); i++)
		if (!strcmp(text, words[i]))
			return i % 2;

	number = strtoul(text, &end, 0);
	if (*end)
		errx(1, "'%s' is not a number", text);
	return number;
}

/*
 * @table is "key=value,key=value}", where an empty key matches anything. After a leading
 * comma, a key that matches nothing is its own value.
 */
static const char *look_up(char *table, const char *key)
{
	bool passes = *table == ',';

	while (table && *table) {
		char *value = strsep(&table, ",}");
		const char *name = strsep(&value, "=");

		if (value && (!*name || !strcmp(name, key)))
			return value;
	}
	if (!passes)
		errx(1, "'%s' is not among the choices", key);
	return key;
}

static void switch_fragments(void *overlay, char *list, const char *value)
{
	while (*list) {
		char sign = *list, path[32];
		bool on = sign == '+' || (sign == '=' && to_number(value)) ||
			  (sign == '!' && !to_number(value));
		int fragment;

		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, &list, 10));
		fragment = must(fdt_path_offset(overlay, path));
		must(fdt_set_name(overlay, fdt_first_subnode(overlay, fragment),
				  on ? "__overlay__" : "__dormant__"));
	}
}

static void set_cell(void *overlay, int node, const char *property, size_t offset, uint32_t number)
{
	const char *name = fdt_get_name(overlay, node, NULL);
	char renamed[64], *cells;
	int length;

	if (!offset && !fdt_getprop(overlay, node, property, NULL))
		must(fdt_setprop_u32(overlay, node, property, 0));
	cells = fdt_getprop_w(overlay, node, property, &length);
	if (!cells || offset + 4 > (size_t)length)
		errx(1, "%s has no cell at byte %zu", property, offset);
	fdt32_st(cells + offset, number);

	if (!strcmp(property, "reg")) {
		length = (int)strcspn(name, "@");
		snprintf(renamed, sizeof(renamed), "%.*s@%x", length, name, number);
		must(fdt_set_name(overlay, node, renamed));
	}
}

static void set_flag(void *overlay, int node, const char *property, bool on)
{
	if (on)
		must(fdt_setprop_empty(overlay, node, property));
	else if (fdt_getprop(overlay, node, property, NULL))
		must(fdt_delprop(overlay, node, property));
}

/* @rule is PROPERTY, then one of ":OFFSET", "?" and "!" or none, then "=VALUE" or a table. */
static void set_property(void *overlay, int node, char *rule, const char *value)
{
	char *suffix = rule + strcspn(rule, "={"), *kind, sign;

	if (*suffix == '=')
		value = suffix + 1;
	else if (*suffix == '{')
		value = look_up(suffix + 1, value);
	*suffix = '\0';

	kind = rule + strcspn(rule, ":?!");
	sign = *kind;
	*kind = '\0';

	if (sign == ':')
		set_cell(overlay, node, rule, to_number(kind + 1), to_number(value));
	else if (sign)
		set_flag(overlay, node, rule, !to_number(value) == (sign == '!'));
	else if (!strcmp(rule, "name"))
		must(fdt_set_name(overlay, node, value));
	else
		must(fdt_setprop_string(overlay, node, rule, value));
}

void apply_parameter(void *overlay, const char *name, const char *value)
{
	int length, overrides = fdt_path_offset(overlay, "/__overrides__");
	const char *stored = fdt_getprop(overlay, overrides, name, &length);
	char *rules;

	if (!stored)
		errx(1, "the overlay has no parameter '%s'", name);

	/* The original moves as the tree changes. */
	rules = calloc(length + 1, 1);
	if (!rules)
		err(1, "%s", name);
	memcpy(rules, stored, length);

	for (char *next = rules; next < rules + length;) {
		uint32_t phandle = fdt32_ld((void *)next);
		char *rule = next + 4;

		next = rule + strlen(rule) + 1;
		if (phandle)
			set_property(overlay, must(fdt_node_offset_by_phandle(overlay, phandle)),
				     rule, value);
		else
			switch_fragments(overlay, rule, value);
	}
	free(rules);
}
