// SPDX-License-Identifier: GPL-2.0-only
/* Sends registers and pictures to the chip, repeating only what fails. The panel decides when. */

#include <linux/string.h>

#include "../bus/trace.h"
#include "../compat.h"
#include "upload.h"

#define READ_TRIES 3

void ssd1306_link_init(struct ssd1306_link *link, struct device *dev, struct ssd1306_bus *bus,
		       const struct ssd1306_config *config)
{
	link->config = config;
	ssd1306_sender_init(&link->sender, dev, bus);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_init);

static int send_once(struct ssd1306_link *link, const struct ssd1306_cmds *cmds, size_t length)
{
	size_t done;

	return ssd1306_sender_send(&link->sender, cmds, link->data, length, &done);
}

/* For a write that can be repeated whole, however far it got */
static int send_whole(struct ssd1306_link *link, const struct ssd1306_cmds *cmds, size_t length)
{
	int ret;

	do {
		ret = send_once(link, cmds, length);
	} while (ret && ssd1306_sender_may_repeat(&link->sender));

	return ret;
}

static int send_singly(struct ssd1306_link *link, const struct ssd1306_cmds *cmds)
{
	struct ssd1306_cmds one;
	unsigned int offset = 0;
	int ret = 0;

	while (!ret && ssd1306_cmd_next(&one, cmds, &offset))
		ret = send_whole(link, &one, 0);

	return ret;
}

/* On a noisy bus each goes alone, so that a register holds junk for the shortest time. */
static int send_registers(struct ssd1306_link *link, const struct ssd1306_cmds *cmds)
{
	if (cmds->length && !ssd1306_counts_noisy(&link->sender.counts)) {
		int ret = send_once(link, cmds, 0);

		if (!ret || !ssd1306_sender_may_repeat(&link->sender))
			return ret;
	}

	return send_singly(link, cmds);
}

static int send_plan(struct ssd1306_link *link)
{
	struct ssd1306_sender *sender = &link->sender;
	u64 bytes_before = sender->counts.bytes;
	struct ssd1306_plan *plan = &link->plan;
	struct ssd1306_cmds cmds = {};
	unsigned int writes = 0;
	size_t length, done;

	while (ssd1306_plan_next(plan, &link->ram, &cmds, link->data, &length)) {
		int ret = ssd1306_sender_send(sender, &cmds, link->data, length, &done);

		writes++;
		if (!ret)
			continue;

		trace_ssd1306_flush(sender->dev, plan->start_line, writes,
				    sender->counts.bytes - bytes_before, ret);
		if (!ssd1306_sender_may_repeat(sender))
			return ret;
		ssd1306_plan_resume(plan, &link->ram, done);
	}

	if (writes) {
		sender->counts.frames++;
		trace_ssd1306_flush(sender->dev, plan->start_line, writes,
				    sender->counts.bytes - bytes_before, 0);
	}
	return 0;
}

/* Scroll and zoom count their rows from the top of the RAM. */
static bool needs_line_zero(const struct ssd1306_effects *effects)
{
	return effects->zoom || ssd1306_scroll_is_on(&effects->scroll);
}

static int repaint(struct ssd1306_link *link, const struct ssd1306_frame *frame)
{
	/* Text lies best at start line 0, and in the dark nobody sees the move. */
	bool stays = link->lit && !needs_line_zero(&link->effects);

	ssd1306_plan_repaint(&link->plan, &link->ram, link->config, frame,
			     stays ? link->ram.start_line : 0);
	return send_plan(link);
}

/* Brings the chip's parser to the start of a command, at the price of one junk register. */
int ssd1306_link_resync(struct ssd1306_link *link)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_resync(&cmds, link->config);
	return send_whole(link, &cmds, 0);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_resync);

int ssd1306_link_off(struct ssd1306_link *link)
{
	struct ssd1306_cmds cmds = {};
	int ret;

	ssd1306_cmd_off(&cmds, link->config);

	/* On a page-only node the next owner cannot know that it may send these. */
	if (link->config->page_mode) {
		struct ssd1306_effects plain = link->effects;

		plain.fade.mode = SSD1306_FADE_OFF;
		plain.zoom = false;
		ssd1306_cmd_effects(&cmds, link->config, &link->effects, &plain);
	}

	ret = send_registers(link, &cmds);
	if (!ret)
		link->lit = false;
	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_off);

/* Writes every register and all of the RAM. Follow it with ssd1306_link_on(). */
int ssd1306_link_load(struct ssd1306_link *link, const struct ssd1306_frame *frame,
		      const struct ssd1306_effects *effects)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_setup(&cmds, link->config, effects);
	ssd1306_cmd_effects(&cmds, link->config, NULL, effects);
	ssd1306_plan_forget(&link->ram);
	link->effects = *effects;

	return send_registers(link, &cmds) ?: repaint(link, frame);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_load);

/* Singly, because the set-up may not be repeated once the start has arrived. */
static int start_scroll(struct ssd1306_link *link)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_scroll_start(&cmds, link->config, &link->effects.scroll);
	return send_singly(link, &cmds);
}

/* Also for a glass that should be lit already, and stays so if it is. */
int ssd1306_link_on(struct ssd1306_link *link)
{
	struct ssd1306_cmds pump = {}, on = {};
	int ret;

	ssd1306_cmd_pump_on(&pump, link->config, link->lit);
	if (pump.filler)
		ssd1306_plan_forget(&link->ram);
	ret = send_singly(link, &pump);
	if (ret)
		return ret;

	link->lit = true;
	ssd1306_cmd_display_on(&on);
	return send_whole(link, &on, 0) ?: start_scroll(link);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_on);

/* RAM must not be written during a scroll, and holds a moved picture after one. */
static int stop_scroll(struct ssd1306_link *link)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_scroll_stop(&cmds, link->config, &link->effects);
	return send_registers(link, &cmds);
}

static int send_changes(struct ssd1306_link *link, const struct ssd1306_frame *frame, int line)
{
	ssd1306_plan_update(&link->plan, &link->ram, link->config, &link->sender.bus->cost, frame,
			    line);
	return send_plan(link);
}

static int update(struct ssd1306_link *link, const struct ssd1306_frame *frame,
		  const struct ssd1306_effects *effects, int line)
{
	bool scrolling = ssd1306_scroll_is_on(&link->effects.scroll);
	bool scroll_goes_on = scrolling &&
		!memcmp(&link->effects.scroll, &effects->scroll, sizeof(effects->scroll)) &&
		!ssd1306_ram_count_changes(&link->ram, link->config, frame, 0, 1);
	struct ssd1306_cmds cmds = {};
	int ret;

	/* The picture goes first, so an effect that is about to end still counts. */
	if (needs_line_zero(&link->effects) || needs_line_zero(effects))
		line = 0;

	ssd1306_cmd_effects(&cmds, link->config, &link->effects, effects);
	link->effects = *effects;

	if (scroll_goes_on)
		return send_registers(link, &cmds);

	if (scrolling)
		ret = stop_scroll(link) ?: repaint(link, frame);
	else
		ret = send_changes(link, frame, line);

	return ret ?: send_registers(link, &cmds) ?: start_scroll(link);
}

/* Sends what differs from what the chip was last told, which may be nothing. */
int ssd1306_link_update(struct ssd1306_link *link, const struct ssd1306_frame *frame,
			const struct ssd1306_effects *effects)
{
	return update(link, frame, effects, SSD1306_ANY_LINE);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_update);

/* The same, without a move of the start line and the moment's disturbance that it brings. */
int ssd1306_link_update_in_place(struct ssd1306_link *link, const struct ssd1306_frame *frame,
				 const struct ssd1306_effects *effects)
{
	return update(link, frame, effects, link->ram.start_line);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_link_update_in_place);

/* Returns whether @value comes back from the first byte of RAM, or an error. */
static int reads_back(struct ssd1306_link *link, u8 value)
{
	struct ssd1306_bus *bus = link->sender.bus;
	struct ssd1306_cmds address = {};
	unsigned int tries = READ_TRIES;
	u8 byte;
	int ret;

	if (!link->config->page_mode)
		ssd1306_cmd_mode(&address, false);
	ssd1306_cmd_page(&address, 0);
	ssd1306_cmd_column(&address, 0);
	link->data[0] = value;

	do {
		ret = send_whole(link, &address, 1) ?: send_whole(link, &address, 0);
		if (ret)
			return ret;

		ret = bus->read(bus, &byte);
	} while (ret && ret != -ETIMEDOUT && --tries);

	/* A chip that takes writes and refuses every read has no RAM to give. */
	return ret == -ETIMEDOUT ? ret : !ret && byte == value;
}

/*
 * Returns whether the RAM can be read, which tells an SH1106, or an error. Three values rule
 * out a status byte that matches by chance. Follow it with ssd1306_link_load().
 */
int ssd1306_link_reads_back(struct ssd1306_link *link)
{
	static const u8 values[] = { 0x5a, 0xa5, 0x3c };
	int i, ret = stop_scroll(link) ?: 1;

	for (i = 0; i < ARRAY_SIZE(values) && ret == 1; i++)
		ret = reads_back(link, values[i]);

	return ret;
}
