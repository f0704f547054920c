# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the names are shared with the files beside this
# What the panel shows after a boot: a console, the status screen, or nothing.

CONSOLE_FILE=/etc/ssd1306/console
STATS_OPTIONS=/etc/ssd1306/stats
STATS_UNIT=ssd1306-stats.service
STATS_LINK=/etc/systemd/system/multi-user.target.wants/$STATS_UNIT

# The console's setting once a panel is turned on, given what it is to SHOW, if anything
console_after() {
	local now=''
	[[ ! -f $ROOT$CONSOLE_FILE ]] || now=$(<"$ROOT$CONSOLE_FILE")
	case $1:$now in
	stats:* | nothing:*) echo off ;;
	console:off) echo on ;;
	:) if shows_stats; then echo off; else echo on; fi ;;
	*) echo "${now:-on}" ;;
	esac
}

# announce_console SETTING: what people would otherwise find out the hard way
announce_console() {
	case $1 in
	off) say "The text console is left alone: tty1 stays on the monitor." ;;
	auto) say "The consoles may leave the monitor for the panel. To keep them, give ${SHOW_WORD}nothing." ;;
	*)
		say "The text console goes to the panel: tty1 leaves the monitor. To keep it there, give"
		say "${SHOW_WORD}stats for a status screen, or ${SHOW_WORD}nothing."
		;;
	esac
}

shows_stats() {
	[[ -L $ROOT$STATS_LINK ]]
}

# Not for a mounted card, nor in a chroot
runs_systemd() {
	[[ -z $ROOT && -d /run/systemd/system ]]
}

set_console() {
	case $1 in
	auto)
		[[ -e $ROOT$CONSOLE_FILE ]] || return 0
		rm "$ROOT$CONSOLE_FILE"
		remove_made_folders remember
		say "From the next boot, the kernel chooses the console's screen"
		return
		;;
	on) say "From the next boot, tty1 is on the panel and tty2 to tty6 are on a monitor, if any" ;;
	off) say "From the next boot, the console stays off the panel" ;;
	*) say "From the next boot, tty1 is on the panel $1" ;;
	esac
	echo "$1" | replace_file "$ROOT$CONSOLE_FILE"
}

start_stats() {
	[[ -e $ROOT$STATS_OPTIONS ]] || replace_file "$ROOT$STATS_OPTIONS" <"$SHARE/stats"
	make_folder "$ROOT${STATS_LINK%/*}"
	ln -sfn "$INSTALLED/lib/systemd/system/$STATS_UNIT" "$ROOT$STATS_LINK"
	say "From the next boot, the panel shows the status screen; its options are in $STATS_OPTIONS"
	[[ -e $ROOT/lib/systemd/systemd || -e $ROOT/usr/lib/systemd/systemd ]] ||
		warn "that takes systemd, which is not installed. Have your init run 'ssd1306ctl stats'."
	if run_stats; then say "The panel is already running, so it shows it now"; fi
}

# If there is a panel to run it on
run_stats() {
	runs_systemd && [[ -d /dev/ssd1306 ]] && "$INSTALLED/lib/ssd1306/arrange-consoles" &&
		systemctl daemon-reload && systemctl restart --no-block $STATS_UNIT
}

# Options that the user has changed are kept for the next time.
stop_stats() {
	if runs_systemd && systemctl -q is-active $STATS_UNIT; then systemctl stop $STATS_UNIT; fi
	if shows_stats; then
		rm "$ROOT$STATS_LINK"
		say "Turned the status screen off"
	fi
	if [[ -f $ROOT$STATS_OPTIONS ]]; then
		if grep -Eqv '^\s*(#.*|OPTIONS=("")?)?\s*$' "$ROOT$STATS_OPTIONS"; then
			say "Your options for the status screen stay in $STATS_OPTIONS"
		else
			rm "$ROOT$STATS_OPTIONS"
		fi
	fi
	remove_made_folders remember
}

# set_show console|stats|nothing
set_show() {
	set_console "$(console_after "$1")"
	if [[ $1 == stats ]]; then start_stats; else stop_stats; fi
}

# A named panel may be a second one, beside that of the status screen.
choose_console() {
	set_console "$1"
	[[ $1 != on ]] || stop_stats
	if shows_stats && [[ $1 != off ]]; then
		warn "the status screen is on too, and the two cannot share a panel"
	fi
}
