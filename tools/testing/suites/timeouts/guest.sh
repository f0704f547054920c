# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# Two timeouts, and the waits of the power sequence
TWO_TIMEOUTS_MS=2500

now_ms() {
	local seconds
	read -r seconds _ </proc/uptime
	echo $((${seconds%.*} * 1000 + 1${seconds#*.}0 - 1000))
}

# within MS COMMAND...: the guest's clock counts instructions and sleeps, so this is exact.
within() {
	local limit="$1" start
	shift
	start=$(now_ms)
	"$@"
	expect "ms for $*" $(($(now_ms) - start)) -le "$limit"
}

stall() {
	fault "$1" "stall 1"
	still "$1" check=no seed=5
	sleep 1.1
	expect bus "$(driver_stat "$1" bus)" = stalled
}

heals() {
	fault "$1" clear
	still "$1" wait=15000 seed=6
	no_violations "$1"
}

set_brightness() {
	echo "$2" >"$(echo "$(device "$1")"/backlight/*/brightness)"
}

print_line() {
	echo "$1" >/dev/tty1
}

# For long enough to meet retries as well as the pauses between them
holds_nobody_up() {
	local round
	still "$1"
	stall "$1"
	console_on "$1"
	for round in $(seq 20); do
		within 100 blank "$1"
		within 100 unblank "$1"
		within 100 print_line "$round"
		within 100 control "$1" invert 0
		within 100 set_brightness "$1" "$round"
		within 100 driver_stat "$1" state
		within 100 draw "$1" method=flip frames=1 check=no
		sleep 0.6
	done
	unbind_fbcon
	heals "$1"
}

spares_the_bus_for() {
	zero_counters "$1"
	for _ in $(seq 12); do
		"$2" "$1"
		sleep 5
	done
	expect "ms of a minute, under $2" $(($(counter "$1" busy_ns) / 1000000)) -lt 6000
}

flicker() {
	blank "$1"
	unblank "$1"
}

spares_the_bus() {
	stall "$1"
	sleep 1
	for action in unblank blank flicker; do spares_the_bus_for "$1" $action; done
	heals "$1"
}

resets_in_place_of_blanking() {
	stall "$1"
	sleep 2
	blank "$1"
	sleep 0.5
	is_off "$1"
	is_silent "$1" 60
	unblank "$1"
	heals "$1"
}

# The stall begins unnoticed, or the unbind meets a retry.
binds_and_unbinds() {
	fault "$1" "stall 1"
	within $TWO_TIMEOUTS_MS unbind "$1"
	within $TWO_TIMEOUTS_MS bind "$1"
	sleep 0.1
	within $TWO_TIMEOUTS_MS unbind "$1"
	bind "$1"
	unbind_fbcon
	heals "$1"
}

# A writer meets the first timeout, and a retry is under way by the time that it has left.
unbinds_behind_a_writer() {
	fault "$1" "stall 1"
	control "$1" invert 1 &
	sleep 0.05
	within $TWO_TIMEOUTS_MS unbind "$1"
	wait
	bind "$1"
	unbind_fbcon
	heals "$1"
}

sleeps_while_stalled() {
	stall "$1"
	within $((TWO_TIMEOUTS_MS + 1000)) suspend_devices
	heals "$1"
}

mends_a_lone_timeout() {
	still "$1"
	zero_counters "$1"
	fault "$1" "timeout 100"
	still "$1" noise=1 wait=1200
	expect blinks "$(counter "$1" blinks)" = 0
}

# Only long messages time out.
finds_a_length_that_passes() {
	fault "$1" "stall 40"
	still "$1" noise=1 seed=8 wait=1300
	zero_counters "$1"
	for seed in $(seq 50); do
		still "$1" noise=1 seed="$seed" wait=1300
		sleep 2
	done
	expect timeouts "$(counter "$1" failed_messages)" -le 2
	expect blinks "$(counter "$1" blinks)" = 0
	fault "$1" clear
}

load_driver
unbind_fbcon
check "a lone timeout is mended at once" mends_a_lone_timeout bare
check "a host that stalls on long messages gets short ones" finds_a_length_that_passes bare
for label in bare wired mono; do
	check "$label holds nobody up" holds_nobody_up $label
	check "$label leaves nine tenths of the bus" spares_the_bus $label
	check "$label binds and unbinds within two timeouts" binds_and_unbinds $label
done
check "an unbind behind a writer" unbinds_behind_a_writer bare
check "a reset line blanks without the bus" resets_in_place_of_blanking wired
check "suspend during a stall" sleeps_while_stalled bare

fault bare "stall 1"
draw bare check=no frames=100000 2>/dev/null &
sleep 0.2
echo "<5>halting now" >/dev/kmsg
