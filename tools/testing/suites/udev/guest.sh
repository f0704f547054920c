# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/guest-lib.sh"

# reboot_with SETTING LABEL...: these screens appear, in this order.
reboot_with() {
	local label
	unbind_fbcon
	for label in first second wide monitor; do
		[ "$(bound_to $label)" = none ] || unbind $label
	done
	udevadm settle
	rm -f /etc/ssd1306/console
	[ "$1" = auto ] || echo "$1" >/etc/ssd1306/console
	shift
	for label; do
		bind "$label"
		udevadm settle
	done
}

# seat_of DEVICE: and whether it is that seat's master
seat_of() {
	udevadm info "$1" | sed -n 's/.*ID_SEAT=//p; s/.*CURRENT_TAGS=.*\(master-of-seat\).*/\1/p' | xargs
}

has_own_seat() {
	expect card "$(seat_of "$(card first)")" = seat-ssd1306
	expect fb "$(seat_of "$(fbdev first)")" = seat-ssd1306
	expect monitor "$(seat_of "$(card monitor)")" = master-of-seat
}

can_join_desktop() {
	mkdir -p /etc/udev/rules.d
	ln -s /dev/null /etc/udev/rules.d/72-ssd1306-seat.rules
	udevadm control --reload
	reboot_with auto first
	expect card "$(seat_of "$(card first)")" = master-of-seat
	has_links first
}

# is_dark LABEL: whatever is written to the console
is_dark() {
	echo text >/dev/tty1
	sleep 0.5
	expect "lit pixels" "$(glass lit "$1")" = 0
}

monitor_first() {
	reboot_with on monitor second first
	expect monitor "$(fbdev monitor)" = /dev/fb0
	has_console first '8 16'
	has_size 2 '4 16'
	has_links first
}

panel_first() {
	reboot_with on second
	has_console second '4 16'
	bind monitor
	udevadm settle
	has_console second '4 16'
	# Too many rows for that panel
	expect "rows of tty2" "$(stty -F /dev/tty2 size | cut -d ' ' -f 1)" -gt 4
}

by_name() {
	reboot_with "$(basename "$(device second)")" first second
	has_console second '4 16'
	is_dark first
}

kept_off() {
	reboot_with off "$@"
	is_dark first
}

# The status screen runs as a member of that group.
video_may_refresh() {
	expect refresh_ms "$(stat -c %g:%a "$(device "$1")/refresh_ms")" = 44:664
	expect invert "$(stat -c %g:%a "$(device "$1")/invert")" = 0:644
}

modprobe ssd1306-emu
mkdir -p /etc/ssd1306
echo video:x:44: >>/etc/group
coldplug
for label in first second wide; do
	check "udev loads the driver for $label, and links it" has_links $label
done
check "another driver's screen gets no link" expect links "$(echo /dev/ssd1306/* | wc -w)" = 3
check "a panel is not on the desktop's seat" has_own_seat
check "the console moves from a monitor that has fb0" monitor_first
check "the group video may set the refresh, and nothing else" video_may_refresh first
check "a monitor that comes later gets the other consoles" panel_first
check "the console goes to the panel that is named" by_name
check "the console stays off a lone panel" kept_off first
check "the console stays off a panel that has fb0" kept_off first monitor
check "masking a rule gives the panel to the desktop" can_join_desktop
