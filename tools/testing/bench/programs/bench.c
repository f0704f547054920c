// SPDX-License-Identifier: GPL-2.0-only
/*
 * bench LABEL FILE [method=...] [format=...]: plays a PBM animation on a cleared panel, checks
 * every frame on the glass, and prints means over all frames but the first:
 *
 *     clocks  messages  ms-to-the-glass  frames-a-second  floor  longest-message
 *
 * rows=N       plays only the animation's top rows, for short glass
 * rotation=N   the panel's own, which is undone so that the glass shows the animation
 * watch=1      adds the most pixels disturbed at once, and the pixel-ms a frame: mean and most
 * frames=N     plays only the first frames
 * clear=0      plays over what the panel shows instead, checks the last frame, and prints clocks
 * trace=1      marks each frame in the kernel's trace instead, and checks only the last
 */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emulator.h"
#include "screen.h"
#include "util.h"

#define MAX_FRAMES	2000
/* Longer than any panel frame, so that pacing does not count as latency */
#define IDLE_MS		30

static struct picture *frames;
static int frame_count;
static int rotation;

static void keep_rows(struct picture *picture, int rows)
{
	while (picture->height > rows)
		memset(picture->lit[--picture->height], 0, sizeof(picture->lit[0]));
}

static void load(const char *path, int rows, int most)
{
	FILE *file = fopen(path, "rb");

	frames = calloc(MAX_FRAMES + 1, sizeof(*frames));
	if (!file || !frames)
		err(1, "%s", path);

	while (picture_read(&frames[frame_count], file, path))
		if (++frame_count > MAX_FRAMES)
			errx(1, "%s: more than %d frames", path, MAX_FRAMES);
	if (frame_count > most)
		frame_count = most;
	if (frame_count < 2)
		errx(1, "%s: an animation needs two frames or more", path);
	fclose(file);

	for (int i = 0; i < frame_count; i++)
		keep_rows(&frames[i], rows);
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

		for (int x = 0; x < MAX_SIDE && count < fewest; x++)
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

static void render(struct screen *screen, const struct picture *picture)
{
	struct picture turned = *picture;

	if (rotation)
		picture_turn(&turned, 360 - rotation);
	screen_render(screen, screen_next_buffer(screen), &turned);
}

static void show(struct screen *screen, const struct picture *picture)
{
	render(screen, picture);
	screen_present(screen);
}

static int idle_ms(const struct screen *screen)
{
	return screen_is_fbdev(screen) ? 4 * IDLE_MS : IDLE_MS;
}

/* Returns the time from handing the picture over to its last byte, or -1 if it came out wrong. */
static int64_t show_alone(struct screen *screen, const char *label, const struct picture *picture)
{
	int64_t start, last_byte;

	render(screen, picture);
	start = now_ns();
	screen_present(screen);
	if (emulator_await(label, picture, screen_is_fbdev(screen) ? 2000 : 0))
		return -1;

	/* The glass may be right before a driver has sent all that it is going to. */
	do {
		last_byte = emulator_value(label, "stats", "last_byte_ns");
		sleep_ms(idle_ms(screen));
	} while (last_byte != emulator_value(label, "stats", "last_byte_ns"));

	return last_byte > start ? last_byte - start : 0;
}

static int64_t show_frame(struct screen *screen, const char *label, int index)
{
	int64_t ns = show_alone(screen, label, &frames[index]);

	if (ns < 0)
		errx(1, "frame %d is wrong on the glass", index);
	return ns;
}

/* No animation gains from what the one before it left in the chip. */
static void begin(struct screen *screen, const char *label)
{
	struct picture black;

	/* ssd130x sends its very first frame before it has set the chip up. */
	show(screen, &frames[0]);

	picture_init(&black, frames[0].width, frames[0].height);
	if (show_alone(screen, label, &black) < 0)
		errx(1, "the glass cannot be cleared");
	show_frame(screen, label, 0);
}

static double flat_out(struct screen *screen, const char *label)
{
	int64_t start;

	begin(screen, label);
	/* This one ends on a tick, so that whole periods are timed. */
	show(screen, &frames[0]);
	start = now_ns();
	for (int i = 1; i < frame_count; i++)
		show(screen, &frames[i]);
	return (frame_count - 1) * 1e9 / (double)(now_ns() - start);
}

static void trace(struct screen *screen, const char *label)
{
	int marker = (int)must(open("/sys/kernel/tracing/trace_marker", O_WRONLY));

	must(write(marker, "frame", 5));
	for (int i = 1; i < frame_count; i++) {
		show(screen, &frames[i]);
		sleep_ms(idle_ms(screen));
		must(write(marker, "frame", 5));
	}
	close(marker);

	if (emulator_await(label, &frames[frame_count - 1], 0))
		errx(1, "the last frame is wrong on the glass");
}

static void follow_on(struct screen *screen, const char *label)
{
	show_frame(screen, label, 0);
	emulator_write(label, "stats", "0");
	for (int i = 1; i < frame_count - 1; i++) {
		show(screen, &frames[i]);
		sleep_ms(idle_ms(screen));
	}
	show_frame(screen, label, frame_count - 1);
	printf("%.0f\n", (double)emulator_value(label, "stats", "clocks") / (frame_count - 1));
}

struct disturbance {
	int64_t peak;
	int64_t pixel_ns;
	int64_t most_pixel_ns;
};

static void judge_frame(const char *label, struct disturbance *seen)
{
	int64_t before = seen->pixel_ns;

	emulator_write(label, "watch", "frame");
	seen->peak = emulator_value(label, "stats", "disturbed_peak");
	seen->pixel_ns = emulator_value(label, "stats", "disturbed_pixel_ns");
	if (seen->pixel_ns - before > seen->most_pixel_ns)
		seen->most_pixel_ns = seen->pixel_ns - before;
}

static void measure(struct screen *screen, const char *label, bool watch)
{
	double clocks, messages, latency_ns = 0, counted = frame_count - 1;
	struct disturbance seen = {};
	int64_t longest;

	if (watch)
		emulator_write(label, "watch", "frame");
	emulator_write(label, "stats", "0");
	for (int i = 1; i < frame_count; i++) {
		latency_ns += (double)show_frame(screen, label, i);
		if (watch)
			judge_frame(label, &seen);
	}
	if (watch)
		emulator_write(label, "watch", "off");

	clocks = (double)emulator_value(label, "stats", "clocks");
	messages = (double)emulator_value(label, "stats", "messages");
	longest = emulator_value(label, "stats", "longest_message");
	printf("%.0f %.1f %.2f %.1f %.1f %lld", clocks / counted, messages / counted,
	       latency_ns / counted / 1e6, screen->method == FLIP ? flat_out(screen, label) : 0,
	       floor_bytes(), (long long)longest);
	if (watch)
		printf(" %lld %.1f %.1f", (long long)seen.peak,
		       (double)seen.pixel_ns / counted / 1e6, (double)seen.most_pixel_ns / 1e6);
	putchar('\n');
}

int main(int argc, char **argv)
{
	struct screen screen;

	if (argc < 3)
		errx(2, "usage: bench LABEL FILE [method=flip|dirty|fbwrite] [NAME=VALUE...]");
	load(argv[2], number(option(argv, "rows", "132")),
	     number(option(argv, "frames", "2000")));
	rotation = number(option(argv, "rotation", "0"));

	screen_open(&screen, argv[1], argv);
	if (!number(option(argv, "clear", "1"))) {
		follow_on(&screen, argv[1]);
		return 0;
	}

	begin(&screen, argv[1]);
	if (number(option(argv, "trace", "0")))
		trace(&screen, argv[1]);
	else
		measure(&screen, argv[1], number(option(argv, "watch", "0")));
	return 0;
}
