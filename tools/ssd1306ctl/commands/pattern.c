// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test card. The frame shows offsets, the wedge and the label mirroring, and the ring
 * rows that are out of order. The label is the size that the driver was told.
 */

#include <stdio.h>
#include <sys/param.h>

#include "../text/font.h"
#include "commands.h"

#define TICK_SPACING	8
#define TICK_LENGTH	3
#define RING_MARGIN	5

static void draw_frame(struct image *image)
{
	image_fill(image, 0, 0, image->width, 1);
	image_fill(image, 0, image->height - 1, image->width, 1);
	image_fill(image, 0, 0, 1, image->height);
	image_fill(image, image->width - 1, 0, 1, image->height);

	for (int x = 0; x < image->width; x += TICK_SPACING)
		image_fill(image, x, image->height - TICK_LENGTH, 1, TICK_LENGTH);
	for (int y = 0; y < image->height; y += TICK_SPACING)
		image_fill(image, image->width - TICK_LENGTH, y, TICK_LENGTH, 1);
}

static void draw_wedge(struct image *image)
{
	int side = MIN(image->width, image->height) * 3 / 8;

	for (int y = 0; y < side; y++)
		image_fill(image, 0, y, side - y, 1);
}

static void draw_ring(struct image *image, int left, int top, int diameter)
{
	for (int y = 0; y < diameter; y++) {
		for (int x = 0; x < diameter; x++) {
			/* In half pixels, since the centre lies between two */
			int across = 2 * x + 1 - diameter, down = 2 * y + 1 - diameter;
			int square = across * across + down * down;

			if (square <= diameter * diameter &&
			    square > (diameter - 2) * (diameter - 2))
				image_fill(image, left + x, top + y, 1, 1);
		}
	}
}

/* On one line, or where that is too wide, on two. Returns its width. */
static int draw_label(struct image *image)
{
	char label[32];
	int length = snprintf(label, sizeof(label), "%dx%d", image->width, image->height);
	int lines = length * CELL_WIDTH < image->width ? 1 : 2;
	int columns = lines == 1 ? length : snprintf(NULL, 0, "%dx", image->width);
	int left = (image->width - columns * CELL_WIDTH + 1) / 2;
	int top = (image->height - lines * CELL_HEIGHT + 1) / 2;

	for (int i = 0; i < length; i++)
		font_draw(font_built_in(FONT_CELL), image, left + i % columns * CELL_WIDTH,
			  top + i / columns * CELL_HEIGHT, 1, label[i]);
	return columns * CELL_WIDTH;
}

void command_pattern(struct screen *screen, struct request *request)
{
	struct image *image = &screen->canvas;
	int diameter = MIN(image->width, image->height) - 2 * RING_MARGIN;
	int label = draw_label(image), room = diameter + RING_MARGIN;

	draw_frame(image);
	draw_wedge(image);

	/* Round the label, beside it, or below it */
	if (diameter > label + CELL_WIDTH)
		draw_ring(image, (image->width - diameter) / 2, (image->height - diameter) / 2,
			  diameter);
	else if (2 * room + label < image->width)
		draw_ring(image, image->width - room, RING_MARGIN, diameter);
	else if (2 * (room + CELL_HEIGHT) < image->height)
		draw_ring(image, RING_MARGIN, image->height - room, diameter);
	screen_show(screen);
}
