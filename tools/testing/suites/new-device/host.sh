# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# Panels made through new_device, each beside a twin that has the matching preset.
. "$TESTING/pi/lib.sh"

# The manual's rule, for an adapter that the guest has
files=$WORK/new-device
copy_udev_root "$files"
mkdir -p "$files/etc/udev/rules.d"
sed -n '/ATTR{new_device}/s/CP2112/bridge/p' "$TOP/Documentation/hardware.rst" \
	>"$files/etc/udev/rules.d/70-oled.rules"

{
	for pair in ssd1306=gme12864-11 ssd1306-128x32=nb-104-0085 ssd1315=gme12864-41 \
		ssd1309=ssd1309-128x64 sh1106=sh1106-128x64; do
		panel "${pair%=*}" "${pair#*=}" i2c reset=no 'node=status = "disabled";'
		panel "${pair%=*}-twin" "${pair#*=}" i2c reset=no
	done
	panel bridge gme12864-11 i2c reset=no 'node=status = "disabled";'
} | FILES=$files in_guest new-device
