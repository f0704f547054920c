// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pixels to a monochrome frame: format, threshold or dither, rotation.
 *
 * The framebuffer is read along its rows, in runs of up to 64 pixels that become one word
 * each. On a panel that lies sideways such a word is a column already; otherwise 64 of them
 * are transposed.
 */

#include <linux/bitrev.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>

#include "../compat.h"
#include "frame.h"

/* Luminance is 3 R + 6 G + B, the weights of drm_fb_xrgb8888_to_mono() in Linux 6.12. */
#define WHITE		(10 * 255)
#define HALF		(10 * 128)
#define DITHER_SIZE	8
#define RUN		64U

/*
 * Four pixels are weighed at once, in the 16-bit lanes of a word. Their order there is
 * 0, 2, 1, 3, which is how most formats fall. A bias makes a lane's top bit the verdict.
 */
#define LANES(value)	(0x0001000100010001ULL * (value))
#define HALVES(value)	(0x0000000100000001ULL * (value))
#define LIT		0x8000

/* Where the picture's rows or columns lie on the glass: number N at @first + N * @step */
struct axis {
	int first;
	int step;
};

/**
 * struct job - one picture on its way into a frame
 * @source: the picture
 * @across: where its columns go
 * @down: where its rows go
 * @bias: for eight pixels of each of eight rows, after which the pattern repeats
 */
struct job {
	const struct ssd1306_source *source;
	struct axis across;
	struct axis down;
	u64 bias[DITHER_SIZE][2];
};

static unsigned int along(const struct axis *axis, int number)
{
	return axis->first + number * axis->step;
}

static __always_inline u64 weigh(u64 r, u64 g, u64 b)
{
	return 3 * (r + 2 * g) + b;
}

static __always_inline u64 weigh_xrgb8888(const u8 *pixels)
{
	u64 first = get_unaligned_le64(pixels), second = get_unaligned_le64(pixels + 8);
	u64 r = (first >> 16 & HALVES(0xff)) | (second & HALVES(0xff0000));
	u64 gb = (first & HALVES(0xffff)) | (second & HALVES(0xffff)) << 16;

	return weigh(r, gb >> 8 & LANES(0xff), gb & LANES(0xff));
}

static __always_inline u64 weigh_rgb565(const u8 *pixels)
{
	u64 four = get_unaligned_le64(pixels);
	u64 r = (four >> 8 & LANES(0xf8)) | (four >> 13 & LANES(7));
	u64 g = (four >> 3 & LANES(0xfc)) | (four >> 9 & LANES(3));
	u64 b = (four << 3 & LANES(0xf8)) | (four >> 2 & LANES(7));
	u64 sums = weigh(r, g, b);
	u64 exchange = (sums ^ sums >> 16) & GENMASK_ULL(31, 16);

	return sums ^ exchange ^ exchange << 16;
}

static __always_inline u64 weigh_r8(const u8 *pixels)
{
	u64 four = get_unaligned_le32(pixels);

	return 10 * ((four | four << 24) & LANES(0xff));
}

/* The verdicts on four pixels of @cpp bytes, in the word's four top bits */
static __always_inline u64 judge_four(const u8 *pixels, unsigned int cpp, u64 bias)
{
	const u64 gather = BIT_ULL(60 - 15) | BIT_ULL(62 - 31) | BIT_ULL(61 - 47) | BIT_ULL(0);
	u64 sums = cpp == 4 ? weigh_xrgb8888(pixels) :
		   cpp == 2 ? weigh_rgb565(pixels) : weigh_r8(pixels);

	return ((sums + bias) & LANES(LIT)) * gather & GENMASK_ULL(63, 60);
}

/* Most of what an OLED shows is black, which is far quicker to tell than to weigh. */
static __always_inline bool eight_are_black(const u8 *pixels, unsigned int cpp)
{
	u64 any = get_unaligned_le64(pixels);

	if (cpp > 1)
		any |= get_unaligned_le64(pixels + 8);
	if (cpp > 2)
		any = (any | get_unaligned_le64(pixels + 16) | get_unaligned_le64(pixels + 24)) &
		      HALVES(0xffffff);

	return !any;
}

static __always_inline u64 judge_eight(const u8 *pixels, unsigned int cpp, const u64 *bias)
{
	/* Without the hint, gcc does half of the weighing ahead of the test. */
	if (likely(eight_are_black(pixels, cpp)))
		return 0;

	return judge_four(pixels, cpp, bias[0]) >> 4 | judge_four(pixels + 4 * cpp, cpp, bias[1]);
}

/* Fewer than eight, with which the buffer may end. Black stays dark under any bias. */
static noinline u64 judge_rest(const u8 *pixels, unsigned int count, unsigned int cpp,
			       const u64 *bias)
{
	u8 padded[8 * sizeof(u32)] = {};

	memcpy(padded, pixels, count * cpp);
	return judge_eight(padded, cpp, bias);
}

static __always_inline u64 pack_bytes(const u8 *pixels, unsigned int count, unsigned int cpp,
				      const u64 *bias)
{
	const u8 *end = pixels + round_down(count, 8) * cpp;
	u64 bits = 0;

	for (; pixels < end; pixels += 8 * cpp)
		bits = bits >> 8 | judge_eight(pixels, cpp, bias);

	if (count % 8)
		bits = bits >> 8 | judge_rest(pixels, count % 8, cpp, bias);

	return bits >> (RUN - round_up(count, 8));
}

static u64 reverse_bits(u64 word)
{
	return (u64)bitrev32(lower_32_bits(word)) << 32 | bitrev32(upper_32_bits(word));
}

static u64 pack_bits(const u8 *row, unsigned int x, unsigned int count)
{
	const u8 *byte = row + x / BITS_PER_BYTE;
	unsigned int have = BITS_PER_BYTE - x % BITS_PER_BYTE;
	u64 bits = bitrev8(*byte) >> x % BITS_PER_BYTE;

	for (byte++; have < count; have += BITS_PER_BYTE, byte++)
		bits |= (u64)bitrev8(*byte) << have;

	return bits & GENMASK_ULL(count - 1, 0);
}

/* The picture's row @y from column @x on, a multiple of RUN. The first pixel is bit 0. */
static u64 pack_run(const struct job *job, unsigned int x, unsigned int y)
{
	const struct ssd1306_source *source = job->source;
	const u8 *row = source->pixels + (size_t)(source->y + y) * source->pitch;
	unsigned int count = min(source->width - x, RUN);
	const u64 *bias = job->bias[y % DITHER_SIZE];

	x += source->x;
	switch (source->format) {
	case DRM_FORMAT_R1:
		return pack_bits(row, x, count);
	case DRM_FORMAT_R8:
		return pack_bytes(row + x, count, 1, bias);
	case DRM_FORMAT_RGB565:
		return pack_bytes(row + 2 * x, count, 2, bias);
	default:
		/* Alpha is premultiplied and there is only black below, so it changes nothing. */
		return pack_bytes(row + 4 * x, count, 4, bias);
	}
}

/* Exchanges the upper right and lower left quarters of every square whose side is 2 * @half. */
static __always_inline void swap_quarters(u64 *words, unsigned int half, u64 left)
{
	u64 *top, *word;

	for (top = words; top < words + RUN; top += 2 * half) {
		for (word = top; word < top + half; word++) {
			u64 differ = (word[0] >> half ^ word[half]) & left;

			word[0] ^= differ << half;
			word[half] ^= differ;
		}
	}
}

static void transpose(u64 *words)
{
	swap_quarters(words, 32, 0x00000000ffffffffULL);
	swap_quarters(words, 16, 0x0000ffff0000ffffULL);
	swap_quarters(words, 8, 0x00ff00ff00ff00ffULL);
	swap_quarters(words, 4, 0x0f0f0f0f0f0f0f0fULL);
	swap_quarters(words, 2, 0x3333333333333333ULL);
	swap_quarters(words, 1, 0x5555555555555555ULL);
}

static void pack_upright(struct ssd1306_frame *frame, const struct job *job)
{
	const struct ssd1306_source *source = job->source;
	unsigned int left, x, y;

	for (left = 0; left < source->width; left += RUN) {
		unsigned int end = min(left + RUN, source->width);
		u64 square[RUN] = {};

		for (y = 0; y < source->height; y++)
			square[along(&job->down, y)] = pack_run(job, left, y);
		transpose(square);
		for (x = left; x < end; x++)
			frame->columns[along(&job->across, x)] = square[x - left];
	}
}

static void pack_sideways(struct ssd1306_frame *frame, const struct job *job)
{
	unsigned int y;

	for (y = 0; y < job->source->height; y++) {
		u64 run = pack_run(job, 0, y);

		frame->columns[along(&job->down, y)] =
			job->across.step > 0 ? run << job->across.first :
					       reverse_bits(run) >> (RUN - 1 - job->across.first);
	}
}

/* A Bayer matrix, scaled to lie strictly between black and white so that those never change. */
static unsigned int dither_threshold(unsigned int x, unsigned int y)
{
	unsigned int bit, rank = 0;

	for (bit = 1; bit < DITHER_SIZE; bit <<= 1)
		rank = 4 * rank + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);

	return (2 * rank + 1) * WHITE / (2 * DITHER_SIZE * DITHER_SIZE);
}

/* The pattern belongs to the glass, so it stays put under a picture that moves or turns. */
static u64 dither_lanes(const struct job *job, bool sideways, unsigned int x, unsigned int y)
{
	static const u8 pixel_of_lane[] = { 0, 2, 1, 3 };
	unsigned int lane, down = along(&job->down, y);
	u64 lanes = 0;

	for (lane = 0; lane < ARRAY_SIZE(pixel_of_lane); lane++) {
		unsigned int across = along(&job->across, x + pixel_of_lane[lane]);
		u64 threshold = sideways ? dither_threshold(down, across) :
					   dither_threshold(across, down);

		lanes |= threshold << 16 * lane;
	}

	return lanes;
}

static void set_biases(struct job *job, bool sideways)
{
	unsigned int x, y;

	for (y = 0; y < DITHER_SIZE; y++)
		for (x = 0; x < DITHER_SIZE; x += 4)
			job->bias[y][x / 4] = LANES(LIT) - (job->source->dither ?
					      dither_lanes(job, sideways, x, y) : LANES(HALF));
}

/* For @size pixels from @start on, in a mode of @limit that the panel may have @turned round */
static struct axis place(unsigned int start, unsigned int size, unsigned int limit, bool flipped,
			 bool turned)
{
	if (turned)
		start = limit - start - size;

	return flipped == turned ? (struct axis){ start, 1 } :
				   (struct axis){ start + size - 1, -1 };
}

static bool fits(unsigned int start, unsigned int size, unsigned int limit)
{
	return size && size <= limit && start <= limit - size;
}

/* A picture that is empty, or that does not lie within the mode, is left out. */
void ssd1306_pack(struct ssd1306_frame *frame, const struct ssd1306_config *config,
		  const struct ssd1306_source *source)
{
	bool sideways = ssd1306_config_sideways(config);
	unsigned int mode_width = sideways ? config->height : config->width;
	unsigned int mode_height = sideways ? config->width : config->height;
	struct job job = { .source = source };

	memset(frame, 0, sizeof(*frame));
	if (!fits(source->left, source->width, mode_width) ||
	    !fits(source->top, source->height, mode_height))
		return;

	job.across = place(source->left, source->width, mode_width, source->flip_x,
			   config->rotation == 180 || config->rotation == 270);
	job.down = place(source->top, source->height, mode_height, source->flip_y,
			 config->rotation == 180 || config->rotation == 90);
	set_biases(&job, sideways);

	if (sideways)
		pack_sideways(frame, &job);
	else
		pack_upright(frame, &job);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_pack);

/* Step 0 is no shift; the others circle round it. What leaves the glass is dropped. */
void ssd1306_pack_shifted(struct ssd1306_frame *shifted, const struct ssd1306_frame *frame,
			  const struct ssd1306_config *config, unsigned int step)
{
	static const struct { s8 x, y; } orbit[] = {
		{ 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 },
		{ -1, 0 }, { -1, -1 }, { 0, -1 }, { 1, -1 },
	};
	int dx = orbit[step % ARRAY_SIZE(orbit)].x, dy = orbit[step % ARRAY_SIZE(orbit)].y;
	u64 visible = ssd1306_row_mask(config->height);
	unsigned int x;

	for (x = 0; x < config->width; x++) {
		u64 column = x - dx < config->width ? frame->columns[x - dx] : 0;

		shifted->columns[x] = (dy < 0 ? column >> -dy : column << dy) & visible;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_pack_shifted);
