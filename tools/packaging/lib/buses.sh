# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # the names are shared with the files beside this
# Finds the bus that the user means, and the lines that must come before the panel's.

# The nodes of the hosts up to the Pi 4, for which mainline's trees have no aliases
declare -gA BUS_PATHS=([i2c1]=/soc/i2c@7e804000 [i2c3]=/soc/i2c@7e205600 [i2c4]=/soc/i2c@7e205800
	[i2c5]=/soc/i2c@7e205a00 [i2c6]=/soc/i2c@7e205c00 [spi0]=/soc/spi@7e204000)

# bus_name NAME|PATH: one name for each bus
bus_name() {
	local name
	for name in "${!BUS_PATHS[@]}"; do
		if [[ $1 == "${BUS_PATHS[$name]}" ]]; then set -- "$name"; fi
	done
	case $1 in
	i2c | i2c_arm) echo i2c1 ;;
	i2c_vc) echo i2c0 ;;
	*) echo "$1" ;;
	esac
}

# panel_bus WORDS: where an OLED overlay for I2C puts the panel
panel_bus() {
	local value
	find_parameter "$1" bus i2c1
	bus_name "$value"
}

# i2c_bus_of WORDS: where the overlay of another I2C device puts that
i2c_bus_of() {
	local word words bus=i2c1
	IFS=, read -ra words <<<"$1"
	for word in "${words[@]}"; do
		case $word in
		i2c-path=*) bus=${word#*=} ;;
		i2c@([0-9]|_csi_dsi?(0))?(=on|=1|=true|=yes)) bus=${word%%=*} ;;
		esac
	done
	bus_name "$bus"
}

# place_of OVERLAY WORDS: the bus and the address that an OLED overlay takes
place_of() {
	local bus=spi0 value
	if [[ $1 != @(*-spi|fbtft) ]]; then
		bus=$(panel_bus "$2")
		find_parameter "$2" address 0x3c
	elif [[ ,$2 =~ .*,(spi[0-2])-([0-2]) ]]; then
		bus=${BASH_REMATCH[1]} value=${BASH_REMATCH[2]}
	else
		find_parameter "$2" cs 0
	fi
	if is_number "$value"; then value=$((value)); fi
	echo "$bus $value"
}

# gpio_bus_of WORDS: the node that an i2c-gpio line makes
gpio_bus_of() {
	local value
	find_parameter "$1" bus 0
	is_number "$value" || value=0
	printf '/i2c@%x\n' "$value"
}

# Sets bus_made_by for each step that sets a bus up, and maker_of for each such bus: the last
# of its steps, and if there is one, the last that is sure to hold.
find_makers() {
	local i bus
	declare -gA maker_of=()
	bus_made_by=()
	for i in "${overlay_steps[@]}"; do
		case ${step_overlay[i]} in
		i2c[0-6]?(-pi5) | spi[0-6]-[0-3]cs*) bus=${step_overlay[i]:0:4} ;;
		i2c-gpio) bus=$(gpio_bus_of "${all_words[i]}") ;;
		*) continue ;;
		esac
		bus_made_by[i]=$bus
		if must_hold "${step_filter[i]}" || ! must_hold "${step_filter[${maker_of[$bus]-$i}]}"; then
			maker_of[$bus]=$i
		fi
	done
}

# set_parameter NAME [VALUE]: at the end of the request. Without a value it is only dropped.
set_parameter() {
	local word words
	IFS=, read -ra words <<<"$request"
	request=''
	for word in "${words[@]}"; do [[ ${word%%=*} == "$1" ]] || request+=${request:+,}$word; done
	request+=${2:+,$1=$2}
}

# follow STEP: the panel's line needs that one, which makes a bus that any model can have.
follow() {
	need_overlay "${step_overlay[$1]}"
	needed_steps+=("$1")
	must_hold "${step_filter[$1]}" && return
	mapfile -t lines_before < <(overlay_text "${step_overlay[$1]}" "${all_words[$1]}")
	say "Repeating ${step_text[$1]}, so that the panel always has its bus"
}

# add_maker OVERLAY: nothing sets the bus up yet.
add_maker() {
	need_overlay "$1"
	lines_before=("dtoverlay=$1") added_maker=$1
	say "Adding dtoverlay=$1, which sets the bus up"
}

# The GPIO bus that a name such as i2c3 stands for, as it does in /dev, if any
gpio_bus_named() {
	local i words bus=''
	for i in "${overlay_steps[@]}"; do
		[[ ${step_overlay[i]} == i2c-gpio ]] || continue
		words=${all_words[i]}
		# On the main bus's pins, it has been put in that one's place. With no number, it is
		# most often 3.
		if [[ $1 == i2c_gpio || ($1 == i2c1 && $(parameter "$words" i2c_gpio_sda) == 2) ||
			($1 != i2c0 && $1 == "i2c$(parameter "$words" bus 3)") ]]; then
			bus=${bus_made_by[i]}
		fi
	done
	echo "$bus"
}

use_gpio_bus() {
	local maker=${maker_of[$1]-}
	[[ -n $maker ]] || die "bus=$1: no line makes that bus. Add one such as" \
		"dtoverlay=i2c-gpio,bus=3,i2c_gpio_sda=23,i2c_gpio_scl=24 and give bus=i2c3."
	follow "$maker"
	set_parameter bus "$1"
}

# A Pi 4 has I2C3 to I2C6 on its pins, and a Pi 5 has I2C2 and I2C3.
use_extra_bus() {
	local maker
	[[ $FAMILY:$1 == @(:*|4:i2c[3-6]|5:i2c[23]) ]] ||
		die "bus=$1: this model has no such bus on its pins. dtoverlay=i2c-gpio,bus=${1#i2c} makes one."
	maker=${maker_of[$1]-}
	if [[ -n $maker ]]; then
		need_overlay "${step_overlay[maker]}"
		needed_steps+=("$maker")
		must_hold "${step_filter[maker]}" ||
			warn "the panel has its bus only where the firmware heeds ${step_text[maker]}"
	else
		if [[ $FAMILY == 5 || $1 == i2c2 ]]; then add_maker "$1-pi5"; else add_maker "$1"; fi
		[[ -n $FAMILY ]] || warn "of the models, only a Pi 4 has i2c3 to i2c6, and a Pi 5 i2c2 and i2c3"
	fi
	[[ -z $is_upstream ]] || set_parameter bus "${BUS_PATHS[$1]-$1}"
}

# The bus of the cameras and of a HAT's EEPROM sits behind a switch, which is off at first.
use_camera_bus() {
	[[ -z $is_upstream ]] || die "bus=$1: mainline's device trees have no such name. Give the node's path."
	set_parameter bus "$1"
	[[ -n ${maker_of[i2c0]-} || ($1 == i2c10 && $FAMILY == 5) ]] || lines_after=(dtparam=i2c_vc=on)
}

use_other_bus() {
	local i
	for i in "${overlay_steps[@]}"; do
		if [[ $1 == */mux@*/i2c@[0-7] && ${step_overlay[i]} == i2c-mux ]]; then
			follow "$i"
			return
		fi
	done
	has_node "$1" || die "bus=$1: the board's device tree has no such alias or node. If an overlay" \
		"makes it, reboot with that one first."
	# Any of them may be the one that makes it.
	needed_steps=("${overlay_steps[@]}")
}

prepare_i2c() {
	local name gpio_bus
	need_labels gpio i2c1
	name=$(panel_bus "$request")
	gpio_bus=$(gpio_bus_named "$name")
	if [[ -n $gpio_bus && -z ${maker_of[$name]-} ]]; then
		say "Using the bus that dtoverlay=i2c-gpio makes, whose node is $gpio_bus"
		name=$gpio_bus
	fi
	case $name in
	i2c1) set_parameter bus ;;
	i2c[2-6]) use_extra_bus "$name" ;;
	i2c0 | i2c10) use_camera_bus "$name" ;;
	i2c_gpio | /i2c@+([0-9a-f])) use_gpio_bus "$name" ;;
	*) use_other_bus "$name" ;;
	esac
}

prepare_spi() {
	local name cs maker count
	need_labels gpio
	read -r name cs < <(place_of ssd1306-drm-spi "$request")
	if [[ -n $is_upstream ]]; then
		[[ $name == spi0 && $FAMILY != 5 ]] ||
			die "on mainline's device trees, the overlay reaches only SPI0 of models before the Pi 5"
		set_parameter upstream
		request+=,upstream
	elif ((${#trees[@]})) && has_flag "$request" upstream; then
		die "upstream is for mainline's device trees, and ${trees[0]} is Raspberry Pi's"
	fi

	maker=${maker_of[$name]-}
	if [[ -z $maker ]]; then
		[[ $name == spi0 ]] || add_maker "spi1-$((cs + 1))cs"
		return 0
	fi
	# A module on a bus with no chip select has its CS tied low.
	count=${step_overlay[maker]:5:1}
	((cs == 0 || cs < count)) ||
		die "${step_text[maker]} gives no chip select $cs. Change it to $name-$((cs + 1))cs."
	if [[ $name == spi0 ]]; then needed_steps+=("$maker"); else follow "$maker"; fi
}

# running_number BUS: that of a Raspberry Pi's bus, if it is running
running_number() {
	local node
	node=$(live_node "$1")
	running_bus "$transport" "${node:-${BUS_PATHS[$1]-}}"
}

# prepare_bus: mends the request, and sets lines_before, lines_after, added_maker, and
# needed_steps, which the panel's line must follow.
prepare_bus() {
	lines_before=() lines_after=() added_maker='' needed_steps=()
	find_trees
	find_makers
	"prepare_$transport"
}
