// SPDX-License-Identifier: GPL-2.0-only
/* The model's faults, and what a host is and is not excused after them. */

#include "bench.h"

static void fill(struct bench *b)
{
	SEND(b, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3);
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

	fill(b);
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
	fill(b);
	SEND(b, 0x20, 2);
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

static void repeating_the_piece_is_enough(struct kunit *test)
{
	static const u8 address[] = { 0x20, 0, 0x21, 10, 12, 0x22, 2, 2 };
	unsigned int taken;

	for (taken = 0; taken <= sizeof(address) + 2; taken++) {
		struct bench *b = MAKE(test);

		light(b);
		send(b, address, min_t(size_t, taken, sizeof(address)));
		data(b, 0, taken > sizeof(address) ? taken - sizeof(address) : 0);
		oled_bus_error(&b->model);
		fill(b);
		send(b, address, sizeof(address));
		data(b, 0, 2);
		data(b, 1, 1);
		pass(b, MS);
		expect_dot(b, 12, 16);
		KUNIT_EXPECT_EQ(test, b->model.counts.junk_ns, 0);
		expect_clean(b);
	}
}

/* Each meets an error on a lit module, and then cuts a corner only when told to. */
static void go_on_after_cut_data(struct bench *b, bool wrong)
{
	dot(b, 0, 0);
	oled_bus_error(&b->model);
	if (!wrong)
		seek(b, 0, 0);
	data(b, 0, 1);
}

static void keep_a_cut_window(struct bench *b, bool wrong)
{
	SEND(b, 0x20, 0, 0x21, 0, 127, 0x22, 0);
	oled_bus_error(&b->model);
	fill(b);
	if (!wrong)
		SEND(b, 0x21, 0, 127, 0x22, 0, 7);
	data(b, 0, 1);
}

static void skip_the_fillers(struct bench *b, bool wrong)
{
	seek(b, 0, 0);
	SEND(b, 0x81);
	oled_bus_error(&b->model);
	if (!wrong)
		fill(b);
	data(b, 0, 1);
}

/* While the bus fails, nothing can be asked of the host. Once it has drawn again, it can. */
static void cut_the_rail(struct bench *b, bool wrong)
{
	oled_bus_error(&b->model);
	fill(b);
	if (wrong)
		dot(b, 0, 0);
	rail(b, OLED_VBAT, false, 0);
}

static void drop_the_rewrite(struct bench *b, bool wrong)
{
	start_scroll(b);
	SEND(b, 0x2e);
	clear_pages(b, 4);
	oled_bus_error(&b->model);
	pass(b, 5000 * MS);
	clear_pages(b, wrong ? 4 : 8);
	pass(b, 2000 * MS);
}

#define CORNER(play, rule) { #play, play, OLED_RULE_##rule }

static const struct corner_case {
	const char *name;
	void (*play)(struct bench *b, bool wrong);
	enum oled_rule rule;
} corner_cases[] = {
	CORNER(go_on_after_cut_data, POINTER_UNSET),
	CORNER(keep_a_cut_window, POINTER_UNSET),
	CORNER(skip_the_fillers, DATA_IN_COMMAND),
	CORNER(cut_the_rail, CUT_WHILE_LIT),
	CORNER(drop_the_rewrite, SCROLL_REWRITE),
};

static void corner_name(const struct corner_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(corner, corner_cases, corner_name);

static void an_error_excuses_no_more(struct kunit *test)
{
	const struct corner_case *c = test->param_value;
	unsigned int wrong;

	for (wrong = 0; wrong < 2; wrong++) {
		struct bench *b = MAKE(test);

		light(b);
		c->play(b, wrong);
		if (wrong)
			KUNIT_EXPECT_EQ(test, oled_rule_count(&b->model, c->rule), 1);
		else
			expect_clean(b);
	}
}

static void junk_is_timed_until_it_is_replaced(struct kunit *test)
{
	struct bench *b = MAKE(test);

	light(b);
	SEND(b, 0xd3);
	oled_bus_error(&b->model);
	pass(b, 5 * MS);
	fill(b);
	KUNIT_EXPECT_EQ(test, oled_junk_registers(&b->model), 1);
	pass(b, 3 * MS);
	SEND(b, 0xd3, 0);
	pass(b, 7 * MS);
	KUNIT_EXPECT_EQ(test, oled_junk_registers(&b->model), 0);
	KUNIT_EXPECT_EQ(test, b->model.counts.junk_ns, 3 * MS);
}

static struct kunit_case oled_faults_cases[] = {
	KUNIT_CASE(cut_command_is_excused),
	KUNIT_CASE(lost_byte_is_excused_for_a_while),
	KUNIT_CASE(every_fault_can_be_healed),
	KUNIT_CASE(inherited_scroll_must_be_stopped),
	KUNIT_CASE(noticed_unplug_needs_a_repaint),
	KUNIT_CASE(repeating_the_piece_is_enough),
	KUNIT_CASE_PARAM(an_error_excuses_no_more, corner_gen_params),
	KUNIT_CASE(junk_is_timed_until_it_is_replaced),
	{}
};

static struct kunit_suite oled_faults_suite = {
	.name = "oled-faults",
	.test_cases = oled_faults_cases,
};

kunit_test_suite(oled_faults_suite);
