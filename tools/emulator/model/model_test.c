// SPDX-License-Identifier: GPL-2.0-only
/* The model's rules, each broken and kept. */

#include "bench.h"

/* The whole power sequence, with every wait at its minimum and at most one step wrong. */
enum slip {
	NO_SLIP,
	EARLY_BYTE,
	EARLY_DC,
	VBAT_FIRST,
	SHORT_SETTLE,
	BYTE_IN_RESET,
	SHORT_PULSE,
	SHORT_WAKE,
	NO_PULSE,
	EARLY_VCC,
	NO_FRAME,
	SHORT_CHARGE,
	WRONG_PUMP,
	STILL_ON,
	PUMP_LEFT_ON,
	SHORT_STOP,
	VDD_FIRST,
	SHORT_DRAIN,
	RESET_LEFT_HIGH,
};

static void pulse_reset(struct bench *b, enum slip slip)
{
	if (slip == NO_PULSE)
		return;
	pin(b, OLED_PIN_RESET, OLED_LOW, 3 * US - (slip == SHORT_PULSE));
	if (slip == BYTE_IN_RESET)
		SEND(b, 0xe3);
	pin(b, OLED_PIN_RESET, OLED_HIGH, 3 * US - (slip == SHORT_WAKE));
}

static void power_up(struct bench *b, enum slip slip)
{
	bool external = b->model.wiring.external_vcc;

	if (slip == EARLY_BYTE)
		SEND(b, 0xe3);
	pin(b, OLED_PIN_DC, slip == EARLY_DC ? OLED_HIGH : OLED_LOW, 0);
	if (slip == VBAT_FIRST)
		rail(b, OLED_VBAT, true, 0);
	rail(b, OLED_VDD, true, 20 * MS - (slip == SHORT_SETTLE));
	rail(b, OLED_VBAT, true, 0);
	pulse_reset(b, slip);
	set_upright(b);
	if (slip == EARLY_VCC)
		rail(b, OLED_VCC, true, 0);
	clear_pages(b, slip == NO_FRAME ? 7 : 8);
	rail(b, OLED_VCC, true, 100 * MS - (external ? 0 : 6 * US) - (slip == SHORT_CHARGE));
	SEND(b, 0x8d, external == (slip == WRONG_PUMP) ? 0x14 : 0x10, 0xaf);
}

static void power_down(struct bench *b, enum slip slip)
{
	bool external = b->model.wiring.external_vcc;

	if (slip != STILL_ON)
		SEND(b, 0xae);
	if (slip != PUMP_LEFT_ON)
		SEND(b, 0x8d, 0x10);
	pass(b, external ? 0 : 100 * MS - (slip == SHORT_STOP));
	if (slip != VDD_FIRST)
		rail(b, external ? OLED_VCC : OLED_VBAT, false, 100 * MS - (slip == SHORT_DRAIN));
	if (slip != RESET_LEFT_HIGH)
		pin(b, OLED_PIN_RESET, OLED_LOW, 0);
	rail(b, OLED_VDD, false, 0);
}

static struct bench *make_switched(struct kunit *test, bool external)
{
	return MAKE(test, .external_vcc = external, .switched = { true, !external, external },
		    .wired = { [OLED_PIN_RESET] = true, [OLED_PIN_DC] = true });
}

static void power_sequence_kept(struct kunit *test)
{
	unsigned int external, round;

	for (external = 0; external < 2; external++) {
		struct bench *b = make_switched(test, external);

		for (round = 0; round < 2; round++) {
			power_up(b, NO_SLIP);
			KUNIT_EXPECT_TRUE(test, b->model.lit);
			power_down(b, NO_SLIP);
		}
		KUNIT_EXPECT_EQ(test, b->model.counts.resets, 2);
		KUNIT_EXPECT_EQ(test, b->model.counts.blinks, 2);
		expect_clean(b);
	}
}

static const struct slip_case {
	const char *name;
	enum slip slip;
	enum oled_rule rule;
	bool external;
} slip_cases[] = {
	{ "byte before VDD", EARLY_BYTE, OLED_RULE_UNPOWERED },
	{ "D/C before VDD", EARLY_DC, OLED_RULE_UNPOWERED },
	{ "VBAT before VDD", VBAT_FIRST, OLED_RULE_RAIL_ORDER },
	{ "VBAT too soon", SHORT_SETTLE, OLED_RULE_RAIL_DELAY },
	{ "byte in reset", BYTE_IN_RESET, OLED_RULE_IN_RESET },
	{ "short pulse", SHORT_PULSE, OLED_RULE_RESET_PULSE },
	{ "byte too soon", SHORT_WAKE, OLED_RULE_IN_RESET },
	{ "no pulse", NO_PULSE, OLED_RULE_NO_RESET },
	{ "VCC before the frame", EARLY_VCC, OLED_RULE_RAIL_ORDER, true },
	{ "part of a frame", NO_FRAME, OLED_RULE_NOISE_SHOWN },
	{ "on too soon after VBAT", SHORT_CHARGE, OLED_RULE_RAIL_DELAY },
	{ "on too soon after VCC", SHORT_CHARGE, OLED_RULE_RAIL_DELAY, true },
	{ "no pump", WRONG_PUMP, OLED_RULE_NO_SUPPLY },
	{ "pump and VCC", WRONG_PUMP, OLED_RULE_PUMP_EXTERNAL, true },
	{ "pump off while lit", STILL_ON, OLED_RULE_CUT_WHILE_LIT },
	{ "VCC off while lit", STILL_ON, OLED_RULE_CUT_WHILE_LIT, true },
	{ "VBAT off before the pump", PUMP_LEFT_ON, OLED_RULE_RAIL_ORDER },
	{ "VBAT off too soon", SHORT_STOP, OLED_RULE_RAIL_DELAY },
	{ "VDD off before VCC", VDD_FIRST, OLED_RULE_RAIL_ORDER, true },
	{ "VDD off too soon", SHORT_DRAIN, OLED_RULE_RAIL_DELAY },
	{ "reset high without VDD", RESET_LEFT_HIGH, OLED_RULE_UNPOWERED },
};

static void slip_name(const struct slip_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(slip, slip_cases, slip_name);

static void power_sequence_broken(struct kunit *test)
{
	const struct slip_case *c = test->param_value;
	struct bench *b = make_switched(test, c->external);

	power_up(b, c->slip);
	power_down(b, c->slip);
	KUNIT_EXPECT_GT(test, oled_rule_count(&b->model, c->rule), 0);
}

/* Each of these starts on a lit module, and breaks its rule only when told to. */
static void reveal_hidden_rows(struct bench *b, bool wrong)
{
	oled_init(&b->model, &(struct oled_wiring){ .width = 128, .height = 32,
		  .segment_remap = 0xa1, .com_scan = 0xc8, .com_pins = 0x02 }, 1);
	set_upright(b);
	clear_pages(b, 5);
	display_on(b);
	SEND(b, 0x48 + wrong);
}

static void data_amid_arguments(struct bench *b, bool wrong)
{
	seek(b, 0, 0);
	SEND(b, 0x81);
	data(b, 0, wrong);
	SEND(b, 0x10);
}

static void write_while_locked(struct bench *b, bool wrong)
{
	SEND(b, 0xfd, 0x16, 0xfd, wrong ? 0x16 : 0x12, 0xa7);
	KUNIT_EXPECT_EQ(b->test, pixel(b, 0, 0), !wrong);
}

static void window_in_page_mode(struct bench *b, bool wrong)
{
	SEND(b, 0x20, wrong ? 2 : 1, 0x21, 0, 127);
}

static void page_in_window_mode(struct bench *b, bool wrong)
{
	SEND(b, 0x20, wrong ? 0 : 2, 0xb1);
}

static void half_a_window(struct bench *b, bool wrong)
{
	SEND(b, 0x20, 0, 0x21, 0, 127);
	if (!wrong)
		SEND(b, 0x22, 0, 7);
	data(b, 0, 1);
}

static void past_the_last_column(struct bench *b, bool wrong)
{
	seek(b, 120, 0);
	data(b, 0, 8 + wrong);
}

static void write_while_scrolling(struct bench *b, bool wrong)
{
	start_scroll(b);
	SEND(b, wrong ? 0xe3 : 0x2e);
	clear_pages(b, 8);
}

static void leave_after_scroll(struct bench *b, bool wrong)
{
	start_scroll(b);
	SEND(b, 0x2e);
	pass(b, 900 * MS);
	clear_pages(b, 4);
	pass(b, 900 * MS);
	clear_pages(b, 8 - wrong);
	pass(b, 2000 * MS);
}

static void restart_scroll(struct bench *b, bool wrong)
{
	start_scroll(b);
	SEND(b, 0x2e);
	clear_pages(b, 8 - wrong);
	start_scroll(b);
}

static void set_up_while_scrolling(struct bench *b, bool wrong)
{
	start_scroll(b);
	SEND(b, wrong ? 0xe3 : 0x2e, 0x27, 0x00, 0, 7, 7, 0x00, 0xff);
}

static void step_beyond_area(struct bench *b, bool wrong)
{
	SEND(b, 0xa3, 8, 16, 0x29, 0x00, 0, 7, 7, 15 + wrong, 0x2f);
}

static void write_after_shift(struct bench *b, bool wrong)
{
	SEND(b, 0xa0, 0x2c, 0x00, 0, 0x01, 7, 0, 127);
	pass(b, wrong ? 19 * MS : 20 * MS);
	dot(b, 0, 0);
}

static void shift_remapped(struct bench *b, bool wrong)
{
	SEND(b, 0xa0 + wrong, 0x2d, 0x00, 0, 0x01, 7, 0, 127);
}

static void zoom_sequential(struct bench *b, bool wrong)
{
	SEND(b, 0xda, wrong ? 0x02 : 0x12, 0xd6, 1);
}

static void odd_control_byte(struct bench *b, bool wrong)
{
	i2c_message(b, 400000, (const u8[]){ wrong, 0xe3 }, 2);
}

static void fast_i2c(struct bench *b, bool wrong)
{
	i2c_message(b, 400000 + wrong, NULL, 0);
}

static void fast_spi(struct bench *b, bool wrong)
{
	oled_spi_select(&b->model, 10000000 + wrong, 0);
}

static void fast_for_a_slow_chip(struct bench *b, bool wrong)
{
	oled_spi_select(&b->model, 4000000 + wrong, 0);
}

static void pump_on_lit_sh1106(struct bench *b, bool wrong)
{
	SEND(b, wrong ? 0xe3 : 0xae, 0xad, 0x8a);
	KUNIT_EXPECT_EQ(b->test, oled_pump_on(&b->model), wrong);
}

static void spi_mode(struct bench *b, bool wrong)
{
	oled_spi_select(&b->model, 1000000, wrong ? 3 : 0);
}

/* A7h and seven NOPs, packed into nine bytes. */
static void packed_words(struct bench *b, bool wrong)
{
	static const u8 packed[] = { 0x53, 0xb8, 0xdc, 0x6e, 0x37, 0x1b, 0x8d, 0xc6, 0xe3 };
	unsigned int i;

	oled_spi_select(&b->model, 1000000, 0);
	for (i = 0; i < sizeof(packed) - wrong; i++)
		oled_spi_word(&b->model, b->now, packed[i], 8);
	oled_spi_deselect(&b->model);
	KUNIT_EXPECT_TRUE(b->test, pixel(b, 0, 0));
}

static void strobe(struct bench *b, u8 byte, u64 pulse_ns, u64 pause_ns)
{
	bool is_8080 = b->model.wiring.interface == OLED_8080;
	enum oled_pin line = is_8080 ? OLED_PIN_WR : OLED_PIN_RD;
	unsigned int bit;

	pin(b, OLED_PIN_CS, OLED_LOW, 0);
	for (bit = 0; bit < 8; bit++)
		pin(b, OLED_PIN_D0 + bit, byte >> bit & 1 ? OLED_HIGH : OLED_LOW, 0);
	pin(b, line, is_8080 ? OLED_LOW : OLED_HIGH, pulse_ns);
	pin(b, line, is_8080 ? OLED_HIGH : OLED_LOW, pause_ns);
}

static void short_strobe(struct bench *b, bool wrong)
{
	strobe(b, 0xa7, 60 - wrong, 240);
	KUNIT_EXPECT_TRUE(b->test, pixel(b, 0, 0));
}

static void short_cycle(struct bench *b, bool wrong)
{
	strobe(b, 0x81, 100, 200 - wrong);
	strobe(b, 0x5a, 100, 200);
	KUNIT_EXPECT_EQ(b->test, b->model.reg[OLED_REG_CONTRAST], 0x5a);
}

static void short_sh1106_strobe(struct bench *b, bool wrong)
{
	strobe(b, 0xa7, 200 - wrong, 400);
}

static void short_sh1106_pause(struct bench *b, bool wrong)
{
	strobe(b, 0xa7, 500, 200 - wrong);
	strobe(b, 0xa7, 500, 200);
}

static void short_sh1106_cycle(struct bench *b, bool wrong)
{
	strobe(b, 0xa7, 300, 300 - wrong);
	strobe(b, 0xa7, 300, 300);
}

#define RULE_CASE(play, rule, ...) { #play, play, OLED_RULE_##rule, { __VA_ARGS__ } }
#define STROBES .wired = { [OLED_PIN_CS] = true, [OLED_PIN_WR] = true, [OLED_PIN_RD] = true }

static const struct rule_case {
	const char *name;
	void (*play)(struct bench *b, bool wrong);
	enum oled_rule rule;
	struct oled_wiring wiring;
} rule_cases[] = {
	RULE_CASE(reveal_hidden_rows, NOISE_SHOWN),
	RULE_CASE(data_amid_arguments, DATA_IN_COMMAND),
	RULE_CASE(write_while_locked, LOCKED, .chip = OLED_SSD1309),
	RULE_CASE(window_in_page_mode, WRONG_MODE),
	RULE_CASE(page_in_window_mode, WRONG_MODE),
	RULE_CASE(half_a_window, POINTER_UNSET),
	RULE_CASE(past_the_last_column, PAGE_OVERRUN),
	RULE_CASE(write_while_scrolling, SCROLL_WRITE),
	RULE_CASE(leave_after_scroll, SCROLL_REWRITE),
	RULE_CASE(restart_scroll, SCROLL_REWRITE),
	RULE_CASE(set_up_while_scrolling, SCROLL_SETUP),
	RULE_CASE(step_beyond_area, SCROLL_SETUP),
	RULE_CASE(write_after_shift, SCROLL_WAIT, .chip = OLED_SSD1315),
	RULE_CASE(shift_remapped, OPEN_BEHAVIOUR, .chip = OLED_SSD1315),
	RULE_CASE(zoom_sequential, ZOOM_PINS),
	RULE_CASE(odd_control_byte, CONTROL_BYTE),
	RULE_CASE(fast_i2c, BUS_SPEED),
	RULE_CASE(fast_spi, BUS_SPEED, .interface = OLED_SPI4),
	RULE_CASE(fast_for_a_slow_chip, BUS_SPEED, .chip = OLED_SSD1305, .interface = OLED_SPI4),
	RULE_CASE(fast_for_a_slow_chip, BUS_SPEED, .chip = OLED_SH1106, .interface = OLED_SPI4),
	RULE_CASE(pump_on_lit_sh1106, PUMP_WHILE_ON, .chip = OLED_SH1106),
	RULE_CASE(spi_mode, BUS_MODE, .interface = OLED_SPI4),
	RULE_CASE(packed_words, PARTIAL_WORD, .interface = OLED_SPI3),
	RULE_CASE(short_strobe, BUS_TIMING, .interface = OLED_8080, STROBES),
	RULE_CASE(short_cycle, BUS_TIMING, .interface = OLED_6800, STROBES),
	RULE_CASE(short_sh1106_strobe, BUS_TIMING, OLED_SH1106, OLED_8080, STROBES),
	RULE_CASE(short_sh1106_pause, BUS_TIMING, OLED_SH1106, OLED_8080, STROBES),
	RULE_CASE(short_sh1106_cycle, BUS_TIMING, OLED_SH1106, OLED_6800, STROBES),
};

static void rule_case_name(const struct rule_case *c, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s on %s", c->name, oled_chip_name(c->wiring.chip));
}

KUNIT_ARRAY_PARAM(rule, rule_cases, rule_case_name);

static void rule_kept_and_broken(struct kunit *test)
{
	const struct rule_case *c = test->param_value;
	struct bench *kept = make(test, c->wiring);
	struct bench *broken = make(test, c->wiring);

	light(kept);
	c->play(kept, false);
	expect_clean(kept);

	light(broken);
	c->play(broken, true);
	KUNIT_EXPECT_GT(test, oled_violations(&broken->model), 0);
	KUNIT_EXPECT_EQ(test, oled_rule_count(&broken->model, c->rule),
			oled_violations(&broken->model));
}

#define LEGAL		OLED_RULES
#define BAD		OLED_RULE_BAD_ARGUMENT
#define UNKNOWN		OLED_RULE_UNKNOWN_COMMAND
#define COMMAND(chip, rule, ...) { chip, rule, { __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }) }

static const struct command_case {
	enum oled_chip chip;
	enum oled_rule rule;
	u8 bytes[OLED_MAX_COMMAND];
	unsigned int len;
} command_cases[] = {
	COMMAND(OLED_SSD1306, LEGAL, 0x81, 0x00),
	COMMAND(OLED_SSD1315, BAD, 0x81, 0x00),
	COMMAND(OLED_SSD1306, LEGAL, 0xa8, 15),
	COMMAND(OLED_SSD1306, BAD, 0xa8, 14),
	COMMAND(OLED_SSD1306, BAD, 0xd9, 0xf0),
	COMMAND(OLED_SSD1306, BAD, 0xda, 0x10),
	COMMAND(OLED_SSD1306, BAD, 0x20, 3),
	COMMAND(OLED_SSD1306, BAD, 0x20, 0, 0x21, 0, 128),
	COMMAND(OLED_SSD1305, LEGAL, 0x20, 0, 0x21, 0, 131),
	COMMAND(OLED_SSD1306, BAD, 0x20, 0, 0x22, 3, 2),
	COMMAND(OLED_SSD1306, BAD, 0xdb, 0x10),
	COMMAND(OLED_SSD1315, LEGAL, 0xdb, 0x10),
	COMMAND(OLED_SSD1315, LEGAL, 0xdb, 0x40),
	COMMAND(OLED_SSD1315, BAD, 0xdb, 0x50),
	COMMAND(OLED_SSD1309, LEGAL, 0xdb, 0x34),
	COMMAND(OLED_SSD1315, LEGAL, 0x8d, 0x95, 0xad, 0x30),
	COMMAND(OLED_SSD1306, BAD, 0x8d, 0x95),
	COMMAND(OLED_SSD1306, BAD, 0x23, 0x10),
	COMMAND(OLED_SSD1315, LEGAL, 0x26, 0, 0, 7, 7, 0, 127),
	COMMAND(OLED_SSD1315, BAD, 0x26, 0, 0, 7, 7, 0, 0xff),
	COMMAND(OLED_SSD1315, LEGAL, 0x2a, 1, 0, 7, 7, 1, 0, 127),
	COMMAND(OLED_SSD1309, LEGAL, 0x27, 0, 0, 7, 7, 0, 0, 127),
	COMMAND(OLED_SSD1306, OLED_RULE_SCROLL_SETUP, 0x2f),
	COMMAND(OLED_SSD1306, OLED_RULE_OPEN_BEHAVIOUR, 0x2c, 0, 0, 1, 7, 0, 0xff),
	COMMAND(OLED_SSD1305, OLED_RULE_OPEN_BEHAVIOUR, 0x26, 1, 0, 0, 7),
	COMMAND(OLED_SSD1305, LEGAL, 0x91, 31, 63, 63, 63, 0xd8, 0x05),
	COMMAND(OLED_SSD1305, BAD, 0x91, 30, 63, 63, 63),
	COMMAND(OLED_SSD1305, LEGAL, 0x82, 0x80, 0xad, 0x8e),
	COMMAND(OLED_SSD1309, UNKNOWN, 0x8d, 0x10),
	COMMAND(OLED_SSD1309, UNKNOWN, 0xd6, 0x00),
	COMMAND(OLED_SH1106, LEGAL, 0xad, 0x8b, 0x33, 0xdb, 0x35),
	COMMAND(OLED_SH1106, BAD, 0xad, 0x30),
	COMMAND(OLED_SH1106, UNKNOWN, 0x2e),
	COMMAND(OLED_SH1106, UNKNOWN, 0x20, 0x02),
};

static void command_name(const struct command_case *c, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s %*ph", oled_chip_name(c->chip), c->len, c->bytes);
}

KUNIT_ARRAY_PARAM(command, command_cases, command_name);

static void command_judged(struct kunit *test)
{
	const struct command_case *c = test->param_value;
	struct bench *b = MAKE(test, .chip = c->chip);

	send(b, c->bytes, c->len);
	KUNIT_EXPECT_EQ(test, oled_arguments_due(&b->model), 0);
	if (c->rule == LEGAL)
		expect_clean(b);
	else
		KUNIT_EXPECT_EQ(test, oled_rule_count(&b->model, c->rule), 1);
}

static void every_rule_has_a_case(struct kunit *test)
{
	u64 seen = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(slip_cases); i++)
		seen |= BIT_ULL(slip_cases[i].rule);
	for (i = 0; i < ARRAY_SIZE(rule_cases); i++)
		seen |= BIT_ULL(rule_cases[i].rule);
	for (i = 0; i < ARRAY_SIZE(command_cases); i++)
		seen |= BIT_ULL(command_cases[i].rule);
	for (i = 0; i < OLED_RULES; i++)
		KUNIT_EXPECT_TRUE_MSG(test, seen & BIT_ULL(i), "%s", oled_rule_name(i));
}

static void clone_runs_window_arguments(struct kunit *test)
{
	struct bench *b = MAKE(test, .page_mode_only = true);

	SEND(b, 0x20, 0x02);
	expect_clean(b);
	SEND(b, 0x21, 0x00, 0x7f);
	KUNIT_EXPECT_STREQ(test, oled_violation(&b->model, 0),
			   "unknown-command: 21 on ssd1306 (page mode only)");
	KUNIT_EXPECT_EQ(test, b->model.reg[OLED_REG_START_LINE], 63);
}

static void ram_survives_reset_only(struct kunit *test)
{
	struct bench *b = make_switched(test, false);

	power_up(b, NO_SLIP);
	dot(b, 1, 2);
	pulse_reset(b, NO_SLIP);
	set_upright(b);
	display_on(b);
	expect_dot(b, 1, 2);
	power_down(b, NO_SLIP);
	expect_clean(b);
	power_up(b, NO_FRAME);
	KUNIT_EXPECT_EQ(test, oled_rule_count(&b->model, OLED_RULE_NOISE_SHOWN), 1);
}

/* Their arguments run as column addresses and a start line. */
static void clone_runs_effect_arguments(struct kunit *test)
{
	struct bench *b = MAKE(test, .page_mode_only = true);

	SEND(b, 0x2e, 0x45);
	expect_clean(b);
	SEND(b, 0x23, 0x03, 0xd6, 0x11, 0xa3, 0x12, 0x40);
	KUNIT_EXPECT_EQ(test, oled_rule_count(&b->model, UNKNOWN), 3);
	KUNIT_EXPECT_EQ(test, b->model.reg[OLED_REG_COLUMN], 0x23);
	KUNIT_EXPECT_EQ(test, b->model.reg[OLED_REG_START_LINE], 0);
}

static void ssd1315_eats_what_follows_a_diagonal_scroll(struct kunit *test)
{
	struct bench *bare = MAKE(test, .chip = OLED_SSD1315);
	struct bench *padded = MAKE(test, .chip = OLED_SSD1315);

	SEND(bare, 0x29, 0x00, 0, 7, 7, 1, 0x2f, 0xa7);
	KUNIT_EXPECT_FALSE(test, bare->model.reg[OLED_REG_INVERT]);
	KUNIT_EXPECT_EQ(test, oled_rule_count(&bare->model, BAD), 1);

	SEND(padded, 0x29, 0x00, 0, 7, 7, 1, 0x2f, 0xe3, 0xe3, 0xa7);
	KUNIT_EXPECT_TRUE(test, padded->model.reg[OLED_REG_INVERT]);
	KUNIT_EXPECT_FALSE(test, padded->model.reg[OLED_REG_SCROLL]);
	expect_clean(padded);
}

static void ssd1305_has_no_three_wire_mode(struct kunit *test)
{
	unsigned int chip;

	for (chip = 0; chip < OLED_CHIPS; chip++) {
		struct bench *b = MAKE(test, .chip = chip, .interface = OLED_SPI3);

		oled_spi_select(&b->model, 1000000, 0);
		oled_spi_word(&b->model, b->now, 0xa7, 9);
		oled_spi_deselect(&b->model);
		KUNIT_EXPECT_EQ(test, b->model.reg[OLED_REG_INVERT], chip != OLED_SSD1305);
		KUNIT_EXPECT_EQ(test, oled_rule_count(&b->model, OLED_RULE_BUS_MODE),
				chip == OLED_SSD1305);
	}
}

static void no_line_is_high_without_vdd(struct kunit *test)
{
	struct bench *b = MAKE(test, .interface = OLED_8080, .switched = { true }, STROBES);
	enum oled_pin line;

	for (line = 0; line < OLED_PINS; line++) {
		pin(b, line, OLED_HIGH, 0);
		KUNIT_EXPECT_EQ(test, oled_rule_count(&b->model, OLED_RULE_UNPOWERED), 1);
		rail(b, OLED_VDD, true, 20 * MS);
		rail(b, OLED_VDD, false, 0);
		KUNIT_EXPECT_EQ(test, oled_rule_count(&b->model, OLED_RULE_UNPOWERED), 2);

		oled_clear_violations(&b->model);
		rail(b, OLED_VDD, true, 20 * MS);
		pin(b, line, OLED_UNDRIVEN, 0);
		rail(b, OLED_VDD, false, 0);
		expect_clean(b);
	}
}

static void shortest_cycle_is_kept(struct kunit *test)
{
	struct bench *b = MAKE(test, .interface = OLED_8080, STROBES);

	strobe(b, 0xe3, 100, 800);
	KUNIT_EXPECT_EQ(test, b->model.counts.shortest_cycle_ns, 0);
	strobe(b, 0xe3, 100, 400);
	strobe(b, 0xe3, 100, 600);
	strobe(b, 0xe3, 100, 600);
	KUNIT_EXPECT_EQ(test, b->model.counts.shortest_cycle_ns, 500);
}

static struct kunit_case oled_model_cases[] = {
	KUNIT_CASE(power_sequence_kept),
	KUNIT_CASE_PARAM(power_sequence_broken, slip_gen_params),
	KUNIT_CASE_PARAM(rule_kept_and_broken, rule_gen_params),
	KUNIT_CASE_PARAM(command_judged, command_gen_params),
	KUNIT_CASE(every_rule_has_a_case),
	KUNIT_CASE(clone_runs_window_arguments),
	KUNIT_CASE(ram_survives_reset_only),
	KUNIT_CASE(clone_runs_effect_arguments),
	KUNIT_CASE(ssd1315_eats_what_follows_a_diagonal_scroll),
	KUNIT_CASE(ssd1305_has_no_three_wire_mode),
	KUNIT_CASE(no_line_is_high_without_vdd),
	KUNIT_CASE(shortest_cycle_is_kept),
	{}
};

static struct kunit_suite oled_model_suite = {
	.name = "oled-model",
	.test_cases = oled_model_cases,
};

kunit_test_suite(oled_model_suite);
