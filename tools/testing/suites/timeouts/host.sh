# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A host that takes a second to fail holds up neither programs nor its other devices.

{
	panel bare gme12864-11 i2c reset=no
	panel wired gme12864-41 i2c rails=pump
	panel mono nb-104-0085 i2c reset=no 'node=compatible = "solomon,ssd1306fb-i2c";'
} | APPEND=loglevel=6 in_guest timeouts

# The guest's last word before it powers off, with one panel stalled, and the kernel's.
halts_in_time() {
	tr -d '[]' <"$WORK/trees/timeouts.console" |
		awk '/halting now/ { start = $1 } /reboot: Power down/ { took = $1 - start }
			END { print took " s"; exit !(start && took > 1 && took < 2.6) }'
}
check "halt waits for two timeouts at most" halts_in_time
