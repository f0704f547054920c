// SPDX-License-Identifier: GPL-2.0-only
/* Sends registers and pictures to the chip. The panel decides when, and holds the lock. */

#include <linux/string.h>

#include "ssd1306_compat.h"
#include "ssd1306_link.h"

#define CREATE_TRACE_POINTS
#include "ssd1306_trace.h"

void ssd1306_link_init(struct ssd1306_link *link, struct device *dev, struct ssd1306_bus *bus,
		       const struct ssd1306_config *config)
{
	link->dev = dev;
	link->bus = bus;
	link->config = config;
	link->max_transfer = bus->max_transfer;
	link->ram.start_line = config->page_offset * SSD1306_PAGE_ROWS;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_init);

static int send(struct ssd1306_link *link, const struct ssd1306_cmds *cmds, size_t data_length)
{
	const struct ssd1306_write write = {
		.commands = cmds->bytes,
		.command_length = cmds->length,
		.data = link->data,
		.data_length = data_length,
		.max_transfer = link->max_transfer,
	};
	int ret;

	if (!cmds->length)
		return 0;

	ret = link->bus->write(link->bus, &write);
	if (!ret)
		link->bytes += cmds->length + data_length;
	return ret;
}

static int send_plan(struct ssd1306_link *link)
{
	u64 bytes_before = link->bytes;
	struct ssd1306_cmds cmds;
	size_t data_length;
	int ret = 0;

	if (!link->plan.count && !link->plan.set_start_line)
		return 0;

	while (!ret && ssd1306_plan_next(&link->plan, &link->ram, &cmds, link->data, &data_length))
		ret = send(link, &cmds, data_length);

	if (!ret)
		link->frames++;
	trace_ssd1306_flush(link->dev, link->plan.start_line, link->plan.count,
			    link->bytes - bytes_before, ret);
	return ret;
}

/* Scroll and zoom count their rows from the top of the RAM. */
static bool needs_line_zero(const struct ssd1306_effects *effects)
{
	return effects->zoom || ssd1306_scroll_is_on(&effects->scroll);
}

static int repaint(struct ssd1306_link *link, const struct ssd1306_frame *frame)
{
	ssd1306_plan_repaint(&link->plan, &link->ram, link->config, frame,
			     needs_line_zero(&link->effects) ? 0 : link->ram.start_line);
	return send_plan(link);
}

/* Brings the chip's parser to the start of a command, at the price of one junk register. */
int ssd1306_link_resync(struct ssd1306_link *link)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_resync(&cmds, link->config);
	return send(link, &cmds, 0);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_resync);

int ssd1306_link_off(struct ssd1306_link *link)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_off(&cmds, link->config);
	return send(link, &cmds, 0);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_off);

/* Writes every register and all of the RAM. Follow it with ssd1306_link_on(). */
int ssd1306_link_load(struct ssd1306_link *link, const struct ssd1306_frame *frame,
		      const struct ssd1306_effects *effects)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_setup(&cmds, link->config, effects);
	ssd1306_cmd_effects(&cmds, link->config, NULL, effects);
	link->ram.windows = !link->config->page_mode;
	link->effects = *effects;

	return send(link, &cmds, 0) ?: repaint(link, frame);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_load);

int ssd1306_link_on(struct ssd1306_link *link)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_on(&cmds, link->config);
	ssd1306_cmd_scroll_start(&cmds, link->config, &link->effects.scroll);
	return send(link, &cmds, 0);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_on);

/* RAM must not be written during a scroll, and holds a moved picture after one. */
static int stop_scroll(struct ssd1306_link *link, const struct ssd1306_frame *frame)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_scroll_stop(&cmds, link->config, &link->effects);
	return send(link, &cmds, 0) ?: repaint(link, frame);
}

static int send_changes(struct ssd1306_link *link, const struct ssd1306_frame *frame)
{
	ssd1306_plan_update(&link->plan, &link->ram, link->config, &link->bus->cost, frame,
			    needs_line_zero(&link->effects) ? 0 : SSD1306_ANY_LINE);
	return send_plan(link);
}

/* Sends what differs from what the chip was last told, which may be nothing. */
int ssd1306_link_update(struct ssd1306_link *link, const struct ssd1306_frame *frame,
			const struct ssd1306_effects *effects)
{
	bool scrolling = ssd1306_scroll_is_on(&link->effects.scroll);
	bool scroll_goes_on = scrolling &&
		!memcmp(&link->effects.scroll, &effects->scroll, sizeof(effects->scroll)) &&
		!ssd1306_ram_count_changes(&link->ram, link->config, frame, 0, 1);
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_effects(&cmds, link->config, &link->effects, effects);
	link->effects = *effects;

	if (!scroll_goes_on) {
		int ret = scrolling ? stop_scroll(link, frame) : send_changes(link, frame);

		if (ret)
			return ret;
		ssd1306_cmd_scroll_start(&cmds, link->config, &effects->scroll);
	}

	return send(link, &cmds, 0);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_update);
