// SPDX-License-Identifier: GPL-2.0-only
/* What the model shows: wiring, addressing, effects and what is left open. */

#include "bench.h"

/* Where RAM column 40, row 5 appears after one more command. */
static const struct glass_case {
	const char *name;
	struct oled_wiring wiring;
	u8 command[2];
	u8 x, y;
} glass_cases[] = {
	{ "upright", {}, { 0xe3, 0xe3 }, 40, 5 },
	{ "A0h", {}, { 0xa0, 0xe3 }, 87, 5 },
	{ "C0h", {}, { 0xc0, 0xe3 }, 40, 58 },
	{ "DAh 02h", {}, { 0xda, 0x02 }, 40, 10 },
	{ "DAh 32h", {}, { 0xda, 0x32 }, 40, 4 },
	{ "start line", {}, { 0x47, 0xe3 }, 40, 62 },
	{ "offset", {}, { 0xd3, 2 }, 40, 3 },
	{ "multiplex", {}, { 0xa8, 31 }, 40, 37 },
	{ "A0h C0h glass", { .segment_remap = 0xa0, .com_scan = 0xc0 }, { 0xe3, 0xe3 }, 40, 5 },
	{ "128x32", { .height = 32, .com_pins = 0x02 }, { 0xe3, 0xe3 }, 40, 5 },
	{ "128x32 DAh 12h", { .height = 32, .com_pins = 0x02 }, { 0xda, 0x12 }, 40, 18 },
	{ "offset glass", { .height = 32, .com_offset = 32 }, { 0xe3, 0xe3 }, 40, 5 },
	{ "72x40", { .width = 72, .height = 40, .column_offset = 28 }, { 0xe3, 0xe3 }, 12, 5 },
	{ "sh1106", { .chip = OLED_SH1106, .column_offset = 2 }, { 0xe3, 0xe3 }, 38, 5 },
	{ "ssd1305 A0h", { .chip = OLED_SSD1305, .column_offset = 4 }, { 0xa0, 0xe3 }, 87, 5 },
};

static void glass_name(const struct glass_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(glass, glass_cases, glass_name);

static void glass_follows_wiring(struct kunit *test)
{
	const struct glass_case *c = test->param_value;
	struct bench *b = make(test, c->wiring);

	light(b);
	send(b, c->command, sizeof(c->command));
	dot(b, 40, 5);
	expect_dot(b, c->x, c->y);
	expect_clean(b);
}

static void windows_wrap(struct kunit *test)
{
	struct bench *b = MAKE(test);

	light(b);
	SEND(b, 0x20, 0, 0x21, 10, 12, 0x22, 2, 3);
	data(b, 0, 4);
	data(b, 1, 1);
	expect_dot(b, 11, 24);
	SEND(b, 0x20, 1, 0x21, 10, 12, 0x22, 2, 3);
	data(b, 0, 6 + 4);
	data(b, 2, 1);
	/* The remap acts on later writes only. */
	SEND(b, 0xa0);
	expect_dot(b, 12, 17);
	expect_clean(b);
}

static void i2c_control_bytes(struct kunit *test)
{
	static const u8 bytes[] = { 0x80, 0xb1, 0x80, 0x03, 0x80, 0x10, 0xc0, 0, 0x40, 0, 0x80 };
	struct bench *b = MAKE(test);

	light(b);
	i2c_message(b, 400000, bytes, sizeof(bytes));
	expect_dot(b, 5, 15);
	expect_clean(b);
}

static void frame_rates(struct kunit *test)
{
	struct bench *b = MAKE(test);

	KUNIT_EXPECT_EQ(test, oled_frame_rate_mhz(&b->model), 107060);
	SEND(b, 0xd9, 0xf1);
	KUNIT_EXPECT_EQ(test, oled_frame_rate_mhz(&b->model), 87594);
	SEND(b, 0xd9, 0x22, 0xd5, 0x00);
	KUNIT_EXPECT_EQ(test, oled_frame_rate_mhz(&b->model), 78125);
	SEND(b, 0xd5, 0xf0);
	KUNIT_EXPECT_EQ(test, oled_frame_rate_mhz(&b->model), 154803);
	b = MAKE(test, .chip = OLED_SSD1315);
	KUNIT_EXPECT_EQ(test, oled_frame_rate_mhz(&b->model), 104368);
}

static void scroll_moves_ram(struct kunit *test)
{
	struct bench *b = MAKE(test);

	light(b);
	dot(b, 126, 9);
	start_scroll(b);
	pass(b, 2 * FRAME);
	expect_dot(b, 127, 9);
	pass(b, 2 * FRAME * 1000);
	SEND(b, 0x2e);
	expect_dot(b, (127 + 1000) % 128, 9);
}

static void diagonal_scroll_keeps_to_its_area(struct kunit *test)
{
	struct bench *b = MAKE(test);

	light(b);
	dot(b, 10, 9);
	SEND(b, 0xa3, 8, 16, 0x2a, 0x00, 1, 7, 1, 1, 0x2f);
	pass(b, 3 * 2 * FRAME);
	expect_dot(b, 7, 22);
	expect_clean(b);
}

static void fade_blink_and_zoom(struct kunit *test)
{
	struct bench *b = MAKE(test);

	light(b);
	dot(b, 0, 3);
	SEND(b, 0x23, 0x30);
	pass(b, OLED_FADE_LEVELS * 8 * FRAME);
	KUNIT_EXPECT_FALSE(test, pixel(b, 0, 3));
	pass(b, 8 * FRAME);
	KUNIT_EXPECT_TRUE(test, pixel(b, 0, 3));
	SEND(b, 0x23, 0x20);
	pass(b, 1000 * FRAME);
	KUNIT_EXPECT_FALSE(test, pixel(b, 0, 3));
	SEND(b, 0x23, 0x00, 0xd6, 1);
	KUNIT_EXPECT_TRUE(test, pixel(b, 0, 6) && pixel(b, 0, 7) && !pixel(b, 0, 3));
	expect_clean(b);
}

static void page_mode_wraps_or_not(struct kunit *test)
{
	unsigned int wraps;

	for (wraps = 0; wraps < 2; wraps++) {
		struct bench *b = MAKE(test, .page_mode_wraps = wraps);

		light(b);
		SEND(b, 0x20, 0, 0x21, 40, 55, 0x20, 2);
		seek(b, 0, 7);
		data(b, 0, 58);
		data(b, 1, 1);
		expect_dot(b, wraps ? 42 : 58, 56);

		SEND(b, 0x20, 0, 0x21, 0, 127, 0x20, 2);
		clear_pages(b, 8);
		dot(b, 127, 0);
		expect_dot(b, 127, 0);
		expect_clean(b);
	}
}

static void start_line_may_be_late(struct kunit *test)
{
	struct bench *b = MAKE(test, .late_start_line = true);

	light(b);
	dot(b, 0, 9);
	SEND(b, 0x41);
	pass(b, FRAME - US);
	SEND(b, 0x42);
	expect_dot(b, 0, 9);
	pass(b, US);
	expect_dot(b, 0, 7);
}

static void start_line_may_spare_fixed_rows(struct kunit *test)
{
	unsigned int spares;

	for (spares = 0; spares < 2; spares++) {
		struct bench *b = MAKE(test, .start_line_spares_fixed_rows = spares);

		light(b);
		dot(b, 0, 5);
		dot(b, 1, 20);
		SEND(b, 0xa3, 8, 56, 0x42);
		KUNIT_EXPECT_TRUE(test, pixel(b, 0, spares ? 5 : 3) && pixel(b, 1, 18));
	}
}

/* Returns the last of @len bytes. */
static u8 i2c_read(struct bench *b, unsigned int len)
{
	u8 byte = 0;

	oled_i2c_start(&b->model, b->now, 400000);
	while (len--)
		byte = oled_i2c_read(&b->model, b->now);
	oled_i2c_stop(&b->model);
	return byte;
}

static void only_sh1106_returns_ram(struct kunit *test)
{
	unsigned int chip;

	for (chip = 0; chip < OLED_CHIPS; chip++) {
		struct bench *b = MAKE(test, .chip = chip);

		I2C(b, 0x80, 0xb2, 0x80, 0x05, 0x80, 0x10, 0x40, 0x5a, 0xc3);
		I2C(b, 0x00, 0x05);
		KUNIT_EXPECT_EQ(test, i2c_read(b, 2), 0x40);
		I2C(b, 0x40);
		KUNIT_EXPECT_EQ(test, i2c_read(b, 2), chip == OLED_SH1106 ? 0x5a : 0x40);
		KUNIT_EXPECT_EQ(test, i2c_read(b, 2), chip == OLED_SH1106 ? 0xc3 : 0x40);
		expect_clean(b);
	}
}

static void read_modify_write_keeps_the_column(struct kunit *test)
{
	struct bench *b = MAKE(test, .chip = OLED_SH1106);

	I2C(b, 0x40, 0x5a, 0xc3);
	I2C(b, 0x80, 0x00, 0x80, 0xe0, 0xc0);
	KUNIT_EXPECT_EQ(test, i2c_read(b, 3), 0x5a);
}

/* The quick way to the whole glass against the plain way to one pixel, under junk. */
static void glass_agrees_with_its_pixels(struct kunit *test)
{
	u64 *columns = kunit_kzalloc(test, OLED_MAX_COLUMNS * sizeof(*columns), GFP_KERNEL);
	struct bench *b = MAKE(test, .width = 4, .height = 48, .column_offset = 9);
	unsigned int seed, i;

	KUNIT_ASSERT_NOT_NULL(test, columns);
	for (seed = 0; seed < 100; seed++) {
		oled_left_running(&b->model, b->now, seed);
		pass(b, 100 * MS);
		oled_glass(&b->model, b->now, columns);
		for (i = 0; i < 4 * 64; i++)
			KUNIT_ASSERT_EQ(test, columns[i % 4] >> i / 4 & 1, pixel(b, i % 4, i / 4));
	}
}

static struct kunit_case oled_glass_cases[] = {
	KUNIT_CASE_PARAM(glass_follows_wiring, glass_gen_params),
	KUNIT_CASE(windows_wrap),
	KUNIT_CASE(i2c_control_bytes),
	KUNIT_CASE(frame_rates),
	KUNIT_CASE(scroll_moves_ram),
	KUNIT_CASE(diagonal_scroll_keeps_to_its_area),
	KUNIT_CASE(fade_blink_and_zoom),
	KUNIT_CASE(page_mode_wraps_or_not),
	KUNIT_CASE(start_line_may_be_late),
	KUNIT_CASE(start_line_may_spare_fixed_rows),
	KUNIT_CASE(only_sh1106_returns_ram),
	KUNIT_CASE(read_modify_write_keeps_the_column),
	KUNIT_CASE(glass_agrees_with_its_pixels),
	{}
};

static struct kunit_suite oled_glass_suite = {
	.name = "oled-glass",
	.test_cases = oled_glass_cases,
};

kunit_test_suite(oled_glass_suite);
