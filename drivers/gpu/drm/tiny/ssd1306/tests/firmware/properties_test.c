// SPDX-License-Identifier: GPL-2.0-only

#include "../common.h"

static const u8 narrow_pulse[] = { 63, 30, 63, 63 };
static const u32 two_cells[] = { 128, 64 };

static const struct refusal {
	const char *name;
	const struct ssd1306_chip *chip;
	const struct property_entry *properties;
	const char *error;
} refusals[] = {
	{ "zero width", CHIP(SSD1306), PROPERTIES(CELL("solomon,width", 0)),
	  "solomon,width is 0, valid range is 1 to 128" },
	{ "wider than RAM", CHIP(SH1106), PROPERTIES(CELL("solomon,width", 133)),
	  "solomon,width is 133, valid range is 1 to 132" },
	{ "zero height", CHIP(SSD1306), PROPERTIES(CELL("solomon,height", 0)),
	  "solomon,height is 0, valid range is 16 to 64" },
	{ "taller than RAM", CHIP(SSD1315), PROPERTIES(CELL("solomon,height", 65)),
	  "solomon,height is 65, valid range is 16 to 64" },
	{ "columns outside RAM", CHIP(SSD1306),
	  PROPERTIES(CELL("solomon,width", 72), CELL("solomon,col-offset", 57)),
	  "solomon,col-offset is 57, valid range is 0 to 56" },
	{ "offset that wraps", CHIP(SSD1306), PROPERTIES(CELL("solomon,col-offset", U32_MAX)),
	  "solomon,col-offset is 4294967295, valid range is 0 to 0" },
	{ "pages outside RAM", CHIP(SSD1306),
	  PROPERTIES(CELL("solomon,height", 36), CELL("solomon,page-offset", 8)),
	  "solomon,page-offset is 8, valid range is 0 to 7" },
	{ "COM offset", CHIP(SSD1306), PROPERTIES(CELL("solomon,com-offset", 64)),
	  "solomon,com-offset is 64, valid range is 0 to 63" },
	{ "zero pre-charge", CHIP(SSD1306), PROPERTIES(CELL("solomon,prechargep1", 0)),
	  "solomon,prechargep1 is 0, valid range is 1 to 15" },
	{ "long pre-charge", CHIP(SSD1306), PROPERTIES(CELL("solomon,prechargep2", 16)),
	  "solomon,prechargep2 is 16, valid range is 1 to 15" },
	{ "zero divider", CHIP(SSD1306), PROPERTIES(CELL("solomon,dclk-div", 0)),
	  "solomon,dclk-div is 0, valid range is 1 to 16" },
	{ "contrast 0 on SSD1315", CHIP(SSD1315), PROPERTIES(CELL("solomon,contrast", 0)),
	  "solomon,contrast is 0, valid range is 1 to 255" },
	{ "VCOMH between levels", CHIP(SSD1306), PROPERTIES(CELL("solomon,vcomh", 0x34)),
	  "solomon,vcomh is 52, valid range is 0 to 64 in steps of 16" },
	{ "rotation", CHIP(SSD1306), PROPERTIES(CELL("rotation", 45)),
	  "rotation is 45, valid range is 0 to 270 in steps of 90" },
	{ "9 V on SSD1306", CHIP(SSD1306),
	  PROPERTIES(CELL("solomon,charge-pump-microvolt", 9000000)),
	  "solomon,charge-pump-microvolt is 9000000, valid on the SSD1306: 7500000" },
	{ "no pump", CHIP(SSD1309), PROPERTIES(CELL("solomon,charge-pump-microvolt", 7500000)),
	  "solomon,charge-pump-microvolt is 7500000, valid on the SSD1309: none (not in this chip)"
	},
	{ "IREF value", CHIP(SSD1315), PROPERTIES(CELL("solomon,internal-iref-microamp", 20)),
	  "solomon,internal-iref-microamp is 20, valid on the SSD1315: 19 or 30" },
	{ "no IREF", CHIP(SH1106), PROPERTIES(CELL("solomon,internal-iref-microamp", 30)),
	  "solomon,internal-iref-microamp is 30, valid on the SH1106: none (not in this chip)"
	},
	{ "pulse width", CHIP(SSD1305),
	  PROPERTIES(ARRAY("solomon,lookup-table", U8, narrow_pulse)),
	  "solomon,lookup-table is 30 at index 1, valid range is 31 to 63" },
	{ "two cells", CHIP(SSD1306), PROPERTIES(ARRAY("solomon,width", U32, two_cells)),
	  "solomon,width must be one 32-bit number" },
	{ "no value", CHIP(SSD1306), PROPERTIES(FLAG("rotation")),
	  "rotation must be one 32-bit number" },
	{ "fbtft's height", CHIP(SSD1306), PROPERTIES(CELL("buswidth", 8), CELL("height", 128)),
	  "height is 128, valid range is 16 to 64" },
	{ "fbtft's rotate", CHIP(SH1106), PROPERTIES(CELL("buswidth", 8), CELL("rotate", 45)),
	  "rotate is 45, valid range is 0 to 270 in steps of 90" },
	{ "fbtft's gamma", CHIP(SSD1306),
	  PROPERTIES(CELL("buswidth", 8), STRING("gamma", "bright")),
	  "gamma must be the contrast, as one hexadecimal byte" },
	{ "fbtft's LED line", CHIP(SSD1306), PROPERTIES(CELL("buswidth", 8), FLAG("led-gpios")),
	  "only fbtft can follow led-gpios, so this node is left to it" },
	{ "only the first fault", CHIP(SSD1306),
	  PROPERTIES(CELL("solomon,width", 200), CELL("solomon,col-offset", 2)),
	  "solomon,width is 200, valid range is 1 to 128" },
};

NAMED_CASES(refusal, refusals);

static void refuses(struct kunit *test)
{
	const struct refusal *row = test->param_value;
	struct ssd1306_config_report report;
	struct ssd1306_config config;

	KUNIT_EXPECT_EQ(test, -EINVAL,
			ssd1306_test_parse(test, &config, row->chip, row->properties, &report));
	KUNIT_EXPECT_STREQ(test, report.error, row->error);
}

static void ignores_what_ssd130x_accepts(struct kunit *test)
{
	const struct property_entry properties[] = {
		FLAG("solomon,com-lrremap"), FLAG("solomon,area-color-enable"),
		FLAG("solomon,low-power"), FLAG("solomon,lookup-table"), CELL("pwms", 1), { }
	};
	struct ssd1306_config_report report;
	struct ssd1306_config config;

	KUNIT_EXPECT_EQ(test, 0,
			ssd1306_test_parse(test, &config, CHIP(SH1106), properties, &report));
	KUNIT_EXPECT_STREQ(test, report.ignored,
			   " solomon,com-lrremap solomon,area-color-enable solomon,low-power solomon,lookup-table pwms");
	KUNIT_EXPECT_FALSE(test, config.com_lrremap || config.area_color || config.low_power);
}

static const struct rate {
	const char *name;
	const struct ssd1306_chip *chip;
	const struct property_entry *properties;
	u32 hz;
} rates[] = {
	{ "SSD1306 at reset", CHIP(SSD1306), NULL, 107 },
	{ "SSD1306 with D9 F1", CHIP(SSD1306),
	  PROPERTIES(CELL("solomon,prechargep1", 1), CELL("solomon,prechargep2", 15)), 88 },
	{ "SSD1315 at reset", CHIP(SSD1315), NULL, 104 },
	{ "half the rows", CHIP(SSD1306), PROPERTIES(CELL("solomon,height", 32)), 214 },
	{ "slowest oscillator", CHIP(SSD1306), PROPERTIES(CELL("solomon,dclk-frq", 0)), 78 },
	{ "fastest oscillator", CHIP(SSD1306), PROPERTIES(CELL("solomon,dclk-frq", 15)), 155 },
	{ "divided by 16", CHIP(SSD1306), PROPERTIES(CELL("solomon,dclk-div", 16)), 7 },
};

NAMED_CASES(rate, rates);

static void frame_rate(struct kunit *test)
{
	const struct rate *row = test->param_value;
	const struct ssd1306_config *config = ssd1306_test_config(test, row->chip, row->properties);
	u32 frame_ns = ssd1306_config_frame_ns(config);

	KUNIT_EXPECT_EQ(test, DIV_ROUND_CLOSEST((u32)NSEC_PER_SEC, frame_ns), row->hz);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(refuses, refusal_gen_params),
	KUNIT_CASE(ignores_what_ssd130x_accepts),
	KUNIT_CASE_PARAM(frame_rate, rate_gen_params),
	{ }
};

static struct kunit_suite suite = { .name = "ssd1306-properties", .test_cases = cases };

kunit_test_suite(suite);
