# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # the names are shared with the files beside this
# A panel on any other board's I2C: a udev rule makes it through new_device, with no device tree.

PANEL_RULE=/etc/udev/rules.d/72-ssd1306-panel.rules

# needs_overlay WHAT
needs_overlay() {
	die "$1 needs a device-tree overlay, as this system has no Raspberry Pi config.txt.
'ssd1306-setup dts $panel $transport ...' prints one; see \"Other boards\" in Documentation/install.rst.
To install the driver for it, or choose what it shows, leave the panel's name out."
}

list_adapters() {
	local adapter
	while read -r adapter; do
		printf '\n    bus=i2c%-3s %s  %s' "${adapter##*-}" "$(strings_of "$adapter/name")" "$(node_of "$adapter")"
	done < <(running_buses i2c)
	[[ -n $(running_buses i2c) ]] || printf ' none.'
	printf '\n%s' "If yours is missing, switch it on with the board's own tool, and reboot."
}

# find_adapter [BUS]: sets bus_number to the one that it has at present.
find_adapter() {
	local adapters
	mapfile -t adapters < <(running_buses i2c)
	bus_number=''
	case $1 in
	'') ((${#adapters[@]} != 1)) || bus_number=${adapters[0]##*-} ;;
	i2c?(-)+([0-9])) bus_number=$((10#${1##*[!0-9]})) ;;
	*) bus_number=$(running_bus i2c "$(live_node "$1")") ;;
	esac
	adapter=$ROOT/sys/bus/i2c/devices/i2c-$bus_number
	[[ -d $adapter ]] || die "${1:+bus=$1 is not running. }Which I2C bus is the panel on? This system has:$(list_adapters)"
}

# as_pattern TEXT: for udev, without the numbers that the kernel hands out in order of arrival
as_pattern() {
	sed -E 's/[^[:alnum:] /:,.@()_-]/?/g; s/(i2c-|hidraw|at bus |device )[0-9]+/\1*/g
		s/\.[0-9]+\.auto/.*.auto/g' <<<"$1"
}

# The keys that match the adapter at every boot. One on USB is followed to another port if it
# has a serial number.
adapter_keys() {
	local node path usb key
	node=$(node_of "$adapter")
	if [[ -n $node ]]; then
		echo "ENV{OF_FULLNAME}==\"$node\""
		return
	fi
	path=$(readlink -f "$adapter") usb=$path
	until [[ -z $usb || -f $usb/idVendor ]]; do usb=${usb%/*}; done
	if [[ -n $usb ]]; then
		for key in idVendor idProduct "$([[ -f $usb/serial ]] && echo serial || echo devpath)"; do
			printf 'ATTRS{%s}=="%s", ' "$key" "$(as_pattern "$(strings_of "$usb/$key")")"
		done
	else
		printf 'DEVPATH=="%s", ' "$(as_pattern "/devices/${path##*/sys/devices/}")"
	fi
	echo "ATTR{name}==\"$(as_pattern "$(strings_of "$adapter/name")")\""
}

# The second line is read back by ssd1306ctl and by delete_panel.
print_rule() {
	local node suffix
	node=$(node_of "$adapter")
	printf -v suffix -- -%04x "$address"
	cat <<-EOF
		# Written by ssd1306-setup, which replaces it when it runs again.
		# panel=$panel address=$address rotate=$rotation adapter=${node:-$(strings_of "$adapter/name")}
		ACTION=="add", SUBSYSTEM=="i2c", KERNEL=="i2c-[0-9]*", $(adapter_keys), \\
		  TEST!="%n$suffix", ATTR{new_device}="$panel $address"
	EOF
	((rotation == 0)) || cat <<-EOF
		ACTION=="add|bind", SUBSYSTEM=="i2c", KERNEL=="*$suffix", ATTR{name}=="$panel", \\
		  TEST!="of_node", TEST=="upside_down", ATTR{upside_down}="1"
	EOF
}

plan_rule() {
	local word words
	[[ $transport == i2c ]] || needs_overlay 'a panel on SPI'
	IFS=, read -ra words <<<"$request"
	for word in "${words[@]}"; do
		[[ $word == @(panel=*|bus=*|address=*|rotate=0|rotate=180) ]] || needs_overlay "$word"
	done
	printf -v address 0x%02x "$(parameter "$request" address 0x3c)"
	rotation=$(parameter "$request" rotate 0)
	find_adapter "$(parameter "$request" bus)"
	look_at_place "$bus_number" "$address"
	[[ ! -e $place_device/of_node && ! -e $place_device/firmware_node ]] ||
		die "the firmware already describes $(describe_device "$place_device"). If that is the" \
			"panel, the driver takes it as it is: leave the panel's name out."
	need_writable "$ROOT$PANEL_RULE"
	say "The panel is at $address on I2C bus $bus_number, '$(strings_of "$adapter/name")'."
}

# delete_device DEVICE
delete_device() {
	echo "0x${1##*-}" >"$ROOT/sys/bus/i2c/devices/i2c-$(basename "${1%-*}")/delete_device"
}

# The one that the present rule has made
delete_panel() {
	local device name suffix
	[[ $(strings_of "$ROOT$PANEL_RULE") =~ \#\ panel=([^ ]+)\ address=0x([0-9a-f]+) ]] || return 0
	name=${BASH_REMATCH[1]} suffix=-00${BASH_REMATCH[2]}
	for device in "$ROOT"/sys/bus/i2c/devices/*"$suffix"; do
		[[ -e $device/of_node || $(strings_of "$device/name") != "$name" ]] || delete_device "$device"
	done
}

tell_udev() {
	[[ -n $ROOT || ! -S /run/udev/control ]] || udevadm "$@"
}

write_rule() {
	delete_panel
	print_rule | replace_file "$ROOT$PANEL_RULE"
	say "Wrote $ROOT$PANEL_RULE, which makes the panel at each boot"
	tell_udev control --reload
}

# As the rule does at boot. The driver may be missing, if it was built for another kernel.
make_panel() {
	[[ -n $ROOT ]] || modprobe -q ssd1306-i2c || true
	if [[ -d $place_device ]] && is_oled_device "$place_device"; then delete_device "$place_device"; fi
	echo "$panel $address" >"$adapter/new_device" || warn "the kernel would not make the panel now"
	if ((rotation)) && [[ -f $place_device/upside_down ]]; then echo 1 >"$place_device/upside_down"; fi
	tell_udev settle || true
}

# The rule's panel is running as it was asked for. A driver from before an update may be
# loaded that cannot turn it.
has_started() {
	[[ -z $BOOT && -f $place_device/upside_down ]]
}

remove_rule() {
	[[ -f $ROOT$PANEL_RULE ]] || return 0
	delete_panel
	rm "$ROOT$PANEL_RULE"
	say "Removed the panel, and $ROOT$PANEL_RULE"
	tell_udev control --reload
}
