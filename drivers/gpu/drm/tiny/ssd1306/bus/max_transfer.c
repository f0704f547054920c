// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the length of transfers. Long ones fail for two reasons: noise, which passes, and a
 * host that cannot do them, which does not. Both halve the length, and it doubles again after
 * a clean run. If only the doubled length fails, the host is to blame, and is left in peace.
 */

#include <linux/minmax.h>

#include "../compat.h"
#include "internal.h"

#define STRIKES		2
#define CLEAN_TRANSFERS	8
#define FIRST_PAUSE_S	60U
#define LAST_PAUSE_S	3600U
/* Lets the picture come back before another timeout is risked. */
#define STALL_PAUSE_MS	5000

void ssd1306_max_transfer_init(struct ssd1306_max_transfer *limit, unsigned int ceiling)
{
	*limit = (struct ssd1306_max_transfer){ .bytes = ceiling,
						.ceiling = ceiling,
						.proven = ceiling };
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_max_transfer_init);

void ssd1306_max_transfer_passed(struct ssd1306_max_transfer *limit, unsigned int length,
				 ktime_t now)
{
	limit->strikes = 0;
	if (length > limit->proven) {
		limit->proven = length;
		limit->pause_s = 0;
		limit->stalls = false;
	}

	if (limit->bytes == limit->ceiling || ktime_before(now, limit->grow_at))
		return;

	limit->clean += length;
	if (limit->clean >= CLEAN_TRANSFERS * limit->bytes) {
		limit->bytes = min(2 * limit->bytes, limit->ceiling);
		limit->clean = 0;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_max_transfer_passed);

static void undo_growth(struct ssd1306_max_transfer *limit, bool stalled, ktime_t now)
{
	limit->bytes = limit->proven;
	limit->stalls = stalled;
	limit->pause_s = clamp(2 * limit->pause_s, FIRST_PAUSE_S, LAST_PAUSE_S);
	limit->grow_at = ktime_add_ms(now, limit->pause_s * MSEC_PER_SEC);
}

/* Timeouts are too dear for a slow search, but every further message risks one too. */
static void shrink(struct ssd1306_max_transfer *limit, unsigned int length, bool stalled,
		   ktime_t now)
{
	limit->bytes = max(length / (stalled ? 8 : 2), SSD1306_MIN_TRANSFER);
	limit->proven = limit->bytes;
	if (stalled)
		limit->grow_at = ktime_add_ms(now, STALL_PAUSE_MS);
}

void ssd1306_max_transfer_failed(struct ssd1306_max_transfer *limit, unsigned int length,
				 bool stalled, ktime_t now)
{
	bool untried = length > limit->proven;

	limit->clean = 0;

	/* A length that has worked fails too, so it was noise after all. */
	if (!untried && limit->pause_s && !limit->stalls) {
		limit->pause_s = 0;
		limit->grow_at = now;
	}

	if (length <= SSD1306_MIN_TRANSFER) {
		/* Length is not what stalls this host, so the fewest messages are safest. */
		if (stalled && !limit->stalls)
			ssd1306_max_transfer_init(limit, limit->ceiling);
		return;
	}

	if (++limit->strikes < STRIKES && !stalled)
		return;

	if (untried)
		undo_growth(limit, stalled, now);
	else
		shrink(limit, length, stalled, now);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_max_transfer_failed);
