# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR/../..
# The real .dtbo files, with every preset and parameter, on emulated Pis.
. "$TESTING/pi/lib.sh"

I2C=ssd1306-drm-i2c
SPI=ssd1306-drm-spi
PLAIN=gme12864-11
SPI4='emu,interface = "spi4";'
STOCK_PINS="$SPI4 emu,dc-line = <24>; emu,reset-line = <25>;"
DRIVE=precharge1=3,precharge2=9,vcomh=0x10,clock_div=2,clock_freq=12,iref=19,pump=9000000
lines=()

# wired LABEL LINE GLASS BUS ADDRESS [MODULE-PROPERTIES]: a module, and its line of config.txt.
# The label's first word names the Pi.
wired() {
	[[ ${lines[*]} == *"${1%-*}-"* ]] || pi_source "${1%-*}"
	module_source "${1%-*}" "$1" "${@:3}"
	lines+=("$1 $2")
}

presets() {
	local file name number=10
	for file in "$TOP"/dts/panels/*.dtsi; do
		name=$(basename "$file" .dtsi)
		wired "preset$((number++))" "$I2C,panel=$name" "$name" i2c1 0x3c
	done
}

i2c_parameters() {
	wired default $I2C $PLAIN i2c1 0x3c
	wired pair-a $I2C,bus=i2c_arm,panel=nb-104-0085 nb-104-0085 i2c1 0x3c
	wired pair-b $I2C,address=0x3d,panel=sh1106-128x64 sh1106-128x64 i2c1 0x3d
	wired moved $I2C,bus=i2c3,speed=200000,reset_pin=17,rotate=90 $PLAIN i2c3 0x3c \
		'emu,reset-line = <17>;'
	wired clone $I2C,page_mode,ignore_nak,external_vcc $PLAIN i2c1 0x3c \
		'emu,page-mode-only; emu,no-ack; emu,external-vcc;'
	wired shaped $I2C,width=96,height=32,col_offset=8,com_offset=32,offset=2,normal,sequential,remapped \
		'ssd1306 96 32 8 0xa0 0xc8 0x22' i2c1 0x3c 'emu,com-offset = <32>;'
	# Parameters that stand before the preset, and take its flags away
	wired unflagged $I2C,inverted=off,sequential=0,panel=nb-104-0085 \
		'ssd1306 128 32 0 0xa1 0xc0 0x12' i2c1 0x3c
	wired driven $I2C,contrast=17,keep_at_halt,panel=gme12864-41,$DRIVE gme12864-41 i2c1 0x3c
}

spi_parameters() {
	wired twin-a $SPI,fps=25,debug=0,inverted $PLAIN spi0 0 "$STOCK_PINS"
	wired twin-b $SPI,cs=1,dc_pin=5,reset_pin=6,speed=2000000,panel=gme12864-41 gme12864-41 spi0 1 \
		"$SPI4 emu,dc-line = <5>; emu,reset-line = <6>;"
	wired threewire $SPI,cs=1,3wire,no_reset $PLAIN spi0 1 'emu,interface = "spi3";'
	wired aux-a $SPI,spi1-0,3wire=off,no_reset=off $PLAIN spi1 0 "$STOCK_PINS"
	wired aux-b $SPI,spi1-1,dc_pin=5,no_reset $PLAIN spi1 1 "$SPI4 emu,dc-line = <5>;"
	wired aux-c $SPI,spi1-2,3wire,reset_pin=6 $PLAIN spi1 2 \
		'emu,interface = "spi3"; emu,reset-line = <6>;'
}

examples() {
	wired examplei2c example-i2c $PLAIN i2c1 0x3c
	wired examplespi example-spi $PLAIN spi0 0 "$STOCK_PINS"
	echo '&examplespi_spi0_0 { status = "disabled"; };'
}

# boot_with NAME GROUP...
boot_with() {
	local dtb=$PI/overlays-$1.dtb group entry label
	lines=()
	for group in "${@:2}"; do $group; done >"$PI/source"
	compile_tree "$dtb" <"$PI/source"
	for entry in "${lines[@]}"; do
		label=${entry% *}
		select_pi "$dtb" "${label%-*}"
		load_overlay "$dtb" "${entry#* }"
		name_display "$dtb" "$label"
		echo "${entry#* }," >>"$PI/tried"
	done
	run_guest "$dtb" /suites/overlays/guest.sh
}

# covers OVERLAY FILE PATTERN: each parameter, put for NAME in the pattern, is in the file.
covers() {
	local name names
	names=$(fdtget -p "$OVERLAYS/$1.dtbo" /__overrides__) || return
	for name in $names; do
		grep -Eq "${3/NAME/$name}" "$2" || { echo "$name is missing" && return 1; }
	done
}

# rejects LINE MESSAGE
rejects() {
	cp "$PI/overlays-presets.dtb" "$PI/rejected.dtb"
	select_pi "$PI/rejected.dtb" preset10
	load_overlay "$PI/rejected.dtb" "$1" 2>&1 | grep -F "$2"
	[[ ${PIPESTATUS[*]} == '1 0' ]]
}

# has NODE PROPERTY VALUE: in the tree of loads_on_mainline
has() {
	local value
	value=$(fdtget "$PI/mainline.dtb" "$1" "$2") && [[ $value == "$3" ]] && return
	echo "$1 has $2 = '$value', not '$3'"
	return 1
}

loads_on_mainline() {
	local dtb=$PI/mainline.dtb i2c=/soc/i2c@7e804000 spi=/soc/spi@7e204000 gpio
	local pins=/soc/gpio@7e200000/ssd1306-spi0-pins
	mainline_tree "$1" "$dtb" &&
		load_overlay "$dtb" $I2C,panel=ssd1306-128x32,keep_at_halt &&
		load_overlay "$dtb" $SPI,upstream &&
		load_overlay "$dtb" $SPI,cs=1,upstream,dc_pin=5,no_reset || return
	echo $SPI,upstream, >>"$PI/tried"
	gpio=$(fdtget "$dtb" /soc/gpio@7e200000 phandle)
	has $i2c clock-frequency 400000 && has $i2c/display@3c solomon,height 32 &&
		has $i2c/display@3c solomon,keep-at-halt '' &&
		has $spi status okay && has $spi cs-gpios "$gpio 8 1 $gpio 7 1" &&
		has $pins brcm,pins '9 10 11' && has $spi pinctrl-0 "$(fdtget "$dtb" $pins phandle)" &&
		has ${pins%/*}/alt0 brcm,pins '4 5' &&
		has $spi/display@0 dc-gpios "$gpio 24 0" && has $spi/display@1 dc-gpios "$gpio 5 0"
}

prepare_pi
for board in bcm2835-rpi-zero-w bcm2837-rpi-3-b bcm2711-rpi-4-b; do
	check "both overlays load on mainline's $board" loads_on_mainline $board
done
compile_example i2c
compile_example spi
boot_with presets presets examples
boot_with parameters i2c_parameters spi_parameters
for overlay in $I2C $SPI; do
	check "every parameter of $overlay was tried" covers "$overlay" "$PI/tried" ',NAME[=,]'
	check "every parameter of $overlay is in the manual" covers "$overlay" \
		"$TOP/Documentation/overlays.rst" "\`NAME[=\`]"
	check "$overlay rejects an unknown panel" rejects "$overlay,panel=ssd1327" 'not among'
done
check "$SPI rejects a chip select that SPI0 lacks" rejects $SPI,cs=2 'not among'
