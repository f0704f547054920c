// SPDX-License-Identifier: GPL-2.0-only

#include "../common.h"

#define TEXT 64

static const struct reading {
	const char *name;
	u32 rotation;
	const char *read_back;	/* NULL if refused */
	struct ssd1306_scroll scroll;
} readings[] = {
	{ "left\n", 0, "left rows=0-63 speed=21\n", { -1, 0, 0, 64, 0 } },
	{ " right  speed=50\trows=8-15\r\n", 0, "right rows=8-15 speed=54\n", { 1, 0, 8, 8, 7 } },
	{ "up-left rows=0-15", 180, "up-left rows=0-15 speed=21\n", { 1, 1, 48, 16, 0 } },
	{ "up", 90, "up speed=21\n", { 1, 0, 0, 64, 0 } },
	{ "up ", 270, "up speed=21\n", { -1, 0, 0, 64, 0 } },
	{ "off", 0, "off\n" },
	{ "" }, { "sideways" }, { "up" }, { "left", 90 }, { "up rows=0-7", 90 }, { "off speed=1" },
	{ "left speed=0" }, { "left speed=1001" }, { "left speed=" }, { "left 5" },
	{ "left rows=3-15" }, { "left rows=0-64" }, { "left rows=8-7" }, { "left rows=8" },
};

static void describe(const struct reading *row, char *text)
{
	snprintf(text, KUNIT_PARAM_DESC_SIZE, "'%*pE' at %u", (int)strlen(row->name), row->name,
		 row->rotation);
}

KUNIT_ARRAY_PARAM(reading, readings, describe);

static void scroll_text(struct kunit *test)
{
	const struct reading *row = test->param_value;
	struct ssd1306_config *config = ssd1306_test_config(test, CHIP(SSD1306), NULL);
	const struct ssd1306_scroll before = { 1, 1, 1, 1, 1 };
	struct ssd1306_scroll scroll = before;
	char text[TEXT];

	config->rotation = row->rotation;
	KUNIT_ASSERT_EQ(test, !ssd1306_scroll_parse(&scroll, config, row->name), !!row->read_back);
	KUNIT_EXPECT_EQ(test, memcmp(&scroll, row->read_back ? &row->scroll : &before,
				     sizeof(scroll)), 0);
	if (!row->read_back)
		return;

	ssd1306_scroll_print(text, sizeof(text), &scroll, config);
	KUNIT_EXPECT_STREQ(test, text, row->read_back);
}

static void fade_text(struct kunit *test)
{
	const struct ssd1306_config *config = ssd1306_test_config(test, CHIP(SSD1306), NULL);
	struct ssd1306_fade fade;
	char text[TEXT];

	KUNIT_ASSERT_NULL(test, ssd1306_fade_parse(&fade, config, "out step_ms=60000"));
	KUNIT_EXPECT_EQ(test, fade.interval, 15);
	KUNIT_ASSERT_NULL(test, ssd1306_fade_parse(&fade, config, "blink step_ms=230\n"));
	KUNIT_EXPECT_NOT_NULL(test, ssd1306_fade_parse(&fade, config, "out step_ms=0"));
	KUNIT_EXPECT_NOT_NULL(test, ssd1306_fade_parse(&fade, config, "in"));

	/* 24 frames at 107 Hz */
	ssd1306_fade_print(text, sizeof(text), &fade, config);
	KUNIT_EXPECT_STREQ(test, text, "blink step_ms=224\n");
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(scroll_text, reading_gen_params),
	KUNIT_CASE(fade_text),
	{ }
};

static struct kunit_suite suite = { .name = "ssd1306-effects", .test_cases = cases };

kunit_test_suite(suite);
