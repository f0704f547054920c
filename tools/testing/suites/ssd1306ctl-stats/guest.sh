# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../ssd1306ctl/guest-lib.sh"

# while_running 'OPTION...' COMMAND...: and it must end well at SIGTERM.
while_running() {
	eval "ssd1306ctl stats $1 2>/tmp/errors &"
	STATS=$!
	trap 'kill $STATS' EXIT
	shift
	sleep 1
	"$@"
	trap - EXIT
	kill $STATS
	wait $STATS
}

is_lit() {
	expect "$1 lit" "$(state "$1" lit)" = 1
	expect "$1 pixels" "$(glass lit "$1")" -gt 50
}

shows_name() {
	shows "$1" stats --once --items host
}

waits_for_panel() {
	sleep 5
	grep 'waiting for oled' /tmp/errors
	load_driver
	unbind_fbcon
	sleep 6
	shows_name oled
}

survives_unbind() {
	unbind oled
	sleep 5
	bind oled
	unbind_fbcon
	sleep 6
	shows_name oled
}

leaves_dark() {
	while_running '-d oled@3c' is_lit oled
	sleep 0.5
	expect pixels "$(glass lit oled)" = 0
}

leaves_off() {
	while_running '-d oled@3c' ctl oled off
	sleep 0.5
	is_off oled
}

rests() {
	control oled refresh_ms 0
	is_silent oled 30
}

repairs() {
	says 0 'another ssd1306ctl will draw over' ctl oled pattern
	sleep 3
	shows_name oled
}

stays_off() {
	ctl oled off
	sleep 10
	is_off oled
	ctl oled on
	sleep 1
	shows_name oled
}

# looks LABEL COUNT SECONDS: a line for each, with the lit pixels and a checksum
looks() {
	for _ in $(seq "$2"); do
		glass save "$1" /tmp/look.pbm
		echo "$(glass lit "$1") $(md5sum </tmp/look.pbm)"
		sleep "$3"
	done
}

moves() {
	looks oled 7 120 | sort -u >/tmp/looks
	expect places "$(wc -l </tmp/looks)" = 6
	expect "counts of lit pixels" "$(cut -d' ' -f1 /tmp/looks | uniq | wc -l)" = 1
}

# turns_pages SECONDS
turns_pages() {
	looks small 5 "$1" >/tmp/looks
	expect pages "$(sort -u /tmp/looks | wc -l)" = 2
	expect turns "$(uniq /tmp/looks | wc -l)" = 5
}

# The glass's own first rows are the yellow ones, and the dotted rule is the 16th.
title_is_yellow() {
	glass save turned /tmp/look.pbm
	sed -n 18p /tmp/look.pbm | tr -d ' ' | grep -Eq '(01){60}'
}

is_off_in_time() {
	sleep 3
	is_lit oled
	sleep 2
	is_off oled
}

darkens_again() {
	sleep 6
	says 0 'will draw over' ctl oled text hello
	sleep 3
	is_off oled
}

# The hours begin, and the clock changes, within a second of the minute.
keeps_minutes() {
	date -s 07:29:50 >/dev/null
	sleep 9
	is_off oled
	sleep 2
	is_lit oled
	sleep 57
	looks oled 2 2 | uniq >/tmp/looks
	expect times "$(wc -l </tmp/looks)" = 2
}

# with_button KEYCODE COMMAND...: it comes after the screen has started.
with_button() {
	button "$1" &
	BUTTON=$!
	sleep 3
	(set -e; shift; "$@")
	kill $BUTTON
}

press() {
	kill -USR1 "$BUTTON"
	sleep 1
	looks small 1 0
}

# There are two pages.
obeys_button() {
	local first
	first=$(looks small 1 0)
	expect "second page" "$(press)" != "$first"
	expect "first page" "$(press)" = "$first"
	press
	sleep 25
	is_off small
	expect "pixels of the first page" "$(press | cut -d' ' -f1)" = "${first%% *}"
	ctl small off
	press
	is_lit small
}

ignores_key() {
	local first
	first=$(looks small 1 0)
	expect page "$(press)" = "$first"
}

# The counts jump once, between two looks that are 10 s apart.
shows_rates() {
	echo '0 0 160 0 0 0 40960 0' >/sys/block/sda/stat
	sleep 11
	printf 'R\302\2408.0K/s W\302\2402.0M/s' >/tmp/rates
	shows oled stats --once --items host,ip,A:ip --file /tmp/rates --label I/O
}

counts_drive() {
	mount -t tmpfs none /sys/block
	mkdir -p /sys/block/sda/device
	echo '0 0 0 0 0 0 0 0' >/sys/block/sda/stat
	while_running '-d oled@3c --items host,ip,A:ip,io --interval 10' shows_rates
}

times_out() {
	sleep 25
	is_lit oled
	sleep 8
	is_off oled
	is_silent oled 20
	kill -USR1 "$STATS"
	sleep 1
	is_lit oled
	sleep 33
	is_off oled
}

# keeps_hours TIME is_lit|is_off ...
keeps_hours() {
	while [ $# != 0 ]; do
		date -s "$1" >/dev/null
		sleep 3
		"$2" oled
		shift 2
	done
}

# commands_left COUNT: of the two that were started
commands_left() {
	local pid
	expect "commands started" "$(wc -l </tmp/pids)" = 2
	expect "commands running" "$(while read -r pid; do
		[ ! -e "/proc/$pid" ] || echo
	done </tmp/pids | wc -l)" = "$1"
}

outlasts_command() {
	looks oled 1 0 >/tmp/before
	hostname renamed
	sleep 3
	looks oled 1 0 | refused cmp - /tmp/before
	sleep 40
	grep 'was ended after 30 s' /tmp/errors
	commands_left 1
}

runs_as_user() {
	as_user 'ssd1306ctl -d oled@3c stats --items host' &
	sleep 3
	shows_name oled
	killall ssd1306ctl
	wait $!
}

runs_without_fbdev() {
	unbind oled
	echo 0 >/sys/module/ssd1306/parameters/fbdev_bpp
	bind oled
	sleep 6
	hostname kms
	sleep 3
	shows_name oled
	survives_unbind
}

hostname guest
[ -e /bin/sh ] || ln -s /busybox/sh /bin/sh
name='-d oled@3c --items host'
pages="-d small@0 --items host,ip --command 'echo one' --command 'echo two' --command 'echo three'"
check "stats waits for its panel" while_running "$name" waits_for_panel
check "stats survives an unbind" while_running "$name" survives_unbind
check "stats leaves the glass dark" leaves_dark
check "stats leaves a glass off that is off" leaves_off
check "stats leaves the refresh alone" while_running "$name" grep -x 10000 /run/oled/refresh_ms
check "stats sends nothing while nothing changes" while_running "$name" rests
check "stats draws over what others drew" while_running "$name" repairs
check "stats stays switched off" while_running "$name" stays_off
check "stats moves, and stays on the glass" while_running "$name,ip" moves
check "stats turns pages, whatever the interval" while_running "$pages --interval 30" turns_pages 6
check "stats takes a page time" while_running "$pages --page-time 3" turns_pages 3
check "a button wakes the glass and turns the page" \
	while_running "$pages --page-time 0 --timeout 20" with_button 431 obeys_button
check "other keys do not" while_running "$pages --page-time 0" with_button 28 ignores_key
check "unless their device is named" \
	while_running "$pages --page-time 0 --timeout 20 --button /dev/input/event0" \
	with_button 28 obeys_button
check "stats finds the yellow rows upside down" while_running '-d turned@0 --items host' title_is_yellow
check "stats times out, and comes when called" while_running "$name --timeout 30" times_out
check "stats times out, whatever the interval" \
	while_running "$name --interval 60 --timeout 5" is_off_in_time
check "stats switches off what others wake" \
	while_running "$name --interval 60 --timeout 5" darkens_again
check "stats keeps to the minute, whatever the interval" \
	while_running '-d oled@3c --items clock --interval 3600 --hours 07:30-23' keeps_minutes
check "stats keeps its hours" while_running "$name --hours 07:30-23" \
	keeps_hours 07:29 is_off 07:30 is_lit 22:59 is_lit 23:00 is_off
check "stats keeps hours across midnight" while_running "$name --hours 22-6" \
	keeps_hours 21:59 is_off 23:59 is_lit 05:59 is_lit 06:00 is_off
check "stats outlasts a command that hangs" \
	while_running "$name --command 'echo \$\$ >>/tmp/pids; sleep 999'" outlasts_command
check "stats leaves no command behind" commands_left 0
check "stats gives a drive's rates" counts_drive
check "stats needs no root" runs_as_user
check "stats needs no fbdev" while_running "$name" runs_without_fbdev
check "stats broke no rule of the datasheet" no_violations oled
