# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The status screen's service.

UNIT=ssd1306-stats.service

process() {
	echo "/proc/$(systemctl show -P MainPID $UNIT)"
}

has_picture() {
	[ "$(glass lit oled)" -gt 200 ]
}

holds_panel() {
	readlink "$(process)"/fd/* | grep -qx "$(fbdev oled)"
}

shows_stats() {
	soon holds_panel
	soon has_picture
	expect refresh_ms "$(control oled refresh_ms)" = 10000
	expect "group of refresh_ms" "$(stat -c %G "$(device oled)/refresh_ms")" = video
	no_violations oled
}

# restart_with OPTIONS
restart_with() {
	echo "OPTIONS=\"$1\"" >/etc/ssd1306/stats
	systemctl restart $UNIT
	shows_stats
}

waits_for_panel() {
	sleep 30
	systemctl is-active $UNIT
	expect restarts "$(systemctl show -P NRestarts $UNIT)" = 0
	modprobe ssd1306-emu
	await_panel
	shows_stats
}

is_confined() {
	local status
	status=$(process)/status
	expect user "$(value "$status" Uid: | cut -f 2)" -gt 0
	expect capabilities "$(value "$status" CapBnd:)" = 0000000000000000
	expect "no new privileges" "$(value "$status" NoNewPrivs:)" = 1
	expect "system call filter" "$(value "$status" Seccomp:)" = 2
	awk '$5 == "/" { options = $6 } END { exit options !~ /^ro/ }' "$(process)/mountinfo"
}

survives_unbind() {
	unbind oled
	sleep 10
	is_off oled
	bind oled
	await_panel
	shows_stats
	has_size 1 "$MONITOR_SIZE"
}

# The items that hold still, as root draws them outside the sandbox, with an address that is late
sees_all() {
	local options="--items host,ip,disk=/boot --command 'echo two words'"
	mount -t tmpfs boot /boot
	restart_with "$options"
	glass save oled /tmp/offline.pbm
	modprobe dummy numdummies=1
	busybox ifconfig dummy0 192.0.2.7 up
	busybox route add default dev dummy0
	sleep 10
	refused glass is oled /tmp/offline.pbm
	glass save oled /tmp/service.pbm

	systemctl stop $UNIT
	sleep 1
	expect "lit pixels of a stopped service" "$(glass lit oled)" = 0
	eval "ssd1306ctl stats --once $options"
	glass is oled /tmp/service.pbm wait=2000
}

wakes_on_reload() {
	restart_with '--timeout 30'
	sleep 35
	is_off oled
	systemctl reload $UNIT
	shows_stats
}

# shows_like OPTION...: the running service has what root draws with those.
shows_like() {
	sleep 8
	glass save oled /tmp/service.pbm
	systemctl stop $UNIT
	ssd1306ctl stats --once "$@"
	glass is oled /tmp/service.pbm wait=2000 || fail "$(journalctl -n 8 -o cat -u $UNIT)"
}

# said PATTERN: how often, in the service's present run
said() {
	journalctl -o cat "_SYSTEMD_INVOCATION_ID=$(systemctl show -P InvocationID $UNIT)" |
		grep -c -- "$1" || true
}

# Any device that the sandbox does not allow anyway can stand for the firmware's.
runs_usual_commands() {
	mknod -m 660 /dev/vcio c 7 0
	chgrp video /dev/vcio
	restart_with "--items host --command 'systemctl is-active systemd-logind' \
		--command 'busybox pidof systemd-journald' --command ': </dev/vcio && echo opens'"
	shows_like --items host --command 'echo active' \
		--command 'systemctl show -P MainPID systemd-journald' --command 'echo opens'
}

takes_quoting_of_example() {
	echo '4.25 0 0' >/run/loadavg
	sed -n 's|^# *\(OPTIONS=.*awk.*\)/proc/|\1/run/|p' /usr/*share/ssd1306/stats \
		/usr/local/share/ssd1306/stats >/etc/ssd1306/stats 2>/dev/null || true
	grep awk /etc/ssd1306/stats
	systemctl restart $UNIT
	shows_stats
	shows_like --items host --command 'echo load 4.25'
}

# /home is only a folder, though the sandbox mounts it on itself.
shows_media() {
	local items=host,disk=/media/pi/STICK,disk=/home
	mkdir -p /media/pi/STICK /home
	chmod 750 /media/pi
	restart_with "--items $items"
	mount -t tmpfs stick /media/pi/STICK
	sleep 8
	expect explanations "$(said 'daemon may not enter /media/pi;')" = 1
	chmod o+x /media/pi
	shows_like --items $items
}

keeps_commands_in_check() {
	restart_with "--items host --command 'seq 100000' --command absent \
		--command 'sleep 1000 >/dev/null & setsid sleep 1000 & echo hi'"
	sleep 20
	expect "lines in the journal" "$(said .)" = 1
	expect explanations "$(said 'absent: not found')" = 1
	expect "processes" "$(systemctl show -P TasksCurrent $UNIT)" -le 10
}

takes_button() {
	local button
	restart_with '--timeout 20'
	modprobe -a evdev uinput
	button 431 &
	button=$!
	sleep 25
	is_off oled
	kill -USR1 $button
	sleep 5
	expect lit "$(state oled lit)" = 1
	kill $button
}

check_service() {
	check "$NAME: systemctl, pidof and /dev/vcio work in a command" runs_usual_commands
	check "$NAME: the quoting that the file shows works" takes_quoting_of_example
	check "$NAME: a disk under /media is explained, and then shown" shows_media
	check "$NAME: commands neither flood the journal nor pile up" keeps_commands_in_check
	check "$NAME: a button wakes the service's glass" takes_button
}
