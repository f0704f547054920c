// SPDX-License-Identifier: GPL-2.0-only
/* From a BCM2835's registers to a module's pins. The numbers are from its peripherals manual. */

#include "board.h"

/* The peripherals start elsewhere on each model. */
#define OFFSET_MASK	0xffffff
#define GPIO_SELECT	0x200000
#define GPIO_SET	0x20001c
#define GPIO_CLEAR	0x200028
#define SPI_CONTROL	0x204000
#define SPI_FIFO	0x204004
#define SPI_DIVIDER	0x204008
#define I2C_DIVIDER	0x804014

#define SPI_MODE_SHIFT	2
#define SPI_ACTIVE	0x80

#define OUTPUT		1
#define ALT0		4
#define PIN_SDA		2
#define PIN_SCL		3
#define PIN_MOSI	10
#define PIN_SCLK	11

static unsigned int function_of(const struct board *board, int pin)
{
	return board->function_select[pin / 10] >> pin % 10 * 3 & 7;
}

/* QEMU's hosts work whatever their pins are set to, and a real one's bytes would go nowhere. */
static bool is_routed(const struct board *board, int data_pin, int clock_pin)
{
	return function_of(board, data_pin) == ALT0 && function_of(board, clock_pin) == ALT0;
}

static enum oled_level level_of(const struct board *board, int pin)
{
	if (pin == NOT_WIRED || function_of(board, pin) != OUTPUT)
		return OLED_UNDRIVEN;
	return board->levels >> pin & 1 ? OLED_HIGH : OLED_LOW;
}

/* A divider of zero is the largest. */
static u32 divided(const struct board *board, u32 divider)
{
	return board->core_hz / (divider ?: 0x10000);
}

static void update_pins(struct board *board)
{
	oled_set_pin(&board->model, board->now, OLED_PIN_RESET, level_of(board, board->reset_pin));
	oled_set_pin(&board->model, board->now, OLED_PIN_DC, level_of(board, board->dc_pin));
	if (board->selected && level_of(board, board->cs_pin) != OLED_LOW) {
		oled_spi_deselect(&board->model);
		board->selected = false;
	}
}

static void send_spi(struct board *board, u8 byte)
{
	if (!(board->spi_control & SPI_ACTIVE) || !is_routed(board, PIN_MOSI, PIN_SCLK) ||
	    level_of(board, board->cs_pin) != OLED_LOW)
		return;

	/* Not at the edge of CS#, since the host sets its clock after that. */
	if (!board->selected)
		oled_spi_select(&board->model, divided(board, board->spi_divider),
				board->spi_control >> SPI_MODE_SHIFT & 3);
	board->selected = true;
	oled_spi_word(&board->model, board->now, byte, 8);
}

void board_write(struct board *board, u64 address, u32 value)
{
	u32 offset = address & OFFSET_MASK;

	switch (offset) {
	case GPIO_SELECT ... GPIO_SELECT + sizeof(board->function_select) - 1:
		board->function_select[(offset - GPIO_SELECT) / 4] = value;
		break;
	case GPIO_SET:
		board->levels |= value;
		break;
	case GPIO_CLEAR:
		board->levels &= ~value;
		break;
	case SPI_CONTROL:
		board->spi_control = value;
		break;
	case SPI_FIFO:
		send_spi(board, value);
		break;
	case SPI_DIVIDER:
		board->spi_divider = value;
		break;
	case I2C_DIVIDER:
		board->i2c_divider = value;
		break;
	}
	update_pins(board);
}

void board_i2c_start(struct board *board, int address)
{
	board_i2c_stop(board);
	board->addressed = address == board->address && is_routed(board, PIN_SDA, PIN_SCL);
	if (board->addressed)
		oled_i2c_start(&board->model, board->now, divided(board, board->i2c_divider));
}

void board_i2c_byte(struct board *board, u8 byte)
{
	if (board->addressed)
		oled_i2c_byte(&board->model, board->now, byte);
}

void board_i2c_stop(struct board *board)
{
	if (board->addressed)
		oled_i2c_stop(&board->model);
	board->addressed = false;
}
