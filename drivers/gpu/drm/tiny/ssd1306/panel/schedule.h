/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_KEEPER_H
#define SSD1306_KEEPER_H

#include "power.h"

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
 * struct ssd1306_keeper - decides what to do next for the chip, and when
 * @target: what is wanted, with the frame where the pixel shift has it
 * @light: @target has the glass lit
 * @going_to_sleep: @target is newly suspended, and the bus is still awake
 * @shifted: the pixel shift has just moved
 * @shift_step: where the pixel shift is
 * @fault: why the latest attempt failed. If it did, the next waits for @retry_at.
 * @failures: attempts that have failed in a row
 * @silences: how many of the latest of those got no answer at all
 * @failed_at: when the latest one failed
 * @retry_at: see @fault
 * @refresh_at: the next refresh, or KTIME_MAX
 * @shift_at: the next pixel shift, or KTIME_MAX
 * @glass: the module
 */
struct ssd1306_keeper {
	struct ssd1306_wanted target;
	bool light;
	bool going_to_sleep;
	bool shifted;
	unsigned int shift_step;

	enum ssd1306_fault fault;
	unsigned int failures;
	unsigned int silences;
	ktime_t failed_at;
	ktime_t retry_at;
	ktime_t refresh_at;
	ktime_t shift_at;

	struct ssd1306_glass glass;
};

int ssd1306_keeper_init(struct ssd1306_keeper *keeper, struct device *dev,
			struct ssd1306_bus *bus, const struct ssd1306_config *config);
void ssd1306_keeper_take_over(struct ssd1306_keeper *keeper);
void ssd1306_keeper_aim(struct ssd1306_keeper *keeper, const struct ssd1306_wanted *wanted);
void ssd1306_keeper_act(struct ssd1306_keeper *keeper);
ktime_t ssd1306_keeper_next_turn(const struct ssd1306_keeper *keeper);
bool ssd1306_keeper_is_retrying(const struct ssd1306_keeper *keeper);
int ssd1306_keeper_reads_back(struct ssd1306_keeper *keeper);
void ssd1306_keeper_finish(struct ssd1306_keeper *keeper, ktime_t asked_at);

#endif
