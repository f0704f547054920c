# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Nodes that were written for the in-tree drivers, booted with those drivers present.

# legacy LABEL WIRING PROPERTIES [OPTION=VALUE...]: the glass is bonded as the node implies.
legacy() {
	panel "$1" none i2c preset=no wiring="$2" \
		node="compatible = \"solomon,${2%% *}fb-i2c\"; solomon,page-offset = <0>; $3" "${@:4}"
}

# with_vbat LABEL WIRING PROPERTIES [OPTION=VALUE...]
with_vbat() {
	legacy "$1" "$2" "$3 vbat-supply = <&$1_vbat>;" module="$1_vbat: vbat { };" "${@:4}"
}

# foreign CHIP: one that this driver does not know, at an address that acknowledges
foreign() {
	echo "/ { $1-bus { compatible = \"emu,i2c\"; #address-cells = <1>; #size-cells = <0>;
		clock-frequency = <400000>; emu,sensor-address = <0x3c>;
		$1@3c { compatible = \"solomon,$1\"; reg = <0x3c>; }; }; };"
}

FULL='solomon,width = <128>; solomon,height = <64>;'
STRIP='solomon,width = <96>; solomon,height = <16>; solomon,com-seq; solomon,com-invdir;
	solomon,prechargep1 = <2>; solomon,prechargep2 = <13>;'
FBTFT="compatible = \"solomon,ssd1306\"; $FULL solomon,page-offset = <0>; bgr = <0>; bpp = <1>;
	rotate = <0>; fps = <25>; buswidth = <8>; debug = <0>;"

rm -rf "$WORK/rivals"
make -s -C "$TOP/tools/packaging" DESTDIR="$WORK/rivals" install-driver
rm -r "$WORK/rivals/usr"
{
	# Raspberry Pi OS: dtoverlay=ssd1306 and ssd1306-spi, bare and with parameters
	legacy pi 'ssd1306 128 64 0 0xa1 0xc0 0x12' "$FULL" reset=no
	legacy pi32 'ssd1306 128 32 0 0xa1 0xc8 0x02' \
		'solomon,width = <128>; solomon,height = <32>; solomon,com-seq; solomon,com-invdir;' reset=no
	panel pispi none spi4 preset=no wiring='ssd1306 128 64 0 0xa1 0xc0 0x12' node="$FBTFT"
	panel pispiinverted gme12864-11 spi4 preset=no node="$FBTFT solomon,com-invdir;"

	# The kernel's boards: imx6dl-yapp4 and yapp43, imx28-cfa10036, am335x-icev2, k3-am642-evm
	with_vbat yapp1309 'ssd1309 128 64 0 0xa0 0xc0 0x12' \
		"$FULL solomon,segment-no-remap; solomon,prechargep2 = <15>;"
	with_vbat yapp1305 'ssd1305 128 64 4 0xa1 0xc0 0x12' \
		"$FULL solomon,col-offset = <4>; solomon,prechargep2 = <15>;" address=0x3d
	legacy cfa10036 'ssd1306 128 32 0 0xa1 0xc8 0x32' 'solomon,width = <128>; solomon,height = <32>;
		solomon,com-lrremap; solomon,com-invdir; solomon,com-offset = <32>;' \
		module='emu,com-offset = <32>;'
	legacy icev2 'ssd1306 96 16 0 0xa1 0xc8 0x02' "$STRIP" reset=no
	with_vbat am642 'ssd1306 96 16 0 0xa1 0xc8 0x02' "$STRIP"

	panel sh1106spi sh1106-128x64 spi4
	foreign ssd1307
	foreign ssd1327
} | FILES=$WORK/rivals in_guest rivals
