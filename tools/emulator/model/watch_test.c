// SPDX-License-Identifier: GPL-2.0-only
/* The measure of disturbed pixels. */

#include "bench.h"

static struct oled_watch *room(struct kunit *test)
{
	struct oled_watch *watch = kunit_kzalloc(test, sizeof(*watch), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, watch);
	return watch;
}

/* A title of ten pixels in row 0, and one pixel below it. */
static struct bench *make_titled(struct kunit *test, struct oled_wiring wiring)
{
	struct bench *b = make(test, wiring);

	light(b);
	seek(b, 20, 0);
	data(b, 1, 10);
	dot(b, 50, 40);
	return b;
}

static struct bench *make_watched(struct kunit *test, u64 idle_ns)
{
	struct bench *b = make_titled(test, (struct oled_wiring){});

	oled_watch_frames(&b->model, b->now, room(test), idle_ns);
	return b;
}

static void expect_disturbed(struct bench *b, u32 peak, u64 pixel_ns)
{
	KUNIT_EXPECT_EQ(b->test, b->model.counts.disturbed_peak, peak);
	KUNIT_EXPECT_EQ(b->test, b->model.counts.disturbed_pixel_ns, pixel_ns);
}

/* Up by a row. The title goes to the bottom, and is then put back a byte each microsecond. */
static void scroll_under_the_title(struct bench *b)
{
	unsigned int i;

	SEND(b, 0x41);
	seek(b, 20, 0);
	for (i = 0; i < 10; i++) {
		pass(b, US);
		data(b, 2, 1);
	}
}

static void pixels_that_change_are_not_disturbed(struct kunit *test)
{
	struct bench *b = make_watched(test, 0);

	dot(b, 5, 5);
	pass(b, MS);
	dot(b, 5, 6);
	pass(b, MS);
	dot(b, 5, 5);
	SEND(b, 0xa7);
	pass(b, MS);
	oled_mark_frame(&b->model, b->now);
	/* The inversion changed every pixel but 5,5, which was lit for the first millisecond. */
	expect_disturbed(b, 1, MS);

	b->model.counts = (struct oled_counts){};
	SEND(b, 0x41);
	pass(b, MS);
	oled_mark_frame(&b->model, b->now);
	expect_disturbed(b, 0, 0);
	KUNIT_EXPECT_EQ(test, b->model.counts.watched_frames, 1);
	KUNIT_EXPECT_EQ(test, b->model.counts.disturbed_frames, 0);
}

static void a_jumping_title_is_measured(struct kunit *test)
{
	struct bench *b = make_watched(test, 0);

	scroll_under_the_title(b);
	pass(b, MS);
	oled_mark_frame(&b->model, b->now);
	expect_disturbed(b, 20, 2 * 55 * US);
	KUNIT_EXPECT_EQ(test, b->model.counts.disturbed_frames, 1);
}

static void the_peak_needs_no_time(struct kunit *test)
{
	struct bench *b = make_watched(test, 0);

	SEND(b, 0xae, 0xaf);
	oled_mark_frame(&b->model, b->now);
	expect_disturbed(b, 11, 0);
}

/* Judged column by column, the left pixel would come before the right one had gone. */
static void one_command_is_one_step(struct kunit *test)
{
	struct bench *b = MAKE(test);

	light(b);
	dot(b, 0, 1);
	oled_watch_area(&b->model, b->now, room(test), 0, 0, 128, 1);
	dot(b, 127, 0);
	SEND(b, 0x41);
	oled_watch_update(&b->model, b->now);
	expect_disturbed(b, 1, 0);
}

static void a_pause_ends_a_frame(struct kunit *test)
{
	struct bench *b = make_watched(test, MS);

	SEND(b, 0xa7);
	pass(b, MS);
	SEND(b, 0xa6);
	pass(b, MS);
	scroll_under_the_title(b);
	pass(b, MS - 1);
	oled_watch_update(&b->model, b->now);
	expect_disturbed(b, 0, 0);
	oled_watch_update(&b->model, b->now + 1);
	expect_disturbed(b, 20, 2 * 55 * US);
	KUNIT_EXPECT_EQ(test, b->model.counts.watched_frames, 3);
}

static void an_area_is_judged_alone(struct kunit *test)
{
	struct bench *b = make_titled(test, (struct oled_wiring){});

	oled_watch_area(&b->model, b->now, room(test), 0, 0, 25, 8);
	scroll_under_the_title(b);
	oled_watch_update(&b->model, b->now);
	expect_disturbed(b, 5, 15 * US);
	dot(b, 0, 4);
	oled_watch_update(&b->model, b->now + MS);
	expect_disturbed(b, 5, 15 * US + MS);
}

static void ram_out_of_sight_disturbs_nothing(struct kunit *test)
{
	struct oled_wiring small = { .width = 64, .height = 32, .column_offset = 16 };
	struct bench *b = make_titled(test, small);

	oled_watch_area(&b->model, b->now, room(test), 0, 0, 64, 32);
	dot(b, 15, 0);
	dot(b, 80, 0);
	dot(b, 16, 32);
	oled_watch_update(&b->model, b->now);
	expect_disturbed(b, 0, 0);
	dot(b, 16, 31);
	dot(b, 79, 0);
	oled_watch_update(&b->model, b->now);
	expect_disturbed(b, 2, 0);
}

static void a_late_start_line_is_seen_late(struct kunit *test)
{
	struct bench *b = make_titled(test, (struct oled_wiring){ .late_start_line = true });

	oled_watch_area(&b->model, b->now, room(test), 0, 0, 128, 8);
	SEND(b, 0x41);
	oled_watch_update(&b->model, b->now + FRAME - US);
	expect_disturbed(b, 0, 0);
	oled_watch_update(&b->model, b->now + MS + 9340540);
	expect_disturbed(b, 10, 10 * MS);
}

static void a_full_log_loses_nothing(struct kunit *test)
{
	struct bench *b = make_watched(test, 0);
	unsigned int i;

	for (i = 0; i < 100; i++) {
		SEND(b, 0xa7);
		pass(b, US);
		SEND(b, 0xa6);
		pass(b, US);
	}
	oled_mark_frame(&b->model, b->now);
	expect_disturbed(b, 128 * 64, 100 * US * 128 * 64);
}

static struct kunit_case oled_watch_cases[] = {
	KUNIT_CASE(pixels_that_change_are_not_disturbed),
	KUNIT_CASE(a_jumping_title_is_measured),
	KUNIT_CASE(the_peak_needs_no_time),
	KUNIT_CASE(one_command_is_one_step),
	KUNIT_CASE(a_pause_ends_a_frame),
	KUNIT_CASE(an_area_is_judged_alone),
	KUNIT_CASE(ram_out_of_sight_disturbs_nothing),
	KUNIT_CASE(a_late_start_line_is_seen_late),
	KUNIT_CASE(a_full_log_loses_nothing),
	{}
};

static struct kunit_suite oled_watch_suite = {
	.name = "oled-watch",
	.test_cases = oled_watch_cases,
};

kunit_test_suite(oled_watch_suite);
