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
} | in_guest ssd1306ctl-status
