# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the short and the full stress test share.

# stress CYCLES: on two real threads, so that races can happen.
stress() {
	{
		panel steady gme12864-11 i2c
		panel cycled gme12864-41 spi4
		panel mono nb-104-0085 i2c on=steady address=0x3d \
			'node=compatible = "solomon,ssd1306fb-i2c";'
	} | CPUS=2 APPEND="CYCLES=$1" in_guest stress
}
