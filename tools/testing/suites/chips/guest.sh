# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# From probe to unbind, with a power cycle in between
keeps_the_rules() {
	draw "$1" frames=3
	blank "$1"
	is_off "$1"
	unblank "$1"
	draw "$1" frames=2 seed=2
	unbind "$1"
	no_violations "$1"
}

# runs_at LABEL MHZ: the time on the wire, less the host's 10 us a transfer
runs_at() {
	local ns
	zero_counters "$1"
	draw "$1" frames=2 noise=1
	ns=$(($(counter "$1" busy_ns) - 10000 * $(counter "$1" messages)))
	expect MHz $((($(counter "$1" clocks) * 1000 + ns / 2) / ns)) = "$2"
}

shortest_cycle() {
	zero_counters "$1"
	draw "$1" frames=2
	counter "$1" shortest_cycle_ns
}

# The emulator's lines alone are slow enough for either chip, so no rule would catch a short cycle.
# The difference is 300 ns, give or take a few ticks of the guest's 16 ns timer.
waits_longer_for_the_sh1106() {
	expect "ns more" $(($(shortest_cycle sh1106-8080) - $(shortest_cycle shared-8080))) -ge 250
}

# has_rate LABEL KHZ: 64 rows of 66 clocks
has_rate() {
	local rate
	rate=$(kmscheck mode "$1" | cut -d' ' -f4)
	expect "the mode's rate" "$rate" = $(($2 * 1000000 / (64 * 66)))
	expect "the chip's rate" "$rate" = "$(state "$1" frame_rate_mhz)"
}

refreshes() {
	control "$1" refresh_ms 100
	sleep 0.5
	control "$1" refresh_ms 0
}

clone_gets_only_its_commands() {
	still clone
	control clone fade off
	control clone zoom 0
	control clone scroll off
	refreshes clone
	intact clone
	keeps_the_rules clone
}

page_mode_keeps_effects() {
	still no-clone
	control no-clone fade blink
	expect fade "$(state no-clone fade_mode)" = 3
	control no-clone zoom 1
	expect zoom "$(state no-clone zoom)" = 1
	control no-clone scroll "up-left rows=8-23"
	expect "scroll area" "$(state no-clone scroll_area_rows)" = 16

	# The commands that end them are lost, so it is the recovery that must.
	fault no-clone 'stall 1'
	control no-clone fade off
	control no-clone zoom 0
	control no-clone scroll off
	fault no-clone clear
	intact no-clone wait=30000
	expect fade "$(state no-clone fade_mode)" = 0
	expect "scroll area" "$(state no-clone scroll_area_rows)" = 64
}

# Such a chip takes 2Fh for an argument, and so does not scroll.
loses_no_byte() {
	still disguised
	control disguised scroll up-left
	expect "arguments due" "$(state disguised arguments_due)" = 0
	control disguised invert 1
	intact disguised invert=1
	control disguised invert 0
	control disguised scroll off
	draw disguised frames=2
	no_violations disguised
}

warned_of_reset() {
	logged "$(basename "$(device active-high)"): reset-gpios is active high"
	expect warnings "$(dmesg | grep -c 'is active high')" = 1
}

load_driver
unbind_fbcon
check "the SH1106 is clocked at 4 MHz" runs_at sh1106-spi 4
check "the SSD1305 is clocked at 4 MHz" runs_at ssd1305-spi 4
check "the SSD1306 is clocked at 10 MHz" runs_at ssd1306-spi 10
check "the SH1106 gets a longer parallel cycle" waits_longer_for_the_sh1106
for label in sh1106-spi sh1106-spi3 ssd1305-spi sh1106-8080 sh1106-6800 railed-8080 railed-6800 \
	no-reset-8080 shared-8080; do
	check "$label keeps its chip's rules" keeps_the_rules $label
done
check "3-wire is refused on the SSD1305" logged 'needs dc-gpios: the SSD1305 has no 3-wire SPI'
check "the slowest oscillator" has_rate oscillator-0 270
check "an oscillator between the steps" has_rate oscillator-4 315
check "the fastest oscillator" has_rate oscillator-15 535
check "a page-only clone gets only commands that it has" clone_gets_only_its_commands
check "a real chip in page mode keeps its effects" page_mode_keeps_effects
check "an SSD1315 taken for an SSD1306 loses no byte to a diagonal scroll" loses_no_byte
check "an active-high reset line is named" warned_of_reset
