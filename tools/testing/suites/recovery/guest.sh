# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

TRACING=/sys/kernel/tracing

comes_back_after_unplug() {
	control "$1" refresh_ms 0
	fault "$1" unplug
	dmesg -c >/dev/null
	draw "$1" check=no frames=50
	still "$1" check=no
	sleep 60
	expect state "$(driver_stat "$1" state)" = failing
	expect bus "$(driver_stat "$1" bus)" = absent
	zero_counters "$1"
	sleep 10
	expect "attempts in 10 s" "$(counter "$1" failed_messages)" -le 21
	expect "log lines" "$(dmesg | grep -c ssd1306)" -le 2
	fault "$1" plug
	intact "$1" wait=1000
	no_violations "$1"
}

lights_when_plugged_after_probe() {
	unbind "$1"
	fault "$1" unplug
	bind "$1"
	still "$1" check=no
	sleep 3
	fault "$1" plug
	intact "$1" wait=1000
	no_violations "$1"
}

tries_shorter_messages() {
	fault "$1" "limit 12"
	still "$1" wait=1000 seed=9
	draw "$1"
	fault "$1" clear
	sleep 250
	draw "$1" noise=1
	expect "limit in the end" "$(driver_stat "$1" max_transfer)" = 254
	no_violations "$1"
}

# The module is lit, on a rail that never goes off, but no message gets through when it is to be blanked.
goes_dark_late() {
	still "$1"
	fault "$1" "limit 1"
	blank "$1"
	expect lit "$(state "$1" lit)" = 1
	sleep 5
	fault "$1" clear
	sleep 1
	is_off "$1"
	is_silent "$1" 30
	unblank "$1"
	intact "$1"
	no_violations "$1"
}

refreshes_by_default() {
	unbind "$1"
	bind "$1"
	still "$1"
	sleep 10
	fault "$1" brownout
	intact "$1" wait=10000
}

refreshes_under_load() {
	local before
	before=$(driver_stat "$1" refreshes)
	control "$1" refresh_ms 200
	zero_counters "$1"
	draw "$1" frames=100 noise=1
	control "$1" refresh_ms 0
	expect blinks "$(counter "$1" blinks)" = 0
	expect refreshes $(($(driver_stat "$1" refreshes) - before)) -ge 10
	is_silent "$1" 30
}

rests_when_blanked() {
	for label in $(labels); do
		control "$label" refresh_ms 100
		blank "$label"
	done
	is_silent bare 30
	refused grep ssd1306 /proc/timer_list
	for label in $(labels); do
		unblank "$label"
		control "$label" refresh_ms 0
	done
}

# The model judges the order of the unwinding.
survives_rail() {
	still "$1"
	blank "$1"
	fault "$1" "fail-rail $2"
	unblank "$1"
	intact "$1" wait=1000
	expect fault "$(cat "$EMU/$1/fault")" = none
	no_violations "$1"
}

reports_itself() {
	local errors recoveries frames bytes card
	errors=$(driver_stat "$1" errors)
	recoveries=$(driver_stat "$1" recoveries)
	echo 1 >$TRACING/events/ssd1306/enable
	fault "$1" "cut 3"
	still "$1" seed=11
	expect errors "$(driver_stat "$1" errors)" = $((errors + 1))
	expect recoveries "$(driver_stat "$1" recoveries)" = $((recoveries + 1))
	grep -q 'ssd1306_flush: .* error=-5' $TRACING/trace
	grep -q 'ssd1306_recovery: .* attempt=1 .* error=0' $TRACING/trace

	frames=$(driver_stat "$1" frames)
	bytes=$(driver_stat "$1" bytes)
	zero_counters "$1"
	draw "$1" method=fbwrite frames=9 noise=1
	expect frames "$(driver_stat "$1" frames)" = $((frames + 9))
	expect bytes "$(driver_stat "$1" bytes)" = $((bytes + $(counter "$1" bytes)))
	draw "$1" method=fbwrite frames=12
	card=$(card "$1")
	glass is "$1" "/sys/kernel/debug/dri/${card#/dev/dri/card}/picture"
}

identify() {
	local card
	card=$(card "$1")
	cat "/sys/kernel/debug/dri/${card#/dev/dri/card}/identify"
}

identifies() {
	still "$1"
	zero_counters "$1"
	expect chip "$(identify "$1")" = "$2"
	intact "$1"
	expect blinks "$(counter "$1" blinks)" = 0
	no_violations "$1"
}

cannot_identify() {
	identify railed 2>&1 | grep 'not supported'
	blank bare
	identify bare 2>&1 | grep 'temporarily unavailable'
	unblank bare
}

four_run_together() {
	local label pids=''
	fault beside unplug
	draw beside check=no frames=60 &
	for label in bare railed external; do
		draw $label frames=60 &
		pids="$pids $!"
	done
	for label in $pids; do wait "$label"; done
	wait
	fault beside plug
	still beside
}

shares_its_bus() {
	draw bare frames=150 noise=1 check=no &
	sleep 0.2
	sensor bare
	wait
}

modprobe -q fixed
load_driver
unbind_fbcon
check "a cut at every byte of an update" faults update bare
check "a cut in an update on SPI" faults update railed stride=3
check "a cut in power-up" faults power-up bare stride=13
check "a cut in power-up, with rails" faults power-up external stride=29
check "random faults on I2C" faults random bare count=50
check "random faults with a reset line" faults random beside count=30 seed=2
check "random faults on the SH1106" faults random sh1106 count=30 seed=3
check "random faults on SPI" faults random railed count=30 seed=4 silent-unplug=1
check "random faults on 3-wire SPI" faults random packed count=30 seed=5 silent-unplug=1
for label in bare beside; do
	check "$label comes back after an unplug" comes_back_after_unplug $label
	check "$label lights when plugged in after probe" lights_when_plugged_after_probe $label
done
check "shorter messages are tried" tries_shorter_messages sh1106
check "a blanking that failed is made up for" goes_dark_late sh1106
check "the default refresh heals a brown-out" refreshes_by_default sh1106
check "the refresh runs under load, with no blink" refreshes_under_load sh1106
check "blanked panels cause no traffic and no wake-ups" rests_when_blanked
check "VDD fails" survives_rail railed vdd
check "VBAT fails" survives_rail railed vbat
check "VCC fails" survives_rail external vcc
check "debugfs and tracepoints tell the truth" reports_itself railed
check "an SH1106 gives its RAM back" identifies sh1106 sh1106
check "an SSD1306 does not" identifies bare other
check "identifying needs I2C and a lit panel" cannot_identify
check "one failing panel does not stall three others" four_run_together
check "a sensor waits for one message at most" shares_its_bus
