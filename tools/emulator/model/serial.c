// SPDX-License-Identifier: GPL-2.0-only
/* I2C control bytes and the SPI shift register. */

#include "internal.h"

#define I2C_MAX_HZ	400000

#define CONTROL_SINGLE	BIT(7)	/* Co */
#define CONTROL_DATA	BIT(6)
#define STATUS_OFF	BIT(6)

static void open_message(struct oled_model *m, u32 hz, u32 max_hz)
{
	if (hz > max_hz)
		oled_violate(m, OLED_RULE_BUS_SPEED, "%u Hz, rated for %u", hz, max_hz);
	m->serial.open = true;
	m->blame.amid_data = false;
}

static void close_message(struct oled_model *m)
{
	m->serial.open = false;
	m->blame.garbled = false;
}

static void deliver(struct oled_model *m, u64 now, bool data, u8 byte)
{
	if (data)
		oled_data(m, now, byte);
	else
		oled_command(m, now, byte);
}

bool oled_i2c_start(struct oled_model *m, u64 now, u32 hz)
{
	open_message(m, hz, I2C_MAX_HZ);
	m->serial.control_due = true;
	m->serial.dummy_due = true;
	return oled_listening(m, now);
}

void oled_i2c_byte(struct oled_model *m, u64 now, u8 byte)
{
	if (likely(!m->serial.control_due)) {
		m->serial.control_due = m->serial.control & CONTROL_SINGLE;
		deliver(m, now, m->serial.control & CONTROL_DATA, byte);
		return;
	}
	if ((byte & ~(CONTROL_SINGLE | CONTROL_DATA)) && !m->blame.garbled)
		oled_violate(m, OLED_RULE_CONTROL_BYTE, "%02x has low bits set", byte);
	m->serial.control = byte;
	m->serial.control_due = false;
}

u8 oled_i2c_read(struct oled_model *m, u64 now)
{
	/* Nothing pulls SDA down. */
	if (!oled_listening(m, now))
		return 0xff;
	if (m->wiring.chip != OLED_SH1106 || !(m->serial.control & CONTROL_DATA))
		return m->reg[OLED_REG_DISPLAY_ON] ? 0 : STATUS_OFF;
	if (!m->serial.dummy_due)
		return oled_read_ram(m);
	m->serial.dummy_due = false;
	return oled_random(&m->random) & 0xff;
}

void oled_i2c_stop(struct oled_model *m)
{
	close_message(m);
}

static bool lacks_interface(const struct oled_model *m)
{
	return m->wiring.interface == OLED_SPI3 && m->chip->four_wire_only;
}

void oled_spi_select(struct oled_model *m, u32 hz, u32 mode)
{
	open_message(m, hz, m->chip->spi_max_hz);
	if (mode)
		oled_violate(m, OLED_RULE_BUS_MODE, "SPI mode bits %#x, not 0", mode);
	if (lacks_interface(m))
		oled_violate(m, OLED_RULE_BUS_MODE, "3-wire SPI on %s", m->chip->name);
}

void oled_spi_word(struct oled_model *m, u64 now, u16 word, unsigned int bits)
{
	bool three_wire = m->wiring.interface == OLED_SPI3;
	unsigned int size = three_wire ? 9 : 8;

	if (lacks_interface(m))
		return;
	m->serial.shift = m->serial.shift << bits | (word & (BIT(bits) - 1));
	m->serial.bits += bits;
	while (m->serial.bits >= size) {
		u32 taken;

		m->serial.bits -= size;
		taken = m->serial.shift >> m->serial.bits;
		deliver(m, now, three_wire ? taken & BIT(8) : m->pin[OLED_PIN_DC] == OLED_HIGH,
			taken & 0xff);
	}
}

void oled_spi_deselect(struct oled_model *m)
{
	if (m->serial.bits && !m->blame.garbled)
		oled_violate(m, OLED_RULE_PARTIAL_WORD, "%u bits left when CS# rose",
			     m->serial.bits);
	m->serial.bits = 0;
	close_message(m);
}
