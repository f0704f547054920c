# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
# shellcheck disable=SC3028 # busybox has RANDOM
. "$(dirname "$0")/../../guest/lib.sh"

# Errors are expected while a panel is away or another client has it.
repeat() {
	: >"/tmp/done/$*"
	while [ ! -e /tmp/stop ]; do
		"$@" >/dev/null 2>&1 && echo >>"/tmp/done/$*"
		sleep 0.2
	done &
	# Or the bind cycles would get a tenth of the machine.
	renice -n 8 -p $!
}

every_load_ran() {
	wc -l /tmp/done/* >/dev/console
	for load in /tmp/done/*; do test -s "$load"; done
}

flip() {
	draw "$1" "method=$2" check=no frames=8 seed=$RANDOM
}

type_text() {
	glass console "$1"
	seq 20 >/dev/tty1
}

blink() {
	blank "$1"
	unblank "$1"
	sleep 0.3
}

dim() {
	for backlight in "/run/$1"/backlight/*; do echo $((RANDOM % 256)) >"$backlight/brightness"; done
}

fiddle() {
	local setting
	for setting in invert=1 scroll=up-left refresh_ms=50 dither=1 fade=blink pixel_shift_s=1 \
		invert=0 scroll=off dither=0 fade=off; do
		echo "${setting#*=}" >"/run/$1/${setting%=*}"
	done
}

rebind() {
	local name
	name=$(device "$1")
	echo "${name##*/}" >"/run/$1/driver/unbind"
	echo "${name##*/}" >"/run/$1/subsystem/drivers_probe"
	test -e "/run/$1/driver"
}

# Binding does not overlap suspend, which refuses new probes while it lasts.
cycles() {
	local cycle
	for cycle in $(seq "$CYCLES"); do
		rebind cycled
		[ $((cycle % 5)) != 0 ] || rebind mono
		[ $((cycle % 10)) != 5 ] || suspend_devices
		[ $((cycle % 20)) != 0 ] || echo "cycle $cycle" >/dev/console
		sleep 0.3
	done
}

settles() {
	for name in invert scroll dither fade; do control "$1" $name off; done
	control "$1" pixel_shift_s 0
	unblank "$1"
	draw "$1"
	no_violations "$1"
}

leaks_nothing() {
	rmmod ssd1306-i2c ssd1306-spi ssd1306-parallel ssd1306
	# An object must be old enough, and unchanged from one scan to the next.
	sleep 6
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	expect leaks "$(head -n 30 /sys/kernel/debug/kmemleak)" = ""
}

mkdir /tmp/done
load_driver
for label in $(labels); do
	device "$label" >/dev/null
	repeat fiddle "$label"
	repeat dim "$label"
done
repeat flip steady flip
repeat flip cycled atomic
repeat flip cycled fbmmap
repeat flip mono fbmmap
repeat type_text steady
repeat type_text mono
repeat blink steady
repeat blink cycled

check "$CYCLES bind cycles under load" cycles
touch /tmp/stop
wait
[ "$CYCLES" -lt 100 ] || check "every load got its turn" every_load_ran
unbind_fbcon
for label in $(labels); do check "$label is exact afterwards" settles "$label"; done
[ ! -e /sys/kernel/debug/kmemleak ] || check "kmemleak finds nothing" leaks_nothing
