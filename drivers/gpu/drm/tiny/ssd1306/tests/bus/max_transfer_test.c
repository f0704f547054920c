// SPDX-License-Identifier: GPL-2.0-only
/* The length of transfers, on hosts with a limit of their own and on noisy wires. */

#include "../common.h"

#define CEILING	254
#define HOUR_S	3600

/* Sends 1 KiB a second on a host that fails above @longest, and returns how often it did. */
static unsigned int run(struct ssd1306_max_transfer *limit, ktime_t *now, unsigned int seconds,
			unsigned int longest, bool stalls)
{
	unsigned int sent, failures = 0;

	for (; seconds; seconds--, *now = ktime_add_ms(*now, MSEC_PER_SEC)) {
		for (sent = 0; sent < 1024;) {
			if (limit->bytes > longest) {
				ssd1306_max_transfer_failed(limit, limit->bytes, stalls, *now);
				failures++;
			} else {
				sent += limit->bytes;
				ssd1306_max_transfer_passed(limit, limit->bytes, *now);
			}
		}
	}

	return failures;
}

static void one_error_changes_nothing(struct kunit *test)
{
	struct ssd1306_max_transfer limit;

	ssd1306_max_transfer_init(&limit, CEILING);
	ssd1306_max_transfer_failed(&limit, CEILING, false, 0);
	ssd1306_max_transfer_passed(&limit, CEILING, 0);
	ssd1306_max_transfer_failed(&limit, CEILING, false, 0);
	KUNIT_EXPECT_EQ(test, limit.bytes, CEILING);
	ssd1306_max_transfer_failed(&limit, CEILING, false, 0);
	KUNIT_EXPECT_EQ(test, limit.bytes, 127);
}

static void a_real_limit_is_seldom_tried(struct kunit *test)
{
	struct ssd1306_max_transfer limit;
	unsigned int stalls;
	ktime_t now = 0;

	for (stalls = 0; stalls < 2; stalls++) {
		ssd1306_max_transfer_init(&limit, CEILING);
		run(&limit, &now, 2 * HOUR_S, 40, stalls);
		KUNIT_EXPECT_GE(test, limit.bytes, 31);
		KUNIT_EXPECT_LE(test, run(&limit, &now, HOUR_S, 40, stalls), 2);

		run(&limit, &now, HOUR_S + 10, CEILING, stalls);
		KUNIT_EXPECT_EQ(test, limit.bytes, CEILING);
	}
}

static void noise_is_not_taken_for_a_limit(struct kunit *test)
{
	struct ssd1306_max_transfer limit;
	ktime_t now = 0;

	ssd1306_max_transfer_init(&limit, CEILING);
	run(&limit, &now, 1, 40, false);
	ssd1306_max_transfer_failed(&limit, limit.bytes, false, now);
	run(&limit, &now, 5, CEILING, false);
	KUNIT_EXPECT_EQ(test, limit.bytes, CEILING);
}

static void short_timeouts_clear_the_length(struct kunit *test)
{
	struct ssd1306_max_transfer limit;

	ssd1306_max_transfer_init(&limit, CEILING);
	ssd1306_max_transfer_failed(&limit, CEILING, true, 0);
	KUNIT_EXPECT_EQ(test, limit.bytes, 31);
	ssd1306_max_transfer_failed(&limit, 31, true, 0);
	KUNIT_EXPECT_EQ(test, limit.bytes, 8);
	ssd1306_max_transfer_failed(&limit, 8, true, 0);
	KUNIT_EXPECT_EQ(test, limit.bytes, CEILING);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(one_error_changes_nothing),
	KUNIT_CASE(a_real_limit_is_seldom_tried),
	KUNIT_CASE(noise_is_not_taken_for_a_limit),
	KUNIT_CASE(short_timeouts_clear_the_length),
	{ }
};

static struct kunit_suite suite = { .name = "ssd1306-max-transfer", .test_cases = cases };

kunit_test_suite(suite);
