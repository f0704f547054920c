# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the names are shared with the files beside this
# Refuses a pin or a chip select that would be used twice: the kernel gives it to whichever
# driver comes first. A claim is a thing and its holder.

OVERLAY_PINS=${BASH_SOURCE[0]%/*}/overlay-pins
# In overlays that the table lacks, and in the board's own parameters
PIN_PARAMETER='^(.*_pin|pin(_.*)?|.*gpio(pin)?|interrupt|penirq)=(.*)'

claim() {
	claim_thing+=("$1") claim_holder+=("$2")
}

# claim_pin HOLDER NUMBER, or claim_pin HOLDER WORDS NAME DEFAULT
claim_pin() {
	local value=$2
	(($# == 2)) || find_parameter "${@:2}"
	if is_number "$value"; then claim "GPIO $((value))" "$1"; fi
}

# claim_select HOLDER BUS NUMBER
claim_select() {
	claim "chip select $3 of ${2^^}" "$1"
	claim_bus "$2"
}

# find_items OVERLAY: sets "items" to its line of the table.
find_items() {
	local line lines
	mapfile -t lines <"$OVERLAY_PINS"
	for line in "${lines[@]}"; do
		if [[ $line == [!#]* && $1 == @(${line%%$'\t'*}) ]]; then
			read -ra items <<<"${line#*$'\t'}"
			return
		fi
	done
}

# claim_overlay OVERLAY WORDS HOLDER
claim_overlay() {
	local item items=()
	find_items "$1"
	if [[ $1 == i2c[0-6]* && $2 =~ .*pins_([0-9]+)_([0-9]+) ]]; then items=("${BASH_REMATCH[@]:1}"); fi
	for item in "${items[@]}"; do
		case $item in
		spi?.*=*) claim_select "$3" "${item:0:4}" "$(parameter "$2" cs "${item#*=}")" ;;
		spi?.?) claim_select "$3" "${item:0:4}" "${item:5}" ;;
		i2c) claim_bus "$(i2c_bus_of "$2")" ;;
		i2s) claim_bus i2s ;;
		*=*) claim_pin "$3" "$2" "${item%=*}" "${item#*=}" ;;
		9) has_flag "$2" no_miso || claim_pin "$3" 9 ;;
		*) claim_pin "$3" "$item" ;;
		esac
	done
}

# claim_bus BUS: its pins, which all of its devices share.
claim_bus() {
	local maker=${maker_of[$1]-}
	if [[ -n $maker ]]; then
		claim_overlay "${step_overlay[maker]}" "${all_words[maker]}" "the bus $1 (${step_text[maker]})"
	elif [[ $added_maker == "$1"* ]]; then
		claim_overlay "$added_maker" '' "the bus $1"
	else
		claim_overlay "$1" '' "the bus $1"
	fi
}

# claim_panel OVERLAY WORDS HOLDER
claim_panel() {
	local name address reset=''
	read -r name address < <(place_of "$1" "$2")
	if [[ $1 == *-spi ]]; then
		has_flag "$2" 3wire || claim_pin "dc_pin of $3" "$2" dc_pin 24
		reset=25
	fi
	has_flag "$2" no_reset || claim_pin "reset_pin of $3" "$2" reset_pin "$reset"
	if [[ $1 == *-spi ]]; then claim_select "$3" "$name" "$address"; else claim_bus "$name"; fi
}

# claim_by_name WORDS HOLDER: parameters that mean the same in any overlay.
claim_by_name() {
	local word words
	IFS=, read -ra words <<<"$1"
	for word in "${words[@]}"; do
		if [[ $word =~ $PIN_PARAMETER ]]; then
			claim_pin "$2" "${BASH_REMATCH[4]}"
		elif [[ $word =~ ^(spi[0-6])-([0-2])(=|$|-present) ]]; then
			claim_select "$2" "${BASH_REMATCH[@]:1:2}"
		fi
	done
}

claim_for_others() {
	local i words switches=''
	for i in "${!step_head[@]}"; do
		may_hold "${step_filter[i]}" || continue
		switches+=,${step_words[i]}
		[[ ${step_head[i]} == "$i" && ! -v rivals[i] ]] || continue
		words=${all_words[i]}
		if is_oled "${step_overlay[i]}"; then
			claim_panel "${step_overlay[i]}" "$words" "${step_text[i]}"
		elif [[ -v bus_made_by[i] ]]; then
			claim_bus "${bus_made_by[i]}"
		else
			claim_overlay "${step_overlay[i]}" "$words" "${step_text[i]}"
			claim_by_name "$words" "${step_text[i]}"
		fi
	done
	# The board's own switches. A GPIO bus on the main bus's pins has taken its place.
	! has_flag "$switches" 'i2c|i2c_arm|i2c1' || [[ -n $(gpio_bus_named i2c1) ]] || claim_bus i2c1
	! has_flag "$switches" spi || claim_bus spi0
	! has_flag "$switches" i2s || claim_bus i2s
	[[ $(value_here enable_uart 0) != 1 || $FAMILY == 5 ]] || claim_overlay uart0 '' enable_uart=1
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
				warn "GPIO $1 is $2, but 'gpio=${setting_value[i]}' sets it up too"
		done
	done
}

# refuse_twice THING HOLDER OTHER
refuse_twice() {
	local advice='Move one of them'
	[[ $2 != *_pin\ of* ]] || advice="Choose another with ${2%% *}=N"
	[[ "$1 $2 $3" != 'GPIO 9 '*'bus spi0'* ]] || advice+=', or free it with dtoverlay=spi0-2cs,no_miso'
	die "$1 would be used twice: by $2, and by $3. $advice."
}

check_pins() {
	local claim_thing=() claim_holder=() ours i j
	claim_panel "ssd1306-drm-$transport" "$request" 'the panel'
	ours=${#claim_thing[@]}
	claim_for_others
	for ((i = 0; i < ours; i++)); do
		for j in "${!claim_thing[@]}"; do
			[[ ${claim_thing[j]} != "${claim_thing[i]}" || ${claim_holder[j]} == "${claim_holder[i]}" ]] ||
				refuse_twice "${claim_thing[i]}" "${claim_holder[i]}" "${claim_holder[j]}"
		done
		[[ ${claim_holder[i]} != *_pin\ of* ]] ||
			warn_of_gpio_settings "${claim_thing[i]#GPIO }" "${claim_holder[i]}"
	done
}
