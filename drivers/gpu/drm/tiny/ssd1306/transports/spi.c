// SPDX-License-Identifier: GPL-2.0-only
/* The SPI transport: 4-wire, and 3-wire in native or packed 9-bit words. */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../chip/commands.h"
#include "../ssd1306.h"
#include "internal.h"

#define BUFFER_BYTES		1024
/* An estimate for a small host: setting D/C, chip select and the SPI core's own work */
#define TRANSFER_US		15
#define DATA_BIT		BIT(8)
/* Over an 8-bit host, eight words travel in nine bytes. */
#define GROUP_WORDS		8
#define GROUP_BYTES		9

struct ssd1306_spi {
	struct ssd1306_bus bus;
	struct spi_device *device;
	struct gpio_desc *dc;
	u32 speed_hz;
	bool packed;
	/* Has a cache line of its own, for hosts that use DMA. */
	void *buffer;
};

static struct ssd1306_spi *to_ssd1306_spi(struct ssd1306_bus *bus)
{
	return container_of(bus, struct ssd1306_spi, bus);
}

static int send_buffer(struct ssd1306_spi *spi, size_t length, u8 bits_per_word)
{
	struct spi_transfer transfer = {
		.tx_buf = spi->buffer,
		.len = length,
		.bits_per_word = bits_per_word,
		.speed_hz = spi->speed_hz,
	};

	return spi_sync_transfer(spi->device, &transfer, 1);
}

static int send_with_dc(struct ssd1306_spi *spi, bool data, const u8 *bytes, size_t length,
			size_t max_transfer)
{
	int ret = 0;

	if (length)
		gpiod_set_value_cansleep(spi->dc, data);

	while (length && !ret) {
		size_t piece = min(length, max_transfer);

		memcpy(spi->buffer, bytes, piece);
		ret = send_buffer(spi, piece, 8);
		bytes += piece;
		length -= piece;
	}

	return ret;
}

/* Unlike on MIPI DBI, a command's arguments go with D/C low too. */
static int ssd1306_spi_write_4wire(struct ssd1306_bus *bus, const struct ssd1306_write *write)
{
	struct ssd1306_spi *spi = to_ssd1306_spi(bus);
	size_t limit = min(write->max_transfer, bus->max_transfer);

	return send_with_dc(spi, false, write->commands, write->command_length, limit) ?:
	       send_with_dc(spi, true, write->data, write->data_length, limit);
}

static void ssd1306_spi_release_lines(struct ssd1306_bus *bus)
{
	gpiod_set_value_cansleep(to_ssd1306_spi(bus)->dc, 0);
}

/* Past the end come no-ops: a zero would be a column command. */
static u16 word_at(const struct ssd1306_write *write, size_t index)
{
	if (index < write->command_length)
		return write->commands[index];

	index -= write->command_length;
	return index < write->data_length ? DATA_BIT | write->data[index] : SSD1306_NOP;
}

static int send_native(struct ssd1306_spi *spi, const struct ssd1306_write *write, size_t first,
		       size_t count)
{
	u16 *words = spi->buffer;
	size_t i;

	for (i = 0; i < count; i++)
		words[i] = word_at(write, first + i);

	return send_buffer(spi, count * sizeof(*words), 9);
}

/* Only a write's last transfer is padded, so a no-op never comes between arguments. */
static int send_packed(struct ssd1306_spi *spi, const struct ssd1306_write *write, size_t first,
		       size_t count)
{
	size_t i, length = 0;
	u8 *bytes = spi->buffer;
	unsigned int pending = 0;
	u32 bits = 0;

	for (i = 0; i < round_up(count, GROUP_WORDS); i++) {
		bits = bits << 9 | word_at(write, first + i);
		for (pending += 9; pending >= 8; pending -= 8)
			bytes[length++] = bits >> (pending - 8);
	}

	return send_buffer(spi, length, 8);
}

static int ssd1306_spi_write_3wire(struct ssd1306_bus *bus, const struct ssd1306_write *write)
{
	size_t first, total = write->command_length + write->data_length;
	size_t limit = min(write->max_transfer, bus->max_transfer);
	struct ssd1306_spi *spi = to_ssd1306_spi(bus);
	int ret = 0;

	if (spi->packed)
		limit = round_down(limit, GROUP_WORDS);

	for (first = 0; first < total && !ret; first += limit) {
		size_t count = min(total - first, limit);

		ret = spi->packed ? send_packed(spi, write, first, count) :
				    send_native(spi, write, first, count);
	}

	return ret;
}

/* Costs are in clocks. */
static void describe_bus(struct ssd1306_spi *spi)
{
	size_t bytes = min_t(size_t, spi_max_transfer_size(spi->device), BUFFER_BYTES);
	struct ssd1306_bus *bus = &spi->bus;

	bus->cost.transfer = spi->speed_hz * TRANSFER_US / (u32)USEC_PER_SEC;

	if (spi->dc) {
		bus->write = ssd1306_spi_write_4wire;
		bus->release_lines = ssd1306_spi_release_lines;
		bus->cost.byte = 8;
		bus->max_transfer = bytes;
		return;
	}

	spi->packed = !spi_is_bpw_supported(spi->device, 9);
	bus->write = ssd1306_spi_write_3wire;
	bus->cost.byte = 9;
	bus->cost.inline_command = 9;
	bus->max_transfer = spi->packed ? bytes / GROUP_BYTES * GROUP_WORDS : bytes / sizeof(u16);
	if (spi->packed)
		bus->cost.transfer += GROUP_WORDS / 2 * bus->cost.byte;
}

/* A missing line is not refused, since a 3-wire module may have a stray property. */
static void check_dc(struct device *dev, const struct gpio_desc *dc)
{
	u32 width;

	if (dc)
		ssd1306_check_dc_polarity(dev, dc);
	else if (!device_property_read_u32(dev, "buswidth", &width) && width == 8)
		dev_warn(dev, "buswidth is 8 but dc-gpios is missing, so this is taken for 3-wire SPI: if the module has a D/C pin, add dc-gpios\n");
}

static int ssd1306_spi_probe(struct spi_device *device)
{
	struct device *dev = &device->dev;
	const struct ssd1306_chip *chip = ssd1306_node_chip(dev);
	struct ssd1306_spi *spi;

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	spi = devm_kzalloc(dev, sizeof(*spi), GFP_KERNEL);
	if (!spi)
		return -ENOMEM;

	spi->buffer = devm_kmalloc(dev, BUFFER_BYTES, GFP_KERNEL);
	if (!spi->buffer)
		return -ENOMEM;

	spi->device = device;
	spi->speed_hz = min_not_zero(device->max_speed_hz, chip->max_spi_hz);
	spi->dc = devm_gpiod_get_optional(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(spi->dc))
		return dev_err_probe(dev, PTR_ERR(spi->dc), "cannot get dc-gpios\n");
	if (!spi->dc && !ssd1306_chip_has(chip, SSD1306_HAS_3WIRE))
		return dev_err_probe(dev, -EINVAL, "needs dc-gpios: the %s has no 3-wire SPI\n",
				     chip->name);

	check_dc(dev, spi->dc);
	describe_bus(spi);
	if (!spi->bus.max_transfer)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "3-wire needs transfers of %u bytes, the host takes %zu\n",
				     GROUP_BYTES, spi_max_transfer_size(device));

	return ssd1306_probe(dev, &spi->bus);
}

static void ssd1306_spi_remove(struct spi_device *device)
{
	ssd1306_remove(&device->dev);
}

static void ssd1306_spi_shutdown(struct spi_device *device)
{
	ssd1306_shutdown(&device->dev);
}

SSD1306_OF_TABLE(ssd1306_spi_of_match, { });
MODULE_DEVICE_TABLE(of, ssd1306_spi_of_match);

/* The SPI core asks for modules by these names, not by compatible. */
static const struct spi_device_id ssd1306_spi_ids[] = {
	{ .name = "ssd1305" },
	{ .name = "ssd1306" },
	{ .name = "ssd1309" },
	{ .name = "ssd1315" },
	{ .name = "sh1106" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1306_spi_ids);

static struct spi_driver ssd1306_spi_driver = {
	.driver = {
		.name = "ssd1306-spi",
		.of_match_table = ssd1306_spi_of_match,
		.dev_groups = ssd1306_groups,
		.pm = pm_sleep_ptr(&ssd1306_pm_ops),
	},
	.id_table = ssd1306_spi_ids,
	.probe = ssd1306_spi_probe,
	.remove = ssd1306_spi_remove,
	.shutdown = ssd1306_spi_shutdown,
};
module_spi_driver(ssd1306_spi_driver);

MODULE_DESCRIPTION("Solomon SSD1306 and SSD1315 OLED panels on SPI");
MODULE_LICENSE("GPL");
