# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# They are meant to be cut off, so their errors mean nothing.
start_clients() {
	draw "$1" method=fbmmap check=no frames=100000 >/dev/null 2>&1 &
	clients=$!
	draw "$1" method=atomic check=no frames=100000 >/dev/null 2>&1 &
	clients="$clients $!"
	sleep 0.15
}

stop_clients() {
	# shellcheck disable=SC2086 # a list
	kill $clients 2>/dev/null || true
	wait
}

left_in_peace() {
	is_off "$1"
	is_silent "$1" 0.1
	stop_clients
	is_silent "$1" 15
	no_violations "$1"
}

unbinds_under_clients() {
	start_clients "$1"
	unbind "$1"
	left_in_peace "$1"
	bind "$1"
	draws "$1"
}

# DRM warns if a wait times out, which fails the run.
unbinds_under_a_waiter() {
	kmscheck waiter "$1" &
	sleep 0.2
	unbind "$1"
	wait $!
	bind "$1"
}

# Another process keeps the card open, so there is no last close to bring the console back.
console_returns() {
	draw "$1" frames=1 hold=1 &
	sleep 0.5
	exec 3<"$(card "$1")"
	kill $!
	wait
	shows_console "$1"
}

unloads_under_clients() {
	start_clients "$1"
	rmmod "$2"
	left_in_peace "$1"
	modprobe "$2"
	draws "$1"
}

resumes() {
	still "$1"
	zero_counters "$1"
	suspend_devices
	expect blinks "$(counter "$1" blinks)" = 1
	intact "$1"
	draw "$1" frames=40 check=last &
	sleep 0.1
	suspend_devices
	wait $!
	no_violations "$1"
}

stays_blanked() {
	blank "$1"
	zero_counters "$1"
	suspend_devices
	expect messages "$(counter "$1" messages)" = 0
	unblank "$1"
}

suspends_while_failing() {
	fault i2c unplug
	still i2c check=no seed=4
	suspend_devices
	fault i2c plug
	intact i2c wait=1000
}

was_deferred() {
	grep -q '^par' /tmp/deferred
	draws par
}

unloads_whole() {
	rmmod ssd1306-i2c ssd1306-spi ssd1306-parallel ssd1306
	for label in $(labels); do is_off "$label"; done
	load_driver
}

# The parallel panel's lines and rails do not exist yet.
modprobe ssd1306-parallel
cat /sys/kernel/debug/devices_deferred >/tmp/deferred
load_driver
unbind_fbcon
check "a deferred probe succeeds later" was_deferred
for label in $(labels); do
	check "$label resumes with its picture" resumes "$label"
	check "$label unbinds under clients" unbinds_under_clients "$label"
done
for label in i2c mono; do
	check "$label unbinds under a wait for vsync" unbinds_under_a_waiter $label
	check "$label gives the console back after a master" console_returns $label
done
check "a blanked panel sleeps through suspend" stays_blanked spi
check "suspend during an outage" suspends_while_failing
check "ssd1306-i2c unloads under clients" unloads_under_clients i2c ssd1306-i2c
check "ssd1306-spi unloads under clients" unloads_under_clients spi ssd1306-spi
check "ssd1306-parallel unloads under clients" unloads_under_clients par ssd1306-parallel
check "all modules unload" unloads_whole

# These are still at work when the machine powers off.
console_on i2c
while echo busy >/dev/tty1; do sleep 0.01; done &
for label in spi par mono; do draw $label check=no frames=100000 2>/dev/null & done
sleep 0.5
