# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Other controllers and glass, odd geometry, and rotation.

{
	for glass in ssd1306-{96x16,72x40,64x48} ssd1305-128x32 sh1106-128x64; do
		panel "$glass" "$glass" i2c
	done
	panel ssd1306-64x32 ssd1306-64x32 i2c 'module=emu,page-mode-only;'
	panel ssd1309-128x64 ssd1309-128x64 spi4 rails=external
	panel sh1106-spi sh1106-128x64 spi4 rails=external 'node=solomon,external-vcc;'
	panel odd-39 gme12864-11 i2c 'wiring=ssd1306 101 39 3 0xa1 0xc8 0x12' \
		'node=solomon,width = <101>; solomon,height = <39>; solomon,col-offset = <3>;'
	panel page-offset nb-104-0085 i2c 'node=solomon,page-offset = <2>;'
	panel page-offset-64 gme12864-11 i2c \
		'node=compatible = "solomon,ssd1306fb-i2c"; solomon,page-offset = <1>;'
	panel page-offset-wraps ssd1306-72x40 i2c 'node=solomon,page-offset = <7>;'
	for rotation in 90 180 270; do
		panel "turned-$rotation" gme12864-11 i2c 'wiring=ssd1306 96 39 5 0xa1 0xc8 0x12' \
			"node=solomon,width = <96>; solomon,height = <39>; solomon,col-offset = <5>;
			rotation = <$rotation>;"
	done
	panel mono-90 gme12864-11 i2c 'node=compatible = "solomon,ssd1306fb-i2c"; rotation = <90>;'
	panel mono-270 gme12864-11 i2c 'wiring=ssd1306 96 39 5 0xa1 0xc8 0x12' \
		'node=compatible = "solomon,ssd1306fb-i2c"; solomon,page-offset = <0>; rotation = <270>;
		solomon,width = <96>; solomon,height = <39>; solomon,col-offset = <5>;'
	panel mono-0 ssd1306-72x40 i2c 'node=compatible = "solomon,ssd1306fb-i2c";'
	panel x-miswired nb-104-0085 i2c 'node=/delete-property/ solomon,com-seq;'
} | in_guest glass
