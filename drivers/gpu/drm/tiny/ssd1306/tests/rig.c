// SPDX-License-Identifier: GPL-2.0-only

#include "rig.h"

static int rig_write(struct ssd1306_bus *bus, const struct ssd1306_write *write)
{
	struct ssd1306_rig *rig = container_of(bus, struct ssd1306_rig, bus);
	size_t i;

	for (i = 0; i < write->command_length; i++)
		oled_command(&rig->model, rig->now += rig->byte_ns, write->commands[i]);
	for (i = 0; i < write->data_length; i++)
		oled_data(&rig->model, rig->now += rig->byte_ns, write->data[i]);

	rig->writes++;
	rig->command_bytes += write->command_length;
	rig->data_bytes += write->data_length;
	return 0;
}

struct ssd1306_rig *ssd1306_rig_alloc(struct kunit *test)
{
	struct ssd1306_rig *rig = ssd1306_test_alloc(test, sizeof(*rig));

	rig->test = test;
	rig->dev.init_name = "rig";
	return rig;
}

/* Glass that is bonded as the configuration says */
static struct oled_wiring wiring_for(const struct ssd1306_config *config)
{
	struct oled_wiring wiring = {
		.external_vcc = config->external_vcc,
		.page_mode_only = config->page_mode &&
				  ssd1306_chip_has(config->chip, SSD1306_HAS_WINDOWS),
		.width = config->width,
		.height = config->height,
		.column_offset = config->col_offset,
		.segment_remap = config->segment_remap ? 0xa1 : 0xa0,
		.com_scan = config->com_invdir ? 0xc8 : 0xc0,
		.com_pins = (config->com_seq ? 0x02 : 0x12) | (config->com_lrremap ? 0x20 : 0),
		.com_offset = config->com_offset,
	};

	while (strcasecmp(oled_chip_name(wiring.chip), config->chip->name))
		wiring.chip++;
	return wiring;
}

void ssd1306_rig_start(struct ssd1306_rig *rig, const struct ssd1306_config *config,
		       struct ssd1306_bus_cost cost, u32 seed)
{
	struct oled_wiring wiring = wiring_for(config);
	struct ssd1306_upload *upload = &rig->upload;

	wiring.page_mode_only &= !rig->genuine;
	wiring.page_mode_wraps = rig->page_mode_wraps;
	wiring.late_start_line = rig->late_start_line;
	KUNIT_ASSERT_TRUE(rig->test, oled_init(&rig->model, &wiring, seed));
	if (!config->page_mode || !rig->genuine)
		oled_left_running(&rig->model, 0, seed);
	/* Long after the rails have settled */
	rig->now = NSEC_PER_SEC;

	rig->config = *config;
	rig->bus = (struct ssd1306_bus){ .write = rig_write, .cost = cost };
	rig->effects = (struct ssd1306_effects){ .contrast = config->contrast };
	rig->counts = (struct ssd1306_counts){};
	rig->transfers = (struct ssd1306_transfers){};
	memset(upload, 0, sizeof(*upload));
	ssd1306_transfers_init(&rig->transfers, &rig->dev, &rig->bus, &rig->counts);
	ssd1306_upload_init(upload, &rig->dev, &rig->bus, &rig->config, &rig->transfers,
			    &rig->counts);

	KUNIT_ASSERT_EQ(rig->test, 0, ssd1306_upload_resync(upload) ?: ssd1306_upload_off(upload) ?:
			ssd1306_upload_load(upload, &rig->frame, &rig->effects) ?:
			ssd1306_upload_on(upload));
	ssd1306_rig_show(rig);
}

void ssd1306_rig_send(struct ssd1306_rig *rig)
{
	rig->writes = 0;
	rig->command_bytes = 0;
	rig->data_bytes = 0;

	KUNIT_ASSERT_EQ(rig->test,
			ssd1306_upload_update(&rig->upload, &rig->frame, &rig->effects, false), 0);
	oled_advance(&rig->model, rig->now += rig->pause_ns);
	KUNIT_ASSERT_STREQ(rig->test, oled_violation(&rig->model, 0) ?: "", "");
}

void ssd1306_rig_show(struct ssd1306_rig *rig)
{
	const struct ssd1306_config *config = &rig->config;

	ssd1306_rig_send(rig);
	oled_glass(&rig->model, rig->now, rig->glass);
	KUNIT_ASSERT_EQ_MSG(rig->test, 0,
			    memcmp(rig->glass, rig->frame.columns, config->width * sizeof(u64)),
			    "wrong picture on %s %ux%u+%u", config->chip->name, config->width,
			    config->height, config->col_offset);
}

void ssd1306_rig_scribble(struct ssd1306_rig *rig, struct rnd_state *random, unsigned int left,
			  unsigned int right, u64 rows)
{
	u64 word;

	for (; left <= right; left++) {
		prandom_bytes_state(random, &word, sizeof(word));
		rig->frame.columns[left] ^= word & rows;
	}
}

void ssd1306_rig_scroll(struct ssd1306_rig *rig, int up)
{
	unsigned int x;

	for (x = 0; x < rig->config.width; x++) {
		u64 *column = &rig->frame.columns[x];

		*column = (up < 0 ? *column << -up : *column >> up) &
			  ssd1306_row_mask(rig->config.height);
	}
}
