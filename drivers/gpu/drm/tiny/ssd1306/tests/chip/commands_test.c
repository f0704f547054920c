// SPDX-License-Identifier: GPL-2.0-only
/* Command sequences against the bytes in the datasheets' tables and listings. */

#include "../common.h"

/* Also empties @cmds. */
static void expect_bytes(struct kunit *test, struct ssd1306_cmds *cmds, const char *hex)
{
	char text[3 * SSD1306_MAX_CMD_BYTES];

	snprintf(text, sizeof(text), "%*ph", cmds->length, cmds->bytes);
	cmds->length = 0;
	KUNIT_EXPECT_STREQ(test, (const char *)text, hex);
}

static const u8 pulse_widths[] = { 0x3f, 0x3e, 0x3d, 0x1f };

static const struct sequence {
	const char *name;
	const struct ssd1306_chip *chip;
	const struct property_entry *properties;
	const char *setup, *on, *off;
} sequences[] = {
	{ "ssd130x's defaults", CHIP(SSD1306), NULL,
	  "2e a3 00 40 a8 3f d3 00 a1 c0 da 12 d5 80 d9 22 db 20 a4 20 00 81 7f a6 23 00 d6 00",
	  "8d 14 af", "ae 8d 10" },
	{ "ZJY096", CHIP(SSD1306),
	  PROPERTIES(FLAG("solomon,com-invdir"), CELL("solomon,contrast", 0xcf),
		     CELL("solomon,prechargep1", 1), CELL("solomon,prechargep2", 15),
		     CELL("solomon,vcomh", 0x30)),
	  "2e a3 00 40 a8 3f d3 00 a1 c8 da 12 d5 80 d9 f1 db 30 a4 20 00 81 cf a6 23 00 d6 00",
	  "8d 14 af", "ae 8d 10" },
	{ "GME12864-41", CHIP(SSD1315),
	  PROPERTIES(FLAG("solomon,segment-no-remap"), CELL("solomon,contrast", 0xcf),
		     CELL("solomon,vcomh", 0x40), CELL("solomon,internal-iref-microamp", 30)),
	  "2e a3 00 40 a8 3f d3 00 a0 c0 da 12 d5 80 d9 22 db 40 ad 30 a4 20 00 81 cf a6 23 00 d6 00",
	  "8d 14 af", "ae 8d 10" },
	{ "SSD1315 at 8.5 V", CHIP(SSD1315),
	  PROPERTIES(CELL("solomon,charge-pump-microvolt", 8500000)),
	  "2e a3 00 40 a8 3f d3 00 a1 c0 da 12 d5 80 d9 22 db 20 ad 00 a4 20 00 81 7f a6 23 00 d6 00",
	  "8d 94 af", "ae 8d 10" },
	{ "SSD1315 at 9 V and 19 uA", CHIP(SSD1315),
	  PROPERTIES(CELL("solomon,charge-pump-microvolt", 9000000),
		     CELL("solomon,internal-iref-microamp", 19)),
	  "2e a3 00 40 a8 3f d3 00 a1 c0 da 12 d5 80 d9 22 db 20 ad 10 a4 20 00 81 7f a6 23 00 d6 00",
	  "8d 95 af", "ae 8d 10" },
	{ "external VCC, odd wiring", CHIP(SSD1306),
	  PROPERTIES(FLAG("solomon,external-vcc"), CELL("solomon,height", 32),
		     CELL("solomon,com-offset", 32), FLAG("solomon,com-seq"),
		     FLAG("solomon,com-lrremap"), CELL("solomon,dclk-div", 3),
		     CELL("solomon,dclk-frq", 15), FLAG("solomon,page-mode")),
	  "2e a8 1f d3 20 a1 c0 da 22 d5 f2 d9 22 db 20 a4 20 02 81 7f a6",
	  "8d 10 af", "ae 8d 10" },
	{ "SSD1309", CHIP(SSD1309), NULL,
	  "2e a3 00 40 a8 3f d3 00 a1 c0 da 12 d5 a0 d9 22 db 34 a4 20 00 81 7f a6", "af", "ae" },
	{ "SSD1305", CHIP(SSD1305),
	  PROPERTIES(FLAG("solomon,area-color-enable"), FLAG("solomon,low-power"),
		     ARRAY("solomon,lookup-table", U8, pulse_widths)),
	  "2e a3 00 40 a8 3f d3 00 a1 c0 da 12 d5 70 d9 22 db 34 ad 8e d8 35 91 3f 3e 3d 1f a4 20 00 81 7f a6",
	  "af", "ae" },
	{ "SH1106", CHIP(SH1106), NULL,
	  "a8 3f d3 00 a1 c0 da 12 d5 50 d9 22 db 40 32 a4 81 7f a6", "ad 8b af", "ae ad 8a" },
};

NAMED_CASES(sequence, sequences);

static void power_sequences(struct kunit *test)
{
	const struct sequence *row = test->param_value;
	const struct ssd1306_config *config = ssd1306_test_config(test, row->chip, row->properties);
	const struct ssd1306_effects effects = { .contrast = config->contrast };
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_setup(&cmds, config, &effects);
	ssd1306_cmd_effects(&cmds, config, NULL, &effects);
	expect_bytes(test, &cmds, row->setup);
	ssd1306_cmd_pump_on(&cmds, config, false);
	ssd1306_cmd_display_on(&cmds);
	expect_bytes(test, &cmds, row->on);
	ssd1306_cmd_off(&cmds, config);
	expect_bytes(test, &cmds, row->off);
}

static void resync(struct kunit *test)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_resync(&cmds, ssd1306_test_config(test, CHIP(SSD1306), NULL));
	expect_bytes(test, &cmds, "e3 e3 e3 e3 e3 e3 e3");
	ssd1306_cmd_resync(&cmds, ssd1306_test_config(test, CHIP(SSD1309), NULL));
	expect_bytes(test, &cmds, "e3 e3 e3 e3 e3 e3 e3 fd 12");
}

static void only_changed_effects(struct kunit *test)
{
	const struct ssd1306_config *config = ssd1306_test_config(test, CHIP(SSD1315), NULL);
	struct ssd1306_effects now = { .contrast = 9 }, wanted = now;
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_effects(&cmds, config, &now, &wanted);
	expect_bytes(test, &cmds, "");

	wanted = (struct ssd1306_effects){
		.invert = true, .zoom = true, .fade = { SSD1306_FADE_BLINK, 2 },
	};
	ssd1306_cmd_effects(&cmds, config, &now, &wanted);
	expect_bytes(test, &cmds, "81 01 a7 23 32 d6 01");
}

static const struct scroll {
	const char *name;
	const struct ssd1306_chip *chip;
	const char *text;
	const char *bytes;
} scrolls[] = {
	{ "SSD1306 right", CHIP(SSD1306), "right speed=21", "26 00 00 00 07 00 ff 2f" },
	{ "SSD1306 band", CHIP(SSD1306), "left rows=16-39 speed=4", "27 00 02 06 04 00 ff 2f" },
	{ "SSD1306 diagonal", CHIP(SSD1306), "up-left rows=8-63 speed=54",
	  "a3 08 38 2a 00 01 07 07 01 2f e3 e3" },
	{ "SSD1315 right", CHIP(SSD1315), "right speed=21", "26 00 00 06 07 00 7f 2f" },
	{ "SSD1315 diagonal", CHIP(SSD1315), "up-right speed=3",
	  "a3 00 40 29 01 00 01 07 01 00 7f 2f" },
	{ "SSD1315 down", CHIP(SSD1315), "down rows=10-29 speed=17",
	  "a3 0a 14 29 00 01 00 03 13 00 7f 2f" },
	{ "SSD1309 left", CHIP(SSD1309), "left speed=1000", "27 00 00 07 07 00 00 7f 2f" },
	{ "off", CHIP(SSD1306), "off", "" },
};

NAMED_CASES(scroll, scrolls);

static void scroll_setup(struct kunit *test)
{
	const struct scroll *row = test->param_value;
	const struct ssd1306_config *config = ssd1306_test_config(test, row->chip, NULL);
	struct ssd1306_cmds cmds = {};
	struct ssd1306_scroll scroll;

	KUNIT_ASSERT_NULL(test, ssd1306_scroll_parse(&scroll, config, row->text));
	ssd1306_cmd_scroll_start(&cmds, config, &scroll);
	expect_bytes(test, &cmds, row->bytes);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(power_sequences, sequence_gen_params),
	KUNIT_CASE(resync),
	KUNIT_CASE(only_changed_effects),
	KUNIT_CASE_PARAM(scroll_setup, scroll_gen_params),
	{ }
};

static struct kunit_suite suite = { .name = "ssd1306-commands", .test_cases = cases };

kunit_test_suite(suite);
