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

pairs=()
for chip in ssd1306 ssd1315 ssd1309 sh1106; do pairs+=("$chip=$chip-128x64"); done
for name in $(basename -s .dtsi "$TOP"/dts/panels/*); do pairs+=("$name=$name"); done

{
	for pair in "${pairs[@]}"; do
		panel "${pair%=*}" "${pair#*=}" i2c reset=no 'node=status = "disabled";'
		panel "${pair%=*}-twin" "${pair#*=}" i2c reset=no
	done
	panel bridge gme12864-11 i2c reset=no 'node=status = "disabled";'
} | FILES=$files in_guest new-device
