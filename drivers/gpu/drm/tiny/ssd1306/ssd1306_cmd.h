/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_CMD_H
#define SSD1306_CMD_H

#include "ssd1306_effects.h"

#define SSD1306_NOP		0xe3
#define SSD1306_MAX_CMD_BYTES	48

/* Whole commands with their arguments. Each function below appends to one. */
struct ssd1306_cmds {
	unsigned int length;
	u8 bytes[SSD1306_MAX_CMD_BYTES];
};

void ssd1306_cmd_resync(struct ssd1306_cmds *cmds, const struct ssd1306_config *config);
void ssd1306_cmd_off(struct ssd1306_cmds *cmds, const struct ssd1306_config *config);
void ssd1306_cmd_on(struct ssd1306_cmds *cmds, const struct ssd1306_config *config);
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
void ssd1306_cmd_column(struct ssd1306_cmds *cmds, unsigned int column);
void ssd1306_cmd_page_range(struct ssd1306_cmds *cmds, unsigned int first, unsigned int count);
void ssd1306_cmd_column_range(struct ssd1306_cmds *cmds, unsigned int first, unsigned int count);

#endif
