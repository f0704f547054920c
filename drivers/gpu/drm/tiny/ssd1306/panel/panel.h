/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_PANEL_H
#define SSD1306_PANEL_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../bus/transfers.h"
#include "../frame/frame.h"

struct ssd1306_schedule;

/**
 * struct ssd1306_wanted - what the panel should be doing
 * @enabled: the CRTC is active
 * @backlight_off: the backlight device is powered down
 * @suspended: the system sleeps, and the bus with it
 * @keep_at_halt: the picture outlasts the system
 * @dither: grey becomes a pattern in @frame
 * @upside_down: @frame and the scroll are turned by half a turn more than the node says
 * @refresh_ms: period of the full refresh, or 0
 * @pixel_shift_s: period of the picture's movement against burn-in, or 0
 * @effects: the controller's own
 * @frame: the picture
 */
struct ssd1306_wanted {
	bool enabled;
	bool backlight_off;
	bool suspended;
	bool keep_at_halt;
	bool dither;
	bool upside_down;
	unsigned int refresh_ms;
	unsigned int pixel_shift_s;
	struct ssd1306_effects effects;
	struct ssd1306_frame frame;
};

static inline bool ssd1306_wants_light(const struct ssd1306_wanted *wanted)
{
	return wanted->enabled && !wanted->backlight_off && !wanted->suspended;
}

enum ssd1306_fault {
	SSD1306_FAULT_NONE,
	SSD1306_FAULT_RAIL,
	SSD1306_FAULT_NOISE,	/* the chip answers, but too seldom */
	SSD1306_FAULT_SILENCE,
	SSD1306_FAULT_STALL,
};

/**
 * struct ssd1306_status - the schedule's state after its latest turn
 * @counts: since probe
 * @max_transfer: the present limit
 * @fault: what keeps the chip from the wanted state
 * @retrying: the schedule will try again by itself
 * @lit: the glass is lit, as far as is known
 * @can_stay_lit: it could outlast a halt
 */
struct ssd1306_status {
	struct ssd1306_counts counts;
	unsigned int max_transfer;
	enum ssd1306_fault fault;
	bool retrying;
	bool lit;
	bool can_stay_lit;
};

/**
 * struct ssd1306_panel - the sole owner of a chip
 * @lock: guards the members from here to @stopped, and changes of the schedule's target. It is
 *        taken inside DRM's, the backlight's and the console's locks, and so is never held
 *        across a transfer or a sleep.
 * @wanted: see ssd1306_panel_begin()
 * @status: for those who may not wait for @bus_lock
 * @committed: counts the changes of @wanted
 * @served: the latest of them that the schedule has acted on
 * @stopped: for good: the bus and the rails may be gone
 * @bus_lock: guards @schedule, the bus, the rails and the arming of @timer; taken outside @lock
 * @schedule: brings the chip to the wanted state; gone after unbind
 * @progress: woken when @status or @served changes
 * @queue: unbound, since a transfer may spin or sleep for a second
 * @work: gives the schedule a turn
 * @timer: of high resolution, as the timer wheel would be late by up to an eighth
 */
struct ssd1306_panel {
	struct mutex lock; /* see above */
	struct ssd1306_wanted wanted;
	struct ssd1306_status status;
	unsigned long committed;
	unsigned long served;
	bool stopped;

	struct mutex bus_lock; /* see above */
	struct ssd1306_schedule *schedule;

	wait_queue_head_t progress;
	struct workqueue_struct *queue;
	struct work_struct work;
	struct hrtimer timer;
};

int ssd1306_panel_init(struct ssd1306_panel *panel, struct device *dev, struct ssd1306_bus *bus,
		       const struct ssd1306_config *config);
void ssd1306_panel_stop(struct ssd1306_panel *panel);
void ssd1306_panel_halt(struct ssd1306_panel *panel);
int ssd1306_panel_reads_back(struct ssd1306_panel *panel);

struct ssd1306_wanted *ssd1306_panel_begin(struct ssd1306_panel *panel);
void ssd1306_panel_commit(struct ssd1306_panel *panel);
void ssd1306_panel_abort(struct ssd1306_panel *panel);

/* These two follow ssd1306_panel_begin(). The frame is where the pixel shift has it. */
const struct ssd1306_frame *ssd1306_panel_frame(const struct ssd1306_panel *panel);

static inline const struct ssd1306_status *ssd1306_panel_status(const struct ssd1306_panel *panel)
{
	return &panel->status;
}

/* Whether ssd1306_panel_commit() has stopped waiting. A hint, which needs no lock. */
static inline bool ssd1306_panel_is_failing(const struct ssd1306_panel *panel)
{
	return READ_ONCE(panel->status.fault);
}

#endif
