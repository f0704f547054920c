# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR disable=SC2153 # set by the kernel's arguments
# Run by systemd, which powers off afterwards. FIRST is the screen that probes first, and SHOWS
# is what the panel was installed to show.
. "$(dirname "$0")/../../suites/udev/guest-lib.sh"
. "$(dirname "$0")/guest-stats.sh"
[ -z "$BY_RULE" ] || . "$(dirname "$0")/guest-rule.sh"

# 1280x800, in the 8x16 font of console-setup
MONITOR_SIZE='50 160'

# soon COMMAND...: it succeeds within a minute.
soon() {
	for _ in $(seq 30); do
		if "$@"; then return; fi
		sleep 2
	done
	fail "still not so: $*"
}

has_prompt() {
	grep -qa 'pi login: ' "/dev/vcs$1"
}

monitor() {
	echo "/dev/$(basename /sys/bus/pci/devices/*/graphics/fb*)"
}

is_up() {
	systemctl is-system-running --wait || fail "$(systemctl --failed)"
	systemctl is-active console-setup.service systemd-logind.service
}

is_idle() {
	udevadm settle && [ -z "$(systemctl list-jobs --no-legend)" ]
}

# systemd calls a boot finished while udev is still loading drivers.
await_panel() {
	soon test -d /dev/ssd1306
	soon is_idle
}

has_driver() {
	await_panel
	has_links oled
	modinfo -n "$(bound_to oled)" | grep /updates/dkms/
	if [ "$FIRST" = panel ]; then
		expect screens "$(fbdev oled) $(monitor)" = '/dev/fb0 /dev/fb1'
	else
		expect screens "$(fbdev oled) $(monitor)" = '/dev/fb1 /dev/fb0'
	fi
}

prompts_on_panel() {
	soon has_prompt 1
	has_size 1 '8 16'
	glass is oled console wait=2000 rotation="${ROTATION:-0}"
	no_violations oled
}

# prompts_on_monitor TERMINAL...: the first is looked at, and the rest are measured.
prompts_on_monitor() {
	local terminal before
	for terminal; do has_size "$terminal" "$MONITOR_SIZE"; done
	chvt "$1"
	soon has_prompt "$1"
	before=$(cksum <"$(monitor)")
	echo 'on the monitor' >"/dev/tty$1"
	expect picture "$(cksum <"$(monitor)")" != "$before"
	chvt 1
}

check "$NAME: the system comes up with no failed unit" is_up
[ "$FIRST" != nothing ] || check "$NAME: the status screen waits for the panel" waits_for_panel
check "$NAME: udev loads the modules that DKMS built" has_driver
if [ "$SHOWS" = console ]; then
	check "$NAME: the panel has the login prompt, in the 8x8 font" prompts_on_panel
	check "$NAME: the other terminals are on the monitor" prompts_on_monitor 2 3 4 5 6
	check "$NAME: the prompt is there after a visit to the monitor" prompts_on_panel
else
	check "$NAME: the status screen has started by itself" shows_stats
	check "$NAME: tty1 is on the monitor" prompts_on_monitor 1 2 6
	check "$NAME: the service is unprivileged and sandboxed" is_confined
	check "$NAME: the status screen survives an unbind" survives_unbind
	check "$NAME: the sandbox hides nothing that is to be shown" sees_all
	check_service
	check "$NAME: a reload lights a glass that has timed out" wakes_on_reload
fi
[ -z "$CONTRAST" ] || check "$NAME: the user's contrast holds" \
	expect contrast "$(state oled contrast)" = "$CONTRAST"
[ -z "$BY_RULE" ] || check_rule
check "$NAME: the glass is lit before poweroff" expect lit "$(state oled lit)" = 1

# The emulator's last word is a notice.
dmesg -n 6
echo "guest: done"
