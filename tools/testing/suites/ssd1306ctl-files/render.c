// SPDX-License-Identifier: GPL-2.0-only
/*
 * render show|invert|text FILE: what ssd1306ctl would put on 128x64 glass, as a PBM.
 * On the host, its readers can run under the sanitizers, and far faster than in the guest.
 */

#include <err.h>
#include <string.h>

#include "files.h"
#include "load.h"
#include "text.h"
#include "unicode.h"

int main(int argc, char **argv)
{
	static struct image glass, file;
	static wchar_t text[1024];
	struct input input;

	if (argc != 3)
		errx(2, "usage: render show|invert|text FILE");

	glass = image_new(128, 64);
	if (!strcmp(argv[1], "text")) {
		input_open(&input, argv[2]);
		unicode_read(text, ARRAY_SIZE(text), &input);
		text_draw(&glass, text, 1, false);
	} else {
		file = load_image(argv[2], !strcmp(argv[1], "invert"));
		image_fit(&glass, &file, false);
	}

	printf("P1\n%d %d\n", glass.width, glass.height);
	for (int i = 0; i < glass.width * glass.height; i++)
		printf("%d%s", !glass.pixels[i], (i + 1) % glass.width ? "" : "\n");
	return 0;
}
