# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Each controller's own limits, and chips that are not what their node says.

{
	# These nodes ask for 10 MHz.
	panel sh1106-spi sh1106-128x64 spi4
	panel sh1106-spi3 sh1106-128x64 spi3
	panel ssd1305-spi ssd1305-128x32 spi4
	panel ssd1306-spi gme12864-11 spi4
	panel x-3wire ssd1305-128x32 spi3

	panel sh1106-8080 sh1106-128x64 8080
	panel sh1106-6800 sh1106-128x64 6800
	panel railed-8080 gme12864-11 8080 rails=pump
	panel railed-6800 gme12864-11 6800 rails=pump
	panel no-reset-8080 gme12864-11 8080 rails=pump reset=no
	panel shared-8080 gme12864-11 8080 'node=vdd-supply = <&always>;'
	echo '/ { always: always { compatible = "regulator-fixed"; regulator-name = "always";
		regulator-always-on; }; };'

	for code in 0 4 15; do
		panel "oscillator-$code" gme12864-11 spi4 "node=solomon,dclk-frq = <$code>;"
	done

	panel clone ssd1306-64x32 i2c reset=no 'module=emu,page-mode-only;'
	panel no-clone ssd1306-64x32 i2c
	panel disguised gme12864-11 i2c 'wiring=ssd1315 128 64 0 0xa1 0xc8 0x12'

	panel active-high gme12864-11 spi4 "node=reset-gpios = <&gpio $NEXT_LINE 0>;"
} | in_guest chips
