# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# IGT's driver-independent tests, on mainline's ssd130x and on this driver.
. "$TESTING/long/igt/build.sh"
. "$TESTING/lib/userland.sh"

run_igt() {
	panel main gme12864-11 i2c 'node=solomon,page-offset = <0>;' |
		TREE=igt-$1 APPEND="DRIVER=$1" TIMEOUT=3600 in_userland "$ROOT" igt
}

igt_root
# The peer is a yardstick: its own warnings are not this driver's failures.
run_igt ssd130x | sed 's/^/ssd130x: /'
run_igt ssd1306
awk -f "$TESTING/long/igt/verdict.awk" "$TESTING/long/igt/failures" \
	"$WORK"/trees/igt-{ssd130x,ssd1306}.console
