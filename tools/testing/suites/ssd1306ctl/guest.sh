# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/guest-lib.sh"
cd /pictures || exit

# gives LABEL PBM ARGUMENT...: the command takes the glass from something else to that.
gives() {
	local label="$1" wanted="$2"
	shift 2
	ctl "$label" clear
	glass is "$label" black.pbm wait=1000
	ctl "$label" "$@"
	glass is "$label" "$wanted" wait=1000
}

dithers() {
	ctl deep show --dither quarter.pgm
	sleep 0.2
	expect "a quarter of 8192, in hundreds" $((($(glass lit deep) + 50) / 100)) = 20
}

# refuses PATTERN ARGUMENT...: quickly, and with nothing sent to the glass.
refuses() {
	local pattern="$1"
	shift
	zero_counters deep
	says 1 "$pattern" timeout 1 ssd1306ctl -d deep@0 "$@"
	sleep 0.2
	expect "bytes sent" "$(counter deep bytes)" = 0
}

cuts_endless_text() {
	yes | says 0 'cut off.* 8 lines of 21' ctl deep text
}

previews() {
	ctl deep "$@"
	sleep 0.2
	shows deep "$@"
}

follows() {
	{
		echo one
		sleep 1
		shows "$1" text one >&2
		seq 20000
		printf '\flast\n'
		sleep 0.3
		shows "$1" text last >&2
		touch /tmp/followed
	} | ctl "$1" text --follow
	rm /tmp/followed
	shows "$1" text last
}

# plays LABEL FILE PBM...: a frame lasts two seconds, and the last one stays.
plays() {
	local label="$1" frame
	ctl "$label" show "$2" &
	shift 2
	sleep 1
	for frame; do
		glass is "$label" "$frame"
		sleep 2
	done
	wait $!
	glass is "$label" "$frame"
}

plays_on() {
	ssd1306ctl -d deep@0 show endless.gif &
	sleep 21
	glass is deep wanted.pbm
	says 0 'another ssd1306ctl will draw over' ctl deep pattern
	kill $!
	wait
	ctl deep show --once endless.gif
	glass is deep inverted.pbm wait=1000
}

switches() {
	gives "$1" wanted.pbm show wanted.pbm
	ctl "$1" off
	ctl "$1" off
	sleep 1
	is_off "$1"
	ctl "$1" capture /tmp/capture.png
	same_picture /tmp/capture.png black.png
	is_off "$1"
	ctl "$1" on
	glass is "$1" wanted.pbm wait=1000
}

switches_under_master() {
	ctl deep off
	sleep 1
	is_off deep
	ctl deep on
	sleep 1
	expect lit "$(state deep lit)" = 1
}

# captures LABEL NAME
captures() {
	ctl "$1" show "$2.pbm"
	sleep 0.2
	ctl "$1" capture /tmp/capture.png
	same_picture /tmp/capture.png "$2.png"
}

# turns_over LABEL NAME ROTATION: what is there turns at once, and capture stays upright.
turns_over() {
	ctl "$1" show "$2.pbm"
	ctl "$1" set upside_down on
	expect upside_down "$(ctl "$1" get upside_down)" = 1
	glass is "$1" "$2.pbm" rotation=$(($3 + 180)) wait=1000
	captures "$1" "$2"
	ctl "$1" set upside_down off
	glass is "$1" "$2.pbm" rotation="$3" wait=1000
}

captures_glass() {
	sleep 0.2
	ctl deep capture - >/tmp/capture.png
	expect lit "$(glass lit deep)" -gt 0
	glass_png deep /tmp/glass.png
	same_picture /tmp/capture.png /tmp/glass.png
}

captures_inverted() {
	ctl deep set invert on
	captures_glass
	ctl deep set invert off
}

user_captures() {
	ctl "$1" show wanted.pbm
	chmod 777 /tmp
	says 0 'this is the fbdev' as_user "ssd1306ctl -d $2 capture /tmp/user-$1.png"
	same_picture "/tmp/user-$1.png" wanted.png
}

stays() {
	gives "$1" wanted.pbm show wanted.pbm
	sleep 3
	ctl "$1" status
	glass is "$1" wanted.pbm
	no_violations "$1"
}

# A process that holds a picture must go when the next one comes.
leaves_no_pile() {
	ctl bare pattern
	ctl bare clear
	sleep 2
	expect processes "$(pidof ssd1306ctl | wc -w)" -le 1
}

wakes() {
	blank "$1"
	says 0 'is blanked' ctl "$1" status
	is_off "$1"
	gives "$1" wanted.pbm show wanted.pbm
}

turns() {
	ctl turned show upright.pbm
	glass is turned upright.pbm rotation=90 wait=1000
}

# fbcon keeps a 1 bpp console's attribute when it moves, and in colour that is dark blue.
plain_console_on() {
	console_on "$1"
	printf '\033[0m\033[2J' >/dev/tty1
}

outlasts_console() {
	plain_console_on "$1"
	printf '\033[?25hbefore' >/dev/tty1
	says 0 'console .* is paused' ctl "$1" show wanted.pbm
	echo ' and after' >/dev/tty1
	for _ in 1 2 3; do
		sleep 0.15
		glass is "$1" wanted.pbm
	done
	says 0 'console is on this panel, paused' ctl "$1" status
	printf '\033[?25l' >/dev/tty1
	ctl "$1" console
	glass is "$1" console wait=1000
}

spares_other_console() {
	plain_console_on deep
	gives mono wanted.pbm show wanted.pbm
	printf 'alive' >/dev/tty1
	glass is deep console wait=1000
}

moves_console() {
	unbind_fbcon
	ctl mono console
	printf '\033[H\033[2Jmoved' >/dev/tty1
	glass is mono console wait=1000
}

waits_for_master() {
	ctl "$1" clear
	with_master "$1" says 1 'DRM master \(example-kms, pid .*hidden' ctl "$1" show wanted.pbm
	glass is "$1" wanted.pbm wait=1000
}

chooses() {
	local name
	ln -s "$(fbdev mono)" /tmp/link
	ctl mono set contrast 99
	for name in "$(basename "$(device mono)")" mono@3c "$(card mono)" /tmp/link \
		"$(basename "$(fbdev mono)")"; do
		expect "$name" "$(ssd1306ctl --device "$name" get contrast)" = 99
	done
	expect register "$(state mono contrast)" = 99
}

# sets NAME PATTERN VALUE...
sets() {
	local name="$1" pattern="$2"
	shift 2
	ctl deep set "$name" "$@"
	grep -Ex "$pattern" "/run/deep/$name"
}

load_driver
unbind_fbcon
unbind bare
echo 0 >/sys/module/ssd1306/parameters/fbdev_bpp
bind bare
control deep refresh_ms 0

check "show reads standard input" gives deep wanted.pbm show - <same/palette.png
check "show fits a tall picture" gives deep tiny-fitted.pbm show tiny.png
check "show inverts" gives deep inverted.pbm show --invert grey.pgm
check "show dithers grey" dithers
check "show does not dither black and white" gives deep wanted.pbm show --dither wanted.pbm
check "show follows the rotation" turns
for file in short.png huge.pgm only-header.ppm; do
	check "show refuses $file and sends nothing" refuses "bad/$file: " show "bad/$file"
done

check "text is as its preview" previews text 'Łódź Температура 温度 42℃ ↑█'
check "the test card is as its preview" previews pattern
check "text names a missing glyph" says 0 'lacks U\+1F600' ctl deep text 😀
check "text ends on endless input" cuts_endless_text
check "text refuses a binary file and sends nothing" refuses 'not UTF-8' text <tiny.png

for label in deep mono bare; do
	check "the picture stays on $label" stays $label
	check "text follows on $label" follows $label
	check "off and on keep the picture on $label" switches $label
	check "capture sees $label" captures $label wanted
done
for label in deep bare; do
	check "an animation plays as often as it says on $label" \
		plays $label twice.gif wanted.pbm inverted.pbm wanted.pbm inverted.pbm
done
check "an endless animation goes on, but not with --once" plays_on
check "off and on work under a master" with_master deep switches_under_master
check "capture turns the picture upright" captures turned upright
check "set turns a panel upside down" turns_over deep wanted 0
check "set turns a turned panel further" turns_over turned upright 90
check "capture sees a master's picture" with_master deep captures_glass
check "capture sees the chip invert" captures_inverted
check "a user captures 32 bpp" user_captures deep deep@0
check "a user captures 1 bpp" user_captures mono mono@3c
check "old pictures are let go" leaves_no_pile
for label in deep mono; do
	check "drawing wakes $label" wakes $label
	check "the picture waits for a master on $label" waits_for_master $label
	check "the picture outlasts the console on $label" outlasts_console $label
done
check "a console on another panel goes on" spares_other_console
check "console moves the console" moves_console
check "a user is told of the console" says 0 'console may draw over' \
	as_user "ssd1306ctl -d mono@3c pattern"
unbind_fbcon
check "console needs an fbdev" says 1 'has no fbdev' ctl bare console
check "a master keeps a panel with no fbdev" \
	with_master bare says 1 'DRM master .*nothing was drawn' ctl bare pattern

check "a panel goes by any of its names" chooses
check "several panels need a choice" says 1 'several panels' ssd1306ctl pattern
check "an unknown panel is refused" says 1 "no panel is called 'fb9'" ssd1306ctl -d fb9 clear
check "--help lists the settings" says 0 pixel_shift_s ssd1306ctl --help
check "a wrong command is refused" says 2 'no command' ssd1306ctl paint
check "a misplaced option is refused" says 2 usage ssd1306ctl text --dither
check "a wrong scale is refused" says 2 '1 to 8' ssd1306ctl text --scale 0

for name in invert dither zoom dim keep_at_halt; do
	check "set changes $name" sets $name 1 on
done
check "set changes scroll" sets scroll 'left rows=0-15 speed=[0-9]+' left rows=0-15 speed=30
check "set changes fade" sets fade 'blink step_ms=[0-9]+' blink
check "set changes pixel_shift_s" sets pixel_shift_s 60 60
check "set changes refresh_ms" sets refresh_ms 500 500
check "get lists the settings" says 0 '^refresh_ms +500$' ctl deep get
check "set gives the driver's reason" says 1 "'maybe': give 0, 1, off" ctl deep set invert maybe
check "set gives the range of contrast" says 1 '0 to 255' ctl deep set contrast 256
check "set knows what a chip lacks" says 1 'sh1106\) has no scroll' ctl plain set scroll left
check "a parallel panel is found" says 0 'driver +ssd1306-parallel' ctl plain status
check "set takes no other file" says 2 'no setting' ctl deep set uevent add
check "set tells a user to be root" says 1 'try sudo' as_user "ssd1306ctl -d deep@0 set zoom 0"
