# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# What "ssd1306ctl stats" costs, beside a luma.oled script that shows the same.
. "$TESTING/lib/userland.sh"

[[ $FLAVOUR == stock ]] || die "give FLAVOUR=stock: the test kernel's checks would be counted"

luma_root
files=$WORK/files/stats-cost
mkdir -p "$files"
rsync -a "$ROOT/" "$TESTING/long/stats-cost/luma_stats.py" "$files"
# A network interface with no wire, so that there is an address to show
cp "$KMODULES"/kernel/drivers/net/dummy.ko* "$files"

panel main gme12864-11 i2c reset=no | in_userland "$files" stats-cost
