/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_COMMANDS_H
#define SSD1306_COMMANDS_H

#include "effects.h"

#define SSD1306_NOP		0xe3
#define SSD1306_MAX_ARGUMENTS	7
#define SSD1306_MAX_CMD_BYTES	48

/**
 * struct ssd1306_cmds - whole commands with their arguments; the functions below append
 * @length: of @bytes
 * @starts: bit N is set if the list may be split before byte N
 * @filler: if not 0, stands in for the last command's argument better than a no-op would
 * @bytes: for the bus
 */
struct ssd1306_cmds {
	unsigned int length;
	u64 starts;
	u8 filler;
	u8 bytes[SSD1306_MAX_CMD_BYTES];
};

bool ssd1306_cmd_next(struct ssd1306_cmds *one, const struct ssd1306_cmds *cmds,
		      unsigned int *offset);

void ssd1306_cmd_resync(struct ssd1306_cmds *cmds, const struct ssd1306_config *config);
void ssd1306_cmd_off(struct ssd1306_cmds *cmds, const struct ssd1306_config *config);
void ssd1306_cmd_pump_on(struct ssd1306_cmds *cmds, const struct ssd1306_config *config, bool lit);
void ssd1306_cmd_display_on(struct ssd1306_cmds *cmds);
void ssd1306_cmd_setup(struct ssd1306_cmds *cmds, const struct ssd1306_config *config,
		       const struct ssd1306_effects *effects);
void ssd1306_cmd_effects(struct ssd1306_cmds *cmds, const struct ssd1306_config *config,
			 const struct ssd1306_effects *now, const struct ssd1306_effects *wanted);
void ssd1306_cmd_scroll_start(struct ssd1306_cmds *cmds, const struct ssd1306_config *config,
			      const struct ssd1306_scroll *scroll);
void ssd1306_cmd_scroll_stop(struct ssd1306_cmds *cmds, const struct ssd1306_config *config,
			     const struct ssd1306_effects *effects);

/* Lengths of the addressing commands, for the planner's sums */
#define SSD1306_LINE_BYTES	1
#define SSD1306_MODE_BYTES	2
#define SSD1306_PAGE_BYTES	1
#define SSD1306_COLUMN_BYTES	2
#define SSD1306_RANGE_BYTES	3

void ssd1306_cmd_start_line(struct ssd1306_cmds *cmds, unsigned int line);
void ssd1306_cmd_mode(struct ssd1306_cmds *cmds, bool windows);
void ssd1306_cmd_page(struct ssd1306_cmds *cmds, unsigned int page);
void ssd1306_cmd_column_low(struct ssd1306_cmds *cmds, unsigned int column);
void ssd1306_cmd_column(struct ssd1306_cmds *cmds, unsigned int column);
void ssd1306_cmd_page_range(struct ssd1306_cmds *cmds, unsigned int first, unsigned int count);
void ssd1306_cmd_column_range(struct ssd1306_cmds *cmds, unsigned int first, unsigned int count);

#endif
