# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boards with no config.txt: the udev rule, and overlays for Allwinner's and Rockchip's trees.

RULE=$SYSTEM/etc/udev/rules.d/72-ssd1306-panel.rules
ADAPTERS=$SYSTEM/sys/bus/i2c/devices

# adapter NUMBER NAME PARENT [NODE]
adapter() {
	local folder=$SYSTEM/sys/devices/$3/i2c-$1
	rm -rf "$BOOT"
	put "$folder/name" "$2"
	touch "$folder"/{new,delete}_device
	mkdir -p "$ADAPTERS"
	ln -s "$folder" "$ADAPTERS"
	[[ -z ${4-} ]] || add_device "$folder" "$4"
}

two_adapters() {
	adapter 0 'DesignWare HDMI' platform/1ee0000.hdmi
	adapter 2 'mv64xxx_i2c adapter' platform/1c2b400.i2c /soc/i2c@1c2b400
}

makes_a_rule() {
	two_adapters
	setup --show stats enable sh1106-128x64 bus=i2c2 address=61 rotate=180
	grep -F 'ENV{OF_FULLNAME}=="/soc/i2c@1c2b400"' "$RULE"
	grep -F 'ATTR{new_device}="sh1106-128x64 0x3d"' "$RULE"
	grep -F 'ATTR{upside_down}="1"' "$RULE"
	grep -x 'sh1106-128x64 0x3d' "$ADAPTERS/i2c-2/new_device"
	test -L "$STATS_LINK"

	put "$ADAPTERS/2-003d/name" sh1106-128x64
	enable bus=/soc/i2c@1c2b400
	grep -x 0x003d "$ADAPTERS/i2c-2/delete_device"
	if grep -E 'upside_down|sh1106' "$RULE"; then return 1; fi
	setup remove
	[[ -z $(ls "$SYSTEM/etc") ]]
}

drops_no_word() {
	two_adapters
	refuses "bus=i2c2   mv64xxx_i2c adapter" enable sh1106-128x64 address=0x3d rotate=180
	refuses 'bus=i2c1 is not running' enable gme12864-11 bus=i2c1
	refuses 'rotate=90 needs a device-tree overlay' enable gme12864-11 bus=i2c2 rotate=90
	refuses 'speed=100000 needs' enable gme12864-11 bus=i2c2 speed=100000
	refuses 'ssd1306-setup dts gme12864-11 spi' enable gme12864-11 spi
	add_device "$ADAPTERS/2-003c" /soc/i2c@1c2b400/oled@3c solomon,ssd1306
	refuses 'already describes 2-003c' enable gme12864-11 bus=i2c2
}

knows_usb_adapter() {
	local usb=pci0000:00/usb1/1-2
	adapter 9 'CP2112 SMBus Bridge on hidraw3' $usb/1-2:1.0/0003:10C4:EA90.0004
	put "$SYSTEM/sys/devices/$usb/idVendor" 10c4
	put "$SYSTEM/sys/devices/$usb/idProduct" ea90
	put "$SYSTEM/sys/devices/$usb/serial" 00A1B2
	enable
	grep -F 'ATTRS{idProduct}=="ea90", ATTRS{serial}=="00A1B2", ATTR{name}=="CP2112 SMBus Bridge on hidraw*"' "$RULE"
}

knows_pci_adapter() {
	adapter 4 'i2c-3-mux (chan_id 1)' pci0000:00/0000:00:1f.4/i2c-3
	enable
	grep -F 'DEVPATH=="/devices/pci0000:00/0000:00:1f.4/i2c-*/i2c-*", ATTR{name}=="i2c-*-mux (chan_id 1)"' "$RULE"
}

# board VENDOR/NAME [DTC-OPTION]: the system runs that tree, built as Debian builds it.
board() {
	local KSRC
	kernel_source 6.12
	cpp -nostdinc -undef -x assembler-with-cpp -I "$KSRC/include" -I "$KSRC/scripts/dtc/include-prefixes" \
		"$KSRC/arch/arm64/boot/dts/$1.dts" | dtc -q "${@:2}" -o "$PI/board.dtb"
	rm -r "$BOOT"
	mkdir -p "$TREE"
	(cd "$TREE" && "$PI/unpack-tree" <"$PI/board.dtb")
}

# applies WORD...: with no preprocessor, as Armbian's tool does it.
applies() {
	setup dts "$@" | tee "$PI/oled.dts"
	dtc -q -@ -o "$PI/oled.dtbo" "$PI/oled.dts"
	fdtoverlay -i "$PI/board.dtb" -o "$PI/merged.dtb" "$PI/oled.dtbo"
}

# holds NODE PROPERTY VALUE
holds() {
	diff <(fdtget "$PI/merged.dtb" "$1" "$2" 2>&1) - <<<"$3"
}

phandle() {
	fdtget "$PI/merged.dtb" "$1" phandle
}

serves_allwinner() {
	local i2c=/soc/i2c@1c2ac00 spi=/soc/spi@1c69000
	board allwinner/sun50i-h5-nanopi-neo2
	refuses "bus=i2c0  $i2c" dts ssd1306-128x32
	applies ssd1306-128x32 bus=i2c0 address=0x3d rotate=90 contrast=9 sequential=off speed=400000
	holds $i2c status okay
	holds $i2c clock-frequency 400000
	holds $i2c/display@3d solomon,height 32
	holds $i2c/display@3d rotation 90
	holds $i2c/display@3d solomon,contrast 9
	if holds $i2c/display@3d solomon,com-seq ''; then return 1; fi

	applies sh1106-128x64 spi bus=spi1 dc_pin=PG11 reset_pin=PL3 page_mode
	holds $spi/display@0 compatible sinowealth,sh1106
	holds $spi/display@0 solomon,page-mode ''
	holds $spi/display@0 dc-gpios "$(phandle /soc/pinctrl@1c20800) 6 11 0"
	holds $spi/display@0 reset-gpios "$(phandle /soc/pinctrl@1f02c00) 0 3 1"
	refuses 'which pin is D/C' dts sh1106-128x64 spi bus=spi1
	refuses 'no such pin' dts sh1106-128x64 spi bus=spi1 dc_pin=24
	refuses 'the same pin' dts sh1106-128x64 spi bus=spi1 dc_pin=PA1 reset_pin=/soc/pinctrl@1c20800:0:1
}

# serves_rockchip [DTC-OPTION]: nothing in this tree refers to its last bank.
serves_rockchip() {
	local spi=/spi@ff190000
	board rockchip/rk3328-rock64 "$@"
	refuses 'has the panel' dts gme12864-11 spi 3wire
	applies gme12864-11 spi bus=spi0 cs=1 dc_pin=GPIO3_C3 reset_pin=gpio0:5 speed=8000000
	holds $spi/display@1 spi-max-frequency 8000000
	holds $spi/display@1 dc-gpios "$(phandle /pinctrl/gpio@ff240000) 19 0"
	holds $spi/display@1 reset-gpios "$(fdtget "$PI/board.dtb" /pinctrl/gpio@ff210000 phandle) 5 1"
	[[ $# == 0 ]] || grep -F '<&gpio3 19 0>' "$PI/oled.dts"
	applies gme12864-11 bus=i2c1
	holds /i2c@ff160000/display@3c reg 60
}

frees_spidev() {
	local spi=/soc/spi@7e204000
	board broadcom/bcm2837-rpi-3-b
	mkdir "$TREE$spi/spidev@0"
	printf '\0\0\0\0' >"$TREE$spi/spidev@0/reg"
	applies gme12864-11 spi bus=$spi reset_pin=GPIO17
	holds $spi/spidev@0 status disabled
	holds $spi/display@0 dc-gpios "$(phandle /soc/gpio@7e200000) 24 0"
	holds $spi/display@0 reset-gpios "$(phandle /soc/gpio@7e200000) 17 1"
}

prints_every_preset() {
	local file
	board allwinner/sun50i-h5-nanopi-neo2
	for file in "$TOP"/dts/panels/*.dtsi; do
		applies "$(basename "$file" .dtsi)" bus=/soc/i2c@1c2ac00
		echo "/dts-v1/; / { display@3c { reg = <0x3c>;
			#include \"$file\"
			}; };" | cpp -nostdinc -undef -x assembler-with-cpp | dtc -q -s -O dts | tr -d '\t' |
			sed -n '/^display@3c/,/^}/p' >"$PI/wanted"
		dtc -q -s -O dts "$PI/merged.dtb" | tr -d '\t' | sed -n '/^display@3c/,/^}/p' | diff "$PI/wanted" -
	done
}

cc -O1 -Wall -Wextra -Werror -o "$PI/unpack-tree" "$TESTING/suites/setup/unpack-tree.c" -lfdt
on_pi "another board gets a rule for its adapter's node, and the panel at once" makes_a_rule
on_pi "what a rule cannot do is refused" drops_no_word
on_pi "a USB adapter goes by its serial number" knows_usb_adapter
on_pi "any other goes by its place, without bus numbers" knows_pci_adapter
on_pi "the printed overlay loads on Allwinner's tree" serves_allwinner
on_pi "so it does on Rockchip's" serves_rockchip
on_pi "and by label where there are labels" serves_rockchip -@
on_pi "it frees its chip select, and finds a line by name" frees_spidev
on_pi "it has each panel's settings" prints_every_preset
on_pi "it needs a device tree" refuses 'run this on the board' dts gme12864-11
