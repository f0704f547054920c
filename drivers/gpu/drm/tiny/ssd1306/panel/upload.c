// SPDX-License-Identifier: GPL-2.0-only
/* Sends registers and pictures to the chip, repeating only what fails. The schedule says when. */

#include <linux/string.h>

#include "../bus/trace.h"
#include "../compat.h"
#include "internal.h"

#define READ_TRIES 3

void ssd1306_upload_init(struct ssd1306_upload *upload, struct device *dev, struct ssd1306_bus *bus,
			 const struct ssd1306_config *config, struct ssd1306_transfers *transfers,
			 struct ssd1306_counts *counts)
{
	upload->config = config;
	upload->dev = dev;
	upload->bus = bus;
	upload->transfers = transfers;
	upload->counts = counts;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_upload_init);

static int send_once(struct ssd1306_upload *upload, const struct ssd1306_cmds *cmds, size_t length)
{
	size_t done;

	return ssd1306_transfers_send(upload->transfers, cmds, upload->data, length, &done);
}

/* For a write that can be repeated whole, however far it got */
static int send_whole(struct ssd1306_upload *upload, const struct ssd1306_cmds *cmds, size_t length)
{
	int ret;

	do {
		ret = send_once(upload, cmds, length);
	} while (ret && ssd1306_transfers_may_repeat(upload->transfers));

	return ret;
}

static int send_singly(struct ssd1306_upload *upload, const struct ssd1306_cmds *cmds)
{
	struct ssd1306_cmds one;
	unsigned int offset = 0;
	int ret = 0;

	while (!ret && ssd1306_cmd_next(&one, cmds, &offset))
		ret = send_whole(upload, &one, 0);

	return ret;
}

/* On a noisy bus each goes alone, so that a register holds junk for the shortest time. */
static int send_registers(struct ssd1306_upload *upload, const struct ssd1306_cmds *cmds)
{
	if (cmds->length && !ssd1306_counts_noisy(upload->counts)) {
		int ret = send_once(upload, cmds, 0);

		if (!ret || !ssd1306_transfers_may_repeat(upload->transfers))
			return ret;
	}

	return send_singly(upload, cmds);
}

static int send_plan(struct ssd1306_upload *upload)
{
	u64 bytes_before = upload->counts->bytes;
	struct ssd1306_plan *plan = &upload->plan;
	struct ssd1306_cmds cmds = {};
	unsigned int writes = 0;
	size_t length, done;

	while (ssd1306_plan_next(plan, &upload->ram, &cmds, upload->data, &length)) {
		int ret = ssd1306_transfers_send(upload->transfers, &cmds, upload->data, length,
						 &done);

		writes++;
		if (!ret)
			continue;

		trace_ssd1306_flush(upload->dev, plan->start_line, writes,
				    upload->counts->bytes - bytes_before, ret);
		if (!ssd1306_transfers_may_repeat(upload->transfers))
			return ret;
		ssd1306_plan_resume(plan, &upload->ram, done);
	}

	if (writes) {
		upload->counts->frames++;
		trace_ssd1306_flush(upload->dev, plan->start_line, writes,
				    upload->counts->bytes - bytes_before, 0);
	}
	return 0;
}

/* Scroll and zoom count their rows from the top of the RAM. */
static bool needs_line_zero(const struct ssd1306_effects *effects)
{
	return effects->zoom || ssd1306_scroll_is_on(&effects->scroll);
}

static int repaint(struct ssd1306_upload *upload, const struct ssd1306_frame *frame)
{
	/* Text lies best at start line 0, and in the dark nobody sees the move. */
	bool stays = upload->lit && !needs_line_zero(&upload->effects);

	ssd1306_plan_repaint(&upload->plan, &upload->ram, upload->config, frame,
			     stays ? upload->ram.start_line : 0);
	return send_plan(upload);
}

/* Brings the chip's parser to the start of a command, at the price of one junk register. */
int ssd1306_upload_resync(struct ssd1306_upload *upload)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_resync(&cmds, upload->config);
	return send_whole(upload, &cmds, 0);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_upload_resync);

int ssd1306_upload_off(struct ssd1306_upload *upload)
{
	struct ssd1306_cmds cmds = {};
	int ret;

	ssd1306_cmd_off(&cmds, upload->config);

	/* On a page-only node the next owner cannot know that it may send these. */
	if (upload->config->page_mode) {
		struct ssd1306_effects plain = upload->effects;

		plain.fade.mode = SSD1306_FADE_OFF;
		plain.zoom = false;
		ssd1306_cmd_effects(&cmds, upload->config, &upload->effects, &plain);
	}

	ret = send_registers(upload, &cmds);
	if (!ret)
		upload->lit = false;
	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_upload_off);

/* Writes every register and all of the RAM. Follow it with ssd1306_upload_on(). */
int ssd1306_upload_load(struct ssd1306_upload *upload, const struct ssd1306_frame *frame,
			const struct ssd1306_effects *effects)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_setup(&cmds, upload->config, effects);
	ssd1306_cmd_effects(&cmds, upload->config, NULL, effects);
	ssd1306_plan_forget(&upload->ram);
	upload->effects = *effects;

	return send_registers(upload, &cmds) ?: repaint(upload, frame);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_upload_load);

/* Singly, because the set-up may not be repeated once the start has arrived. */
static int start_scroll(struct ssd1306_upload *upload)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_scroll_start(&cmds, upload->config, &upload->effects.scroll);
	return send_singly(upload, &cmds);
}

/* Also for a glass that should be lit already, and stays so if it is. */
int ssd1306_upload_on(struct ssd1306_upload *upload)
{
	struct ssd1306_cmds pump = {}, on = {};
	int ret;

	ssd1306_cmd_pump_on(&pump, upload->config, upload->lit);
	if (pump.filler)
		ssd1306_plan_forget(&upload->ram);
	ret = send_singly(upload, &pump);
	if (ret)
		return ret;

	upload->lit = true;
	ssd1306_cmd_display_on(&on);
	return send_whole(upload, &on, 0) ?: start_scroll(upload);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_upload_on);

/* RAM must not be written during a scroll, and holds a moved picture after one. */
static int stop_scroll(struct ssd1306_upload *upload)
{
	struct ssd1306_cmds cmds = {};

	ssd1306_cmd_scroll_stop(&cmds, upload->config, &upload->effects);
	return send_registers(upload, &cmds);
}

static int send_changes(struct ssd1306_upload *upload, const struct ssd1306_frame *frame, int line)
{
	ssd1306_plan_update(&upload->plan, &upload->ram, upload->config, &upload->bus->cost, frame,
			    line);
	return send_plan(upload);
}

/*
 * Sends what differs from what the chip was last told, which may be nothing. @in_place forbids
 * a move of the start line, and the moment's disturbance that it brings.
 */
int ssd1306_upload_update(struct ssd1306_upload *upload, const struct ssd1306_frame *frame,
			  const struct ssd1306_effects *effects, bool in_place)
{
	int line = in_place ? upload->ram.start_line : SSD1306_ANY_LINE;
	bool scrolling = ssd1306_scroll_is_on(&upload->effects.scroll);
	bool scroll_goes_on = scrolling &&
		!memcmp(&upload->effects.scroll, &effects->scroll, sizeof(effects->scroll)) &&
		!ssd1306_ram_count_changes(&upload->ram, upload->config, frame, 0, 1);
	struct ssd1306_cmds cmds = {};
	int ret;

	/* The picture goes first, so an effect that is about to end still counts. */
	if (needs_line_zero(&upload->effects) || needs_line_zero(effects))
		line = 0;

	ssd1306_cmd_effects(&cmds, upload->config, &upload->effects, effects);
	upload->effects = *effects;

	if (scroll_goes_on)
		return send_registers(upload, &cmds);

	if (scrolling)
		ret = stop_scroll(upload) ?: repaint(upload, frame);
	else
		ret = send_changes(upload, frame, line);

	return ret ?: send_registers(upload, &cmds) ?: start_scroll(upload);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1306_upload_update);

/* Returns whether @value comes back from the first byte of RAM, or an error. */
static int reads_back(struct ssd1306_upload *upload, u8 value)
{
	struct ssd1306_bus *bus = upload->bus;
	struct ssd1306_cmds address = {};
	unsigned int tries = READ_TRIES;
	u8 byte;
	int ret;

	if (!upload->config->page_mode)
		ssd1306_cmd_mode(&address, false);
	ssd1306_cmd_page(&address, 0);
	ssd1306_cmd_column(&address, 0);
	upload->data[0] = value;

	do {
		ret = send_whole(upload, &address, 1) ?: send_whole(upload, &address, 0);
		if (ret)
			return ret;

		ret = bus->read(bus, &byte);
	} while (ret && ret != -ETIMEDOUT && --tries);

	/* A chip that takes writes and refuses every read has no RAM to give. */
	return ret == -ETIMEDOUT ? ret : !ret && byte == value;
}

/*
 * Returns whether the RAM can be read, which tells an SH1106, or an error. Three values rule
 * out a status byte that matches by chance. Follow it with ssd1306_upload_load().
 */
int ssd1306_upload_reads_back(struct ssd1306_upload *upload)
{
	static const u8 values[] = { 0x5a, 0xa5, 0x3c };
	int i, ret = stop_scroll(upload) ?: 1;

	for (i = 0; i < ARRAY_SIZE(values) && ret == 1; i++)
		ret = reads_back(upload, values[i]);

	return ret;
}
