// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rails and reset, in the one order that satisfies the datasheets of all supported modules.
 * A wait is skipped where its rail or line is not there to switch.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "internal.h"

#define VDD_SETTLE_MS		20
#define GLASS_SETTLE_MS		100
#define DISCHARGE_MS		100
/* The chips ask for 3 us, but modules put an RC network on the pin. */
#define RESET_MS		10

static void sleep_ms(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, (ms + 1) * USEC_PER_MSEC);
}

static int rail_get(struct ssd1306_rail *rail, struct device *dev, const char *name)
{
	struct regulator *regulator = devm_regulator_get_optional(dev, name);

	if (PTR_ERR_OR_ZERO(regulator) == -ENODEV)
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s-supply\n", name);

	rail->regulator = regulator;
	return 0;
}

/* The regulator core does not tell a consumer, so ask the firmware. */
static bool is_switched(const struct ssd1306_rail *rail, struct device *dev, const char *property)
{
	struct fwnode_handle *node;
	bool always_on;

	if (!rail->regulator)
		return false;

	node = fwnode_find_reference(dev_fwnode(dev), property, 0);
	if (IS_ERR(node))
		return true;

	always_on = fwnode_property_present(node, "regulator-always-on");
	fwnode_handle_put(node);
	return !always_on;
}

/* Returns 1 if the rail was switched, 0 if there was no need, or an error. */
static int rail_up(struct ssd1306_rail *rail)
{
	int ret;

	if (!rail->regulator || rail->on)
		return 0;

	ret = regulator_enable(rail->regulator);
	if (ret)
		return ret;

	rail->on = true;
	return 1;
}

/* A rail that will not go down stays marked as on, which keeps the use count balanced. */
static void rail_down(struct ssd1306_rail *rail)
{
	if (rail->on && !regulator_disable(rail->regulator))
		rail->on = false;
}

static int high_rail_up(struct ssd1306_rails *rails, struct ssd1306_rail *rail)
{
	int ret = rail_up(rail);

	if (ret > 0)
		rails->settled = ktime_add_ms(ktime_get(), GLASS_SETTLE_MS);

	return min(ret, 0);
}

int ssd1306_rails_init(struct ssd1306_rails *rails, struct device *dev, struct ssd1306_bus *bus,
		       bool external_vcc)
{
	int ret;

	rails->bus = bus;
	ret = rail_get(&rails->vdd, dev, "vdd") ?: rail_get(&rails->vbat, dev, "vbat") ?:
	      rail_get(&rails->vcc, dev, "vcc");
	if (ret)
		return ret;

	rails->switched = is_switched(&rails->vdd, dev, "vdd-supply") ||
			  is_switched(&rails->vbat, dev, "vbat-supply") ||
			  is_switched(&rails->vcc, dev, "vcc-supply");

	/*
	 * A pump makes its own VCC. Nodes written for ssd130x use the name for the module's
	 * one supply pin, which feeds the logic too.
	 */
	if (!external_vcc && !rails->vdd.regulator)
		swap(rails->vdd, rails->vcc);

	/* Asserted is low, so this does not feed a chip that has no VDD yet. */
	rails->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(rails->reset))
		return dev_err_probe(dev, PTR_ERR(rails->reset), "cannot get reset-gpios\n");

	/* Not corrected, since a board may well have an inverter there. */
	if (rails->reset && !gpiod_is_active_low(rails->reset))
		dev_warn(dev, "reset-gpios is active high, which holds the chip in reset unless the board inverts it: set its flag to 1 (GPIO_ACTIVE_LOW)\n");

	return 0;
}

bool ssd1306_rails_logic_is_on(const struct ssd1306_rails *rails)
{
	return !rails->vdd.regulator || regulator_is_enabled(rails->vdd.regulator) > 0;
}

/* Reset switches the display and the pump off. Returns false if there is no line for it. */
bool ssd1306_rails_hold_reset(struct ssd1306_rails *rails)
{
	if (!rails->reset)
		return false;

	gpiod_set_value_cansleep(rails->reset, 1);
	sleep_ms(RESET_MS);
	return true;
}

/* Makes the chip ready for commands. Rails that are up already stay so. */
int ssd1306_rails_up_logic(struct ssd1306_rails *rails)
{
	int ret;

	ret = rail_up(&rails->vdd);
	if (ret < 0)
		return ret;
	if (ret)
		sleep_ms(VDD_SETTLE_MS);

	ret = high_rail_up(rails, &rails->vbat);
	if (ret)
		return ret;

	if (ssd1306_rails_hold_reset(rails)) {
		gpiod_set_value_cansleep(rails->reset, 0);
		sleep_ms(RESET_MS);
	}

	return 0;
}

/* Makes the chip ready for the display to be switched on. */
int ssd1306_rails_up_glass(struct ssd1306_rails *rails)
{
	s64 left_us;
	int ret;

	ret = high_rail_up(rails, &rails->vcc);
	if (ret)
		return ret;

	left_us = ktime_us_delta(rails->settled, ktime_get());
	if (left_us >= 0)
		usleep_range(left_us + 1, left_us + USEC_PER_MSEC);

	return 0;
}

/* Follows display off and pump off. Also unwinds a power-up that failed at any point. */
void ssd1306_rails_down(struct ssd1306_rails *rails)
{
	rail_down(&rails->vcc);

	if (rails->vbat.on) {
		sleep_ms(DISCHARGE_MS);
		rail_down(&rails->vbat);
	}

	/* VDD must never be lost before the rails above it. */
	if (!rails->vdd.regulator || rails->vcc.on || rails->vbat.on)
		return;

	if (rails->vdd.on)
		sleep_ms(DISCHARGE_MS);

	/* Also where a boot loader left VDD on: the regulator core switches that off later. */
	gpiod_set_value_cansleep(rails->reset, 1);
	if (rails->bus->release_lines)
		rails->bus->release_lines(rails->bus);
	rail_down(&rails->vdd);
}
