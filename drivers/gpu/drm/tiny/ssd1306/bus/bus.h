/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_BUS_H
#define SSD1306_BUS_H

#include <linux/types.h>

/**
 * struct ssd1306_bus_cost - the time that things take on a bus, in any one unit
 * @byte: a command or data byte; not 0
 * @transfer: starting and ending a transfer
 * @inline_command: a command byte that travels in the data's transfer; 0 if none can
 */
struct ssd1306_bus_cost {
	unsigned int byte;
	unsigned int transfer;
	unsigned int inline_command;
};

/**
 * struct ssd1306_write - commands, then the RAM data that they address
 * @commands: whole commands only, so that a no-op may follow them
 * @command_length: may be 0
 * @data: bytes for the RAM
 * @data_length: may be 0
 * @max_transfer: most bytes in one transfer; not above the bus's own
 */
struct ssd1306_write {
	const u8 *commands;
	size_t command_length;
	const u8 *data;
	size_t data_length;
	size_t max_transfer;
};

/**
 * struct ssd1306_bus - a transport. Calls are serialised, and may sleep.
 * @write: sends, in pieces that the host can take; returns 0 or an error
 * @read: optional; gives the byte of RAM at the pointer, on a chip that can
 * @release_lines: optional; drives low the lines that would feed a chip without VDD
 * @cost: for the planner
 * @max_transfer: most command or data bytes that the transport puts in one transfer
 */
struct ssd1306_bus {
	int (*write)(struct ssd1306_bus *bus, const struct ssd1306_write *write);
	int (*read)(struct ssd1306_bus *bus, u8 *byte);
	void (*release_lines)(struct ssd1306_bus *bus);
	struct ssd1306_bus_cost cost;
	size_t max_transfer;
};

/* Whether commands are cheaper in the data's transfer than in one of their own. */
static inline bool ssd1306_bus_inlines(const struct ssd1306_bus_cost *cost, size_t commands)
{
	return cost->inline_command &&
	       commands * cost->inline_command < cost->transfer + commands * cost->byte;
}

#endif
