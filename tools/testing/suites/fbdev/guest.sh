# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# An oops ends the guest.
outlasts_rmmod() {
	local pause
	for pause in 0 1500 3000 4500 6000 7500; do
		fbrace close "$1" pause=$pause
		[ ! -e /sys/module/ssd1306 ] || fail "the module is still there"
		modprobe ssd1306-i2c
		unbind_fbcon
	done
}

modprobe -a ssd1306-emu ssd1306-i2c
unbind_fbcon
if [ -n "$HALT" ]; then
	control "$HALT" keep_at_halt 1
	echo "guest: done"
	fbrace halt "$HALT"
fi
for label in main mono; do
	check "$label: a pan does not wait for a master's fence" fbrace fence $label
	check "$label: the module outlasts the last close" outlasts_rmmod $label
done
