/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BOARD_H
#define BOARD_H

#include "kernel.h"
#include "../../../../emulator/model/model.h"

#define NOT_WIRED	(-1)

/* A BCM2835's pins and bus hosts, with one module wired to them. */
struct board {
	struct oled_model model;
	u64 now;

	u32 core_hz;
	int address;
	int cs_pin;
	int dc_pin;
	int reset_pin;

	u32 function_select[6];
	u32 levels;
	u32 i2c_divider;
	u32 spi_divider;
	u32 spi_control;
	bool addressed;
	bool selected;
};

void board_write(struct board *board, u64 address, u32 value);
void board_i2c_start(struct board *board, int address);
void board_i2c_byte(struct board *board, u8 byte);
void board_i2c_stop(struct board *board);

#endif
