// SPDX-License-Identifier: GPL-2.0-only
/* Where fbcon is, and what it should show by the console's text and font alone. */

#include <fcntl.h>
#include <linux/kd.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../console/fbcon.h"
#include "emulator.h"
#include "glass.h"
#include "util.h"

#define GLYPHS		512
#define GLYPH_ROWS	32

void console_move(const char *label)
{
	const char *name = basename(*label == '/' ? label :
				    panel_class_device(label, "graphics/fb"));

	if (!fbcon_move(1, number(name + strlen("fb"))))
		err(1, "cannot move the console to %s", name);
}

void console_set_font(const char *name)
{
	if (!fbcon_set_font(1, name))
		err(1, "font %s", name);
}

void console_render(struct picture *picture)
{
	static unsigned char glyphs[GLYPHS][GLYPH_ROWS];
	struct console_font_op font = {
		.op = KD_FONT_OP_GET, .width = 8, .height = GLYPH_ROWS, .charcount = GLYPHS,
		.data = &glyphs[0][0],
	};
	int tty = (int)must(open("/dev/tty1", O_RDONLY | O_NOCTTY));
	int text = (int)must(open("/dev/vcsa1", O_RDONLY));
	struct { unsigned char rows, columns, cursor[2]; } size;

	must(ioctl(tty, KDFONTOP, &font));
	must(read(text, &size, sizeof(size)));
	if (size.columns != picture->width / font.width ||
	    size.rows != picture->height / font.height)
		errx(1, "a console of %dx%d does not fill the panel", size.columns, size.rows);

	for (unsigned int cell = 0; cell < size.rows * size.columns; cell++) {
		unsigned int left = cell % size.columns * font.width;
		unsigned int top = cell / size.columns * font.height;
		struct { unsigned char glyph, colours; } content;

		must(read(text, &content, sizeof(content)));
		for (unsigned int y = 0; y < font.height; y++)
			for (unsigned int x = 0; x < font.width; x++)
				picture->lit[top + y][left + x] =
					glyphs[content.glyph][y] & 0x80 >> x;
	}
	close(text);
	close(tty);
}
