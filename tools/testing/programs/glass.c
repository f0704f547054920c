// SPDX-License-Identifier: GPL-2.0-only
/*
 * glass COMMAND LABEL ...: looks at an emulated glass.
 *
 * print LABEL, watch LABEL   in the terminal, once or as it changes
 * png LABEL FILE, save LABEL FILE   as PNG or PBM
 * lit LABEL                  the number of lit pixels
 * is LABEL FILE|console      fails unless it shows that PBM file, or the console's text
 *     wait=MS, rotation=, invert=1, zoom=1, right=, down=   how long, and how changed
 * console LABEL              moves the first console there, or to /dev/fbN
 * font LABEL NAME            gives the first console one of the kernel's fonts
 * moved LABEL FILE FIRST LAST   prints "RIGHT DOWN": how far those rows have scrolled round
 */

#include <string.h>

#include "emulator.h"
#include "glass.h"
#include "util.h"

static int count_lit(const struct picture *glass)
{
	struct picture dark;

	picture_init(&dark, glass->width, glass->height);
	return picture_differences(glass, &dark);
}

static void apply_effects(struct picture *picture, char **options)
{
	bool invert = number(option(options, "invert", "0"));
	int zoom = 1 + number(option(options, "zoom", "0"));

	picture_move(picture, number(option(options, "right", "0")),
		     number(option(options, "down", "0")));
	for (int y = picture->height - 1; y >= 0; y--)
		for (int x = 0; x < picture->width; x++)
			picture->lit[y][x] = picture->lit[y / zoom][x] != invert;
}

static void expect(const char *label, struct picture *wanted, const char *what, char **options)
{
	int wrong, rotation = number(option(options, "rotation", "0"));

	if (strcmp(what, "console") == 0) {
		picture_turn(wanted, rotation);
		picture_init(wanted, wanted->width, wanted->height);
		console_render(wanted);
		if (!count_lit(wanted))
			errx(1, "the console is empty, which would prove nothing");
	} else {
		picture_load(wanted, what);
	}
	picture_turn(wanted, rotation);
	apply_effects(wanted, options);

	wrong = emulator_await(label, wanted, number(option(options, "wait", "0")));
	if (wrong)
		errx(1, "%s: %d pixels differ from %s", label, wrong, what);
}

static bool has_moved(const struct picture *glass, const struct picture *start, int first,
		      int rows, int right, int down)
{
	for (int y = 0; y < glass->height; y++) {
		bool moves = y >= first && y < first + rows;
		int to = moves ? first + (y - first + down + rows) % rows : y;

		for (int x = 0; x < glass->width; x++)
			if (start->lit[y][x] !=
			    glass->lit[to][(x + glass->width + (moves ? right : 0)) % glass->width])
				return false;
	}
	return true;
}

static void print_movement(const struct picture *glass, const char *path, int first, int last)
{
	int rows = last - first + 1;
	struct picture start;

	picture_load(&start, path);
	for (int down = -rows / 2; down <= rows / 2; down++) {
		for (int right = -glass->width / 2; right <= glass->width / 2; right++) {
			if (has_moved(glass, &start, first, rows, right, down)) {
				printf("%d %d\n", right, down);
				return;
			}
		}
	}
	errx(1, "the glass is no scroll of rows %d to %d of %s", first, last, path);
}

int main(int argc, char **argv)
{
	struct picture glass = {};

	if (argc < 3)
		errx(2, "usage: glass print|watch|lit|png|save|is|moved LABEL [FILE]");
	if (strcmp(argv[1], "console") != 0)
		emulator_glass(argv[2], &glass);

	if (!strcmp(argv[1], "print"))
		view_print(&glass);
	else if (!strcmp(argv[1], "watch"))
		view_watch(argv[2]);
	else if (!strcmp(argv[1], "lit"))
		printf("%d\n", count_lit(&glass));
	else if (!strcmp(argv[1], "png") && argc == 4)
		view_save_png(&glass, argv[3]);
	else if (!strcmp(argv[1], "save") && argc == 4)
		picture_save(&glass, argv[3]);
	else if (!strcmp(argv[1], "is") && argc >= 4)
		expect(argv[2], &glass, argv[3], argv);
	else if (!strcmp(argv[1], "console"))
		console_move(argv[2]);
	else if (!strcmp(argv[1], "font") && argc == 4)
		console_set_font(argv[3]);
	else if (!strcmp(argv[1], "moved") && argc == 6)
		print_movement(&glass, argv[3], number(argv[4]), number(argv[5]));
	else
		errx(2, "no such command, or the wrong arguments for it: %s", argv[1]);
	return 0;
}
