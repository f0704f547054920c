// SPDX-License-Identifier: GPL-2.0-only
/*
 * bench LABEL FILE [method=...]: plays a PBM animation, checks every frame on the glass, and
 * prints means over all frames but the first:
 *
 *     clocks  messages  ms-to-the-glass  frames-a-second  floor  longest-message
 */

#include <stdlib.h>
#include <string.h>

#include "emulator.h"
#include "screen.h"
#include "util.h"

#define MAX_FRAMES	2000
/* Longer than any panel frame, so that pacing does not count as latency */
#define IDLE_MS		30

static struct picture *frames;
static int frame_count;

static void load(const char *path)
{
	FILE *file = fopen(path, "rb");

	frames = calloc(MAX_FRAMES + 1, sizeof(*frames));
	if (!file || !frames)
		err(1, "%s", path);

	while (picture_read(&frames[frame_count], file, path))
		if (++frame_count > MAX_FRAMES)
			errx(1, "%s: more than %d frames", path, MAX_FRAMES);
	if (frame_count < 2)
		errx(1, "%s: an animation needs two frames or more", path);
	fclose(file);
}

static void to_columns(uint64_t *columns, const struct picture *picture)
{
	for (int x = 0; x < picture->width; x++) {
		columns[x] = 0;
		for (int y = 0; y < picture->height && y < 64; y++)
			columns[x] |= (uint64_t)picture->lit[y][x] << y;
	}
}

static uint64_t rotate(uint64_t word, int by)
{
	return by ? word << by | word >> (64 - by) : word;
}

/* RAM bytes that change at the best start line, which is kept in *line */
static int fewest_bytes(const struct picture *from, const struct picture *to, int *line)
{
	uint64_t old[MAX_SIDE] = {}, new[MAX_SIDE] = {};
	int fewest = MAX_SIDE * 8 + 1, start = *line;

	to_columns(old, from);
	to_columns(new, to);
	for (int step = 0; step < 64; step++) {
		int count = 0, next = (start + step) % 64;

		for (int x = 0; x < MAX_SIDE; x++)
			for (uint64_t d = rotate(old[x], start) ^ rotate(new[x], next); d; d >>= 8)
				count += !!(d & 0xff);
		if (count < fewest) {
			fewest = count;
			*line = next;
		}
	}
	return fewest;
}

static double floor_bytes(void)
{
	int total = 0, line = 0;

	for (int i = 1; i < frame_count; i++)
		total += fewest_bytes(&frames[i - 1], &frames[i], &line);
	return (double)total / (frame_count - 1);
}

/* Returns the time from handing the frame over to its last byte. */
static int64_t show_alone(struct screen *screen, const char *label, int index)
{
	int64_t start, last_byte;

	screen_render(screen, screen_next_buffer(screen), &frames[index]);
	start = now_ns();
	screen_present(screen);
	if (emulator_await(label, &frames[index], screen_is_fbdev(screen) ? 2000 : 0))
		errx(1, "frame %d is wrong on the glass", index);

	/* The glass may be right before a driver has sent all that it is going to. */
	do {
		last_byte = emulator_value(label, "stats", "last_byte_ns");
		sleep_ms(screen_is_fbdev(screen) ? 4 * IDLE_MS : IDLE_MS);
	} while (last_byte != emulator_value(label, "stats", "last_byte_ns"));

	return last_byte > start ? last_byte - start : 0;
}

static double flat_out(struct screen *screen)
{
	int64_t start;

	screen_show(screen, &frames[0]);
	start = now_ns();
	for (int i = 1; i < frame_count; i++)
		screen_show(screen, &frames[i]);
	return (frame_count - 1) * 1e9 / (double)(now_ns() - start);
}

int main(int argc, char **argv)
{
	double clocks, messages, latency_ns = 0, counted;
	struct screen screen;
	int64_t longest;

	if (argc < 3)
		errx(2, "usage: bench LABEL FILE [method=flip|dirty|fbwrite]");
	load(argv[2]);
	counted = frame_count - 1;

	screen_open(&screen, argv[1], argv);
	/* ssd130x sends its very first frame before it has set the chip up. */
	screen_show(&screen, &frames[0]);
	show_alone(&screen, argv[1], 0);
	emulator_write(argv[1], "stats", "0");
	for (int i = 1; i < frame_count; i++)
		latency_ns += (double)show_alone(&screen, argv[1], i);

	clocks = (double)emulator_value(argv[1], "stats", "clocks");
	messages = (double)emulator_value(argv[1], "stats", "messages");
	longest = emulator_value(argv[1], "stats", "longest_message");
	printf("%.0f %.1f %.2f %.1f %.1f %lld\n", clocks / counted, messages / counted,
	       latency_ns / counted / 1e6, screen.method == FLIP ? flat_out(&screen) : 0,
	       floor_bytes(), (long long)longest);
	return 0;
}
