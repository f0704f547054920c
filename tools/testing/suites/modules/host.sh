# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The five modules on each of their serial buses, with the pump and with external VCC.

for rails in pump external; do
	panel "zjy-i2c-$rails" zjy096-2864ksweg01 i2c rails=$rails
	panel "zjy-spi-$rails" zjy096-2864ksweg01 spi4 rails=$rails
	panel "gme11-i2c-$rails" gme12864-11 i2c rails=$rails address=0x3d
	panel "tvo-i2c-$rails" tvo12864ba-pcb i2c rails=$rails
	panel "nb-i2c-$rails" nb-104-0085 i2c rails=$rails
	panel "gme41-i2c-$rails" gme12864-41 i2c rails=$rails
	panel "gme41-spi-$rails" gme12864-41 spi4 rails=$rails
done | in_guest modules
