// SPDX-License-Identifier: GPL-2.0-only
/* Who holds a pin, a chip select or an address that a panel needs. */

#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../panel/kernel_log.h"
#include "../panel/node.h"
#include "internal.h"

#define ALLWINNER_BANK_LINES 32

/* Finds the node of the GPIO chip that has @phandle, and the chip's name in /dev. */
static bool find_chip(char node[PATH_MAX], char name[LINE_SIZE], uint32_t phandle)
{
	glob_t chips = {};

	name[0] = '\0';
	glob("/sys/bus/gpio/devices/*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc && !name[0]; i++) {
		snprintf(node, PATH_MAX, "%s/of_node", chips.gl_pathv[i]);
		if (node_number(node, "phandle") == phandle)
			snprintf(name, LINE_SIZE, "%s", basename(chips.gl_pathv[i]));
	}
	globfree(&chips);
	return name[0];
}

/* Returns -1 where only the chip's driver can tell what the cells mean. */
static long line_number(const char *chip_node, const uint32_t *cells, uint32_t count)
{
	char compatible[LINE_SIZE];

	if (count == 2)
		return cells[0];
	if (count == 3 && read_line(compatible, chip_node, "compatible") &&
	    skip_prefix(compatible, "allwinner,"))
		return (long)cells[0] * ALLWINNER_BANK_LINES + cells[1];
	return -1;
}

static bool explain_line(const char *property, const char *chip, long number)
{
	struct gpio_v2_line_info line = { .offset = number };
	int fd = number < 0 ? -1 : open_in("/dev", chip, O_RDONLY);
	bool held;

	if (fd < 0)
		return false;

	/* A pin that is busy with another function has no consumer. */
	held = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line) && line.consumer[0];
	close(fd);
	if (held)
		row("problem", "%s needs GPIO %ld of %s, which is held by '%s'", property, number,
		    chip, line.consumer);
	return held;
}

static bool explain_lines(const char *device, const char *property)
{
	char node[PATH_MAX], chip[LINE_SIZE];
	uint32_t cells[NODE_CELLS], size = 0;
	bool held = false;
	int count;

	snprintf(node, sizeof(node), "%s/of_node", device);
	count = node_cells(cells, node, property);
	for (int i = 0; i < count; i += 1 + (int)size) {
		/* A phandle of 0 leaves a gap in a list. */
		size = 0;
		if (!cells[i])
			continue;
		if (!find_chip(node, chip, cells[i]))
			break;
		size = node_number(node, "#gpio-cells");
		if (size >= (uint32_t)(count - i))
			break;
		held |= explain_line(property, chip, line_number(node, cells + i + 1, size));
	}
	return held;
}

/* To pinctrl, the owner of a pin that is in use as a GPIO is only CHIP:NUMBER. */
static void explain_gpio_owner(const char *message)
{
	const char *number = strrchr(message, ':'), *label;
	char name[LINE_SIZE], line[LINE_SIZE];
	int length;

	snprintf(name, sizeof(name), "gpio-%s ", number ? number + 1 : "");
	if (!number || !find_line(line, "/sys/kernel/debug/gpio", name))
		return;

	/* "(NAME|LABEL)", padded with spaces */
	label = strchr(line, '|');
	if (!label)
		return;
	length = (int)strcspn(++label, ")");
	while (length && label[length - 1] == ' ')
		length--;
	row("", "that is, as a GPIO, by '%.*s'", length, label);
}

bool explain_pin_clash(const char *device)
{
	char pattern[PATH_MAX], message[LINE_SIZE];
	bool held = kernel_log_pin_clash(message, basename(device));
	glob_t properties = {};

	if (held) {
		row("problem", "%s cannot have its pins: %s", basename(device), message);
		explain_gpio_owner(message);
	}

	snprintf(pattern, sizeof(pattern), "%s/of_node/*-gpios", device);
	glob(pattern, 0, NULL, &properties);
	for (size_t i = 0; i < properties.gl_pathc; i++)
		held |= explain_lines(device, basename(properties.gl_pathv[i]));
	globfree(&properties);

	if (held)
		row("try", "move one of the two to other pins, or take out the holder's overlay");
	return held;
}

static bool explain_sibling(const char *sibling, uint32_t address)
{
	char device[PATH_MAX], driver[LINE_SIZE];

	if (node_number(sibling, "reg") != address ||
	    !node_device(device, sibling, "/sys/bus/{i2c,spi}/devices/*"))
		return false;

	find_name(driver, device, "driver");
	if (skip_prefix(device, "/sys/bus/spi/"))
		row("problem", "chip select %u is held by %s (node %s, driver %s)", address,
		    basename(device), basename(sibling), driver[0] ? driver : "none");
	else
		row("problem", "address 0x%02x is held by %s (node %s, driver %s)", address,
		    basename(device), basename(sibling), driver[0] ? driver : "none");
	row("try", "move one of the two, or take out the holder's overlay");
	return true;
}

bool explain_address_clash(const char *node)
{
	uint32_t address = node_number(node, "reg");
	char pattern[PATH_MAX];
	glob_t siblings = {};
	bool held = false;

	snprintf(pattern, sizeof(pattern), "%s/../*", node);
	glob(pattern, GLOB_ONLYDIR, NULL, &siblings);
	for (size_t i = 0; i < siblings.gl_pathc && !held; i++)
		held = explain_sibling(siblings.gl_pathv[i], address);
	globfree(&siblings);
	return held;
}
