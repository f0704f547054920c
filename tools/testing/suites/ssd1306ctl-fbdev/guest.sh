# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../ssd1306ctl/guest-lib.sh"

# contained 'NODE=PATH...' ARGUMENT...: as under Docker, /dev has only those, /sys is read-only,
# and the device tree is hidden.
contained() {
	local pair
	rm -rf /tmp/dev
	mkdir /tmp/dev
	for pair in $1; do
		mkdir -p "$(dirname "/tmp${pair#*=}")"
		cp -a "${pair%=*}" "/tmp${pair#*=}"
	done
	shift
	unshare -m sh -ec 'mount --bind /tmp/dev /dev; mount -t tmpfs none /sys/firmware
		umount /sys/kernel/debug; mount -o remount,bind,ro /sys; exec ssd1306ctl "$@"' sh "$@"
}

# reaches_small 'NODE=PATH...' OPTION...: the small panel gets a picture, and the large one nothing.
reaches_small() {
	ctl small clear
	ctl large pattern
	contained "$@" text hello
	sleep 0.5
	ssd1306ctl --preview - --size 72x40 text hello >/tmp/hello.png
	glass save small /tmp/small.pbm
	ssd1306ctl --preview /tmp/small.png --size 72x40 show --unscaled /tmp/small.pbm
	same_picture /tmp/hello.png /tmp/small.png
	shows large pattern
}

captures_contained() {
	ctl small pattern
	contained "$SMALL=$LARGE" -d "$LARGE" capture /tmp/capture.png
	ssd1306ctl --preview /tmp/pattern.png --size 72x40 pattern
	same_picture /tmp/capture.png /tmp/pattern.png
}

draws_on_renumbered_card() {
	unbind small
	echo 0 >/sys/module/ssd1306/parameters/fbdev_bpp
	bind small
	reaches_small "$(card small)=$(card large)" -d "$(card large)"
}

containers() {
	local name stable
	LARGE=$(fbdev large) SMALL=$(fbdev small)
	name=$(basename "$(device small)")
	stable=/dev/ssd1306/$name/fb
	check "an fbdev under another panel's number" reaches_small "$SMALL=$LARGE" -d "$LARGE"
	check "two fbdevs, exchanged" reaches_small "$SMALL=$LARGE $LARGE=$SMALL" -d "$name"
	check "the stable path as a node" reaches_small "$SMALL=$stable" -d "$stable"
	check "a node of any name" reaches_small "$SMALL=/dev/a/b/oled" -d /dev/a/b/oled
	check "the one panel that was given needs no choice" reaches_small "$SMALL=$stable"
	check "a panel goes by its node's name there too" reaches_small "$SMALL=/dev/oled" -d small@3c
	check "capture finds a renumbered fbdev" captures_contained
	check "a panel that was not given is refused" says 1 "kernel's ${SMALL#/dev/}; a container" \
		contained "$LARGE=$SMALL" -d "$name" text hello
	check "another device under an fbdev's name is refused" says 1 'no panel is called' \
		contained "/dev/null=$SMALL" -d "$SMALL" text hello
	check "a card under another panel's number" draws_on_renumbered_card
}

# attribute LABEL NAME: of its fbdev
attribute() {
	echo "$(device "$1")"/graphics/fb*/"$2"
}

replaces() {
	ctl "$1" text "$2"
	sleep 0.5
	shows "$1" text "$2"
}

# Only a user, who cannot ask the driver, reads the fbdev.
user_sees() {
	chmod 777 /tmp
	rm -f /tmp/capture.png
	as_user "ssd1306ctl -d $1@3c capture /tmp/capture.png"
	glass_png "$1" /tmp/glass.png
	same_picture /tmp/capture.png /tmp/glass.png
}

draws_at() {
	expect depth "$(cat "$(attribute "$1" bits_per_pixel)")" = "$2"
	expect size "$(cat "$(attribute "$1" virtual_size)")" = 128,128
	replaces "$1" "$2 bpp"
	user_sees "$1"
}

draws_panned() {
	echo 0,4 >"$(attribute "$1" pan)"
	sleep 0.5
	user_sees "$1"
	echo 0,64 >"$(attribute "$1" pan)"
	replaces "$1" panned
}

follows_pan() {
	echo 0,0 >"$(attribute "$1" pan)"
	{
		echo one
		sleep 1
		echo 0,64 >"$(attribute "$1" pan)"
		echo two
	} | ctl "$1" text --follow
	sleep 0.5
	printf 'one\ntwo\n' | shows "$1" text
}

# draws_in_view LABEL WIDTH HEIGHT
draws_in_view() {
	echo 0,0 >"$(attribute "$1" pan)"
	setview "$(fbdev "$1")" "$2" "$3"
	ctl "$1" pattern
	sleep 0.5
	shows "$1" pattern
	ctl "$1" clear
}

depths() {
	local label depth
	for label in large other; do
		depth=32
		[ ! -e "$(echo "$(device $label)"/drm/card*/card*-Unknown-1)" ] || depth=16
		check "$depth bpp is drawn and captured" draws_at $label $depth
		check "$depth bpp, panned" draws_panned $label
		check "$depth bpp, panned between two pictures" follows_pan $label
		check "$depth bpp, with a smaller view" draws_in_view $label 64 32
		check "$depth bpp, with a taller view" draws_in_view $label 128 128
	done
}

draws_without_fbdev() {
	replaces large one
	replaces large two
	says 0 'fbdev +none' ctl large status
	ctl large off
	sleep 1
	is_off large
	ctl large on
	sleep 1
	shows large text two
}

absent() {
	check "with no emulation, a picture is drawn, replaced and switched" draws_without_fbdev
}

load_driver
unbind_fbcon
"$PART"
