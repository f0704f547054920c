# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Emulated Raspberry Pis: the labels and aliases of their trees, and their firmware's
# reading of config.txt. One guest holds many, each with its own buses and pins.

PI=$WORK/pi/$(basename "$(dirname "${BASH_SOURCE[1]}")")
MERGE=$PI/merge
OVERLAYS=$PI/overlays

prepare_pi() {
	need libfdt-dev
	rm -rf "$PI"
	mkdir -p "$OVERLAYS"
	cc -O1 -Wall -Wextra -Werror -o "$MERGE" "$TESTING"/pi/*.c -lfdt
	make -s -C "$TOP/dts/overlays" O="$OVERLAYS"
}

# pi_source NAME: a Pi's buses, switched off, with spidev on every chip select.
pi_source() {
	local bus cs cells='#address-cells = <1>; #size-cells = <0>; status = "disabled";'
	echo "/ { ${1}_gpio: $1-gpio { compatible = \"emu,gpio\"; gpio-controller; #gpio-cells = <2>;
		ngpios = <28>; };"
	for bus in i2c1 i2c3; do
		echo "$1_$bus: $1-$bus { compatible = \"emu,i2c\"; $cells clock-frequency = <100000>; };"
	done
	for bus in spi0 spi1; do
		echo "$1_$bus: $1-$bus { compatible = \"emu,spi\"; $cells emu,8-bit-only;"
		for cs in 0 1 2; do
			echo "$1_${bus}_$cs: spidev@$cs { compatible = \"spidev\"; reg = <$cs>; };"
		done
		echo "};"
	done
	echo "};"
}

# module_source PI LABEL GLASS BUS ADDRESS [PROPERTIES]: a module wired to that Pi.
# GLASS is a panel's name, or what wiring() would print.
module_source() {
	local glass=$3 chip width height column upright
	[[ $glass == *' '* ]] || glass=$(wiring "$glass")
	read -r chip width height column upright <<<"$glass"
	echo "/ { $2-module { compatible = \"emu,oled\"; label = \"$2\"; emu,gpio = <&$1_gpio>;
		emu,bus = <&$1_$4>; emu,address = <$5>; emu,chip = \"$chip\"; emu,upright = <$upright>;
		emu,column-offset = <$column>; emu,glass-size = <$width $height>; ${6-} }; };"
}

# select_pi DTB NAME: points the labels and aliases that every model has at that Pi.
select_pi() {
	local pair
	for pair in i2c_arm=i2c1 i2c1=i2c1 spi0=spi0 spidev0=spi0/spidev@0 spidev1=spi0/spidev@1 \
		gpio=gpio; do
		fdtput -ts "$1" /__symbols__ "${pair%=*}" "/$2-${pair#*=}"
	done
	for pair in i2c1 i2c3 spi0 spi1; do fdtput -pts "$1" /aliases $pair "/$2-$pair"; done
}

# mainline_tree BOARD DTB: that Pi's tree as Debian ships it, from the kernel's source.
mainline_tree() {
	local KSRC
	kernel_source 6.12
	cpp -nostdinc -undef -x assembler-with-cpp -I "$KSRC/include" \
		"$KSRC/arch/arm/boot/dts/broadcom/$1.dts" | dtc -q -@ -o "$2"
}

# firmware_lines CONFIG: the overlays that a Pi 3, or MODEL, loads, as NAME,PARAMETER,... lines.
# The board's own parameters are left out.
firmware_lines() {
	LC_ALL=C awk -v folder="${1%/*}" -v model="[${MODEL:-pi3}]" '
		function take(text) {
			sub(/^\357\273\277/, "", text)
			sub(/\r$/, "", text)
			text = substr(text, 1, 98)
			if (text == "[all]") other_model = unmet = 0
			else if (text ~ /^\[pi/) other_model = text != model
			else if (text ~ /^\[/) unmet = 1
			if (other_model || unmet || text ~ /^dtparam=(audio|i2c[a-z_]*|spi)=/) return
			if (sub(/^include /, "", text)) read(folder "/" text)
			else if (sub(/^dtoverlay=/, "", text)) { if (line) print line; line = text }
			else if (line && sub(/^dtparam=/, "", text)) line = line "," text
		}
		function read(file, text) { while ((getline text <file) > 0) take(text); close(file) }
		BEGIN { read(ARGV[1]); if (line) print line }' "$1"
}

# overlay_lines CONFIG: the panels among them
overlay_lines() {
	firmware_lines "$1" | sed -n '/^ssd1306/p'
}

# load_overlay DTB NAME,PARAMETER,...
load_overlay() {
	local words
	IFS=, read -ra words <<<"$2"
	"$MERGE" "$1" "$1" "$OVERLAYS/${words[0]}.dtbo" "${words[@]:1}"
}

# name_display DTB LABEL: the guest's tools find a panel by its node's name. The aliases go,
# since the kernel would number the buses by them.
name_display() {
	dtc -q -I dtb -O dts "$1" | sed "s/^\(\s*\)display@/\1$2@/; /^\s*\(i2c\|spi\)[0-9] = /d" |
		dtc -q -o "$1.new"
	mv "$1.new" "$1"
}

# compile_example NAME: dts/examples/NAME.dtso as an overlay, by the manual's command.
compile_example() {
	cpp -nostdinc -undef -x assembler-with-cpp "$TOP/dts/examples/$1.dtso" |
		dtc -@ -o "$OVERLAYS/example-$1.dtbo"
}

# make_boot_folder FOLDER
make_boot_folder() {
	mkdir -p "$1/overlays"
	cp "$TESTING/pi/config.txt" "$1"
}

# copy_udev_root FOLDER: without what udev can spare, as every byte is unpacked under emulation.
copy_udev_root() {
	guest_root udev udev
	rsync -a --delete --exclude={hwdb.d,gconv,/usr/share} --delete-excluded "$ROOT/" "$1"
}
