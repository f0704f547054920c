# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the names are shared with the files beside this
# Refuses a pin or a chip select that would be used twice: the kernel gives it to whichever
# driver comes first. A claim is a line of the thing, a tab, and its holder.

OVERLAY_PINS=${BASH_SOURCE[0]%/*}/overlay-pins
# In overlays that the table lacks, and in the board's own parameters
PIN_PARAMETER='^(.*_pin|pin(_.*)?|.*gpio(pin)?|interrupt|penirq)=(.*)'

claim_pin() {
	if is_number "$1"; then printf 'GPIO %d\t%s\n' "$1" "$2"; fi
}

# claim_select BUS NUMBER HOLDER
claim_select() {
	printf 'chip select %s of %s\t%s\n' "$2" "${1^^}" "$3"
	claim_bus "$1"
}

table_row() {
	local pattern row
	while read -r pattern row; do
		if [[ $pattern != '#'* && $1 == @($pattern) ]]; then
			echo "$row"
			return
		fi
	done <"$OVERLAY_PINS"
}

# claim_overlay OVERLAY WORDS HOLDER
claim_overlay() {
	local item items
	read -ra items <<<"$(table_row "$1")"
	if [[ $1 == i2c[0-6]* && $2 =~ .*pins_([0-9]+)_([0-9]+) ]]; then items=("${BASH_REMATCH[@]:1}"); fi
	for item in "${items[@]}"; do
		case $item in
		spi?.*=*) claim_select "${item:0:4}" "$(parameter "$2" cs "${item#*=}")" "$3" ;;
		spi?.?) claim_select "${item:0:4}" "${item:5}" "$3" ;;
		i2c) claim_bus "$(i2c_bus_of "$2")" ;;
		i2s) claim_bus i2s ;;
		*=*) claim_pin "$(parameter "$2" "${item%=*}" "${item#*=}")" "$3" ;;
		9) has_flag "$2" no_miso || claim_pin 9 "$3" ;;
		*) claim_pin "$item" "$3" ;;
		esac
	done
}

# claim_bus BUS: its pins, which all of its devices share.
claim_bus() {
	local maker
	maker=$(maker_of "$1")
	if [[ -n $maker ]]; then
		claim_overlay "${step_overlay[maker]}" "$(words_of "$maker")" "the bus $1 ($(describe "$maker"))"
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
		claim_select "$name" "$address" "$3"
		has_flag "$2" 3wire || claim_pin "$(parameter "$2" dc_pin 24)" "dc_pin of $3"
		reset=25
	else
		claim_bus "$name"
	fi
	has_flag "$2" no_reset || claim_pin "$(parameter "$2" reset_pin $reset)" "reset_pin of $3"
}

# claim_by_name WORDS HOLDER: parameters that mean the same in any overlay.
claim_by_name() {
	local word words
	IFS=, read -ra words <<<"$1"
	for word in "${words[@]}"; do
		if [[ $word =~ $PIN_PARAMETER ]]; then
			claim_pin "${BASH_REMATCH[4]}" "$2"
		elif [[ $word =~ ^(spi[0-6])-([0-2])(=|$|-present) ]]; then
			claim_select "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}" "$2"
		fi
	done
}

claims_of_others() {
	local i words made switches=''
	for i in "${!step_head[@]}"; do
		may_hold "${step_filter[i]}" || continue
		switches+=,${step_words[i]}
		[[ ${step_head[i]} == "$i" && ! -v rivals[i] ]] || continue
		words=$(words_of "$i")
		made=$(bus_made_by "${step_overlay[i]}" "$words")
		if is_oled "${step_overlay[i]}"; then
			claim_panel "${step_overlay[i]}" "$words" "$(describe "$i")"
		elif [[ -n $made ]]; then
			claim_bus "$made"
		else
			claim_overlay "${step_overlay[i]}" "$words" "$(describe "$i")"
			claim_by_name "$words" "$(describe "$i")"
		fi
	done
	# The board's own switches. A GPIO bus on the main bus's pins has taken its place.
	[[ -n $(gpio_bus_named i2c1) ]] || ! has_flag "$switches" 'i2c|i2c_arm|i2c1' || claim_bus i2c1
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
	local ours all thing holder other
	# dc_pin and reset_pin come first, and are the easiest to move.
	ours=$(claim_panel "ssd1306-drm-$transport" "$(request)" 'the panel' | sort -t $'\t' -k 2)
	all=$ours$'\n'$(claims_of_others)
	while IFS=$'\t' read -r thing holder; do
		[[ -n $thing ]] || continue
		other=$(grep -F "$thing"$'\t' <<<"$all" | grep -vxF "$thing"$'\t'"$holder" | sed -n 1p) || true
		[[ -z $other ]] || refuse_twice "$thing" "$holder" "${other#*$'\t'}"
		[[ $holder != *_pin\ of* ]] || warn_of_gpio_settings "${thing#GPIO }" "$holder"
	done <<<"$ours"
}
