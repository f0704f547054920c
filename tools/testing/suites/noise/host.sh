# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Wires that refuse a byte now and then, and hosts that cannot send long messages.

{
	panel bare gme12864-11 i2c reset=no module='emu,page-mode-wraps;'
	panel wired gme12864-41 i2c rails=pump 'node=solomon,charge-pump-microvolt = <9000000>;'
	panel sh1106 sh1106-128x64 i2c reset=no 'host=clock-frequency = <100000>;'
	panel bridged gme12864-11 i2c reset=no 'host=emu,8-bit-length;'
} | in_guest noise
