# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Nodes that were written for fbtft, under fbtft itself and under this driver.

# node LABEL WIRING PROPERTIES [OPTION=VALUE...]
node() {
	local vendor=solomon
	[[ $2 != sh1106* ]] || vendor=sinowealth
	panel "$1" none spi4 preset=no wiring="$2" \
		node="compatible = \"$vendor,${2%% *}\"; buswidth = <8>; $3" "${@:4}"
}

SSD1306='ssd1306 128 64 0 0xa1 0xc8 0x12'
SH1106='sh1106 128 64 2 0xa1 0xc8 0x12'
# Raspberry Pi's sh1106-spi overlay. Its bpp makes fbtft read outside its buffer.
PI='bgr = <0>; bpp = <1>; rotate = <0>; fps = <25>; debug = <0>; sinowealth,height = <64>;
	sinowealth,width = <128>; sinowealth,page-offset = <0>;'

# fbtft keeps a node's size for the nodes after it, so each gives its own.
{
	node same-plain "$SSD1306" 'width = <128>; height = <64>;'
	node same-180 "$SSD1306" 'width = <128>; height = <64>; rotate = <180>; gamma = "4f";'
	node same-64x48 'ssd1306 64 48 32 0xa1 0xc8 0x12' 'width = <64>; height = <48>;'
	node same-sh1106 "$SH1106" "${PI/bpp = <1>;/} width = <128>; height = <64>;"
	node same-sh1106-96x32 'sh1106 96 32 2 0xa1 0xc8 0x02' 'width = <96>; height = <32>;'
	node same-sh1106-48 'sh1106 128 48 2 0xa1 0xc8 0x12' 'width = <128>; height = <48>;'
	node own-init "$SSD1306" 'width = <128>; height = <64>; init = <0x10000af>;'
} | TREE=fbtft-compared APPEND=PART=compared in_guest fbtft

# Those that fbtft garbles or refuses, or that the guest has no driver for. Each label ends
# in the angle at which the picture should stand.
{
	node bare-0 "$SSD1306" 'width = <0>; height = <0>;'
	node short-0 'ssd1306 128 32 0 0xa1 0xc8 0x02' 'width = <128>; height = <32>;'
	node quarter-90 "$SSD1306" 'rotate = <90>;'
	node quarter-270 "$SSD1306" 'rotate = <270>;'
	node rotation-180 "$SSD1306" 'rotate = <90>; rotation = <180>;'
	node pi-0 "$SH1106" "$PI"
	node pi-180 "$SH1106" "${PI/rotate = <0>/rotate = <180>}"
	node pi-short-0 'sh1106 128 32 2 0xa1 0xc8 0x02' "${PI/height = <64>/height = <32>}"
	node ssd1305-0 'ssd1305 128 64 4 0xa1 0xc0 0x12' ''
	node ssd1305-180 'ssd1305 128 32 4 0xa1 0xc0 0x02' 'height = <32>; rotate = <180>;'
	# Raspberry Pi's ssd1306-spi overlay is ssd130x's too, which knows no rotate.
	node both-0 'ssd1306 128 64 0 0xa1 0xc0 0x12' 'rotate = <90>; solomon,height = <64>;'
} | TREE=fbtft-alone APPEND=PART=alone in_guest fbtft
