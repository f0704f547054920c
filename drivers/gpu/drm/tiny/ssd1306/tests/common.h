/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_TEST_H
#define SSD1306_TEST_H

#include <kunit/test.h>
#include <linux/prandom.h>
#include <linux/property.h>

#include "../bus/internal.h"
#include "../firmware/internal.h"
#include "../frame/internal.h"
#include "../panel/internal.h"

#define CHIP(name)		(&ssd1306_chips[SSD1306_CHIP_##name])

/* As PROPERTY_ENTRY_*(), which are not constant enough to be nested in a table */
#define CELL(key, cell)		{ key, sizeof(u32), true, DEV_PROP_U32, .value.u32_data = { cell } }
#define FLAG(key)		{ key, 0, true }
#define STRING(key, s)		{ key, sizeof(char *), true, DEV_PROP_STRING, .value.str = { s } }
#define ARRAY(key, type, array)	{ key, sizeof(array), false, DEV_PROP_##type, .pointer = (array) }
#define PROPERTIES(...)		((const struct property_entry[]){ __VA_ARGS__, { } })

/* Defines cases_gen_params() for a table whose rows have a name. */
#define NAMED_CASES(cases, table)						\
	static void cases##_describe(typeof((table)[0]) row[], char *text)	\
	{									\
		strscpy(text, row->name, KUNIT_PARAM_DESC_SIZE);		\
	}									\
	KUNIT_ARRAY_PARAM(cases, table, cases##_describe)

/* @properties may be NULL. */
int ssd1306_test_parse(struct kunit *test, struct ssd1306_config *config,
		       const struct ssd1306_chip *chip, const struct property_entry *properties,
		       struct ssd1306_config_report *report);
struct ssd1306_config *ssd1306_test_config(struct kunit *test, const struct ssd1306_chip *chip,
					   const struct property_entry *properties);
void *ssd1306_test_alloc(struct kunit *test, size_t size);

/* From @min to @max, both included */
static inline u32 ssd1306_test_random(struct rnd_state *random, u32 min, u32 max)
{
	return min + prandom_u32_state(random) % (max - min + 1);
}

#endif
