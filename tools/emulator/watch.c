// SPDX-License-Identifier: GPL-2.0-only
/* The commands that watch the glass for disturbed pixels. */

#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "emu.h"

static void mark_frame(struct emu_oled *oled)
{
	struct oled_model *m = &oled->model;

	if (m->watch && m->watch->by_frames)
		oled_mark_frame(m, ktime_get_ns());
	else
		oled_watch_frames(m, ktime_get_ns(), oled->watch, 0);
}

static int watch_pauses(struct emu_oled *oled, const char *argument)
{
	u32 us;

	if (!argument || kstrtou32(argument, 10, &us) || !us)
		return -EINVAL;
	oled_watch_frames(&oled->model, ktime_get_ns(), oled->watch, (u64)us * NSEC_PER_USEC);
	return 0;
}

static bool fits(unsigned int start, unsigned int size, unsigned int limit)
{
	return size && start < limit && size <= limit - start;
}

static int hold_area(struct emu_oled *oled, const char *area)
{
	const struct oled_wiring *glass = &oled->model.wiring;
	unsigned int x = 0, y = 0, width = glass->width, height = glass->height;
	char extra;

	if (area && sscanf(area, "%u %u %u %u %c", &x, &y, &width, &height, &extra) != 4)
		return -EINVAL;
	if (!fits(x, width, glass->width) || !fits(y, height, glass->height))
		return -ERANGE;
	oled_watch_area(&oled->model, ktime_get_ns(), oled->watch, x, y, width, height);
	return 0;
}

int emu_watch_command(struct emu_oled *oled, char *text)
{
	char *arguments = strim(text);
	const char *name = strsep(&arguments, " ");

	if (!oled->watch)
		oled->watch = devm_kmalloc(oled->dev, sizeof(*oled->watch), GFP_KERNEL);
	if (!oled->watch)
		return -ENOMEM;
	if (!strcmp(name, "idle"))
		return watch_pauses(oled, arguments);
	if (!strcmp(name, "hold"))
		return hold_area(oled, arguments);

	if (!strcmp(name, "frame") && !arguments)
		mark_frame(oled);
	else if (!strcmp(name, "off") && !arguments)
		oled_watch_stop(&oled->model);
	else
		return -EINVAL;
	return 0;
}

void emu_watch_show(struct emu_oled *oled, struct seq_file *s)
{
	const struct oled_watch *watch = oled->model.watch;

	if (!watch)
		seq_puts(s, "off\n");
	else if (!watch->by_frames)
		seq_puts(s, "hold\n");
	else
		seq_puts(s, watch->idle_ns ? "idle\n" : "frame\n");
}
