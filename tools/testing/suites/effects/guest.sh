# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

has_attributes() {
	local label="$1" found='' name
	for name in refresh_ms invert dither pixel_shift_s dim keep_at_halt scroll fade zoom; do
		[ ! -e "$(device "$label")/$name" ] || found="$found $name"
	done
	expect attributes "$found" = " refresh_ms invert dither pixel_shift_s dim keep_at_halt$2"
}

inverts() {
	still "$1"
	control "$1" invert 1
	intact "$1" invert=1
	control "$1" invert off
	intact "$1"
}

levels() {
	echo "$(state "$1" precharge) $(state "$1" vcomh)"
}

dims() {
	local bright
	bright=$(levels "$1")
	still "$1"
	expect dim "$(control "$1" dim)" = 0
	control "$1" dim 1
	expect levels "$(levels "$1")" = "17 0"
	blank "$1"
	unblank "$1"
	expect "levels after blanking" "$(levels "$1")" = "17 0"
	control "$1" dim 0
	expect levels "$(levels "$1")" = "$bright"
	intact "$1"
	no_violations "$1"
}

# Neither the refresh nor the pixel shift shows anything between two pictures.
is_steady() {
	still "$1"
	echo 'idle 100000' >"$EMU/$1/watch"
	control "$1" pixel_shift_s 1
	control "$1" refresh_ms 730
	sleep 12.5
	control "$1" refresh_ms 0
	control "$1" pixel_shift_s 0
	sleep 0.5
	expect frames "$(counter "$1" watched_frames)" -ge 12
	expect "disturbed pixels" "$(counter "$1" disturbed_peak)" = 0
	echo off >"$EMU/$1/watch"
}

sign() {
	echo $((($1 > 0) - ($1 < 0)))
}

# scrolls LABEL TEXT FIRST LAST RIGHT DOWN: those rows of the glass go that way, unattended.
scrolls() {
	local moved
	still "$1"
	control "$1" scroll "$2"
	is_silent "$1" 0.2
	moved=$(glass moved "$1" "/tmp/$1.pbm" "$3" "$4")
	expect direction "$(sign "${moved% *}") $(sign "${moved#* }")" = "$5 $6"
	control "$1" scroll off
	intact "$1"
	draw "$1" seed=3
	no_violations "$1"
}

# What a read gives is what the chip then does, by its own interval table.
keeps_speeds() {
	local speed frames
	for speed in 1 2 3 4 17 21 26 35 53 100; do
		control "$1" scroll "left speed=$speed"
		frames=$(state "$1" scroll_frames_per_step)
		speed=$((($(state "$1" frame_rate_mhz) / frames + 500) / 1000))
		expect speed "$(control "$1" scroll)" = "left rows=0-63 speed=$((speed ? speed : 1))"
	done
	control "$1" scroll off
}

draws_while_scrolling() {
	control "$1" scroll "left speed=1"
	draw "$1" frames=6
	expect scroll "$(state "$1" scroll)" = 1
	control "$1" scroll off
	no_violations "$1"
}

fades() {
	still "$1"
	control "$1" fade "out step_ms=80"
	is_silent "$1" 2
	expect "lit pixels" "$(glass lit "$1")" = 0
	control "$1" fade "blink step_ms=310"
	expect "23h" "$(state "$1" fade)" = $(($2))
	control "$1" fade off
	intact "$1"
}

zooms() {
	# Scrolled frames move the start line, which zoom must undo.
	draw "$1" method=fbwrite frames=12 "save=/tmp/$1.pbm"
	control "$1" zoom 1
	intact "$1" zoom=1
	control "$1" zoom 0
	intact "$1"
	no_violations "$1"
}

all_effects() {
	echo "$(state "$1" invert) $(state "$1" scroll) $(state "$1" fade) $(state "$1" zoom)"
}

effects_last() {
	local before
	control "$1" invert 1
	control "$1" zoom 1
	control "$1" fade blink
	control "$1" scroll up-left
	before=$(all_effects "$1")
	expect effects "$before" = "1 1 48 1"
	blank "$1"
	unblank "$1"
	expect "after blanking" "$(all_effects "$1")" = "$before"
	suspend_devices
	expect "after suspend" "$(all_effects "$1")" = "$before"

	zero_counters "$1"
	control "$1" refresh_ms 100
	sleep 1
	expect blinks "$(counter "$1" blinks)" = 0
	fault "$1" brownout
	sleep 0.2
	control "$1" refresh_ms 0
	expect "after a brown-out" "$(all_effects "$1")" = "$before"
	for name in invert zoom fade scroll; do control "$1" $name off; done
	no_violations "$1"
}

# refuses LABEL ATTRIBUTE VALUE...
refuses() {
	local label="$1" name="$2" before value
	shift 2
	before=$(control "$label" "$name")
	zero_counters "$label"
	for value; do
		control "$label" "$name" "$value" 2>&1 | grep -q 'Invalid argument' || fail "took '$value'"
	done
	expect "$name" "$(control "$label" "$name")" = "$before"
	expect messages "$(counter "$label" messages)" = 0
}

dithers() {
	head -c 32768 /dev/zero | tr '\0' '\100' >"$(fbdev "$1")"
	sleep 0.2
	expect "quarter grey, by threshold" "$(glass lit "$1")" = 0
	control "$1" dither 1
	expect "quarter grey, dithered" "$(glass lit "$1")" = 2048
	zero_counters "$1"
	head -c 32768 /dev/zero | tr '\0' '\100' >"$(fbdev "$1")"
	sleep 0.2
	expect "bytes for the same grey" "$(counter "$1" bytes)" = 0
	draws "$1"
	control "$1" dither 0
}

shifts() {
	local place
	still "$1"
	control "$1" pixel_shift_s 2
	intact "$1"
	for place in '1 0' '1 1' '0 1' '-1 1' '-1 0' '-1 -1' '0 -1' '1 -1' '0 0' '1 0'; do
		intact "$1" "right=${place% *}" "down=${place#* }" wait=2500
	done
	blank "$1"
	is_silent "$1" 5
	unblank "$1"
	control "$1" pixel_shift_s 0
	intact "$1"
	no_violations "$1"
}

# turns_over LABEL ROTATION: that of the node, and half a turn.
turns_over() {
	still "$1" "rotation=$((($2 + 180) % 360))"
	glass save "$1" /tmp/before.pbm
	control "$1" upside_down 1
	refused glass is "$1" /tmp/before.pbm
	expect "reported rotation" "$(driver_stat "$1" rotation)" = "$2"
	control "$1" upside_down on
	draws "$1" "rotation=$2"
	still "$1" "rotation=$2"
	control "$1" upside_down 0
	glass is "$1" /tmp/before.pbm
}

scroll_turns_over() {
	local text='left rows=0-15 speed=1'
	control "$1" scroll "$text"
	text=$(control "$1" scroll)
	control "$1" upside_down 1
	expect scroll "$(control "$1" scroll)" = "$text"
	expect "on the glass" "$(state "$1" scroll_direction) $(state "$1" scroll_first_page)" = "1 6"
	control "$1" scroll "right rows=8-15"
	expect "set meanwhile" "$(state "$1" scroll_direction) $(state "$1" scroll_first_page)" = "-1 6"
	control "$1" scroll off
	control "$1" upside_down 0
	no_violations "$1"
}

load_driver
unbind_fbcon
check "the defaults" expect defaults "$(for name in refresh_ms invert dither pixel_shift_s dim keep_at_halt scroll \
	fade zoom; do control ssd1306 $name; done | xargs)" = "10000 0 0 0 0 0 off off 0"
for label in $(labels); do control "$label" refresh_ms 0; done

check "the SSD1306 has every attribute" has_attributes ssd1306 " scroll fade zoom"
check "the SSD1315 has every attribute" has_attributes ssd1315 " scroll fade zoom"
check "the SSD1309 only scrolls" has_attributes ssd1309 " scroll"
check "the SSD1305 has no effects" has_attributes ssd1305 ""
check "the SH1106 has no effects" has_attributes sh1106 ""
for label in ssd1306 sh1106; do check "$label inverts" inverts $label; done
for label in ssd1306 ssd1315 ssd1309; do
	check "$label scrolls left" scrolls $label left 0 63 -1 0
	check "$label scrolls a band right" scrolls $label "right rows=16-39" 16 39 1 0
	check "$label scrolls under a fixed area" scrolls $label "up-left rows=16-63" 16 63 -1 -1
	check "$label scrolls down and right" scrolls $label down-right 0 63 1 1
	check "$label scrolls at the speed that it reports" keeps_speeds $label
	check "$label shows new frames during a scroll" draws_while_scrolling $label
done
for label in ssd1315 ssd1309; do
	check "$label scrolls up" scrolls $label "up rows=5-44" 5 44 0 -1
done
check "short glass scrolls diagonally" scrolls short "up-right speed=10" 0 31 1 -1
check "narrow glass scrolls in no noise" draws_while_scrolling narrow
check "a turned panel scrolls in the user's terms" expect "on the glass" \
	"$(control turned scroll "left rows=0-15"; state turned scroll_direction;
	state turned scroll_first_page)" = "$(printf '1\n6')"
check "the SSD1306 fades" fades ssd1306 0x32
check "the SSD1315 fades" fades ssd1315 0x33
for label in ssd1306 ssd1315; do
	check "$label zooms" zooms $label
	check "$label keeps its effects" effects_last $label
done
for pair in ssd1306=180 short=180 narrow=180 sh1106=180 turned=0 sideways=270; do
	check "${pair%=*} turns upside down" turns_over "${pair%=*}" "${pair#*=}"
done
check "a scroll turns with the picture" scroll_turns_over ssd1306
for name in invert dither zoom dim keep_at_halt upside_down; do
	check "$name refuses nonsense" refuses ssd1306 $name 2 -1 nonsense yes '' '1 1'
done
for name in refresh_ms pixel_shift_s; do
	check "$name refuses nonsense" refuses ssd1306 $name -1 1s 0x10 '' 99999999999 86400001
done
check "scroll refuses nonsense" refuses ssd1306 scroll up 'left rows=1-9' "left $(seq -s ' ' 40)"
check "fade refuses nonsense" refuses ssd1306 fade in 'out 5' 'blink step_ms=0'
check "zoom is refused on sequential COM wiring" refuses short zoom 1
check "grey is dithered, black and white are not" dithers ssd1306
for label in ssd1306 ssd1315 ssd1309 ssd1305 sh1106; do check "$label dims" dims $label; done
for label in ssd1306 short; do check "$label refreshes and shifts steadily" is_steady $label; done
check "the picture shifts without wrapping" shifts ssd1306
check "the picture shifts on short glass" shifts short
