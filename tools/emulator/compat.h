/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between kernels for the emulator. */
#ifndef EMU_COMPAT_H
#define EMU_COMPAT_H

#include <linux/gpio/driver.h>

#include "emu.h"

static inline int emu_gpio_set_and_succeed(struct gpio_chip *chip, unsigned int line, int value)
{
	emu_gpio_drive(chip, line, value);
	return 0;
}

/* &gpio_chip.set gained a result in Linux 6.17. */
#define emu_gpio_set								\
	__builtin_choose_expr(__same_type(((struct gpio_chip *)NULL)->set,	\
					  &emu_gpio_drive),			\
			      emu_gpio_drive, emu_gpio_set_and_succeed)

#endif
