# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# "ssd1306ctl stats": what it shows, on a made-up machine; how it goes on, in the guest.

. "$TESTING/suites/ssd1306ctl/host-lib.sh"
need iproute2
host_ctl ssd1306ctl-stats
for part in layout figures network own-lines; do
	"$TESTING/suites/ssd1306ctl-stats/machine" "$TESTING/suites/ssd1306ctl-stats/on-machine" $part
done

{
	panel oled gme12864-11 i2c
	panel turned gme12864-11 spi4 node='rotation = <180>;'
	panel small ssd1306-64x32 spi4
} | in_guest ssd1306ctl-stats
