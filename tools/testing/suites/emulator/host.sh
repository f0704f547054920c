# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The emulator's own faults and files, driven through i2c-dev with no driver loaded. If
# these did nothing, the suites that rest on them would pass for no reason.

{
	panel plain gme12864-11 i2c reset=no
	panel bridged gme12864-11 i2c reset=no 'host=emu,8-bit-length;'
	panel wrapping gme12864-11 i2c reset=no 'module=emu,page-mode-wraps;'
	panel sh1106 sh1106-128x64 i2c reset=no
} | in_guest emulator
