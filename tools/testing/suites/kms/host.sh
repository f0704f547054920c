# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The KMS, fbdev, console and backlight interfaces, and probing.

{
	panel main gme12864-11 i2c
	panel short nb-104-0085 i2c
	panel other gme12864-41 spi4
	panel slow gme12864-11 i2c 'node=solomon,dclk-div = <16>;'
	panel pump9v gme12864-41 i2c 'node=solomon,charge-pump-microvolt = <9000000>;'
	panel too-wide gme12864-11 i2c rails=pump 'node=solomon,width = <129>;'
	panel low-power gme12864-11 i2c 'node=solomon,low-power;'
	panel one-pin gme12864-11 i2c 'module=pin: vdd { };' 'node=vcc-supply = <&pin>;'
	panel dirty-i2c gme12864-11 i2c reset=no 'module=emu,left-running;'
	panel dirty-spi gme12864-41 spi4 reset=no 'module=emu,left-running;'
	panel dirty-1309 ssd1309-128x64 i2c reset=no 'module=emu,left-running;'
	panel dirty-1305 ssd1305-128x32 i2c reset=no 'module=emu,left-running;'
	panel dirty-1106 sh1106-128x64 i2c reset=no 'module=emu,left-running;'
} | in_guest kms
