# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# ssd1306ctl in a container's /dev, and on each kind of fbdev that the kernel's options make.

# part NAME KERNEL-OPTIONS [LABEL GLASS]: with a second panel of that kind
part() {
	{
		panel large gme12864-11 i2c
		panel "${3:-other}" "${4:-gme12864-11}" i2c
	} | TREE=ssd1306ctl-$1 APPEND="PART=$1 $2" in_guest ssd1306ctl-fbdev
}

part containers '' small ssd1306-72x40
part depths 'video=Unknown-1:128x64-16 drm_kms_helper.drm_fbdev_overalloc=200'
part absent drm_kms_helper.fbdev_emulation=0
