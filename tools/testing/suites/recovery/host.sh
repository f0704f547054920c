# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Faults on the bus and in the module. "make soak" has the long runs.

{
	panel bare gme12864-11 i2c reset=no 'host=emu,sensor-address = <0x48>;'
	panel beside gme12864-41 i2c on=bare address=0x3d
	panel railed gme12864-11 spi4 rails=pump
	panel external gme12864-41 spi4 on=railed address=1 rails=external
	panel sh1106 sh1106-128x64 i2c reset=no 'node=vdd-supply = <&always_on>;'
	echo '/ { always_on: always-on { compatible = "regulator-fixed"; regulator-name = "3v3";
		regulator-always-on; }; };'
	panel packed ssd1309-128x64 spi3 reset=no 'host=emu,8-bit-only;'
} | in_guest recovery
