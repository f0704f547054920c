// SPDX-License-Identifier: GPL-2.0-only
/* The 8080 and 6800 buses over GPIO lines. Both latch a byte as their strobe is released. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../compat.h"
#include "../ssd1306.h"
#include "internal.h"

#define DATA_LINES	8

/* The lines that idle high, in the order in which they are driven again */
enum idle_line { LINE_CS, LINE_RD, LINE_WR, IDLE_LINES };

/**
 * struct ssd1306_parallel - a bus of GPIO lines
 * @bus: for the core
 * @data: D0 to D7
 * @dc: high for data
 * @strobe: WR# or E
 * @idle_high: each may be NULL
 * @driven: whether @idle_high are outputs
 * @half_cycle_ns: covers every set-up, hold and pulse time
 */
struct ssd1306_parallel {
	struct ssd1306_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *dc;
	struct gpio_desc *strobe;
	struct gpio_desc *idle_high[IDLE_LINES];
	bool driven;
	unsigned int half_cycle_ns;
};

static int set_data(struct ssd1306_parallel *port, unsigned long byte)
{
	return gpiod_set_array_value_cansleep(DATA_LINES, port->data->desc, port->data->info,
					      &byte);
}

static int send_bytes(struct ssd1306_parallel *port, bool data, const u8 *bytes, size_t length)
{
	size_t i;
	int ret;

	if (!length)
		return 0;

	gpiod_set_value_cansleep(port->dc, data);
	ndelay(port->half_cycle_ns);

	for (i = 0; i < length; i++) {
		ret = set_data(port, bytes[i]);
		if (ret)
			return ret;

		gpiod_set_value_cansleep(port->strobe, 1);
		ndelay(port->half_cycle_ns);
		gpiod_set_value_cansleep(port->strobe, 0);
		ndelay(port->half_cycle_ns);
	}

	return 0;
}

static int drive_lines(struct ssd1306_parallel *port)
{
	unsigned int i;
	int ret = 0;

	if (port->driven)
		return 0;

	for (i = 0; i < IDLE_LINES && !ret; i++)
		ret = gpiod_direction_output(port->idle_high[i], 0);

	port->driven = !ret;
	return ret;
}

static int ssd1306_parallel_write(struct ssd1306_bus *bus, const struct ssd1306_write *write)
{
	struct ssd1306_parallel *port = container_of(bus, struct ssd1306_parallel, bus);
	int ret;

	ret = drive_lines(port);
	if (ret)
		return ret;

	gpiod_set_value_cansleep(port->idle_high[LINE_CS], 1);
	ret = send_bytes(port, false, write->commands, write->command_length) ?:
	      send_bytes(port, true, write->data, write->data_length);
	gpiod_set_value_cansleep(port->idle_high[LINE_CS], 0);

	return ret;
}

/*
 * VDD may be shared and stay on, and with CS# and RD# low the chip would then drive the data
 * lines against the host. So those that idle high are let go, and only pulled low where they
 * cannot be inputs. A stray strobe meanwhile writes 00h, which just moves the column pointer.
 */
static void ssd1306_parallel_release_lines(struct ssd1306_bus *bus)
{
	struct ssd1306_parallel *port = container_of(bus, struct ssd1306_parallel, bus);
	unsigned int i;

	gpiod_set_value_cansleep(port->dc, 0);
	set_data(port, 0);

	for (i = IDLE_LINES; i--;)
		if (gpiod_direction_input(port->idle_high[i]))
			gpiod_direction_output(port->idle_high[i], 1);
	port->driven = false;
}

static int get_line(struct device *dev, const char *name, enum gpiod_flags flags,
		    struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, flags);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);

	return 0;
}

/* Drives nothing high, since VDD may be off. */
static int get_lines(struct ssd1306_parallel *port, struct device *dev)
{
	struct gpio_desc *wr, *enable = NULL, *rw;
	int ret;

	ret = get_line(dev, "cs", GPIOD_ASIS, &port->idle_high[LINE_CS]) ?:
	      get_line(dev, "rd", GPIOD_ASIS, &port->idle_high[LINE_RD]) ?:
	      get_line(dev, "wr", GPIOD_ASIS, &port->idle_high[LINE_WR]) ?:
	      get_line(dev, "dc", GPIOD_OUT_LOW, &port->dc) ?:
	      get_line(dev, "enable", GPIOD_OUT_LOW, &enable) ?:
	      get_line(dev, "rw", GPIOD_OUT_LOW, &rw);
	if (ret)
		return ret;

	wr = port->idle_high[LINE_WR];
	if (!port->dc || !wr == !enable)
		return dev_err_probe(dev, -EINVAL,
				     "needs dc-gpios, and either wr-gpios (8080) or enable-gpios (6800)\n");
	port->strobe = wr ?: enable;
	ssd1306_check_dc_polarity(dev, port->dc);

	port->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(port->data))
		return dev_err_probe(dev, PTR_ERR(port->data), "cannot get data-gpios\n");
	if (port->data->ndescs != DATA_LINES)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines, needs %u\n",
				     port->data->ndescs, DATA_LINES);

	ssd1306_parallel_release_lines(&port->bus);
	return 0;
}

static int ssd1306_parallel_probe(struct platform_device *pdev)
{
	const struct ssd1306_chip *chip = ssd1306_node_chip(&pdev->dev);
	struct ssd1306_parallel *port;

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	port = devm_kzalloc(&pdev->dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->half_cycle_ns = chip->cycle_ns / 2;
	port->bus.write = ssd1306_parallel_write;
	port->bus.release_lines = ssd1306_parallel_release_lines;
	/* In changes of a line */
	port->bus.cost = (struct ssd1306_bus_cost){ .byte = 3, .transfer = 2 };
	port->bus.max_transfer = SSD1306_MAX_RAM_BYTES;

	return get_lines(port, &pdev->dev) ?: ssd1306_probe(&pdev->dev, &port->bus);
}

static void ssd1306_parallel_remove(struct platform_device *pdev)
{
	ssd1306_remove(&pdev->dev);
}

SSD1306_ADAPT_PLATFORM_REMOVE(ssd1306_parallel_remove)

static void ssd1306_parallel_shutdown(struct platform_device *pdev)
{
	ssd1306_shutdown(&pdev->dev);
}

SSD1306_OF_TABLE(ssd1306_parallel_of_match, { });
MODULE_DEVICE_TABLE(of, ssd1306_parallel_of_match);

static struct platform_driver ssd1306_parallel_driver = {
	.driver = {
		.name = "ssd1306-parallel",
		.of_match_table = ssd1306_parallel_of_match,
		.dev_groups = ssd1306_groups,
		.pm = pm_sleep_ptr(&ssd1306_pm_ops),
	},
	.probe = ssd1306_parallel_probe,
	.remove = SSD1306_PLATFORM_REMOVE(ssd1306_parallel_remove),
	.shutdown = ssd1306_parallel_shutdown,
};
module_platform_driver(ssd1306_parallel_driver);

MODULE_DESCRIPTION("Solomon SSD1306 and SSD1315 OLED panels on an 8080 or 6800 bus");
MODULE_LICENSE("GPL");
