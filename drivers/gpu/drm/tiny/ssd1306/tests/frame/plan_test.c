// SPDX-License-Identifier: GPL-2.0-only
/* The planner against the model: what it costs, and that any input ends on the right glass. */

#include "../rig.h"

static const struct ssd1306_bus_cost i2c = { 9, 20, 18 }, spi = { 8, 150 };
static const struct ssd1306_bus_cost costs[] = { { 9, 20, 18 }, { 8, 150 }, { 9, 186, 9 }, { 3 } };

/* On noise, where no start line but the right one saves anything */
static struct ssd1306_rig *start(struct kunit *test, u32 height, struct ssd1306_bus_cost cost)
{
	struct ssd1306_config *config = ssd1306_test_config(test, CHIP(SSD1306), NULL);
	struct ssd1306_rig *rig = ssd1306_rig_alloc(test);
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	config->height = height;
	ssd1306_rig_scribble(rig, &random, 0, 127, ssd1306_row_mask(height));
	ssd1306_rig_start(rig, config, cost, 1);
	return rig;
}

static const struct change {
	const char *name;
	const struct ssd1306_bus_cost *cost;
	struct { u8 x; u64 bits; } flips[3];
	unsigned int writes, command_bytes, data_bytes;
} changes[] = {
	{ "nothing", &i2c, {}, 0, 0, 0 },
	{ "one pixel", &i2c, { { 5, 1 } }, 1, 6, 1 },
	{ "a short gap is written over", &i2c, { { 5, 1 }, { 11, 1 } }, 1, 6, 7 },
	{ "a long gap is not", &i2c, { { 5, 1 }, { 25, 1 } }, 2, 9, 2 },
	{ "but it is on SPI", &spi, { { 5, 1 }, { 25, 1 } }, 1, 6, 21 },
	{ "a tall change is one window", &i2c, { { 5, U64_MAX } }, 1, 6, 8 },
	{ "windows share their pages", &i2c, { { 5, 0xffffff }, { 99, 0xffffff } }, 2, 9, 6 },
	{ "a window and a run", &i2c, { { 5, 0xffffff }, { 99, BIT_ULL(63) } }, 2, 12, 4 },
	{ "a window stops at its last change", &i2c, { { 5, 0xffffff }, { 7, 1 } }, 1, 6, 7 },
	{ "and runs on into the one below", &i2c, { { 5, 0xffff }, { 99, 0xffff0000 } }, 2, 9, 4 },
};

NAMED_CASES(change, changes);

static void cheapest_writes(struct kunit *test)
{
	const struct change *row = test->param_value;
	struct ssd1306_rig *rig = start(test, 64, *row->cost);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(row->flips); i++)
		rig->frame.columns[row->flips[i].x] ^= row->flips[i].bits;
	ssd1306_rig_show(rig);

	KUNIT_EXPECT_EQ(test, rig->writes, row->writes);
	KUNIT_EXPECT_EQ(test, rig->command_bytes, row->command_bytes);
	KUNIT_EXPECT_EQ(test, rig->data_bytes, row->data_bytes);
}

/* The first frames would lose by the change to page mode. In the end only its addresses go. */
static void small_changes_settle_in_page_mode(struct kunit *test)
{
	struct ssd1306_rig *rig = start(test, 64, i2c);
	unsigned int frame;

	for (frame = 0; frame < 6; frame++) {
		rig->frame.columns[5] ^= 1;
		ssd1306_rig_show(rig);
	}
	KUNIT_EXPECT_EQ(test, rig->command_bytes, 3);

	/* The second address lies in the first one's sixteen columns, and the third does not. */
	rig->frame.columns[1] ^= 1;
	rig->frame.columns[14] ^= 1;
	rig->frame.columns[30] ^= 1;
	ssd1306_rig_show(rig);
	KUNIT_EXPECT_EQ(test, rig->command_bytes, 3 + 1 + 2);
}

/* Only the pages that the new rows touch are sent. */
static void scrolls_by_up_to_half(struct kunit *test)
{
	static const int heights[] = { 64, 39, 32 };
	unsigned int i;
	int up;

	for (i = 0; i < ARRAY_SIZE(heights); i++) {
		for (up = -heights[i] / 2; up <= heights[i] / 2; up++) {
			struct ssd1306_rig *rig = start(test, heights[i], i2c);

			ssd1306_rig_scroll(rig, up);
			ssd1306_rig_show(rig);
			KUNIT_EXPECT_EQ(test, rig->model.reg[OLED_REG_START_LINE], up & 63);
			KUNIT_EXPECT_LE(test, rig->data_bytes,
					128 * (DIV_ROUND_UP(abs(up), 8) + 1));
			kunit_kfree(test, rig);
		}
	}
}

static const struct silicon {
	const char *name;
	bool page_mode_wraps;
} silicons[] = {
	{ "page mode ignores 21h", false },
	{ "page mode wraps at 21h", true },
};

NAMED_CASES(silicon, silicons);

static struct ssd1306_rig *alloc_for_silicon(struct kunit *test)
{
	const struct silicon *silicon = test->param_value;
	struct ssd1306_rig *rig = ssd1306_rig_alloc(test);

	rig->page_mode_wraps = silicon->page_mode_wraps;
	return rig;
}

static void long_runs_after_a_narrow_window(struct kunit *test)
{
	struct ssd1306_rig *rig = alloc_for_silicon(test);
	unsigned int x;

	ssd1306_rig_start(rig, ssd1306_test_config(test, CHIP(SSD1306), NULL), i2c, 1);
	for (x = 40; x <= 55; x++)
		rig->frame.columns[x] = GENMASK_ULL(39, 16);
	ssd1306_rig_show(rig);
	KUNIT_ASSERT_EQ(test, rig->model.reg[OLED_REG_COLUMN_END], 55);

	for (x = 0; x <= 99; x++)
		rig->frame.columns[x] |= x % 20 ? BIT_ULL(63) : BIT_ULL(0) | BIT_ULL(63);
	ssd1306_rig_show(rig);
	KUNIT_EXPECT_EQ(test, rig->model.reg[OLED_REG_MODE], 2);
}

/* The most runs that a plan can have, on the bus where an address is cheapest */
static void combs_fit_the_plan(struct kunit *test)
{
	struct ssd1306_rig *rig = ssd1306_rig_alloc(test);
	unsigned int pitch, x, most = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 3);
	ssd1306_rig_scribble(rig, &random, 0, 131, U64_MAX);
	ssd1306_rig_start(rig, ssd1306_test_config(test, CHIP(SH1106), NULL), costs[3], 1);

	for (pitch = 1; pitch < 8; pitch++) {
		for (x = 0; x < 132; x += pitch)
			rig->frame.columns[x] ^= U64_MAX;
		ssd1306_rig_show(rig);
		most = max(most, rig->writes);
	}
	KUNIT_EXPECT_GE(test, most, SSD1306_PAGES * 132 / 4);
	KUNIT_EXPECT_LE(test, most, SSD1306_MAX_RECTS);
}

static const struct {
	const char *name;
	u32 likely_max;
} cells[] = {
	{ "solomon,width", 132 }, { "solomon,height", 64 }, { "solomon,col-offset", 20 },
	{ "solomon,page-offset", 2 }, { "solomon,com-offset", 64 }, { "solomon,contrast", 256 },
	{ "solomon,prechargep1", 16 }, { "solomon,prechargep2", 16 }, { "solomon,dclk-div", 17 },
	{ "solomon,dclk-frq", 16 },
};

static const char * const flags[] = {
	"solomon,segment-no-remap", "solomon,com-invdir", "solomon,com-seq", "solomon,com-lrremap",
	"solomon,page-mode", "solomon,external-vcc", "solomon,low-power",
};

/* Returns false if the parser refused the node, and named a property of it. */
static bool random_config(struct kunit *test, struct ssd1306_config *config,
			  struct rnd_state *random)
{
	struct property_entry *properties =
		ssd1306_test_alloc(test, (ARRAY_SIZE(cells) + ARRAY_SIZE(flags) + 1) *
					 sizeof(*properties));
	struct ssd1306_config_report report;
	unsigned int i, count = 0;
	bool named = false;
	u32 chip;

	for (i = 0; i < ARRAY_SIZE(cells); i++) {
		u32 value = ssd1306_test_random(random, 0, 50) ?
			    ssd1306_test_random(random, 0, cells[i].likely_max) :
			    prandom_u32_state(random);

		if (ssd1306_test_random(random, 0, 2))
			properties[count++] = PROPERTY_ENTRY_U32(cells[i].name, value);
	}
	for (i = 0; i < ARRAY_SIZE(flags); i++)
		if (!ssd1306_test_random(random, 0, 2))
			properties[count++] = PROPERTY_ENTRY_BOOL(flags[i]);

	chip = ssd1306_test_random(random, 0, SSD1306_CHIP_COUNT - 1);
	if (!ssd1306_test_parse(test, config, &ssd1306_chips[chip], properties, &report))
		return true;

	for (i = 0; i < count; i++)
		named |= !!str_has_prefix(report.error, properties[i].name);
	KUNIT_EXPECT_TRUE_MSG(test, named, "%s", report.error);
	return false;
}

static void scroll_in(struct ssd1306_rig *rig, struct rnd_state *random, u32 rows)
{
	u32 height = rig->config.height;

	ssd1306_rig_scroll(rig, rows);
	ssd1306_rig_scribble(rig, random, 0, rig->config.width - 1,
			     GENMASK_ULL(height - 1, height - rows));
}

static void random_frame(struct ssd1306_rig *rig, struct rnd_state *random)
{
	u32 width = rig->config.width, height = rig->config.height;
	u32 patches = ssd1306_test_random(random, 0, 2) ? ssd1306_test_random(random, 1, 6) : 0;

	if (!ssd1306_test_random(random, 0, 2))
		ssd1306_rig_scroll(rig, (int)ssd1306_test_random(random, 0, 2 * height - 2) -
					(height - 1));
	else if (!ssd1306_test_random(random, 0, 2) && height > 1)
		scroll_in(rig, random, ssd1306_test_random(random, 1, height / 2));

	while (patches--) {
		u32 left = ssd1306_test_random(random, 0, width - 1);
		u32 top = ssd1306_test_random(random, 0, height - 1);
		u32 bottom = ssd1306_test_random(random, top, height - 1);
		u32 reach = patches % 2 ? min(left + 6, width - 1) : width - 1;

		ssd1306_rig_scribble(rig, random, left, ssd1306_test_random(random, left, reach),
				     GENMASK_ULL(bottom, top));
	}
}

static void random_nodes_and_frames(struct kunit *test)
{
	struct ssd1306_rig *rig = alloc_for_silicon(test);
	unsigned int seed, frame, accepted = 0;
	struct ssd1306_config config;
	struct rnd_state random;

	for (seed = 1; seed <= 1000; seed++) {
		prandom_seed_state(&random, seed);
		if (!random_config(test, &config, &random))
			continue;

		accepted++;
		memset(&rig->frame, 0, sizeof(rig->frame));
		ssd1306_rig_start(rig, &config, costs[seed % ARRAY_SIZE(costs)], seed);
		for (frame = 0; frame < 25; frame++) {
			random_frame(rig, &random);
			ssd1306_rig_show(rig);
		}
	}
	KUNIT_EXPECT_GT(test, accepted, 150);
	KUNIT_EXPECT_LT(test, accepted, 850);
}

/* Leaves another mode, narrow ranges and stray pointers, as far as the chip has them. */
static void derail(struct ssd1306_rig *rig, struct rnd_state *random)
{
	u8 column = ssd1306_test_random(random, 0, 100), page = ssd1306_test_random(random, 0, 7);
	const u8 ranges[] = {
		0x20, 0, 0x21, column, column + 3, 0x22, page, page,
		0x20, ssd1306_test_random(random, 0, 2),
	};
	const u8 pointers[] = { 0xb0 | page, column & 15, 0x10 | column >> 4 };
	unsigned int i;

	for (i = 0; i < (rig->config.page_mode ? sizeof(pointers) : sizeof(ranges)); i++)
		oled_command(&rig->model, rig->now,
			     rig->config.page_mode ? pointers[i] : ranges[i]);
}

/* Breaks off two writes in three, anywhere. Returns how many. */
static unsigned int send_with_failures(struct ssd1306_rig *rig, struct ssd1306_plan *plan,
				       u8 *data, struct rnd_state *random)
{
	struct ssd1306_ram *ram = &rig->upload.ram;
	unsigned int failures = 0, i;
	struct ssd1306_cmds cmds;
	size_t length;

	while (ssd1306_plan_next(plan, ram, &cmds, data, &length)) {
		u32 all = cmds.length + length, kind = ssd1306_test_random(random, 0, 2);
		u32 arrive = kind ? ssd1306_test_random(random, 0, kind == 1 ? all : cmds.length) :
				    all;
		u32 data_arrive = arrive - min(arrive, cmds.length);

		for (i = 0; i < arrive - data_arrive; i++)
			oled_command(&rig->model, rig->now, cmds.bytes[i]);
		for (i = 0; i < data_arrive; i++)
			oled_data(&rig->model, rig->now, data[i]);
		if (!kind)
			continue;

		oled_bus_error(&rig->model);
		while (oled_arguments_due(&rig->model))
			oled_command(&rig->model, rig->now, SSD1306_NOP);
		derail(rig, random);
		ssd1306_plan_resume(plan, ram, ++failures % 2 ? data_arrive :
					       ssd1306_test_random(random, 0, data_arrive));
		KUNIT_ASSERT_LT(rig->test, failures, 5000);
	}

	return failures;
}

static void failed_writes_are_resumed(struct kunit *test)
{
	struct ssd1306_plan *plan = ssd1306_test_alloc(test, sizeof(*plan));
	u8 *data = ssd1306_test_alloc(test, SSD1306_MAX_RAM_BYTES);
	struct ssd1306_rig *rig = alloc_for_silicon(test);
	unsigned int seed, frame, failures = 0;
	struct ssd1306_config config;
	struct rnd_state random;

	for (seed = 1; seed <= 300; seed++) {
		prandom_seed_state(&random, seed);
		if (!random_config(test, &config, &random))
			continue;

		memset(&rig->frame, 0, sizeof(rig->frame));
		ssd1306_rig_start(rig, &config, costs[seed % ARRAY_SIZE(costs)], seed);
		for (frame = 0; frame < 20; frame++) {
			random_frame(rig, &random);
			if (frame % 8 == 7)
				ssd1306_plan_repaint(plan, &rig->upload.ram, &config, &rig->frame,
						     seed % 64);
			else
				ssd1306_plan_update(plan, &rig->upload.ram, &config, &rig->bus.cost,
						    &rig->frame, SSD1306_ANY_LINE);
			failures += send_with_failures(rig, plan, data, &random);
			ssd1306_rig_show(rig);
		}
	}
	KUNIT_EXPECT_GT(test, failures, 3000);
}

/* What has arrived is not sent again, and the window goes on after the row that was cut. */
static void resuming_keeps_progress(struct kunit *test)
{
	struct ssd1306_plan *plan = ssd1306_test_alloc(test, sizeof(*plan));
	u8 *data = ssd1306_test_alloc(test, SSD1306_MAX_RAM_BYTES);
	static const u8 rest_of_row[] = { 0x20, 0, 0x21, 44, 127, 0x22, 2, 7 };
	struct ssd1306_rig *rig = start(test, 64, i2c);
	struct ssd1306_ram *ram = &rig->upload.ram;
	struct ssd1306_cmds cmds;
	size_t length;

	ssd1306_plan_repaint(plan, ram, &rig->config, &rig->frame, 0);
	ssd1306_plan_next(plan, ram, &cmds, data, &length);
	ssd1306_plan_resume(plan, ram, 2 * 128 + 44);

	ssd1306_plan_next(plan, ram, &cmds, data, &length);
	KUNIT_ASSERT_EQ(test, cmds.length, 1 + sizeof(rest_of_row));
	KUNIT_EXPECT_EQ(test, memcmp(cmds.bytes + 1, rest_of_row, sizeof(rest_of_row)), 0);
	KUNIT_EXPECT_EQ(test, length, 128 - 44);

	ssd1306_plan_next(plan, ram, &cmds, data, &length);
	KUNIT_EXPECT_EQ(test, length, 5 * 128);
	KUNIT_EXPECT_FALSE(test, ssd1306_plan_next(plan, ram, &cmds, data, &length));
}

static void random_text(char *text, size_t size, struct rnd_state *random)
{
	static const char * const words[] = {
		"left", "right", "up", "down", "up-left", "down-right", "off", "out", "blink",
	};
	u32 word = ssd1306_test_random(random, 0, ARRAY_SIZE(words) - 1);
	u32 first = ssd1306_test_random(random, 0, 8), last = ssd1306_test_random(random, 0, 8);
	u32 number = ssd1306_test_random(random, 0, 1100) >> ssd1306_test_random(random, 0, 8);
	size_t length = scnprintf(text, size, "%s", words[word]);

	if (word < 6 && last > first)
		length += scnprintf(text + length, size - length, " rows=%u-%u",
				    8 * first + !(number % 4), 8 * last - 1);
	if (number % 3)
		length += scnprintf(text + length, size - length,
				    word < 6 ? " speed=%u" : " step_ms=%u", number);
	if (!ssd1306_test_random(random, 0, 3))
		text[ssd1306_test_random(random, 0, length - 1)] = prandom_u32_state(random);
}

/* Whatever text is accepted makes commands that the chip takes, and the picture comes back. */
static void random_effects(struct kunit *test)
{
	struct ssd1306_rig *rig = alloc_for_silicon(test);
	unsigned int seed, i, accepted = 0;
	struct ssd1306_config config;
	struct rnd_state random;
	char text[64];

	rig->genuine = true;
	for (seed = 1; seed <= 300; seed++) {
		prandom_seed_state(&random, seed);
		if (!random_config(test, &config, &random) || !config.chip->scroll_form)
			continue;

		config.rotation = 90 * (seed % 4);
		memset(&rig->frame, 0, sizeof(rig->frame));
		ssd1306_rig_start(rig, &config, i2c, seed);
		for (i = 0; i < 30; i++) {
			random_text(text, sizeof(text), &random);
			accepted += !ssd1306_scroll_parse(&rig->effects.scroll, &config, text);
			accepted += !ssd1306_fade_parse(&rig->effects.fade, &config, text);
			ssd1306_effects_note_use(&rig->effects);
			random_frame(rig, &random);
			ssd1306_rig_send(rig);
		}
		rig->effects = (struct ssd1306_effects){
			.contrast = 1, .used = rig->effects.used,
		};
		ssd1306_rig_show(rig);
	}
	KUNIT_EXPECT_GT(test, accepted, 300);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(cheapest_writes, change_gen_params),
	KUNIT_CASE(small_changes_settle_in_page_mode),
	KUNIT_CASE(scrolls_by_up_to_half),
	KUNIT_CASE_PARAM(long_runs_after_a_narrow_window, silicon_gen_params),
	KUNIT_CASE(combs_fit_the_plan),
	KUNIT_CASE_PARAM(random_nodes_and_frames, silicon_gen_params),
	KUNIT_CASE_PARAM(failed_writes_are_resumed, silicon_gen_params),
	KUNIT_CASE(resuming_keeps_progress),
	KUNIT_CASE_PARAM(random_effects, silicon_gen_params),
	{ }
};

static struct kunit_suite suite = { .name = "ssd1306-plan", .test_cases = cases };

kunit_test_suite(suite);
