// SPDX-License-Identifier: GPL-2.0-only
/* What the eye sees while a frame is on its way, by the model's count of disturbed pixels. */

#include "../rig.h"

#define WIDTH 128

static const struct ssd1306_bus_cost i2c = { 9, 20, 18 };

static const struct glass {
	const char *name;
	u32 height;
	bool late_start_line;
} glasses[] = {
	{ "64 rows", 64 }, { "64 rows, late start line", 64, true },
	{ "48 rows", 48 }, { "39 rows, late start line", 39, true },
	{ "32 rows", 32 }, { "32 rows, late start line", 32, true },
};

NAMED_CASES(glass, glasses);

/* A black panel on a 400 kHz bus, which is watched */
static struct ssd1306_rig *start(struct kunit *test, const struct glass *glass)
{
	struct ssd1306_config *config = ssd1306_test_config(test, CHIP(SSD1306), NULL);
	struct oled_watch *watch = ssd1306_test_alloc(test, sizeof(*watch));
	struct ssd1306_rig *rig = ssd1306_rig_alloc(test);

	config->height = glass->height;
	rig->late_start_line = glass->late_start_line;
	rig->byte_ns = 22500;
	rig->pause_ns = 20 * NSEC_PER_MSEC;
	ssd1306_rig_start(rig, config, i2c, 1);
	oled_watch_frames(&rig->model, rig->now, watch, 0);
	return rig;
}

/* Returns the most pixels that were disturbed at once since the last call. */
static u32 disturbed(struct ssd1306_rig *rig)
{
	u32 peak;

	oled_mark_frame(&rig->model, rig->now);
	peak = rig->model.counts.disturbed_peak;
	rig->model.counts.disturbed_peak = 0;
	return peak;
}

static u32 show(struct ssd1306_rig *rig)
{
	ssd1306_rig_show(rig);
	return disturbed(rig);
}

static u8 start_line(const struct ssd1306_rig *rig)
{
	return rig->model.reg[OLED_REG_START_LINE];
}

static u64 all_rows(const struct ssd1306_rig *rig)
{
	return ssd1306_row_mask(rig->config.height);
}

static u64 moved(u64 column, int up)
{
	return up < 0 ? column << -up : column >> up;
}

static void show_noise(struct ssd1306_rig *rig, struct rnd_state *random)
{
	ssd1306_rig_scribble(rig, random, 0, WIDTH - 1, all_rows(rig));
	KUNIT_ASSERT_EQ(rig->test, show(rig), 0);
}

static void scroll_in_noise(struct ssd1306_rig *rig, struct rnd_state *random, int up)
{
	ssd1306_rig_scroll(rig, up);
	ssd1306_rig_scribble(rig, random, 0, WIDTH - 1, all_rows(rig) & ~moved(all_rows(rig), up));
}

struct part {
	u32 left, right;
	u64 rows;
};

static struct part random_part(u32 height, struct rnd_state *random)
{
	u32 x = ssd1306_test_random(random, 0, WIDTH - 1), size = ssd1306_test_random(random, 1, 9);
	u32 y = ssd1306_test_random(random, 0, height - 1);

	switch (ssd1306_test_random(random, 0, 5)) {
	case 0:
		return (struct part){ 0, WIDTH - 1, GENMASK_ULL(size - 1, 0) };
	case 1:
		return (struct part){ 0, WIDTH - 1, GENMASK_ULL(height - 1, height - size) };
	case 2:
		return (struct part){ WIDTH - size, WIDTH - 1, GENMASK_ULL(height - 1, 0) };
	case 3:
		return (struct part){ x, min(x + size, WIDTH - 1U), GENMASK_ULL(y, y / 2) };
	case 4:
		return (struct part){ x, x, BIT_ULL(y % 2 ? 0 : height - 1) };
	default:
		return (struct part){ x, x, BIT_ULL(y) };
	}
}

/* Puts @part back as the glass has it. Returns false if the frame is a plain scroll even so. */
static bool hold_still(struct ssd1306_rig *rig, const struct part *part, int up)
{
	u64 differ = 0;
	u32 x;

	for (x = part->left; x <= part->right; x++) {
		u64 *column = &rig->frame.columns[x];

		*column = (*column & ~part->rows) | (rig->glass[x] & part->rows);
		differ |= *column ^ moved(rig->glass[x], up);
	}

	return differ & moved(all_rows(rig), up) & all_rows(rig);
}

/* A title, a status line, a scroll bar, a box or a single pixel, with all the rest scrolling */
static void fixed_parts_stay_still(struct kunit *test)
{
	struct ssd1306_rig *rig = start(test, test->param_value);
	u32 seed, frame, height = rig->config.height, judged = 0;
	struct rnd_state random;

	for (seed = 1; seed <= 60; seed++) {
		struct part part;

		prandom_seed_state(&random, seed);
		part = random_part(height, &random);
		ssd1306_rig_scribble(rig, &random, 0, WIDTH - 1, all_rows(rig));
		show(rig);

		for (frame = 0; frame < 4; frame++) {
			int up = ssd1306_test_random(&random, 1, frame % 2 ? 9 : height - 1);
			u8 line = start_line(rig);
			bool has_fixed_part;
			u32 peak;

			up = seed % 3 ? up : -up;
			scroll_in_noise(rig, &random, up);
			has_fixed_part = hold_still(rig, &part, up) || abs(up) > height / 2;
			peak = show(rig);
			if (!has_fixed_part)
				continue;

			judged++;
			KUNIT_ASSERT_EQ_MSG(test, peak, 0, "seed %u", seed);
			if (height == SSD1306_ROWS)
				KUNIT_ASSERT_EQ_MSG(test, start_line(rig), line, "seed %u", seed);
		}
	}
	KUNIT_EXPECT_GT(test, judged, 150);
}

static void short_glass_scrolls_out_of_sight(struct kunit *test)
{
	static const u32 heights[] = { 24, 32, 40, 48 };
	struct rnd_state random;
	unsigned int i;
	int up;

	prandom_seed_state(&random, 1);
	for (i = 0; i < 2 * ARRAY_SIZE(heights); i++) {
		const struct glass glass = { "", heights[i / 2], i % 2 };
		struct ssd1306_rig *rig = start(test, &glass);

		show_noise(rig, &random);
		for (up = 1; up <= 8; up++) {
			u8 line = start_line(rig);

			scroll_in_noise(rig, &random, up);
			KUNIT_EXPECT_EQ(test, show(rig), 0);
			KUNIT_EXPECT_EQ(test, start_line(rig), (line + up) % 64);
		}
	}
}

/* The second scroll would write to rows that a late chip still shows, and the third finds none. */
static void rows_that_may_be_in_sight_are_not_used(struct kunit *test)
{
	struct ssd1306_rig *rig = start(test, &(struct glass){ "", 48, true });
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	show_noise(rig, &random);
	scroll_in_noise(rig, &random, 16);
	KUNIT_EXPECT_EQ(test, show(rig), 0);
	KUNIT_EXPECT_EQ(test, start_line(rig), 16);

	scroll_in_noise(rig, &random, 16);
	KUNIT_EXPECT_EQ(test, show(rig), 0);
	KUNIT_EXPECT_EQ(test, start_line(rig), 16);

	scroll_in_noise(rig, &random, 17);
	KUNIT_EXPECT_EQ(test, show(rig), 0);
	KUNIT_EXPECT_EQ(test, start_line(rig), 16);
}

/* A quarter of the 1024 new pixels are at stake before the move, and a quarter after it. */
static void full_glass_moves_halfway_through(struct kunit *test)
{
	struct ssd1306_rig *rig = start(test, &glasses[0]);
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	show_noise(rig, &random);
	scroll_in_noise(rig, &random, 8);
	KUNIT_EXPECT_LE(test, show(rig), 256 / 2 + 24);
	KUNIT_EXPECT_EQ(test, start_line(rig), 8);
}

static const struct console {
	const char *name;
	u32 font_rows, empty_rows;
	u64 cursor, background;
	bool moves;
} consoles[] = {
	{ "the cursor's empty line", 8, 8, 0, 0, true },
	{ "the same in reverse video", 8, 8, 0, U64_MAX, true },
	{ "with a margin below", 10, 14, 0, 0, true },
	{ "a cursor that shows", 8, 8, BIT_ULL(63), 0, false },
	{ "two empty lines", 8, 16, 0, 0, false },
	{ "a smooth scroll over an empty row", 1, 1, 0, 0, false },
};

NAMED_CASES(console, consoles);

static void line_that_ends_in_a_newline(struct kunit *test)
{
	const struct console *row = test->param_value;
	struct ssd1306_rig *rig = start(test, &glasses[0]);
	u32 bottom = 63 - row->empty_rows, x, frame, peak = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	for (frame = 0; frame < 2; frame++) {
		ssd1306_rig_scroll(rig, row->font_rows);
		ssd1306_rig_scribble(rig, &random, 0, 79,
				     GENMASK_ULL(bottom, frame ? bottom + 1 - row->font_rows : 0));
		rig->frame.columns[0] ^= row->cursor;
		for (x = 0; x < WIDTH; x++)
			rig->frame.columns[x] ^= row->background;

		peak = show(rig);

		rig->frame.columns[0] ^= row->cursor;
		for (x = 0; x < WIDTH; x++)
			rig->frame.columns[x] ^= row->background;
	}

	KUNIT_EXPECT_EQ(test, start_line(rig), row->moves ? row->font_rows : 0);
	if (!row->moves)
		KUNIT_EXPECT_EQ(test, peak, 0);
}

/* Noise that has scrolled off a page's edge */
static struct ssd1306_rig *start_scrolled(struct kunit *test, const struct glass *glass,
					  struct rnd_state *random)
{
	struct ssd1306_rig *rig = start(test, glass);

	prandom_seed_state(random, 1);
	show_noise(rig, random);
	scroll_in_noise(rig, random, 3);
	show(rig);
	KUNIT_ASSERT_EQ(test, start_line(rig), 3);
	return rig;
}

static void black_returns_to_line_zero_unseen(struct kunit *test)
{
	struct rnd_state random;
	struct ssd1306_rig *rig = start_scrolled(test, test->param_value, &random);

	memset(&rig->frame, 0, sizeof(rig->frame));
	KUNIT_EXPECT_EQ(test, show(rig), 0);
	KUNIT_EXPECT_EQ(test, start_line(rig), 0);
}

static void replaced_picture_returns_to_line_zero(struct kunit *test)
{
	struct rnd_state random;
	struct ssd1306_rig *rig = start_scrolled(test, test->param_value, &random);

	ssd1306_rig_scribble(rig, &random, 0, WIDTH - 1, all_rows(rig));
	show(rig);
	KUNIT_EXPECT_EQ(test, start_line(rig), 0);
}

/* It could reach line 40 unseen, where a window would have to span the end of the RAM. */
static void sparse_picture_returns_to_line_zero(struct kunit *test)
{
	struct rnd_state random;
	struct ssd1306_rig *rig = start_scrolled(test, &(struct glass){ "", 32 }, &random);
	u32 x;

	for (x = 0; x < WIDTH; x++)
		rig->frame.columns[x] &= GENMASK_ULL(31, 8);
	show(rig);
	KUNIT_ASSERT_EQ(test, start_line(rig), 3);

	memset64(rig->frame.columns, 0, WIDTH);
	ssd1306_rig_scribble(rig, &random, 0, 63, GENMASK_ULL(23, 0));
	show(rig);
	KUNIT_EXPECT_EQ(test, start_line(rig), 0);
}

/* Off a page's edge the top and bottom rows share a page, which must not pass for reuse. */
static void two_rules_return_to_line_zero(struct kunit *test)
{
	struct rnd_state random;
	struct ssd1306_rig *rig = start_scrolled(test, &glasses[0], &random);
	u32 x;

	for (x = 8; x < WIDTH; x++)
		rig->frame.columns[x] = 0;
	show(rig);
	KUNIT_ASSERT_EQ(test, start_line(rig), 3);

	memset64(rig->frame.columns, BIT_ULL(0) | BIT_ULL(63), WIDTH);
	show(rig);
	KUNIT_EXPECT_EQ(test, start_line(rig), 0);
}

static void plain_stripes_scroll(struct kunit *test)
{
	struct ssd1306_rig *rig = start(test, &glasses[0]);

	memset64(rig->frame.columns, 0x00ff000fff0000f0ULL, WIDTH);
	show(rig);
	ssd1306_rig_scroll(rig, 3);
	show(rig);
	KUNIT_EXPECT_EQ(test, start_line(rig), 3);
}

/* Even where the scrolls end at line 0. Dark rows then come in for nothing, as after black. */
static void replaced_picture_clears_the_hidden_rows(struct kunit *test)
{
	struct ssd1306_rig *rig = start(test, &(struct glass){ "", 32 });
	struct rnd_state random;
	unsigned int i;

	prandom_seed_state(&random, 1);
	show_noise(rig, &random);
	for (i = 0; i < SSD1306_PAGES; i++) {
		scroll_in_noise(rig, &random, 8);
		show(rig);
	}
	KUNIT_ASSERT_EQ(test, start_line(rig), 0);

	show_noise(rig, &random);
	for (i = 0; i < 3; i++) {
		ssd1306_rig_scroll(rig, 8);
		show(rig);
		KUNIT_EXPECT_EQ(test, rig->data_bytes, 0);
	}
}

/* Of the old picture, @part is in the new one too, @up rows higher. Only @lit rows of it are. */
static const struct remnant {
	const char *name;
	struct part part;
	u64 lit;
	int up;
} remnants[] = {
	{ "a title", { 0, WIDTH - 1, GENMASK_ULL(7, 0) }, U64_MAX },
	{ "an icon", { 60, 67, GENMASK_ULL(27, 20) }, U64_MAX },
	{ "a cursor", { 0, 7, GENMASK_ULL(63, 56) }, GENMASK_ULL(63, 62) },
	{ "a rule", { 0, WIDTH - 1, BIT_ULL(30) }, U64_MAX },
	{ "a thin scroll bar", { WIDTH - 1, WIDTH - 1, U64_MAX }, U64_MAX },
	{ "a scroll by more than half", { 0, WIDTH - 1, GENMASK_ULL(63, 48) }, U64_MAX, 48 },
	{ "the same downward", { 0, WIDTH - 1, GENMASK_ULL(15, 0) }, U64_MAX, -48 },
	{ "a scroll that changes a line", { 0, WIDTH - 1, GENMASK_ULL(55, 8) }, U64_MAX, 8 },
};

NAMED_CASES(remnant, remnants);

static void picture_with_a_remnant_is_not_replaced(struct kunit *test)
{
	const struct remnant *row = test->param_value;
	const struct part *part = &row->part;
	struct rnd_state random;
	struct ssd1306_rig *rig = start_scrolled(test, &glasses[0], &random);
	u64 *columns = rig->frame.columns, rows = moved(part->rows, row->up);
	u32 x;

	for (x = part->left; x <= part->right; x++)
		columns[x] &= row->lit | ~part->rows;
	show(rig);

	ssd1306_rig_scribble(rig, &random, 0, WIDTH - 1, U64_MAX);
	for (x = part->left; x <= part->right; x++)
		columns[x] = (columns[x] & ~rows) | (moved(rig->glass[x], row->up) & rows);
	KUNIT_EXPECT_EQ(test, show(rig), 0);
	KUNIT_EXPECT_EQ(test, start_line(rig), 3);
}

/* The new line of text would fit one page if the cursor were taken to have scrolled away. */
static void picture_after_a_lone_cursor_is_no_scroll(struct kunit *test)
{
	struct rnd_state random;
	u32 x, reverse;

	prandom_seed_state(&random, 1);
	for (reverse = 0; reverse < 2; reverse++) {
		struct ssd1306_rig *rig = start(test, &glasses[0]);
		u64 background = reverse ? U64_MAX : 0;

		for (x = 0; x < WIDTH; x++)
			rig->frame.columns[x] = background ^ (x < 8 ? GENMASK_ULL(7, 6) : 0);
		show(rig);

		memset64(rig->frame.columns, background, WIDTH);
		ssd1306_rig_scribble(rig, &random, 0, WIDTH - 1, GENMASK_ULL(51, 44));
		KUNIT_EXPECT_EQ(test, show(rig), 0);
		KUNIT_EXPECT_EQ(test, start_line(rig), 0);
	}
}

/* Off a page's edge, every full frame of 16 rows would take three pages. */
static void new_picture_finds_a_page_edge_out_of_sight(struct kunit *test)
{
	struct rnd_state random;
	struct ssd1306_rig *rig = start_scrolled(test, &(struct glass){ "", 16, true }, &random);

	show_noise(rig, &random);
	KUNIT_EXPECT_EQ(test, start_line(rig), 24);
}

static void refresh_and_pixel_shift_disturb_nothing(struct kunit *test)
{
	struct ssd1306_frame *picture = ssd1306_test_alloc(test, sizeof(*picture));
	struct ssd1306_rig *rig = start(test, test->param_value);
	struct ssd1306_upload *upload = &rig->upload;
	struct rnd_state random;
	unsigned int step;

	prandom_seed_state(&random, 1);
	show_noise(rig, &random);
	scroll_in_noise(rig, &random, 3);
	show(rig);
	*picture = rig->frame;

	for (step = 1; step <= 9; step++) {
		ssd1306_pack_shifted(&rig->frame, picture, &rig->config, step);
		KUNIT_ASSERT_EQ(test, 0,
				ssd1306_upload_update(upload, &rig->frame, &rig->effects, true));
		KUNIT_EXPECT_EQ(test, show(rig), 0);

		KUNIT_ASSERT_EQ(test, 0, ssd1306_upload_resync(upload) ?:
				ssd1306_upload_load(upload, &rig->frame, &rig->effects) ?:
				ssd1306_upload_on(upload));
		KUNIT_EXPECT_EQ(test, show(rig), 0);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(fixed_parts_stay_still, glass_gen_params),
	KUNIT_CASE(short_glass_scrolls_out_of_sight),
	KUNIT_CASE(rows_that_may_be_in_sight_are_not_used),
	KUNIT_CASE(full_glass_moves_halfway_through),
	KUNIT_CASE_PARAM(line_that_ends_in_a_newline, console_gen_params),
	KUNIT_CASE_PARAM(black_returns_to_line_zero_unseen, glass_gen_params),
	KUNIT_CASE_PARAM(replaced_picture_returns_to_line_zero, glass_gen_params),
	KUNIT_CASE(sparse_picture_returns_to_line_zero),
	KUNIT_CASE(two_rules_return_to_line_zero),
	KUNIT_CASE(plain_stripes_scroll),
	KUNIT_CASE(replaced_picture_clears_the_hidden_rows),
	KUNIT_CASE_PARAM(picture_with_a_remnant_is_not_replaced, remnant_gen_params),
	KUNIT_CASE(picture_after_a_lone_cursor_is_no_scroll),
	KUNIT_CASE(new_picture_finds_a_page_edge_out_of_sight),
	KUNIT_CASE_PARAM(refresh_and_pixel_shift_disturb_nothing, glass_gen_params),
	{ }
};

static struct kunit_suite suite = { .name = "ssd1306-start-line", .test_cases = cases };

kunit_test_suite(suite);
