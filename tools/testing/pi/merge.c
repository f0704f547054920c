// SPDX-License-Identifier: GPL-2.0-only
/*
 * merge BASE OUTPUT OVERLAY [NAME[=VALUE]...]: applies an overlay as a Raspberry Pi's
 * loader does. fdtoverlay knows no parameters, and Debian does not carry dtmerge.
 *
 * The order is the loader's: references, parameters, fragments that aim into the
 * overlay itself, and then the other fragments.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "merge.h"

#define TREE_BYTES	0x100000
#define MAX_DEPTH	16

/* libfdt wants them aligned to eight bytes. */
static uint64_t base[TREE_BYTES / 8];
static uint64_t overlay[TREE_BYTES / 8];
static uint64_t snapshot[TREE_BYTES / 8];

int must_succeed(int result, const char *what)
{
	if (result < 0)
		errx(1, "%s: %s", what, fdt_strerror(result));
	return result;
}

static void load(void *tree, const char *path)
{
	FILE *file = fopen(path, "rb");

	if (!file || !fread(tree, 1, TREE_BYTES, file))
		err(1, "%s", path);
	fclose(file);
	must_succeed(fdt_open_into(tree, tree, TREE_BYTES), path);
}

static void save(void *tree, const char *path)
{
	FILE *file = fopen(path, "wb");

	must(fdt_pack(tree));
	if (!file || fwrite(tree, fdt_totalsize(tree), 1, file) != 1 || fclose(file))
		err(1, "%s", path);
}

static void *cell_at(const char *path, const char *property, unsigned long offset)
{
	int length;
	char *value = fdt_getprop_w(overlay, fdt_path_offset(overlay, path), property, &length);

	if (!value || offset + 4 > (unsigned long)length)
		errx(1, "no cell at %s:%s:%lu", path, property, offset);
	return value + offset;
}

static void add_to_cell(void *cell, uint32_t amount)
{
	fdt32_st(cell, fdt32_ld(cell) + amount);
}

/* @node is in __local_fixups__, and lists the references in the node at @path. */
static void shift_references(int node, const char *path, uint32_t amount)
{
	int property, length;
	const char *name;

	fdt_for_each_property_offset(property, overlay, node) {
		const fdt32_t *offsets = fdt_getprop_by_offset(overlay, property, &name, &length);

		for (int i = 0; i < length / 4; i++)
			add_to_cell(cell_at(path, name, fdt32_ld(&offsets[i])), amount);
	}
}

static void shift_phandles(uint32_t amount)
{
	static const char fixups[] = "/__local_fixups__/";
	char path[256];

	for (int node = 0; node >= 0; node = fdt_next_node(overlay, node, NULL)) {
		must(fdt_get_path(overlay, node, path, sizeof(path)));
		if (!strncmp(path, fixups, strlen(fixups)))
			shift_references(node, path + strlen(fixups) - 1, amount);
		else if (fdt_get_phandle(overlay, node))
			add_to_cell(cell_at(path, "phandle", 0), amount);
	}
}

static uint32_t phandle_of_label(const char *label)
{
	const char *path = fdt_getprop(base, fdt_path_offset(base, "/__symbols__"), label, NULL);

	if (!path)
		errx(1, "the base tree has no label '%s'", label);
	return fdt_get_phandle(base, must(fdt_path_offset(base, path)));
}

static void resolve_labels(void)
{
	int property, length, fixups = fdt_path_offset(overlay, "/__fixups__");
	const char *label;

	fdt_for_each_property_offset(property, overlay, fixups) {
		const char *list = fdt_getprop_by_offset(overlay, property, &label, &length);

		for (const char *use = list; use < list + length; use += strlen(use) + 1) {
			char path[256], name[64], offset[16];

			if (sscanf(use, "%255[^:]:%63[^:]:%15s", path, name, offset) != 3)
				errx(1, "bad fixup '%s'", use);
			fdt32_st(cell_at(path, name, strtoul(offset, NULL, 10)),
				 phandle_of_label(label));
		}
	}
}

static void copy_properties(void *to, int target, const void *from, int node, int depth)
{
	int property, length;
	const char *name;

	fdt_for_each_property_offset(property, from, node) {
		const void *value = fdt_getprop_by_offset(from, property, &name, &length);

		if (depth || strcmp(name, "phandle") != 0)
			must(fdt_setprop(to, target, name, value, length));
	}
}

/* Writing to a node moves only what follows it, so its parents' offsets hold. */
static void copy_tree(void *to, int target, const void *from, int node)
{
	int targets[MAX_DEPTH] = { target }, depth = 0;

	copy_properties(to, target, from, node, 0);
	while ((node = fdt_next_node(from, node, &depth)) >= 0 && depth > 0) {
		const char *name = fdt_get_name(from, node, NULL);

		if (depth >= MAX_DEPTH)
			errx(1, "%s is nested too deeply", name);
		targets[depth] = fdt_subnode_offset(to, targets[depth - 1], name);
		if (targets[depth] < 0)
			targets[depth] = must(fdt_add_subnode(to, targets[depth - 1], name));
		copy_properties(to, targets[depth], from, node, depth);
	}
}

static int find_target(const void *tree, int fragment)
{
	const char *path = fdt_getprop(snapshot, fragment, "target-path", NULL);
	const fdt32_t *phandle = fdt_getprop(snapshot, fragment, "target", NULL);

	if (path)
		return tree == base ? fdt_path_offset(base, path) : -FDT_ERR_NOTFOUND;
	return phandle ? fdt_node_offset_by_phandle(tree, fdt32_ld(phandle)) : -FDT_ERR_BADOVERLAY;
}

/* Applies the fragments that aim into @tree, which is the overlay or the base. */
static void apply_fragments(void *tree)
{
	int fragment;

	must(fdt_open_into(overlay, snapshot, TREE_BYTES));
	fdt_for_each_subnode(fragment, snapshot, 0) {
		const char *name = fdt_get_name(snapshot, fragment, NULL);
		int content = fdt_subnode_offset(snapshot, fragment, "__overlay__");
		void *aim = find_target(overlay, fragment) >= 0 ? overlay : base;

		if (content >= 0 && aim == tree)
			copy_tree(tree, must_succeed(find_target(tree, fragment), name), snapshot,
				  content);
	}
}

int main(int argc, char **argv)
{
	uint32_t highest;

	if (argc < 4)
		errx(2, "usage: merge BASE OUTPUT OVERLAY [NAME[=VALUE]...]");

	load(base, argv[1]);
	load(overlay, argv[3]);
	must(fdt_find_max_phandle(base, &highest));
	resolve_labels();
	shift_phandles(highest);

	for (int i = 4; i < argc; i++) {
		const char *name = strsep(&argv[i], "=");

		apply_parameter(overlay, name, argv[i] ? argv[i] : "true");
	}

	apply_fragments(overlay);
	apply_fragments(base);
	save(base, argv[2]);
	return 0;
}
