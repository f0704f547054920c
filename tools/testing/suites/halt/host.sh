# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# keep_at_halt: what the glass does at the system's end.

tree() {
	panel kept gme12864-11 i2c 'node=vdd-supply = <&always_on>;'
	panel flagged gme12864-41 spi4 'node=solomon,keep-at-halt;'
	panel blanked gme12864-11 i2c reset=no 'node=solomon,keep-at-halt;'
	panel railed gme12864-11 spi4 rails=pump
	panel refused gme12864-11 spi4 rails=pump 'node=solomon,keep-at-halt;'
	echo '/ { always_on: always-on { compatible = "regulator-fixed"; regulator-name = "3v3";
		regulator-always-on; }; };'
}

# ends TREE LABEL LIT
ends() {
	grep "$2-module: at power-off: lit $3 pump $3 violations 0" "$WORK/trees/$1.console"
}

tree | APPEND=loglevel=6 in_guest halt
check "the attribute keeps the glass lit" ends halt kept 1
check "the property keeps the glass lit" ends halt flagged 1
check "a blanked glass stays dark" ends halt blanked 0
check "a glass on switched rails goes dark" ends halt railed 0

tree | TREE=reboot APPEND="loglevel=6 REBOOT=1" in_guest halt
check "a reboot is no halt" ends reboot flagged 0
