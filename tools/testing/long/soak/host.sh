# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A cut at every byte of power-up, and 10,000 seeded faults. The two halves run side by side.

tree() {
	panel bare gme12864-11 i2c reset=no
	panel railed gme12864-41 spi4 rails=pump
	panel external zjy096-2864ksweg01 i2c rails=external
	panel sh1106 sh1106-128x64 i2c reset=no
}

export TIMEOUT=7200
tree | TREE=soak-1 APPEND="HALF=1" in_guest soak >"$WORK/logs/soak-1.log" &
tree | TREE=soak-2 APPEND="HALF=2" in_guest soak
wait $!
cat "$WORK/logs/soak-1.log"
