/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_RIG_H
#define SSD1306_RIG_H

#include <linux/device.h>

#include "common.h"
#include "model/model.h"

/*
 * The driver's upload, wired straight to the model. Counts are of the latest frame. Time stands
 * still unless @byte_ns and @pause_ns, which follows each frame, are set. A panel in page mode
 * is a clone, or with @genuine the real chip, fresh from a reset.
 */
struct ssd1306_rig {
	struct kunit *test;
	bool page_mode_wraps;
	bool late_start_line;
	bool genuine;
	u64 byte_ns;
	u64 pause_ns;
	u64 now;
	struct device dev;
	struct ssd1306_config config;
	struct ssd1306_bus bus;
	struct ssd1306_counts counts;
	struct ssd1306_transfers transfers;
	struct ssd1306_upload upload;
	struct oled_model model;
	struct ssd1306_frame frame;
	struct ssd1306_effects effects;
	u64 glass[OLED_MAX_COLUMNS];
	unsigned int writes;
	unsigned int command_bytes;
	unsigned int data_bytes;
};

/* Lights a panel, with whatever a last owner left in it, on the frame that the rig holds. */
void ssd1306_rig_start(struct ssd1306_rig *rig, const struct ssd1306_config *config,
		       struct ssd1306_bus_cost cost, u32 seed);
struct ssd1306_rig *ssd1306_rig_alloc(struct kunit *test);
/* Sends the frame and effects, and asserts that no rule was broken. */
void ssd1306_rig_send(struct ssd1306_rig *rig);
/* The same, and that the glass equals the frame */
void ssd1306_rig_show(struct ssd1306_rig *rig);

/* Turns over pixels of the frame at random, in these columns and rows. */
void ssd1306_rig_scribble(struct ssd1306_rig *rig, struct rnd_state *random, unsigned int left,
			  unsigned int right, u64 rows);
/* Moves the whole frame up, or down if negative. The new rows are black. */
void ssd1306_rig_scroll(struct ssd1306_rig *rig, int up);

#endif
