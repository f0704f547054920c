/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_RAM_H
#define SSD1306_RAM_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "ssd1306_config.h"
#include "ssd1306_frame.h"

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

/* The bytes of the RAM that a frame changes: for each page, a bit for each column of the glass */
struct ssd1306_changes {
	DECLARE_BITMAP(pages[SSD1306_PAGES], SSD1306_MAX_COLUMNS);
};

/* The rows of RAM that the glass shows at start line @line */
static inline u64 ssd1306_ram_in_view(const struct ssd1306_config *config, unsigned int line)
{
	return rol64(ssd1306_row_mask(config->height), line);
}

void ssd1306_ram_store(struct ssd1306_ram *ram, const struct ssd1306_config *config,
		       const struct ssd1306_frame *frame, unsigned int line);
unsigned int ssd1306_ram_count_changes(const struct ssd1306_ram *ram,
				       const struct ssd1306_config *config,
				       const struct ssd1306_frame *frame, unsigned int line,
				       unsigned int limit);
unsigned int ssd1306_ram_count_lit(const struct ssd1306_config *config,
				   const struct ssd1306_frame *frame);
void ssd1306_ram_find_changes(struct ssd1306_changes *changes, const struct ssd1306_ram *ram,
			      const struct ssd1306_config *config,
			      const struct ssd1306_frame *frame, unsigned int line);

#endif
