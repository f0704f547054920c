# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Probe, unbind, unload, suspend and power-off, with clients at work.

{
	panel i2c gme12864-11 i2c reset=no
	panel spi gme12864-41 spi4 rails=pump
	panel par zjy096-2864ksweg01 8080 rails=external
	panel mono nb-104-0085 i2c 'node=compatible = "solomon,ssd1306fb-i2c";'
} | APPEND="fw_devlink=off loglevel=6" in_guest lifecycle

for label in i2c spi par mono; do
	check "$label is dark after power-off" \
		grep -q "$label-module: at power-off: lit 0 pump 0 violations 0" "$WORK/trees/lifecycle.console"
done
