# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

# ssd130x sends its first frame before it has set the chip up.
mainline_draws() {
	expect driver "$(bound_to "$1")" = "ssd130x-$1"
	draw "$1" check=no frames=1
	draw "$1" method=flip
	draw "$1" method=dirty
}

mainline_is_caught() {
	grep '^noise-shown' "$EMU/$1/violations"
}

# What a program for ssd1307fb sees: the layout, and the glass for some bytes and for fbcon.
observe() {
	kmscheck fbdev "$1" >"/tmp/$1.$2.layout"
	draw "$1" method=fbwrite
	draw "$1" method=fbmmap frames=2 wait=3000
	head -c 384 /usr/bin/busybox >"$(fbdev "$1")"
	sleep 2
	glass save "$1" "/tmp/$1.$2.pbm"
	cat "$(fbdev "$1")" >"/tmp/$1.$2.read"
	shows_console "$1"
}

same_as_ssd1307fb() {
	expect driver "$(bound_to "$1")" = ssd1306-i2c
	observe "$1" ours
	for file in layout pbm read; do cmp "/tmp/$1.theirs.$file" "/tmp/$1.ours.$file"; done
	no_violations "$1"
}

yields_to_kms() {
	still legacy
	draw legacy seed=5
	intact legacy wait=1000
	blank legacy
	is_off legacy
	unblank legacy
	intact legacy
	kmscheck vsync legacy
}

# depth_is LABEL PARAMETER
depth_is() {
	unbind "$1"
	echo "$2" >/sys/module/ssd1306/parameters/fbdev_bpp
	bind "$1"
	kmscheck fbdev "$1" | grep " $2 bpp"
	draws "$1"
}

modprobe -a ssd1306-emu ssd1307fb
unbind_fbcon
check "ssd1307fb draws exactly" observe legacy theirs
modprobe -a ssd130x-i2c ssd130x-spi
unbind_fbcon
for label in i2c spi; do
	check "ssd130x draws exactly on $label" mainline_draws $label
	check "ssd130x's power-up on $label is reported" mainline_is_caught $label
done

rmmod ssd1307fb ssd130x-i2c ssd130x-spi
for label in $(labels); do echo >"$EMU/$label/violations"; done
load_driver
unbind_fbcon
for label in i2c spi; do check "ssd130x's node on $label shows the same" draws $label; done
check "the 1 bpp fbdev is as ssd1307fb's" same_as_ssd1307fb legacy
check "the 1 bpp fbdev yields to KMS, blanks and waits" yields_to_kms
check "fbdev_bpp=32 overrides the compatible" depth_is legacy 32
check "fbdev_bpp=1 overrides the compatible" depth_is spi 1
