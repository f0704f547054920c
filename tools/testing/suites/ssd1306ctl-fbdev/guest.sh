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

load_driver
unbind_fbcon
"$PART"
