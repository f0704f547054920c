# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the names are shared with the files beside this
# Refuses a Raspberry Pi's pin that would be used twice. What other overlays and HATs hold is
# known only to the running kernel; of config.txt, only the panels' own lines are judged.

DEBUGFS=/sys/kernel/debug

# control_pins OVERLAY WORDS: a line "GPIO PARAMETER" for D/C and for reset
control_pins() {
	local dc='' reset='' value
	[[ $1 != *-spi ]] || dc=24 reset=25
	find_parameter "$2" dc_pin "$dc"
	if is_number "$value" && ! has_flag "$2" 3wire; then echo "$((value)) dc_pin"; fi
	find_parameter "$2" reset_pin "$reset"
	if is_number "$value" && ! has_flag "$2" no_reset; then echo "$((value)) reset_pin"; fi
}

# bus_pins BUS: those that our lines switch on. A line of the user's may move or free all but
# SPI's clock and data.
bus_pins() {
	case ${added_maker:-$1}${maker_of[$1]+:theirs} in
	i2c0) echo 0 1 ;;
	i2c1) echo 2 3 ;;
	i2c2-pi5 | i2c3) echo 4 5 ;;
	i2c3-pi5) echo 6 7 ;;
	i2c4) echo 8 9 ;;
	i2c5) echo 12 13 ;;
	i2c6) echo 22 23 ;;
	spi0) echo 7 8 9 10 11 ;;
	spi0:theirs) echo 10 11 ;;
	spi1-?cs) seq -s ' ' $((19 - ${added_maker:5:1})) 21 ;;
	spi1:theirs) echo 20 21 ;;
	esac
}

# refuse_pin GPIO ROLE HOLDER
refuse_pin() {
	local advice='Free it, or choose another bus'
	[[ $2 != *_pin ]] || advice="Choose another with $2=N"
	[[ $1:$2:$3 != 9:*_pin:*spi* ]] || advice+=', or free it with dtoverlay=spi0-2cs,no_miso'
	refuse "GPIO $1 would be used twice: by the panel's $2, and by $3. $advice."
}

# want_pin GPIO ROLE
want_pin() {
	if [[ -v role_of[$1] ]]; then refuse_pin "$1" "$2" "its ${role_of[$1]}"; fi
	role_of[$1]=$2
}

check_other_panels() {
	local i pin
	for i in "${overlay_steps[@]}"; do
		if [[ -v rivals[i] ]] || ! is_oled "$i" || ! must_hold "${step_filter[i]}"; then continue; fi
		while read -r pin _; do
			if [[ -v role_of[pin] ]]; then refuse_pin "$pin" "${role_of[pin]}" "${step_text[i]}"; fi
		done < <(control_pins "${step_overlay[i]}" "${all_words[i]}")
	done
}

# The table of the pin controller that has the header, if we may read it
pinmux_file() {
	compgen -G "$ROOT$DEBUGFS/pinctrl/*@(.gpio*|-pinctrl-rp1)/pinmux-pins" | sed -n 1p || true
}

# A line "GPIO DEVICE" for each pin that is switched to a device's function. The hogs of
# mainline's trees are mere defaults, which our overlay trims.
mux_holders() {
	sed -En "${is_upstream:+/\(HOG\)/d;} /: (GPIO |UNCLAIMED)/d
		s/^pin ([0-9]+) \([^)]*\): (device )?([^( ][^ ]*).*/\1 \3/p" "$(pinmux_file)"
}

# A line "GPIO LABEL" for each line in use. Older kernels count from the chip's base.
gpio_holders() {
	strings_of "$ROOT$DEBUGFS/gpio" | awk '
		/^gpiochip/ { is_header = /, pinctrl-(bcm2835|bcm2711|rp1)[,:]/; base = $2 == "GPIOs" ? $3 + 0 : 0 }
		is_header && /^ gpio-.*\|/ {
			pin = substr($1, 6) - base
			sub(/^[^|]*\|/, ""); sub(/ *\) +(in|out) .*/, "")
			print pin, $0
		}'
}

# Frees what the running panel holds, if it is at the new one's place. One that our overlay made
# is either replaced too, or has a line that check_other_panels has seen.
free_replaced_panels() {
	local device line pin
	while read -r device; do
		[[ $device == "$place_device" || $(node_of "$device") == */display@* ]] || continue
		for line in dc reset; do
			pin=$(cells_of "$device/of_node/$line-gpios" | sed -n 2p)
			[[ -z $pin ]] || unset 'holder_of[pin]'
		done
		for pin in "${!holder_of[@]}"; do
			[[ ${holder_of[pin]%% *} != "${device##*/}" ]] || unset 'holder_of[pin]'
		done
	done < <(oled_devices)
}

check_held_pins() {
	local holder_of=() pin holder device
	while read -r pin holder; do
		holder_of[pin]="'$holder'"
		# The panel's old script, of which the user is told
		if [[ $transport == spi && ${role_of[pin]-} == *_pin && $holder == @(lg|sysfs|*blinka*) ]] &&
			bus_user_holds_gpios; then
			unset 'holder_of[pin]'
		fi
	done < <(gpio_holders)
	while read -r pin holder; do
		[[ -v role_of[pin] ]] || continue
		device=$(compgen -G "$ROOT/sys/bus/*/devices/$holder" | sed -n 1p) || true
		holder_of[pin]=$(describe_device "${device:-$ROOT/sys/$holder}")
	done < <(mux_holders)
	free_replaced_panels
	for pin in "${!role_of[@]}"; do
		if [[ -v holder_of[pin] ]]; then
			refuse_pin "$pin" "${role_of[pin]}" "${holder_of[pin]}, which holds it now"
		fi
	done
}

# gpio= only sets a pin up for the time before the kernel, which then overrules it.
warn_of_gpio_settings() {
	local i range ranges
	for i in "${!setting_key[@]}"; do
		if [[ ${setting_key[i]} != gpio ]] || ! may_hold "${setting_filter[i]}"; then continue; fi
		IFS=, read -ra ranges <<<"${setting_value[i]%%=*}"
		for range in "${ranges[@]}"; do
			[[ $range =~ ^[0-9]+(-[0-9]+)?$ ]] || continue
			((10#${range%-*} > $1 || $1 > 10#${range#*-})) ||
				warn "GPIO $1 is the panel's $2, but 'gpio=${setting_value[i]}' sets it up too"
		done
	done
}

# check_pins BUS: after look_at_place
check_pins() {
	local role_of=() pin role pinmux
	pinmux=$(pinmux_file)
	# A bus that is running has its pins, and the kernel knows which.
	if [[ -z $place_device || -z $pinmux ]]; then
		for pin in $(bus_pins "$1"); do want_pin "$pin" "bus $1"; done
	fi
	while read -r pin role; do
		want_pin "$pin" "$role"
		warn_of_gpio_settings "$pin" "$role"
	done < <(control_pins "ssd1306-drm-$transport" "$request")
	check_other_panels
	if [[ -n $pinmux ]]; then
		check_held_pins
	else
		say "Whether the pins are free is not checked: that takes root on the running Pi, and debugfs."
	fi
}
