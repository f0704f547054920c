// SPDX-License-Identifier: GPL-2.0-only
/* What a device's firmware node says about its panel. */

#include <linux/device.h>
#include <linux/property.h>

#include "internal.h"
#include "node.h"

SSD1306_OF_TABLE(compatibles, { });

static bool is_compatible(struct device *dev, const char *compatible)
{
	return device_property_match_string(dev, "compatible", compatible) >= 0;
}

const struct ssd1306_chip *ssd1306_node_chip(struct device *dev)
{
	const struct ssd1306_chip *chip = device_get_match_data(dev);
	const struct of_device_id *id;

	/* A software node has no match data. */
	for (id = compatibles; !chip && id->data; id++)
		if (is_compatible(dev, id->compatible))
			chip = id->data;

	if (!chip)
		dev_err(dev, "needs a compatible with its vendor, such as solomon,ssd1306\n");
	return chip ?: ERR_PTR(-ENODEV);
}
EXPORT_SYMBOL_GPL(ssd1306_node_chip);

int ssd1306_node_read(struct device *dev, struct ssd1306_config *config)
{
	const struct ssd1306_chip *chip = ssd1306_node_chip(dev);
	struct ssd1306_config_report report;

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	if (ssd1306_config_parse(config, chip, dev_fwnode(dev), &report))
		return dev_err_probe(dev, -EINVAL, "%s\n", report.error);

	if (report.ignored[0])
		dev_warn(dev, "the %s has no command for these, ignoring:%s\n", chip->name,
			 report.ignored);
	if (report.warning)
		dev_warn(dev, "%s\n", report.warning);
	return 0;
}

/* Programs written for these compatibles expect ssd1307fb's frame buffer. */
bool ssd1306_node_is_legacy(struct device *dev)
{
	return is_compatible(dev, "solomon,ssd1305fb-i2c") ||
	       is_compatible(dev, "solomon,ssd1306fb-i2c") ||
	       is_compatible(dev, "solomon,ssd1309fb-i2c");
}
