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

# The service may write this attribute only if udev has handed it over.
has_slowed_refresh() {
	[ "$(control oled refresh_ms)" -ge 60000 ]
}

shows_stats() {
	soon holds_panel
	soon has_picture
	soon has_slowed_refresh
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
