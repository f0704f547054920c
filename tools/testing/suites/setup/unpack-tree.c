// SPDX-License-Identifier: GPL-2.0-only
/* Writes the device tree on standard input into the working folder, as sysfs would show it. */

#include <err.h>
#include <libfdt.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static uint64_t tree[1 << 17];

static void unpack(int node)
{
	int child, property, length;

	fdt_for_each_property_offset(property, tree, node) {
		const char *name;
		const void *value = fdt_getprop_by_offset(tree, property, &name, &length);
		FILE *file = fopen(name, "w");

		if (!file || fwrite(value, 1, length, file) != (size_t)length || fclose(file))
			err(1, "%s", name);
	}

	fdt_for_each_subnode(child, tree, node) {
		const char *name = fdt_get_name(tree, child, NULL);

		if (mkdir(name, 0755) || chdir(name))
			err(1, "%s", name);
		unpack(child);
		if (chdir(".."))
			err(1, "..");
	}
}

int main(void)
{
	if (fdt_check_full(tree, fread(tree, 1, sizeof(tree), stdin)))
		errx(1, "not a device tree");
	unpack(0);
	return 0;
}
