/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_RAM_H
#define SSD1306_RAM_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "../chip/config.h"
#include "frame.h"

/**
 * struct ssd1306_ram - a copy of the controller's RAM
 * @columns: by column address, also beyond the glass
 * @start_line: the row of RAM that is at the top of the glass
 * @former_line: that of the frame before, which a chip may keep to until its scan ends
 * @mode_known: @windows can be trusted
 * @windows: the chip is in horizontal addressing mode, not page mode
 * @forgone: frames in a row for which the other mode would have been cheaper
 */
struct ssd1306_ram {
	u64 columns[SSD1306_MAX_COLUMNS];
	u8 start_line;
	u8 former_line;
	bool mode_known;
	bool windows;
	unsigned int forgone;
};

/* A frame that is to take the place of what the RAM shows */
struct ssd1306_step {
	const struct ssd1306_ram *ram;
	const struct ssd1306_config *config;
	const struct ssd1306_frame *frame;
};

/* Where a frame goes: its start line, and the rows of RAM to set. Those out of sight go dark. */
struct ssd1306_view {
	unsigned int line;
	u64 rows;
};

/* The bytes of the RAM that a frame changes: for each page, a bit for each column of the glass */
struct ssd1306_changes {
	DECLARE_BITMAP(pages[SSD1306_PAGES], SSD1306_MAX_COLUMNS);
};

/* The rows of RAM that the glass shows at start line @line */
static inline u64 ssd1306_ram_in_view(const struct ssd1306_config *config, unsigned int line)
{
	return rol64(ssd1306_row_mask(config->height), line);
}

/* The view that leaves the hidden rows as they are */
static inline struct ssd1306_view ssd1306_view_at(const struct ssd1306_config *config,
						  unsigned int line)
{
	return (struct ssd1306_view){ line, ssd1306_ram_in_view(config, line) };
}

static inline u64 ssd1306_old_column(const struct ssd1306_step *step, unsigned int x)
{
	return step->ram->columns[step->config->col_offset + x];
}

/* The rows of RAM in column @x that the frame changes, if shown at @line */
static inline u64 ssd1306_changed_rows(const struct ssd1306_step *step, unsigned int x,
				       unsigned int line)
{
	return (rol64(step->frame->columns[x], line) ^ ssd1306_old_column(step, x)) &
	       ssd1306_ram_in_view(step->config, line);
}

void ssd1306_ram_store(struct ssd1306_ram *ram, const struct ssd1306_config *config,
		       const struct ssd1306_frame *frame, struct ssd1306_view view);
unsigned int ssd1306_ram_count_changes(const struct ssd1306_ram *ram,
				       const struct ssd1306_config *config,
				       const struct ssd1306_frame *frame, unsigned int line,
				       unsigned int limit);
unsigned int ssd1306_ram_count_lit(const struct ssd1306_config *config,
				   const struct ssd1306_frame *frame, unsigned int line);
void ssd1306_ram_find_changes(struct ssd1306_changes *changes, const struct ssd1306_ram *ram,
			      const struct ssd1306_config *config,
			      const struct ssd1306_frame *frame, struct ssd1306_view view);

#endif
