# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
# Runs /igt/list on $DRIVER. The host judges.
. "$(dirname "$0")/../../guest/lib.sh"
. "$(dirname "$0")/guest-lib.sh"

IGT=/igt

after_test() {
	[ "$DRIVER" = ssd1306 ] || return 0
	(no_violations main) >/tmp/broken || echo "not ok $1: $(cat /tmp/broken)"
}

modprobe ssd1306-emu
modprobe "$DRIVER-i2c"
[ "$(bound_to main)" = "$DRIVER-i2c" ] || fail "$DRIVER did not bind"
run_list
