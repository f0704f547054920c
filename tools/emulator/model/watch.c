// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the eye sees between two frames. Which pixels had to stay still is known
 * only once the new frame is there, so changes are logged and judged afterwards.
 */

#include "internal.h"

static unsigned int disturbed_in(const struct oled_watch *w, unsigned int x)
{
	return hweight64((w->judged[x] ^ w->old[x]) & w->still[x]);
}

static void expose(struct oled_model *m, unsigned int pixels, u64 until)
{
	struct oled_watch *w = m->watch;

	m->counts.disturbed_pixel_ns += pixels * (until - w->judged_at);
	m->counts.disturbed_peak = max(m->counts.disturbed_peak, pixels);
	w->disturbed |= pixels > 0;
	w->judged_at = until;
}

/* Plays the log back, and empties it. */
static void judge(struct oled_model *m)
{
	struct oled_watch *w = m->watch;
	unsigned int i, pixels = 0;
	bool within_step = false;

	for (i = 0; i < m->wiring.width; i++)
		pixels += disturbed_in(w, i);
	for (i = 0; i < w->changes; i++) {
		const struct oled_change *change = &w->change[i];

		if (!within_step)
			expose(m, pixels, change->at);
		pixels -= disturbed_in(w, change->x);
		w->judged[change->x] ^= change->flips;
		pixels += disturbed_in(w, change->x);
		within_step = change->more;
	}
	expose(m, pixels, w->now);
	w->changes = 0;
}

static void begin_frame(struct oled_watch *w)
{
	memcpy(w->old, w->seen, sizeof(w->old));
	memset(w->still, 0xff, sizeof(w->still));
	w->in_frame = false;
	w->disturbed = false;
}

static void end_frame(struct oled_model *m)
{
	struct oled_watch *w = m->watch;
	unsigned int x;

	for (x = 0; x < m->wiring.width; x++)
		w->still[x] = ~(w->old[x] ^ w->seen[x]);
	judge(m);
	m->counts.watched_frames++;
	m->counts.disturbed_frames += w->disturbed;
	begin_frame(w);
}

/* A frame that outgrows the log counts all its changes so far: too many, never too few. */
static void begin_step(struct oled_model *m, u64 now)
{
	struct oled_watch *w = m->watch;

	w->now = max(w->now, now);
	if (w->changes + m->wiring.width > OLED_WATCH_CHANGES)
		judge(m);
}

static void look_at(struct oled_model *m, unsigned int x)
{
	struct oled_watch *w = m->watch;
	u64 flips = oled_column(m, &w->view, x) ^ w->seen[x];

	if (!flips)
		return;
	w->seen[x] ^= flips;
	w->change[w->changes++] = (struct oled_change) { flips, w->now, x, true };
}

static void end_step(struct oled_watch *w)
{
	if (w->changes)
		w->change[w->changes - 1].more = false;
}

void oled_watch_segment(struct oled_model *m, u64 now, unsigned int segment)
{
	unsigned int x = oled_bonded_x(m, segment);

	if (x >= m->wiring.width)
		return;
	begin_step(m, now);
	look_at(m, x);
	end_step(m->watch);
}

void oled_watch_glass(struct oled_model *m, u64 now)
{
	unsigned int x;

	begin_step(m, now);
	oled_get_view(m, &m->watch->view);
	for (x = 0; x < m->wiring.width; x++)
		look_at(m, x);
	end_step(m->watch);
}

static bool paused(const struct oled_model *m, u64 now)
{
	const struct oled_watch *w = m->watch;

	return w->idle_ns && w->in_frame && !m->start_line_due_at &&
	       now >= w->last_byte_at + w->idle_ns;
}

void oled_watch_byte(struct oled_model *m, u64 now)
{
	if (paused(m, now))
		end_frame(m);
	m->watch->in_frame = true;
	m->watch->last_byte_at = now;
}

void oled_mark_frame(struct oled_model *m, u64 now)
{
	oled_advance(m, now);
	begin_step(m, now);
	if (m->watch->by_frames)
		end_frame(m);
	else
		judge(m);
}

void oled_watch_update(struct oled_model *m, u64 now)
{
	oled_advance(m, now);
	/* A bus reports its bytes when the message is over, so an open one is no pause. */
	if (m->watch && (!m->watch->by_frames || (!m->serial.open && paused(m, now))))
		oled_mark_frame(m, now);
}

static void start(struct oled_model *m, u64 now, struct oled_watch *w)
{
	oled_watch_stop(m);
	memset(w, 0, offsetof(struct oled_watch, change));
	oled_glass(m, now, w->seen);
	oled_get_view(m, &w->view);
	memcpy(w->judged, w->seen, sizeof(w->judged));
	w->now = now;
	w->judged_at = now;
	begin_frame(w);
	m->watch = w;
}

void oled_watch_frames(struct oled_model *m, u64 now, struct oled_watch *watch, u64 idle_ns)
{
	start(m, now, watch);
	watch->by_frames = true;
	watch->idle_ns = idle_ns;
}

void oled_watch_area(struct oled_model *m, u64 now, struct oled_watch *watch, unsigned int x,
		     unsigned int y, unsigned int width, unsigned int height)
{
	u64 rows = GENMASK_ULL(y + height - 1, y);
	unsigned int i;

	start(m, now, watch);
	for (i = 0; i < OLED_MAX_COLUMNS; i++)
		watch->still[i] = i >= x && i < x + width ? rows : 0;
}

void oled_watch_stop(struct oled_model *m)
{
	m->watch = NULL;
}
