# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

works() {
	draw "$1" frames=12
	kmscheck dpms "$1"
	expect errors "$(driver_stat "$1" errors)" = 0
	[ -z "$2" ] || expect "longest message" "$(counter "$1" longest_message)" = "$2"
	unbind "$1"
	is_off "$1"
	no_violations "$1"
}

load_driver
unbind_fbcon
for label in spi3-native spi3-packed spi3-packed-20 spi3-native-15 spi4-fast par-8080 par-6800 \
	par-1315; do
	check "$label works" works $label
done
check "spi4-7 works" works spi4-7 7
check "i2c-16 works" works i2c-16 16
check "i2c-2 works" works i2c-2 2
check "smbus works" works smbus 33
check "no-ack works" works no-ack 255
check "an adapter that cannot ignore a NAK is named" logged 'the adapter cannot ignore a NAK'
check "a host too small for 3-wire is refused" logged '3-wire needs transfers of 9 bytes'
check "a parallel bus with no strobe is refused" logged 'either wr-gpios (8080) or enable-gpios'
