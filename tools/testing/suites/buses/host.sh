# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Every transport, and hosts with limits.

zjy=zjy096-2864ksweg01
{
	panel spi3-native $zjy spi3 rails=pump
	panel spi3-packed $zjy spi3 rails=pump 'host=emu,8-bit-only;'
	panel spi3-packed-20 $zjy spi3 'host=emu,8-bit-only; emu,max-transfer-size = <20>;'
	panel spi3-native-15 $zjy spi3 'host=emu,max-transfer-size = <15>;'
	panel spi4-7 $zjy spi4 'host=emu,max-transfer-size = <7>;'
	panel spi4-fast $zjy spi4 'node=spi-max-frequency = <32000000>;'
	panel par-8080 $zjy 8080 rails=pump
	panel par-6800 $zjy 6800 rails=external
	panel par-1315 gme12864-41 8080 rails=pump
	panel i2c-16 $zjy i2c 'host=emu,max-write-len = <16>;'
	panel i2c-2 $zjy i2c 'host=emu,max-write-len = <2>;'
	panel smbus $zjy i2c 'host=emu,smbus-only;'
	panel no-ack $zjy i2c 'module=emu,no-ack;' 'node=solomon,ignore-nak;'
	panel x-deaf $zjy i2c 'module=emu,no-ack;' 'node=solomon,ignore-nak;' 'host=emu,no-mangling;'
	panel x-tiny $zjy spi3 'host=emu,8-bit-only; emu,max-transfer-size = <8>;'
	panel x-strobe $zjy 8080 'node=/delete-property/ wr-gpios;'
} | in_guest buses
