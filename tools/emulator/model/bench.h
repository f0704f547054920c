/* SPDX-License-Identifier: GPL-2.0-only */
/* For the model's own tests: a module with a clock, and short ways to drive it. */
#ifndef OLED_BENCH_H
#define OLED_BENCH_H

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

static inline void send(struct bench *b, const u8 *bytes, size_t len)
{
	while (len--)
		oled_command(&b->model, b->now, *bytes++);
}

static inline void data(struct bench *b, u8 byte, unsigned int count)
{
	while (count--)
		oled_data(&b->model, b->now, byte);
}

static inline void pass(struct bench *b, u64 ns)
{
	b->now += ns;
	oled_advance(&b->model, b->now);
}

static inline void rail(struct bench *b, enum oled_rail which, bool on, u64 then_ns)
{
	oled_set_rail(&b->model, b->now, which, on);
	pass(b, then_ns);
}

static inline void pin(struct bench *b, enum oled_pin which, enum oled_level level, u64 then_ns)
{
	oled_set_pin(&b->model, b->now, which, level);
	pass(b, then_ns);
}

static inline bool pixel(struct bench *b, unsigned int x, unsigned int y)
{
	return oled_pixel(&b->model, b->now, x, y);
}

/* Anything left zero is that of a common 128x64 module. */
static inline struct bench *make(struct kunit *test, struct oled_wiring wiring)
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

static inline void expect_clean(struct bench *b)
{
	KUNIT_EXPECT_EQ_MSG(b->test, oled_violations(&b->model), 0, "%s",
			    oled_violation(&b->model, 0));
}

static inline void seek(struct bench *b, u8 column, u8 page)
{
	SEND(b, 0xb0 + page, column & 15, 0x10 + (column >> 4));
}

static inline void clear_pages(struct bench *b, unsigned int pages)
{
	unsigned int page;

	for (page = 0; page < pages; page++) {
		seek(b, 0, page);
		data(b, 0, b->model.reg[OLED_REG_COLUMN_END] + 1);
	}
}

static inline void dot(struct bench *b, u8 column, u8 row)
{
	seek(b, column, row / 8);
	data(b, 1 << row % 8, 1);
}

static inline void set_upright(struct bench *b)
{
	const struct oled_wiring *w = &b->model.wiring;

	SEND(b, 0xae, w->segment_remap, w->com_scan, 0xda, w->com_pins, 0xa8, w->height - 1,
	     0xd3, w->com_offset);
}

static inline void display_on(struct bench *b)
{
	if (!b->model.wiring.external_vcc && b->model.wiring.chip != OLED_SH1106)
		SEND(b, 0x8d, 0x14);
	SEND(b, 0xaf);
}

static inline void light(struct bench *b)
{
	set_upright(b);
	clear_pages(b, 8);
	display_on(b);
}

static inline void expect_dot(struct bench *b, unsigned int at_x, unsigned int at_y)
{
	unsigned int x, y, lit = 0;

	for (y = 0; y < b->model.wiring.height; y++)
		for (x = 0; x < b->model.wiring.width; x++)
			lit += pixel(b, x, y);
	KUNIT_EXPECT_EQ(b->test, lit, 1);
	KUNIT_EXPECT_TRUE_MSG(b->test, pixel(b, at_x, at_y), "at %u,%u", at_x, at_y);
}

static inline void start_scroll(struct bench *b)
{
	SEND(b, 0x26, 0x00, 0, 7, 7, 0x00, 0xff, 0x2f);
}

static inline void i2c_message(struct bench *b, u32 hz, const u8 *bytes, size_t len)
{
	KUNIT_EXPECT_TRUE(b->test, oled_i2c_start(&b->model, b->now, hz));
	while (len--)
		oled_i2c_byte(&b->model, b->now, *bytes++);
	oled_i2c_stop(&b->model);
}

#define I2C(b, ...) \
	i2c_message(b, 400000, (const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

#endif
