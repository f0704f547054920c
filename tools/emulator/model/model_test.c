// SPDX-License-Identifier: GPL-2.0-only
/* The model itself: each rule broken and kept, the glass's wiring, effects and faults. */

#include <kunit/test.h>

#include "model.h"

#define US	1000ULL
#define MS	(1000 * US)

/* An SSD1306's frame at reset timing, rounded up. */
#define FRAME	(9341 * US)

struct bench {
	struct kunit *test;
	struct oled_model model;
	u64 now;
};

#define SEND(b, ...) send(b, (const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

static void send(struct bench *b, const u8 *bytes, size_t len)
{
	while (len--)
		oled_command(&b->model, b->now, *bytes++);
}

static void data(struct bench *b, u8 byte, unsigned int count)
{
	while (count--)
		oled_data(&b->model, b->now, byte);
}

static void pass(struct bench *b, u64 ns)
{
	b->now += ns;
	oled_advance(&b->model, b->now);
}

static void rail(struct bench *b, enum oled_rail which, bool on, u64 then_ns)
{
	oled_set_rail(&b->model, b->now, which, on);
	pass(b, then_ns);
}

static void pin(struct bench *b, enum oled_pin which, enum oled_level level, u64 then_ns)
{
	oled_set_pin(&b->model, b->now, which, level);
	pass(b, then_ns);
}

static bool pixel(struct bench *b, unsigned int x, unsigned int y)
{
	return oled_pixel(&b->model, b->now, x, y);
}

/* Anything left zero is that of a common 128x64 module. */
static struct bench *make(struct kunit *test, struct oled_wiring wiring)
{
	struct bench *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, b);
	wiring.width = wiring.width ?: 128;
	wiring.height = wiring.height ?: 64;
	wiring.segment_remap = wiring.segment_remap ?: 0xa1;
	wiring.com_scan = wiring.com_scan ?: 0xc8;
	wiring.com_pins = wiring.com_pins ?: 0x12;
	KUNIT_ASSERT_TRUE(test, oled_init(&b->model, &wiring, 1));
	b->test = test;
	b->now = MS;
	return b;
}

#define MAKE(test, ...) make(test, (struct oled_wiring){ __VA_ARGS__ })

static void expect_clean(struct bench *b)
{
	KUNIT_EXPECT_EQ_MSG(b->test, oled_violations(&b->model), 0, "%s",
			    oled_violation(&b->model, 0));
}

static void seek(struct bench *b, u8 column, u8 page)
{
	SEND(b, 0xb0 + page, column & 15, 0x10 + (column >> 4));
}

static void clear_pages(struct bench *b, unsigned int pages)
{
	unsigned int page;

	for (page = 0; page < pages; page++) {
		seek(b, 0, page);
		data(b, 0, b->model.reg[OLED_REG_COLUMN_END] + 1);
	}
}

static void dot(struct bench *b, u8 column, u8 row)
{
	seek(b, column, row / 8);
	data(b, 1 << row % 8, 1);
}

static void set_upright(struct bench *b)
{
	const struct oled_wiring *w = &b->model.wiring;

	SEND(b, 0xae, w->segment_remap, w->com_scan, 0xda, w->com_pins, 0xa8, w->height - 1,
	     0xd3, w->com_offset);
}

static void display_on(struct bench *b)
{
	if (!b->model.wiring.external_vcc && b->model.wiring.chip != OLED_SH1106)
		SEND(b, 0x8d, 0x14);
	SEND(b, 0xaf);
}

static void light(struct bench *b)
{
	set_upright(b);
	clear_pages(b, 8);
	display_on(b);
}

static void expect_dot(struct bench *b, unsigned int at_x, unsigned int at_y)
{
	unsigned int x, y, lit = 0;

	for (y = 0; y < b->model.wiring.height; y++)
		for (x = 0; x < b->model.wiring.width; x++)
			lit += pixel(b, x, y);
	KUNIT_EXPECT_EQ(b->test, lit, 1);
	KUNIT_EXPECT_TRUE_MSG(b->test, pixel(b, at_x, at_y), "at %u,%u", at_x, at_y);
}

static void start_scroll(struct bench *b)
{
	SEND(b, 0x26, 0x00, 0, 7, 7, 0x00, 0xff, 0x2f);
}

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

static void i2c_message(struct bench *b, u32 hz, const u8 *bytes, size_t len)
{
	KUNIT_EXPECT_TRUE(b->test, oled_i2c_start(&b->model, b->now, hz));
	while (len--)
		oled_i2c_byte(&b->model, b->now, *bytes++);
	oled_i2c_stop(&b->model);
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
	RULE_CASE(spi_mode, BUS_MODE, .interface = OLED_SPI4),
	RULE_CASE(packed_words, PARTIAL_WORD, .interface = OLED_SPI3),
	RULE_CASE(short_strobe, BUS_TIMING, .interface = OLED_8080, STROBES),
	RULE_CASE(short_cycle, BUS_TIMING, .interface = OLED_6800, STROBES),
};

static void rule_case_name(const struct rule_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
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

static void frame_rates(struct kunit *test)
{
	struct bench *b = MAKE(test);

	KUNIT_EXPECT_EQ(test, oled_frame_rate_mhz(&b->model), 107060);
	SEND(b, 0xd9, 0xf1);
	KUNIT_EXPECT_EQ(test, oled_frame_rate_mhz(&b->model), 87594);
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

static void cut_command_is_excused(struct kunit *test)
{
	struct bench *b = MAKE(test);

	light(b);
	SEND(b, 0x8d);
	oled_bus_error(&b->model);
	SEND(b, 0xe3);
	KUNIT_EXPECT_FALSE(test, b->model.lit);
	expect_clean(b);
	SEND(b, 0x8d, 0xe3);
	KUNIT_EXPECT_EQ(test, oled_rule_count(&b->model, OLED_RULE_BAD_ARGUMENT), 1);
}

static void lost_byte_is_excused_for_a_while(struct kunit *test)
{
	struct bench *b = MAKE(test);

	light(b);
	oled_lost_byte(&b->model);
	SEND(b, 0xcf, 0x21, 0, 127, 0xe3);
	expect_clean(b);
	SEND(b, 0x20, 2, 0x21, 0, 127);
	KUNIT_EXPECT_EQ(test, oled_rule_count(&b->model, OLED_RULE_WRONG_MODE), 1);
}

/* What a host must do when it can trust nothing. */
static void recover(struct bench *b)
{
	enum oled_chip chip = b->model.wiring.chip;

	SEND(b, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3);
	if (chip == OLED_SSD1309)
		SEND(b, 0xfd, 0x12);
	set_upright(b);
	SEND(b, 0x40, 0xa4, 0xa6);
	if (chip == OLED_SH1106)
		SEND(b, 0xad, 0x8b);
	else
		SEND(b, 0x2e, 0x20, 0, 0x21, 0, chip == OLED_SSD1305 ? 131 : 127, 0x20, 2);
	if (chip == OLED_SSD1306 || chip == OLED_SSD1315)
		SEND(b, 0x23, 0, 0xd6, 0);
	clear_pages(b, 8);
	dot(b, 3, 4);
	display_on(b);
	pass(b, 2000 * MS);
	expect_dot(b, 3, 4);
	expect_clean(b);
}

static void every_fault_can_be_healed(struct kunit *test)
{
	unsigned int chip, seed;

	for (chip = 0; chip < OLED_CHIPS; chip++) {
		struct bench *b = MAKE(test, .chip = chip, .width = 8);

		for (seed = 0; seed < 100; seed++) {
			oled_left_running(&b->model, b->now, seed);
			KUNIT_EXPECT_TRUE(test, b->model.lit && oled_arguments_due(&b->model));
			pass(b, 50 * MS);
			recover(b);
			oled_corrupt(&b->model, b->now, seed);
			dot(b, 3, 4);
			recover(b);
			oled_brownout(&b->model, b->now);
			SEND(b, 0xaf);
			recover(b);
		}
	}
}

static void inherited_scroll_must_be_stopped(struct kunit *test)
{
	struct bench *b = MAKE(test);

	oled_left_running(&b->model, b->now, 1);
	SEND(b, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0x20, 2);
	dot(b, 0, 0);
	KUNIT_EXPECT_EQ(test, oled_rule_count(&b->model, OLED_RULE_SCROLL_WRITE), 1);
}

static void noticed_unplug_needs_a_repaint(struct kunit *test)
{
	unsigned int refusals, i;

	for (refusals = 0; refusals < 5; refusals++) {
		struct bench *b = MAKE(test);

		light(b);
		oled_set_plugged(&b->model, b->now, false);
		for (i = 0; i < refusals; i++) {
			KUNIT_EXPECT_FALSE(test, oled_i2c_start(&b->model, b->now, 400000));
			oled_bus_error(&b->model);
			oled_i2c_stop(&b->model);
		}
		oled_set_plugged(&b->model, b->now, true);
		display_on(b);
		KUNIT_EXPECT_EQ(test, oled_violations(&b->model), refusals >= 3);
	}
}

static struct kunit_case oled_model_cases[] = {
	KUNIT_CASE(power_sequence_kept),
	KUNIT_CASE_PARAM(power_sequence_broken, slip_gen_params),
	KUNIT_CASE_PARAM(rule_kept_and_broken, rule_gen_params),
	KUNIT_CASE_PARAM(command_judged, command_gen_params),
	KUNIT_CASE(every_rule_has_a_case),
	KUNIT_CASE(clone_runs_window_arguments),
	KUNIT_CASE_PARAM(glass_follows_wiring, glass_gen_params),
	KUNIT_CASE(windows_wrap),
	KUNIT_CASE(i2c_control_bytes),
	KUNIT_CASE(ram_survives_reset_only),
	KUNIT_CASE(frame_rates),
	KUNIT_CASE(scroll_moves_ram),
	KUNIT_CASE(diagonal_scroll_keeps_to_its_area),
	KUNIT_CASE(fade_blink_and_zoom),
	KUNIT_CASE(cut_command_is_excused),
	KUNIT_CASE(lost_byte_is_excused_for_a_while),
	KUNIT_CASE(every_fault_can_be_healed),
	KUNIT_CASE(inherited_scroll_must_be_stopped),
	KUNIT_CASE(noticed_unplug_needs_a_repaint),
	{}
};

static struct kunit_suite oled_model_suite = {
	.name = "oled-model",
	.test_cases = oled_model_cases,
};

kunit_test_suite(oled_model_suite);
