// SPDX-License-Identifier: GPL-2.0-only
/* The controllers: their sizes, reset values and frame timing. */

#include "internal.h"

static const u16 ssd1306_oscillator_khz[16] = {
	270, 280, 290, 300, 315, 325, 340, 350, 370, 390, 410, 430, 450, 480, 505, 535,
};

const struct oled_chip_info oled_chips[OLED_CHIPS] = {
	[OLED_SSD1306] = {
		.name = "ssd1306",
		.columns = 128,
		.min_multiplex = 16,
		.pump_bit = BIT(2),
		.row_clocks = 50,
		.spi_max_hz = 10000000,
		.cycle_ns = 300,
		.pulse_ns = 60,
		.data_hold_ns = 7,
		.oscillator_khz = ssd1306_oscillator_khz,
		.scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 },
		.reset = { .pump = 0x10, .contrast = 0x7f, .clock = 0x80, .vcomh = 0x20 },
	},
	[OLED_SSD1315] = {
		.name = "ssd1315",
		.columns = 128,
		.min_multiplex = 16,
		.pump_bit = BIT(2),
		.row_clocks = 99,
		.spi_max_hz = 10000000,
		.cycle_ns = 300,
		.pulse_ns = 60,
		.data_hold_ns = 20,
		.oscillator_hz = 688000,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
		.reset = { .pump = 0x10, .contrast = 0x7f, .clock = 0x80, .vcomh = 0x20 },
	},
	[OLED_SSD1309] = {
		.name = "ssd1309",
		.columns = 128,
		.min_multiplex = 16,
		.row_clocks = 65,
		.spi_max_hz = 10000000,
		.cycle_ns = 300,
		.pulse_ns = 60,
		.data_hold_ns = 20,
		.oscillator_hz = 450000,
		.scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
		.reset = { .contrast = 0x7f, .clock = 0x70, .vcomh = 0x34 },
	},
	[OLED_SSD1305] = {
		.name = "ssd1305",
		.columns = 132,
		.min_multiplex = 16,
		.row_clocks = 50,
		.four_wire_only = true,
		.spi_max_hz = 4000000,
		.cycle_ns = 300,
		.pulse_ns = 60,
		.data_hold_ns = 20,
		.oscillator_hz = 360000,
		.reset = { .contrast = 0x80, .clock = 0x70, .vcomh = 0x34 },
	},
	[OLED_SH1106] = {
		.name = "sh1106",
		.columns = 132,
		.min_multiplex = 1,
		.pump_bit = BIT(0),
		.row_clocks = 50,
		.spi_max_hz = 4000000,
		/* Below 2.4 V: a host does not know the module's VDD. */
		.cycle_ns = 600,
		.pulse_ns = 200,
		.data_hold_ns = 20,
		.oscillator_hz = 360000,
		.reset = { .pump = 0x8b, .contrast = 0x80, .clock = 0x50, .vcomh = 0x35 },
	},
};

static const struct {
	const char *name;
	u8 reset;
} registers[OLED_REGS] = {
	[OLED_REG_DISPLAY_ON] = { "display_on" },
	[OLED_REG_PUMP] = { "pump_setting" },
	[OLED_REG_CONTRAST] = { "contrast" },
	[OLED_REG_START_LINE] = { "start_line" },
	[OLED_REG_MULTIPLEX] = { "multiplex", 63 },
	[OLED_REG_OFFSET] = { "display_offset" },
	[OLED_REG_SEGMENT_REMAP] = { "segment_remap" },
	[OLED_REG_COM_REVERSE] = { "com_reverse" },
	[OLED_REG_COM_PINS] = { "com_pins", 0x12 },
	[OLED_REG_CLOCK] = { "clock" },
	[OLED_REG_PRECHARGE] = { "precharge", 0x22 },
	[OLED_REG_VCOMH] = { "vcomh" },
	[OLED_REG_INVERT] = { "invert" },
	[OLED_REG_ENTIRE_ON] = { "entire_on" },
	[OLED_REG_MODE] = { "addressing_mode", OLED_PAGED },
	[OLED_REG_COLUMN_START] = { "column_start" },
	[OLED_REG_COLUMN_END] = { "column_end" },
	[OLED_REG_PAGE_START] = { "page_start" },
	[OLED_REG_PAGE_END] = { "page_end", 7 },
	[OLED_REG_COLUMN] = { "column" },
	[OLED_REG_PAGE] = { "page" },
	[OLED_REG_IREF] = { "iref" },
	[OLED_REG_FADE] = { "fade" },
	[OLED_REG_ZOOM] = { "zoom" },
	[OLED_REG_SCROLL] = { "scroll" },
	[OLED_REG_SCROLL_SETUP] = { "scroll_setup" },
	[OLED_REG_FIXED_ROWS] = { "scroll_fixed_rows" },
	[OLED_REG_SCROLL_ROWS] = { "scroll_area_rows", 64 },
	[OLED_REG_PUMP_VOLTAGE] = { "pump_voltage", 2 },
	[OLED_REG_MASTER] = { "master_config", 0x8e },
	[OLED_REG_BRIGHTNESS] = { "bank_brightness", 0x80 },
	[OLED_REG_AREA_COLOR] = { "area_color" },
	[OLED_REG_LUT] = { "lut0", 0x31 },
	[OLED_REG_LUT + 1] = { "lut1", 0x3f },
	[OLED_REG_LUT + 2] = { "lut2", 0x3f },
	[OLED_REG_LUT + 3] = { "lut3", 0x3f },
	[OLED_REG_DIM] = { "dim" },
	[OLED_REG_GPIO] = { "gpio", 2 },
	[OLED_REG_LOCK] = { "lock", 0x12 },
	[OLED_REG_RMW] = { "read_modify_write" },
};

const char *oled_chip_name(enum oled_chip chip)
{
	return oled_chips[chip].name;
}

const char *oled_reg_name(enum oled_reg reg)
{
	return registers[reg].name;
}

void oled_reset_registers(struct oled_model *m)
{
	unsigned int i;

	for (i = 0; i < OLED_REGS; i++)
		m->reg[i] = registers[i].reset;
	m->reg[OLED_REG_PUMP] = m->chip->reset.pump;
	m->reg[OLED_REG_CONTRAST] = m->chip->reset.contrast;
	m->reg[OLED_REG_CLOCK] = m->chip->reset.clock;
	m->reg[OLED_REG_VCOMH] = m->chip->reset.vcomh;
	m->reg[OLED_REG_COLUMN_END] = m->chip->columns - 1;
}

/* Without a chart, SH1106's 5% a step: the other datasheets say only that it rises. */
static u32 oscillator_hz(const struct oled_model *m)
{
	int code = m->reg[OLED_REG_CLOCK] >> 4;
	int steps = code - (m->chip->reset.clock >> 4);

	if (m->chip->oscillator_khz)
		return m->chip->oscillator_khz[code] * 1000;
	return m->chip->oscillator_hz / 20 * (20 + steps);
}

static u32 frame_clocks(const struct oled_model *m)
{
	u32 divider = (m->reg[OLED_REG_CLOCK] & 15) + 1;
	u32 phases = (m->reg[OLED_REG_PRECHARGE] & 15) + (m->reg[OLED_REG_PRECHARGE] >> 4);

	return divider * (phases + m->chip->row_clocks) * (m->reg[OLED_REG_MULTIPLEX] + 1);
}

u32 oled_frame_rate_mhz(const struct oled_model *m)
{
	return oscillator_hz(m) * 1000 / frame_clocks(m);
}

u64 oled_frame_ns(const struct oled_model *m)
{
	return div_u64(frame_clocks(m) * OLED_SECOND, oscillator_hz(m));
}
