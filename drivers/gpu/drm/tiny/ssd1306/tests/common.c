// SPDX-License-Identifier: GPL-2.0-only
/* What the KUnit suites share. */

#include <linux/module.h>

#include "../compat.h"
#include "common.h"

void *ssd1306_test_alloc(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

int ssd1306_test_parse(struct kunit *test, struct ssd1306_config *config,
		       const struct ssd1306_chip *chip, const struct property_entry *properties,
		       struct ssd1306_config_report *report)
{
	struct fwnode_handle *node = fwnode_create_software_node(properties, NULL);
	int ret;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, node);
	ret = ssd1306_config_parse(config, chip, node, report);
	fwnode_remove_software_node(node);
	return ret;
}

struct ssd1306_config *ssd1306_test_config(struct kunit *test, const struct ssd1306_chip *chip,
					   const struct property_entry *properties)
{
	struct ssd1306_config *config = ssd1306_test_alloc(test, sizeof(*config));
	struct ssd1306_config_report report;

	ssd1306_test_parse(test, config, chip, properties, &report);
	KUNIT_ASSERT_STREQ(test, report.error, "");
	return config;
}

SSD1306_IMPORT_KUNIT_SYMBOLS;
MODULE_DESCRIPTION("KUnit tests for the SSD1306 driver");
MODULE_LICENSE("GPL");
