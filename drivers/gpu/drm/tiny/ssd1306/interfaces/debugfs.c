// SPDX-License-Identifier: GPL-2.0-only
/* Counters, the picture that the driver believes is on the glass, and the chip's kind. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>

#include "internal.h"

static const char *state_name(const struct ssd1306_status *status)
{
	if (status->retrying)
		return "failing";

	return status->lit ? "on" : "off";
}

static const char *bus_name(const struct ssd1306_status *status)
{
	switch (status->fault) {
	case SSD1306_FAULT_STALL:
		return "stalled";
	case SSD1306_FAULT_SILENCE:
		return "absent";
	case SSD1306_FAULT_NOISE:
		return "noisy";
	default:
		return ssd1306_counts_noisy(&status->counts) ? "noisy" : "ok";
	}
}

static int ssd1306_stats_show(struct seq_file *file, void *unused)
{
	struct ssd1306_device *ssd = file->private;
	const struct ssd1306_wanted *wanted = ssd1306_panel_begin(&ssd->panel);
	const struct ssd1306_status *status = ssd1306_panel_status(&ssd->panel);

	seq_printf(file, "state %s\n", state_name(status));
	seq_printf(file, "frames %llu\n", status->counts.frames);
	seq_printf(file, "bytes %llu\n", status->counts.bytes);
	seq_printf(file, "errors %lu\n", status->counts.errors);
	seq_printf(file, "last_error %d\n", status->counts.last_error);
	seq_printf(file, "recoveries %lu\n", status->counts.recoveries);
	seq_printf(file, "refreshes %lu\n", status->counts.refreshes);
	seq_printf(file, "max_transfer %u\n", status->max_transfer);
	seq_printf(file, "repeats %lu\n", status->counts.repeats);
	seq_printf(file, "bus %s\n", bus_name(status));
	seq_printf(file, "rotation %u\n", ssd1306_turned_config(ssd, wanted).rotation);
	ssd1306_panel_abort(&ssd->panel);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd1306_stats);

/* PBM has the leftmost pixel in the top bit, and 1 for black. */
static u8 pbm_byte(const struct ssd1306_device *ssd, unsigned int left, unsigned int y)
{
	unsigned int x, end = min(left + BITS_PER_BYTE, ssd->config.width);
	u8 lit = 0;

	for (x = left; x < end && ssd1306_panel_status(&ssd->panel)->lit; x++)
		if (ssd1306_panel_frame(&ssd->panel)->columns[x] & BIT_ULL(y))
			lit |= 0x80 >> (x - left);

	return ~lit;
}

static int ssd1306_picture_show(struct seq_file *file, void *unused)
{
	struct ssd1306_device *ssd = file->private;
	unsigned int x, y;

	seq_printf(file, "P4\n%u %u\n", ssd->config.width, ssd->config.height);

	ssd1306_panel_begin(&ssd->panel);
	for (y = 0; y < ssd->config.height; y++)
		for (x = 0; x < ssd->config.width; x += BITS_PER_BYTE)
			seq_putc(file, pbm_byte(ssd, x, y));
	ssd1306_panel_abort(&ssd->panel);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd1306_picture);

static int ssd1306_identify_show(struct seq_file *file, void *unused)
{
	int ret = ssd1306_panel_reads_back(file->private);

	if (ret < 0)
		return ret;

	seq_puts(file, ret ? "sh1106\n" : "other\n");
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd1306_identify);

void ssd1306_debugfs_init(struct drm_minor *minor)
{
	struct ssd1306_device *ssd = to_ssd1306(minor->dev);
	struct dentry *root = minor->debugfs_root;

	debugfs_create_file("stats", 0444, root, ssd, &ssd1306_stats_fops);
	debugfs_create_file("picture", 0444, root, ssd, &ssd1306_picture_fops);
	debugfs_create_file("identify", 0400, root, &ssd->panel, &ssd1306_identify_fops);
}
