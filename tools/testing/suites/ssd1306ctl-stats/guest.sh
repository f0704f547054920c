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

# refresh_goes BEFORE DURING
refresh_goes() {
	control oled refresh_ms "$1"
	while_running '-d oled@3c' grep -x "$2" /run/oled/refresh_ms
	grep -x "$1" /run/oled/refresh_ms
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

turns_pages() {
	looks small 5 6 >/tmp/looks
	expect pages "$(sort -u /tmp/looks | wc -l)" = 2
	expect turns "$(uniq /tmp/looks | wc -l)" = 5
}

# The glass's own first rows are the yellow ones.
title_is_yellow() {
	glass save turned /tmp/look.pbm
	sed -n 3,18p /tmp/look.pbm | grep -q 0
	sed 1,18d /tmp/look.pbm | refused grep -q 0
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
	hostname renamed
	sleep 3
	shows_name oled
	sleep 40
	grep 'was ended after 30 s' /tmp/errors
	commands_left 1
}

runs_as_user() {
	as_user 'ssd1306ctl -d oled@3c stats --items host' &
	sleep 3
	shows_name oled
	kill "$(pidof ssd1306ctl)"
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
check "stats waits for its panel" while_running "$name" waits_for_panel
check "stats survives an unbind" while_running "$name" survives_unbind
check "stats leaves the glass dark" leaves_dark
check "stats slows the default refresh while it runs" refresh_goes 10000 60000
check "stats leaves another refresh alone" refresh_goes 500 500
check "stats sends nothing while nothing changes" while_running "$name" rests
check "stats draws over what others drew" while_running "$name" repairs
check "stats stays switched off" while_running "$name" stays_off
check "stats moves, and stays on the glass" while_running "$name,ip" moves
check "stats turns pages on small glass" \
	while_running "-d small@0 --items host,ip --command 'echo one' --command 'echo two' \
		--command 'echo three'" turns_pages
check "stats finds the yellow rows upside down" while_running '-d turned@0 --items host' title_is_yellow
check "stats times out, and comes when called" while_running "$name --timeout 30" times_out
check "stats keeps its hours" while_running "$name --hours 07:30-23" \
	keeps_hours 07:29 is_off 07:30 is_lit 22:59 is_lit 23:00 is_off
check "stats keeps hours across midnight" while_running "$name --hours 22-6" \
	keeps_hours 21:59 is_off 23:59 is_lit 05:59 is_lit 06:00 is_off
check "stats outlasts a command that hangs" \
	while_running "$name --command 'echo \$\$ >>/tmp/pids; sleep 999'" outlasts_command
check "stats leaves no command behind" commands_left 0
check "stats needs no root" runs_as_user
check "stats needs no fbdev" while_running "$name" runs_without_fbdev
check "stats broke no rule of the datasheet" no_violations oled
