/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_PANEL_INTERNAL_H
#define SSD1306_PANEL_INTERNAL_H

#include "../frame/plan.h"
#include "panel.h"

struct gpio_desc;
struct regulator;

/* @regulator is NULL where the rail cannot be switched. */
struct ssd1306_rail {
	struct regulator *regulator;
	bool on;
};

/**
 * struct ssd1306_rails - the rails and the reset line
 * @bus: whose lines must not feed a chip without VDD
 * @vdd: logic
 * @vbat: input of the charge pump
 * @vcc: the glass, where there is no pump
 * @switched: one of the rails can really go off
 * @reset: may be NULL
 * @settled: from when the display may be switched on
 */
struct ssd1306_rails {
	struct ssd1306_bus *bus;
	struct ssd1306_rail vdd;
	struct ssd1306_rail vbat;
	struct ssd1306_rail vcc;
	bool switched;
	struct gpio_desc *reset;
	ktime_t settled;
};

int ssd1306_rails_init(struct ssd1306_rails *rails, struct device *dev, struct ssd1306_bus *bus,
		       bool external_vcc);
int ssd1306_rails_up_logic(struct ssd1306_rails *rails);
int ssd1306_rails_up_glass(struct ssd1306_rails *rails);
bool ssd1306_rails_hold_reset(struct ssd1306_rails *rails);
void ssd1306_rails_down(struct ssd1306_rails *rails);
bool ssd1306_rails_logic_is_on(const struct ssd1306_rails *rails);

static inline bool ssd1306_rails_have_reset(const struct ssd1306_rails *rails)
{
	return rails->reset;
}

static inline bool ssd1306_rails_are_switched(const struct ssd1306_rails *rails)
{
	return rails->switched;
}

/**
 * struct ssd1306_upload - the conversation with one chip, and what it has been told
 * @config: the panel
 * @dev: for tracing
 * @bus: for its costs, and for reading
 * @transfers: the way to write to it
 * @counts: shared with @transfers
 * @lit: display on may have arrived since the last display off
 * @effects: what the chip's registers hold
 * @ram: what its RAM holds
 * @plan: scratch
 * @data: scratch
 *
 * The functions below repeat what noise spoils. If one fails all the same, @effects and @ram
 * are void until the next ssd1306_upload_load().
 */
struct ssd1306_upload {
	const struct ssd1306_config *config;
	struct device *dev;
	struct ssd1306_bus *bus;
	struct ssd1306_transfers *transfers;
	struct ssd1306_counts *counts;
	bool lit;
	struct ssd1306_effects effects;
	struct ssd1306_ram ram;
	struct ssd1306_plan plan;
	u8 data[SSD1306_MAX_RAM_BYTES];
};

void ssd1306_upload_init(struct ssd1306_upload *upload, struct device *dev, struct ssd1306_bus *bus,
			 const struct ssd1306_config *config, struct ssd1306_transfers *transfers,
			 struct ssd1306_counts *counts);
int ssd1306_upload_resync(struct ssd1306_upload *upload);
int ssd1306_upload_off(struct ssd1306_upload *upload);
int ssd1306_upload_load(struct ssd1306_upload *upload, const struct ssd1306_frame *frame,
			const struct ssd1306_effects *effects);
int ssd1306_upload_on(struct ssd1306_upload *upload);
int ssd1306_upload_update(struct ssd1306_upload *upload, const struct ssd1306_frame *frame,
			  const struct ssd1306_effects *effects, bool in_place);
int ssd1306_upload_reads_back(struct ssd1306_upload *upload);

enum ssd1306_state {
	SSD1306_OFF,		/* dark, with the rails down */
	SSD1306_UNKNOWN,	/* powered and not lit by this driver, but perhaps by another */
	SSD1306_LIT,
	SSD1306_STUCK,		/* should be off, but the command did not get through */
};

/**
 * struct ssd1306_power - a module's power state
 * @state: as far as is known
 * @rails: with the reset line
 * @upload: sends the commands
 * @counts: for a rail that does not come up
 */
struct ssd1306_power {
	enum ssd1306_state state;
	struct ssd1306_rails *rails;
	struct ssd1306_upload *upload;
	struct ssd1306_counts *counts;
};

/* Each gives up at the first timeout. */
int ssd1306_power_switch_on(struct ssd1306_power *power, const struct ssd1306_frame *frame,
			    const struct ssd1306_effects *effects, bool afresh);
int ssd1306_power_switch_off(struct ssd1306_power *power);
void ssd1306_power_force_off(struct ssd1306_power *power);

static inline bool ssd1306_power_is(const struct ssd1306_power *power, enum ssd1306_state state)
{
	return power->state == state;
}

static inline bool ssd1306_power_may_be_lit(const struct ssd1306_power *power)
{
	return power->state == SSD1306_LIT || power->state == SSD1306_STUCK;
}

/**
 * struct ssd1306_schedule - decides what to do next for the chip, and when
 * @dev: for the log and tracing
 * @config: the panel
 * @can_read: the transport can read the RAM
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
 * @counts: since probe
 * @transfers: used by @upload
 * @upload: used by @power, and for updates
 * @rails: used by @power
 * @power: switches on and off
 */
struct ssd1306_schedule {
	struct device *dev;
	const struct ssd1306_config *config;
	bool can_read;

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

	struct ssd1306_counts counts;
	struct ssd1306_transfers transfers;
	struct ssd1306_upload upload;
	struct ssd1306_rails rails;
	struct ssd1306_power power;
};

int ssd1306_schedule_init(struct ssd1306_schedule *schedule, struct device *dev,
			  struct ssd1306_bus *bus, const struct ssd1306_config *config);
void ssd1306_schedule_take_over(struct ssd1306_schedule *schedule);
void ssd1306_schedule_aim(struct ssd1306_schedule *schedule, const struct ssd1306_wanted *wanted);
void ssd1306_schedule_act(struct ssd1306_schedule *schedule);
ktime_t ssd1306_schedule_next_turn(const struct ssd1306_schedule *schedule);
void ssd1306_schedule_report(const struct ssd1306_schedule *schedule,
			     struct ssd1306_status *status);
int ssd1306_schedule_reads_back(struct ssd1306_schedule *schedule);
void ssd1306_schedule_finish(struct ssd1306_schedule *schedule, ktime_t asked_at);

static inline const struct ssd1306_frame *
ssd1306_schedule_frame(const struct ssd1306_schedule *schedule)
{
	return &schedule->target.frame;
}

#endif
