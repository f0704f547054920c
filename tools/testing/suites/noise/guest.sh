# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

never_went_dark() {
	expect blinks "$(counter "$1" blinks)" = 0
	expect resets "$(counter "$1" resets)" = 0
	no_violations "$1"
}

# stays_lit LABEL N: through some 300 refreshes, so that every byte of one is likely to be hit.
stays_lit() {
	local look
	still "$1"
	zero_counters "$1"
	control "$1" refresh_ms 400
	fault "$1" "flaky $2"
	for look in $(seq 40); do
		sleep 3.03
		intact "$1" || fail "wrong at look $look"
	done
	expect "refused messages" "$(counter "$1" failed_messages)" -gt 1000
	expect state "$(driver_stat "$1" state)" = on
	expect bus "$(driver_stat "$1" bus)" = noisy
	control "$1" refresh_ms 0
	fault "$1" clear
	expect "registers with junk" "$(state "$1" junk_registers)" = 0
	never_went_dark "$1"
}

# A refusal at each byte of a refresh's commands, which come first and last. The sleeps
# end each noisy spell, in which commands would go singly.
refreshes_through_any_refusal() {
	local byte length
	still "$1"
	sleep 61
	refresh_once "$1"
	length=$(counter "$1" bytes)
	for byte in $(seq 0 50) $(seq $((length - 12)) $((length - 1))); do
		sleep 61
		fault "$1" "nak $byte"
		refresh_once "$1"
		expect "fault at byte $byte" "$(cat "$EMU/$1/fault")" = none
		never_went_dark "$1"
		intact "$1"
	done
}

refresh_once() {
	zero_counters "$1"
	control "$1" refresh_ms 1000
	sleep 1.5
	control "$1" refresh_ms 0
}

# KMS gets no time at all: a flip completes when its frame is exact.
animates() {
	zero_counters "$1"
	fault "$1" "flaky $2"
	draw "$1" method=fbwrite frames=15 noise=1 wait=500
	draw "$1" method=fbwrite frames=40 wait=500
	never_went_dark "$1"
	draw "$1" method=flip frames=60
	fault "$1" clear
	no_violations "$1"
}

keeps_progress() {
	still "$1"
	zero_counters "$1"
	fault "$1" "nak 900"
	still "$1" noise=1 seed=2
	expect refusals "$(counter "$1" failed_messages)" = 1
	expect "bytes for RAM" "$(counter "$1" data_bytes)" -le $((1024 + 254))
}

switches_through_noise() {
	local round
	still "$1"
	fault "$1" "flaky 30"
	for round in $(seq 15); do
		control "$1" scroll "up-left rows=16-63"
		expect "scrolling in round $round" "$(state "$1" scroll)" = 1
		control "$1" scroll off
		blank "$1"
		is_off "$1"
		unblank "$1"
		intact "$1" wait=1000
	done
	fault "$1" clear
	no_violations "$1"
}

outlasts_a_burst() {
	still "$1"
	zero_counters "$1"
	fault "$1" "flaky 1"
	still "$1" check=no seed=7
	sleep 0.05
	fault "$1" clear
	intact "$1" wait=1000
	never_went_dark "$1"
}

grows_back() {
	fault "$1" "flaky 100"
	draw "$1" method=fbwrite frames=5 noise=1 wait=500
	expect "limit in noise" "$(driver_stat "$1" max_transfer)" -lt 100
	fault "$1" clear
	control "$1" refresh_ms 10000
	sleep 65
	control "$1" refresh_ms 0
	expect "limit after it" "$(driver_stat "$1" max_transfer)" = 254
	expect bus "$(driver_stat "$1" bus)" = ok
}

remembers_a_limit() {
	fault "$1" "limit 40"
	still "$1" noise=1 seed=9
	zero_counters "$1"
	for _ in $(seq 10); do
		blank "$1"
		unblank "$1"
		intact "$1"
	done
	expect "refused messages" "$(counter "$1" failed_messages)" = 0
	fault "$1" clear
	no_violations "$1"
}

fits_a_bridge() {
	draw "$1" frames=3 noise=1
	expect "longest message" "$(counter "$1" longest_message)" = 255
}

load_driver
unbind_fbcon
for label in $(labels); do control "$label" refresh_ms 0; done
check "only the refused piece is sent again" keeps_progress bare
check "no refused byte of a refresh stops the pump" refreshes_through_any_refusal bare
for label in bare wired sh1106; do
	check "$label stays lit and right with one byte in 200 refused" stays_lit $label 200
	check "$label animates with one byte in 200 refused" animates $label 200
	check "$label outlasts a burst of noise" outlasts_a_burst $label
done
check "a still picture outlasts one byte in 50" stays_lit wired 50
check "blanking and scrolling get through noise" switches_through_noise wired
check "messages grow back when the noise ends" grows_back bare
check "a host's limit is remembered through blanking" remembers_a_limit bare
check "messages fit a bridge with 8-bit lengths" fits_a_bridge bridged
