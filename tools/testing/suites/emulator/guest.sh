# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# transfer LABEL MESSAGE...: in i2ctransfer's notation, where "=" repeats a byte to the end.
transfer() {
	local client
	client=$(basename "$(device "$1")")
	shift
	i2ctransfer -y "${client%-*}" "$@"
}

# commands LABEL BYTE...
commands() {
	local label="$1"
	shift
	transfer "$label" "w$(($# + 1))@0x3c" 0 "$@"
}

# pixels LABEL COUNT BYTE
pixels() {
	transfer "$1" "w$(($2 + 1))@0x3c" 0x40 "$3="
}

# Horizontal mode, upright, and lit with nothing on it.
light() {
	commands "$1" 0xa1 0xc8 0x20 0 0x21 0 127 0x22 0 7
	pixels "$1" 1024 0
	commands "$1" 0x8d 0x14 0xaf
}

# The outcome of 100 messages of ten bytes, the address included, one letter each.
outcomes() {
	fault plain "$1"
	for _ in $(seq 100); do
		transfer plain w9@0x3c 0 0xe3= 2>&1 && echo
	done | sed 's/.*No such device or address/A/; s/.*Remote I.O error/B/; s/^$/./' | tr -d '\n'
	fault plain clear
}

# One in 20 spoils 40 such messages on average, 5 of them at the address.
noise_is_seeded() {
	local first refused
	first=$(outcomes 'flaky 20')
	refused=$(echo "$first" | tr -d '.\n')
	expect "refused messages" ${#refused} -ge 25
	expect "refused messages" ${#refused} -le 55
	expect "kinds of refusal" "$(echo "$refused" | fold -w 1 | sort -u | xargs)" = "A B"
	expect "the same seed" "$(outcomes 'flaky 20')" = "$first"
	expect "another seed" "$(outcomes 'flaky 20 7')" != "$first"
	no_violations plain
}

times_out() {
	zero_counters plain
	transfer plain w5@0x3c 0 0xe3= 2>&1 | grep 'timed out'
	expect "tenths of a second" $(($(counter plain busy_ns) / 100000000)) = 10
}

long_messages_stall() {
	fault plain 'stall 4'
	transfer plain w4@0x3c 0 0xe3=
	times_out
	times_out
	fault plain 'stall 0'
	fault plain 'timeout 2'
	times_out
	transfer plain w5@0x3c 0 0xe3=
}

length_is_cut() {
	pixels bridged 259 0
	expect "bytes for RAM" "$(counter bridged data_bytes)" = 3
}

# page_write_ends_at LABEL COLUMN
page_write_ends_at() {
	commands "$1" 0x20 0 0x21 40 55 0x20 2 0xb7 0x00 0x10
	pixels "$1" 58 0
	expect column "$(state "$1" column)" = "$2"
}

# second_byte_read LABEL VALUE
second_byte_read() {
	commands "$1" 0xb0 0x04 0x10
	pixels "$1" 1 0x5a
	commands "$1" 0x04
	expect "byte read" "$(transfer "$1" w1@0x3c 0x40 r2 | cut -d ' ' -f 2)" = "$2"
}

watch() {
	echo "$1" >$EMU/plain/watch
}

# flashes_are_measured COMMAND PIXELS: a byte of pixels comes, and go 27 clocks of 2.5 us later.
flashes_are_measured() {
	light plain
	refused counter plain disturbed_peak
	commands plain 0x21 9 9 0x22 0 0
	watch "$1"
	zero_counters plain
	transfer plain w5@0x3c 0x40 0xff 0xff 0xff 0
	if [ "$1" = frame ]; then watch frame; else sleep 0.1; fi
	expect peak "$(counter plain disturbed_peak)" = "$2"
	expect exposure "$(counter plain disturbed_pixel_ns)" = $(($2 * 27 * 2500))
	watch off
}

nonsense_is_refused() {
	local text
	for text in 'idle' 'idle 0' 'frame 1' 'hold 0 0 129 1' 'hold 1 2 3' 'hold 0 64 1 1' none; do
		refused watch "$text"
	done
	for text in flaky 'flaky x' 'flaky 2 x' 'stall -1'; do refused fault plain "$text"; done
}

modprobe ssd1306-emu
check "flaky refuses bytes and addresses, by its seed" noise_is_seeded
check "stall and timeout take a second" long_messages_stall
check "an 8-bit length is cut with no error" length_is_cut
check "page mode goes past the last window" page_write_ends_at plain 58
check "page mode wraps at the last window if told to" page_write_ends_at wrapping 42
check "an SH1106 returns RAM" second_byte_read sh1106 0x5a
check "an SSD1306 returns its status" second_byte_read plain 0x40
check "a flash between two marks is measured" flashes_are_measured frame 8
check "a flash between two pauses is measured" flashes_are_measured 'idle 5000' 8
check "a flash in a held area is measured" flashes_are_measured 'hold 0 0 128 3' 3
check "bad commands are refused" nonsense_is_refused
