# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Prints a tree with a panel for each test card on the troubleshooting page.

# described LABEL GLASS PROPERTIES: a node that has these on top of the right ones.
described() {
	panel "$1" "$2" spi4 node="$3"
}

described right gme12864-11 ''
described too-short gme12864-11 'solomon,height = <32>;'
described too-narrow gme12864-11 'solomon,width = <96>;'
described mirrored gme12864-11 'solomon,segment-no-remap;'
described flipped gme12864-11 '/delete-property/ solomon,com-invdir;'
described upside-down gme12864-11 'rotation = <180>;'
described row-offset gme12864-11 'solomon,com-offset = <8>;'
described sequential gme12864-11 'solomon,com-seq;'
described remapped gme12864-11 'solomon,com-lrremap;'
described column-offset sh1106-128x64 'solomon,col-offset = <0>;'
described sh1106 sh1106-128x64 'compatible = "solomon,ssd1306"; solomon,col-offset = <0>;'
described right-32 nb-104-0085 ''
described too-tall nb-104-0085 'solomon,height = <64>; /delete-property/ solomon,com-seq;'
described alternate nb-104-0085 '/delete-property/ solomon,com-seq;'
