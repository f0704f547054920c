/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_PANEL_H
#define SSD1306_PANEL_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "schedule.h"

/**
 * struct ssd1306_status - the keeper's state after its latest turn
 * @counts: since probe
 * @max_transfer: the present limit
 * @fault: what keeps the chip from the wanted state
 * @retrying: the keeper will try again by itself
 * @lit: the glass is lit, as far as is known
 */
struct ssd1306_status {
	struct ssd1306_counts counts;
	unsigned int max_transfer;
	enum ssd1306_fault fault;
	bool retrying;
	bool lit;
};

/**
 * struct ssd1306_panel - the sole owner of a chip
 * @config: constant after probe
 * @lock: guards the members from here to @stopped, and changes of the keeper's target. It is
 *        taken inside DRM's, the backlight's and the console's locks, and so is never held
 *        across a transfer or a sleep.
 * @wanted: see ssd1306_panel_begin()
 * @status: for those who may not wait for @bus_lock
 * @committed: counts the changes of @wanted
 * @served: the latest of them that the keeper has acted on
 * @stopped: for good: the bus and the rails may be gone
 * @bus_lock: guards @keeper, the bus, the rails and the arming of @timer; taken outside @lock
 * @keeper: brings the chip to the wanted state
 * @progress: woken when @status or @served changes
 * @queue: unbound, since a transfer may spin or sleep for a second
 * @work: gives the keeper a turn
 * @timer: of high resolution, as the timer wheel would be late by up to an eighth
 */
struct ssd1306_panel {
	struct ssd1306_config config;

	struct mutex lock; /* see above */
	struct ssd1306_wanted wanted;
	struct ssd1306_status status;
	unsigned long committed;
	unsigned long served;
	bool stopped;

	struct mutex bus_lock; /* see above */
	struct ssd1306_keeper keeper;

	wait_queue_head_t progress;
	struct workqueue_struct *queue;
	struct work_struct work;
	struct hrtimer timer;
};

int ssd1306_panel_init(struct ssd1306_panel *panel, struct device *dev, struct ssd1306_bus *bus);
void ssd1306_panel_stop(struct ssd1306_panel *panel);
void ssd1306_panel_halt(struct ssd1306_panel *panel);
int ssd1306_panel_reads_back(struct ssd1306_panel *panel);

struct ssd1306_wanted *ssd1306_panel_begin(struct ssd1306_panel *panel);
void ssd1306_panel_commit(struct ssd1306_panel *panel);
void ssd1306_panel_abort(struct ssd1306_panel *panel);

/* The configuration with the rotation that is wanted now. Call ssd1306_panel_begin() first. */
static inline struct ssd1306_config ssd1306_panel_turned(const struct ssd1306_panel *panel)
{
	struct ssd1306_config config = panel->config;

	if (panel->wanted.upside_down)
		config.rotation = (config.rotation + 180) % 360;
	return config;
}

/* Whether ssd1306_panel_commit() has stopped waiting. A hint, which needs no lock. */
static inline bool ssd1306_panel_is_failing(const struct ssd1306_panel *panel)
{
	return READ_ONCE(panel->status.fault);
}

/* A regulator that can be switched would fall with the board's supply, in no set order. */
static inline bool ssd1306_panel_can_stay_lit(const struct ssd1306_panel *panel)
{
	return !panel->keeper.glass.power.switched;
}

#endif
