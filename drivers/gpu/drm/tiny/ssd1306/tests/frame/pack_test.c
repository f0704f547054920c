// SPDX-License-Identifier: GPL-2.0-only

#include <drm/drm_fourcc.h>

#include "../common.h"

static struct ssd1306_frame *pack(struct kunit *test, u32 width, u32 height, u32 rotation,
				  struct ssd1306_source source)
{
	const struct ssd1306_config config = {
		.width = width, .height = height, .rotation = rotation,
	};
	struct ssd1306_frame *frame = ssd1306_test_alloc(test, sizeof(*frame));

	ssd1306_pack(frame, &config, &source);
	return frame;
}

static const struct pixel {
	const char *name;
	u32 format;
	u8 bytes[4];
	bool lit;
} pixels[] = {
	{ "grey 127", DRM_FORMAT_XRGB8888, { 127, 127, 127, 0xff }, false },
	{ "grey 128", DRM_FORMAT_XRGB8888, { 128, 128, 128, 0 }, true },
	{ "red", DRM_FORMAT_XRGB8888, { 0, 0, 255 }, false },
	{ "green", DRM_FORMAT_XRGB8888, { 0, 255, 0 }, true },
	{ "magenta", DRM_FORMAT_XRGB8888, { 255, 0, 255 }, false },
	{ "orange at 127.9", DRM_FORMAT_XRGB8888, { 4, 85, 255 }, false },
	{ "orange at 128.0", DRM_FORMAT_XRGB8888, { 5, 85, 255 }, true },
	{ "opaque black", DRM_FORMAT_ARGB8888, { 0, 0, 0, 255 }, false },
	{ "opaque white", DRM_FORMAT_ARGB8888, { 255, 255, 255, 255 }, true },
	{ "RGB565 green", DRM_FORMAT_RGB565, { 0xe0, 0x07 }, true },
	{ "RGB565 magenta", DRM_FORMAT_RGB565, { 0x1f, 0xf8 }, false },
	{ "RGB565 below half", DRM_FORMAT_RGB565, { 0xef, 0x7b }, false },
	{ "RGB565 above half", DRM_FORMAT_RGB565, { 0x10, 0x84 }, true },
	{ "R8 127", DRM_FORMAT_R8, { 127 }, false },
	{ "R8 128", DRM_FORMAT_R8, { 128 }, true },
	{ "R1 top bit", DRM_FORMAT_R1, { 0x80 }, true },
	{ "R1 other bits", DRM_FORMAT_R1, { 0x7f }, false },
};

NAMED_CASES(pixel, pixels);

static void threshold(struct kunit *test)
{
	const struct pixel *row = test->param_value;
	const struct ssd1306_source source = { row->bytes, row->format, .width = 1, .height = 1 };

	KUNIT_EXPECT_EQ(test, pack(test, 1, 1, 0, source)->columns[0], row->lit);
}

/* A picture of 3x2 at (1, 1), in a lit surround */
static const u8 letter[] = {
	255, 255, 255, 255, 255,
	255, 255, 255,   0, 255,
	255, 255,   0,   0, 255,
	255, 255, 255, 255, 255,
};

static const struct turn {
	const char *name;
	u32 rotation;
	bool flip_x, flip_y;
	u64 columns[3];
} turns[] = {
	{ "upright", 0, false, false, { 3, 1, 0 } },
	{ "90", 90, false, false, { 1, 3 } },
	{ "180", 180, false, false, { 0, 2, 3 } },
	{ "270", 270, false, false, { 6, 4 } },
	{ "mirrored", 0, true, false, { 0, 1, 3 } },
	{ "upside down", 0, false, true, { 3, 2, 0 } },
	{ "mirrored, then 90", 90, true, false, { 4, 6 } },
};

NAMED_CASES(turn, turns);

static void orientation(struct kunit *test)
{
	const struct turn *row = test->param_value;
	const struct ssd1306_source source = {
		letter, DRM_FORMAT_R8, 5, 1, 1, 3, 2, 0, 0, row->flip_x, row->flip_y,
	};
	u32 width = row->rotation % 180 ? 2 : 3, x;
	const struct ssd1306_frame *frame = pack(test, width, 5 - width, row->rotation, source);

	for (x = 0; x < ARRAY_SIZE(row->columns); x++)
		KUNIT_EXPECT_EQ(test, frame->columns[x], row->columns[x]);
}

/* A lighter grey only ever adds pixels, in proportion, from none for black to all for white. */
static void dither(struct kunit *test)
{
	u8 greys[8];
	const struct ssd1306_source source = {
		greys, DRM_FORMAT_R8, .width = 8, .height = 8, .dither = true,
	};
	u64 darker = 0;
	int grey, x, error;

	for (grey = 0; grey <= 255; grey++) {
		const struct ssd1306_frame *frame;
		u64 tile = 0;

		memset(greys, grey, sizeof(greys));
		frame = pack(test, 8, 8, 0, source);
		for (x = 0; x < 8; x++)
			tile = tile << 8 | frame->columns[x];

		KUNIT_ASSERT_EQ(test, tile & darker, darker);
		error = 255 * (int)hweight64(tile) - 64 * grey;
		KUNIT_ASSERT_TRUE(test, error > -135 && error < 135);
		if (grey == 128)
			KUNIT_EXPECT_EQ(test, tile, 0x55aa55aa55aa55aaULL);
		darker = tile;
	}
}

static const struct { u32 fourcc, bits; } formats[] = {
	{ DRM_FORMAT_XRGB8888, 32 }, { DRM_FORMAT_RGB565, 16 }, { DRM_FORMAT_R8, 8 },
	{ DRM_FORMAT_R1, 1 },
};

/* From 0 to 2550 */
static u32 luminance_at(const struct ssd1306_source *source, u32 x, u32 y)
{
	const u8 *row = source->pixels + y * source->pitch;
	u32 r, g, b;

	switch (source->format) {
	case DRM_FORMAT_R1:
		return row[x / 8] & BIT(7 - x % 8) ? 2550 : 0;
	case DRM_FORMAT_R8:
		return 10 * row[x];
	case DRM_FORMAT_RGB565:
		r = row[2 * x + 1] >> 3;
		g = (row[2 * x + 1] & 7) << 3 | row[2 * x] >> 5;
		b = row[2 * x] & 31;
		return 3 * (r * 33 / 4) + 6 * (g * 65 / 16) + b * 33 / 4;
	default:
		return 3 * row[4 * x + 2] + 6 * row[4 * x + 1] + row[4 * x];
	}
}

/* What a frame that was all lit should have at (@x, @y), worked out backwards for that pixel */
static bool lit_at(const struct ssd1306_config *config, const struct ssd1306_source *source,
		   u32 x, u32 y)
{
	static const u8 bayer[8][8] = {
		{  0, 32,  8, 40,  2, 34, 10, 42 }, { 48, 16, 56, 24, 50, 18, 58, 26 },
		{ 12, 44,  4, 36, 14, 46,  6, 38 }, { 60, 28, 52, 20, 62, 30, 54, 22 },
		{  3, 35, 11, 43,  1, 33,  9, 41 }, { 51, 19, 59, 27, 49, 17, 57, 25 },
		{ 15, 47,  7, 39, 13, 45,  5, 37 }, { 63, 31, 55, 23, 61, 29, 53, 21 },
	};
	u32 least = source->dither ? (2 * bayer[y % 8][x % 8] + 1) * 2550 / 128 : 1280;
	u32 sides[] = { x, y, config->width - 1 - x, config->height - 1 - y };

	x = sides[config->rotation / 90] - source->left;
	y = sides[(config->rotation / 90 + 1) % 4] - source->top;
	if (x >= source->width || y >= source->height)
		return false;

	return luminance_at(source, source->x + (source->flip_x ? source->width - 1 - x : x),
			    source->y + (source->flip_y ? source->height - 1 - y : y)) >= least;
}

/* Half of them fill the mode. Returns the size of a buffer that ends with the last pixel. */
static size_t random_source(struct ssd1306_source *source, const struct ssd1306_config *config,
			    struct rnd_state *random)
{
	u32 width = ssd1306_config_sideways(config) ? config->height : config->width;
	u32 height = ssd1306_config_sideways(config) ? config->width : config->height;
	u32 format = ssd1306_test_random(random, 0, ARRAY_SIZE(formats) - 1);
	u32 flags = prandom_u32_state(random), row_bytes;

	*source = (struct ssd1306_source){
		.format = formats[format].fourcc,
		.x = ssd1306_test_random(random, 0, 11),
		.y = ssd1306_test_random(random, 0, 2),
		.width = flags & BIT(0) ? width : ssd1306_test_random(random, 1, width),
		.height = flags & BIT(0) ? height : ssd1306_test_random(random, 1, height),
		.flip_x = flags & BIT(1),
		.flip_y = flags & BIT(2),
		.dither = flags & BIT(3),
	};
	source->left = ssd1306_test_random(random, 0, width - source->width);
	source->top = ssd1306_test_random(random, 0, height - source->height);
	row_bytes = DIV_ROUND_UP((source->x + source->width) * formats[format].bits, 8);
	source->pitch = row_bytes + ssd1306_test_random(random, 0, 5);

	return (source->y + source->height - 1) * source->pitch + row_bytes;
}

/* Under KASAN this also shows that nothing beyond the picture is read. */
static void any_picture_in_any_place(struct kunit *test)
{
	struct ssd1306_frame *frame = ssd1306_test_alloc(test, sizeof(*frame));
	struct rnd_state random;
	u32 seed, x, y;

	for (seed = 1; seed <= 600; seed++) {
		struct ssd1306_config config = { .rotation = seed % 4 * 90 };
		struct ssd1306_source source;
		size_t size;
		u8 *buffer;

		prandom_seed_state(&random, seed);
		config.width = seed % 5 ? ssd1306_test_random(&random, 1, 132) : 132;
		config.height = seed % 3 ? ssd1306_test_random(&random, 1, 64) : 64;
		size = random_source(&source, &config, &random);
		buffer = ssd1306_test_alloc(test, size);
		prandom_bytes_state(&random, buffer, size);
		/* Black but for a byte here and there, as most pictures are */
		for (x = 0; seed % 7 < 3 && x < size; x++)
			buffer[x] *= !ssd1306_test_random(&random, 0, 20);
		source.pixels = buffer;

		for (x = 0; x < config.width; x++)
			frame->columns[x] = ssd1306_row_mask(config.height);
		ssd1306_pack(frame, &config, &source);
		for (x = 0; x < config.width; x++) {
			u64 column = 0;

			for (y = 0; y < config.height; y++)
				column |= (u64)lit_at(&config, &source, x, y) << y;
			KUNIT_ASSERT_EQ_MSG(test, frame->columns[x], column, "seed %u", seed);
		}
		kunit_kfree(test, buffer);
	}
}

static const struct misfit {
	const char *name;
	u32 rotation, width, height, left, top;
} misfits[] = {
	{ "no columns", 0, 0, 1 },
	{ "no rows", 0, 1, 0 },
	{ "too wide", 0, 129, 64 },
	{ "too wide once turned", 90, 128, 64 },
	{ "over the right edge", 0, 2, 1, 127, 0 },
	{ "over the lower edge", 0, 1, 2, 0, 63 },
	{ "at -1", 0, 2, 2, UINT_MAX, UINT_MAX },
};

NAMED_CASES(misfit, misfits);

static void misfit_is_black(struct kunit *test)
{
	const struct misfit *row = test->param_value;
	u8 white[129];
	const struct ssd1306_source source = {
		white, DRM_FORMAT_R8, 0, 0, 0, row->width, row->height, row->left, row->top,
	};
	const struct ssd1306_frame *frame;

	memset(white, 0xff, sizeof(white));
	frame = pack(test, 128, 64, row->rotation, source);
	KUNIT_EXPECT_NULL(test, memchr_inv(frame, 0, sizeof(*frame)));
}

static void shift_does_not_wrap(struct kunit *test)
{
	const struct ssd1306_config config = { .width = 2, .height = 64 };
	struct ssd1306_frame *frames = ssd1306_test_alloc(test, 2 * sizeof(*frames));

	frames[0].columns[0] = 0x8000000000000001ULL;
	frames[0].columns[1] = 0x8000000000000005ULL;

	ssd1306_pack_shifted(&frames[1], &frames[0], &config, 2);
	KUNIT_EXPECT_EQ(test, frames[1].columns[0], 0);
	KUNIT_EXPECT_EQ(test, frames[1].columns[1], 2);

	ssd1306_pack_shifted(&frames[1], &frames[0], &config, 6);
	KUNIT_EXPECT_EQ(test, frames[1].columns[0], 0x4000000000000002ULL);
	KUNIT_EXPECT_EQ(test, frames[1].columns[1], 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(threshold, pixel_gen_params),
	KUNIT_CASE_PARAM(orientation, turn_gen_params),
	KUNIT_CASE(dither),
	KUNIT_CASE(any_picture_in_any_place),
	KUNIT_CASE_PARAM(misfit_is_black, misfit_gen_params),
	KUNIT_CASE(shift_does_not_wrap),
	{ }
};

static struct kunit_suite suite = { .name = "ssd1306-pack", .test_cases = cases };

kunit_test_suite(suite);
