# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# say TEXT: with printf's escapes, and waits for the glass.
say() {
	printf '%b' "$1" >/dev/tty1
	sleep 0.2
}

# fresh LABEL
fresh() {
	console_on "$1"
	say '\033c'
}

# pair FOREGROUND BACKGROUND: each from 0 to 15. Bold and blink select the upper eight.
pair() {
	printf '\033[0;%d;%d;%d;%dm' $((30 + $1 % 8)) $((40 + $2 % 8)) $(($1 < 8 ? 22 : 1)) \
		$(($2 < 8 ? 25 : 5))
}

# legible_on LABEL BACKGROUND: every other colour, over a screen that was erased to it.
legible_on() {
	local text='' colour erased
	say "$(pair 7 "$2")\033[H\033[2J"
	erased=$(glass lit "$1")
	say "$(pair "$2" "$2")hidden\r"
	expect "pixels with hidden text" "$(glass lit "$1")" = "$erased"

	for colour in $(seq 0 15); do
		[ "$colour" = "$2" ] || text="$text$(pair "$colour" "$2")$colour "
	done
	say "$text"
	glass is "$1" console invert=$((erased > 0))
}

# styled LABEL SGR INVERTED: a screen full of it.
styled() {
	say "\033[0m\033[H\033[2J\033[$2m$(printf '%0128d' 0)"
	glass is "$1" console invert="$3"
}

# cursor_blinks LABEL SGR: on the cell of a letter, it changes one row of eight pixels.
cursor_blinks() {
	local counts
	fresh "$1"
	say "\033[$2m\033[2Jx\b\033[?25h"
	counts=$(for _ in 1 2 3 4 5 6; do glass lit "$1"; sleep 0.1; done | sort -nu | xargs)
	say '\033[?25l'
	expect "change among $counts" $((${counts##* } - ${counts%% *})) = 8
}

# moves FROM TO
moves() {
	fresh "$1"
	say 'login: '
	glass console "$2"
	sleep 0.5
	glass is "$2" console
	say 'root\r\nPassword:'
	glass is "$2" console
}

returns_in_grey() {
	moves colour mono
	glass console colour
	say new
	expect attributes "$(od -An -v -j4 -tx2 /dev/vcsa1 | xargs -n 1 | cut -c -2 | sort -u)" = 07
}

# fbcon takes the first fbdev, and draws on it before the driver has adopted it.
is_legible_at_once() {
	fresh colour
	say '\033[34mdark blue'
	rmmod ssd1306-i2c ssd1306-spi
	modprobe ssd1306-i2c
	glass is colour console wait=1000
}

# changes_one_cell LABEL ROTATION
changes_one_cell() {
	fresh "$1"
	say 'abcd\r\nefgh\r\nijkl'
	say '\033[2;2HX'
	glass is "$1" console rotation="$2"
}

# fbcon redraws only an fbdev that it knows to have been suspended.
is_redrawn_at_resume() {
	fresh "$1"
	say 'awake'
	still "$1"
	suspend_devices
	glass is "$1" console wait=1000
}

monitor_keeps_colours() {
	local fb
	modprobe vkms
	fb=$(basename "$(dirname "$(grep -l vkms /sys/class/graphics/fb*/name)")")
	fresh colour
	glass console "/dev/$fb"
	say '\033c\033[41m '
	expect "first pixel" "$(od -An -N3 -tx1 "/dev/$fb" | xargs)" = '00 00 aa'
}

keeps_reverse_at_1_bpp() {
	fresh mono
	say "\033[7m$(printf '%0128d' 0)"
	glass is mono console invert=1
}

pixels_keep_threshold() {
	fresh colour
	say '\033[31mred'
	draw colour method=fbwrite shades=1 frames=2
}

# keeps_rows_still LABEL FIRST LAST Y HEIGHT: the rows FIRST to LAST scroll, and the pixels from Y
# on, which are fixed text, never change.
keeps_rows_still() {
	local line
	fresh "$1"
	say "top - 12:00:01\r\nPID USER %CPU\033[8H[0] sh* 12:00\033[$2;$3r\033[$3H"
	echo "hold 0 $4 128 $5" >"$EMU/$1/watch"
	zero_counters "$1"
	for line in $(seq 12); do say "\r\n$((line * 7919 % 90000)) root $line.0"; done
	expect "disturbed pixels" "$(counter "$1" disturbed_peak)" = 0
	echo off >"$EMU/$1/watch"
	glass is "$1" console
}

# fbcon draws the text, and then each row anew for the newline.
scrolls_in_one_picture() {
	local frames line
	fresh "$1"
	say '\033[8H'
	frames=$(driver_stat "$1" frames)
	for line in $(seq 12); do say "$((line * 7919)) full row\n"; done
	expect pictures $(($(driver_stat "$1" frames) - frames)) = 12
}

load_driver
for label in $(labels); do control "$label" refresh_ms 0; done
check "the boot option gives 16 bpp" expect depth "$(cat "$(device deep16)"/graphics/fb*/bits_per_pixel)" = 16
for label in colour deep16; do
	fresh $label
	for background in $(seq 0 15); do
		check "$label: every colour is legible on colour $background" legible_on $label "$background"
	done
	for style in 0 1 2 3 4 5 '1;30' '2;31' '38;5;240' '38;2;0;0;200' '2;7' '7;34'; do
		check "$label: SGR $style is lit on dark" styled $label "$style" 0
	done
	for style in 7 '1;7' '30;42' '30;46'; do
		check "$label: SGR $style is dark on lit" styled $label "$style" 1
	done
	for style in 0 34 '30;47' '31;41' '30;40' '37;47'; do
		check "$label: the cursor blinks in SGR $style" cursor_blinks $label "$style"
	done
done
check "the cursor blinks at 1 bpp" cursor_blinks mono 0
check "text stays plain when it moves to 1 bpp" moves colour mono
check "text stays plain when it moves to 32 bpp" moves mono colour
check "and is grey when it returns" returns_in_grey
check "one cell changes alone" changes_one_cell colour 0
check "and so at 1 bpp" changes_one_cell mono 0
check "and so on a turned panel" changes_one_cell turned 270
check "reverse video stays at 1 bpp" keeps_reverse_at_1_bpp
check "a program's pixels are lit from half luminance" pixels_keep_threshold
for label in colour mono; do
	check "$label: a line and its scroll are one picture" scrolls_in_one_picture "$label"
	check "$label: a heading stays still" keeps_rows_still "$label" 3 8 0 16
	check "$label: a status line stays still" keeps_rows_still "$label" 1 7 56 8
done
for label in $(labels); do check "$label kept the rules" no_violations "$label"; done
check "the console is suspended with the panel" is_redrawn_at_resume colour
check "text from before the driver is legible" is_legible_at_once
if modprobe -qn vkms; then
	check "a monitor keeps its colours" monitor_keeps_colours
else
	echo "ok a monitor keeps its colours # SKIP this kernel has no vkms"
fi
