# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Every diagnosis of "ssd1306ctl status".

APPEND=NO_PANEL=1 TREE=status-empty in_guest ssd1306ctl-status </dev/null

{
	panel good gme12864-11 i2c
	panel elsewhere gme12864-11 i2c node='reg = <0x3d>;'
	panel taken gme12864-11 i2c
	panel invalid gme12864-11 i2c node='solomon,height = <99>;'
	panel serial nb-104-0085 spi4
	panel high gme12864-11 spi4 node="reset-gpios = <&gpio $NEXT_LINE 0>;"
	panel held gme12864-11 i2c node="reset-gpios = <&gpio $NEXT_LINE 0>;"
	panel fake gme12864-11 i2c reset=no wiring='sh1106 128 64 2 0xa1 0xc8 0x12'
	panel true sh1106-128x64 i2c
	panel plain gme12864-11 i2c reset=no node='status = "disabled";'
} | in_guest ssd1306ctl-status
