# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the names are shared with the files beside this
# Prints an overlay for the running board. Most trees have no labels, and most boards' tools run
# no preprocessor, so it has paths and plain properties.

# nodes_with FIND-TEST...: the nodes that have such a property or name
nodes_with() {
	(cd "$TREE" && find . -path ./__symbols__ -prune -o -path ./aliases -prune -o "$@" -print) |
		sed 's/^\.//' | sort
}

# Many trees name a bus nowhere but in the node of its pins, such as i2c1-pins or spi0m2-clk.
name_by_pins() {
	local handle file
	handle=$(cells_of "$TREE$1/pinctrl-0" | sed -n 1p)
	for file in $(nodes_with -regex ".*/${transport}[0-9][^/]*/phandle"); do
		if [[ $(cells_of "$TREE$file") == "$handle" && $file =~ .*/(${transport}[0-9]+) ]]; then
			echo "${BASH_REMATCH[1]}"
		fi
	done
}

# name_of_bus NODE: the shortest word that bus= takes for it
name_of_bus() {
	local file name=''
	for file in "$TREE"/{aliases,__symbols__}/"$transport"+([0-9]); do
		[[ -n $name || $(strings_of "$file") != "$1" ]] || name=${file##*/}
	done
	[[ -n $name ]] || name=$(name_by_pins "$1")
	echo "${name:-$1}"
}

is_on() {
	[[ $(strings_of "$TREE$1/status") == ?(ok|okay) ]]
}

# find_bus_node [BUS]: sets bus_node.
find_bus_node() {
	local node nodes name list=''
	bus_node=${1:+$(live_node "$1")}
	[[ -z $bus_node ]] || return 0
	mapfile -t nodes < <(nodes_with -type d -regex ".*/$transport\(-gpio[^/]*\|@[^/]*\)")
	for node in "${nodes[@]}"; do
		name=$(name_of_bus "$node")
		if [[ $name == "${1/#$transport-/$transport}" || (-z $1 && ${#nodes[@]} == 1) ]]; then
			bus_node=$node
			return
		fi
		list+=$'\n'"    bus=$name"
		[[ $name == "$node" ]] || list+="  $node"
		is_on "$node" || list+='  (off, until this overlay is loaded)'
	done
	die "${1:+the device tree has no bus $1. }Which ${transport^^} bus is the panel on? This board has:${list:- none}"
}

gpio_controllers() {
	nodes_with -name gpio-controller | sed 's|/gpio-controller$||'
}

# controller_like PATTERN: the first whose compatible matches
controller_like() {
	local node
	for node in $(gpio_controllers); do
		# shellcheck disable=SC2053 # a pattern
		[[ $(strings_of "$TREE$node/compatible") != $1 ]] || echo "$node"
	done | sed -n 1p
}

# find_named_line NAME: sets "controller" and "line".
find_named_line() {
	local node number
	for node in $(gpio_controllers); do
		number=$(strings_of "$TREE$node/gpio-line-names" |
			awk -v name="$1" '!found && ($0 == name || $1 == name) { print NR - 1; found = 1 }')
		[[ -n $number ]] || continue
		controller=$node line=$number
		[[ $(cells_of "$TREE$node/#gpio-cells") != 3 ]] || line="$((number / 32)) $((number % 32))"
		return
	done
}

# letter_number LETTER: 0 for A
letter_number() {
	echo $(($(printf %d "'$1") - 65))
}

# find_line PIN: sets "controller" to a node, and "line" to its cells but for the flags.
find_line() {
	local bank
	controller='' line=''
	if [[ ${1^^} =~ ^P([A-N])([0-2]?[0-9]|3[01])$ ]]; then
		bank=$(letter_number "${BASH_REMATCH[1]}") line=$((10#${BASH_REMATCH[2]}))
		# Allwinner's banks from L on have a controller of their own.
		if ((bank < 11)); then
			controller=$(controller_like 'allwinner,!(*-r)-pinctrl') line="$bank $line"
		else
			controller=$(controller_like 'allwinner,*-r-pinctrl') line="$((bank - 11)) $line"
		fi
	elif [[ ${1^^} =~ ^GPIO([0-9])_([A-D])([0-7])$ ]]; then
		line=$(($(letter_number "${BASH_REMATCH[2]}") * 8 + BASH_REMATCH[3])) bank=${BASH_REMATCH[1]}
		# Where Rockchip's banks have no aliases, the kernel numbers them in order too.
		controller=$(live_node "gpio$bank")
		: "${controller:=$(gpio_controllers | grep '^/pinctrl/gpio' | sed -n "$((bank + 1))p")}"
	elif [[ $1 =~ ^([^:]+)((:(0|[1-9][0-9]*))+)$ ]]; then
		line=${BASH_REMATCH[2]//:/ } line=${line# }
		controller=$(live_node "${BASH_REMATCH[1]}")
	elif is_number "$1"; then
		line=$(($1)) controller=$(live_node gpio)
		[[ -z $FAMILY ]] || : "${controller:=$(controller_like 'brcm,bcm2*-gpio*')}"
		[[ $(gpio_controllers | wc -l) != 1 ]] || controller=$(gpio_controllers)
	fi
	[[ -n $controller ]] || find_named_line "$1"
	[[ -e $TREE$controller/gpio-controller &&
		$(cells_of "$TREE$controller/#gpio-cells") == $(($(wc -w <<<"$line") + 1)) ]]
}

# add_gpio dc|reset PIN FLAGS
add_gpio() {
	local controller line reference
	find_line "$2" || die "$1_pin=$2: this board has no such pin. Give a name such as PA6 (Allwinner)," \
		"GPIO1_A3 (Rockchip) or one that gpioinfo shows, or else CONTROLLER:LINE with one of:$(
			gpio_controllers | sed 's/^/\n    /' | tr -s '\n')"
	[[ $controller:$line != "$last_line" ]] || die "dc_pin and reset_pin are the same pin"
	last_line=$controller:$line
	reference=$(grep -rlxzF -- "$controller" "$TREE/__symbols__" 2>/dev/null | sort | sed -n '1s|.*/|\&|p') || true
	if [[ -z $reference && -f $TREE$controller/phandle ]]; then
		printf -v reference %#x "$(cells_of "$TREE$controller/phandle")"
		has_phandles=1
	elif [[ -z $reference ]]; then
		# Nothing refers to it yet, so the overlay gives it a phandle.
		reference="&${label_of[$controller]:=oled_$1_gpio}"
	fi
	properties+=("$1-gpios = <$reference $line $3>;	/* $2 */")
}

# preset_lines FILE: its properties, and those of what it includes
preset_lines() {
	local line
	while read -r line; do
		if [[ $line =~ ^#include\ \"(.*)\" ]]; then
			preset_lines "${BASH_REMATCH[1]}"
		elif [[ $line == [a-z]*\; ]]; then
			echo "$line"
		fi
	done <"$PANELS/$1"
}

# apply_parameter NAME: the Raspberry Pi's overlay knows its property, which is the string
# after the first phandle of its entry.
apply_parameter() {
	local property i
	property=$(fdtget -t bx "$OVERLAYS/ssd1306-drm-$transport.dtbo" /__overrides__ "$1" |
		sed -E 's/^(\w+ ){4}//; s/ 0( .*)?$//; s/ ?(\w+)/\\x\1/g')
	printf -v property %b "$property"
	for i in "${!properties[@]}"; do
		[[ ${properties[i]%%[ ;]*} != "${property%[:?]*}" ]] || unset 'properties[i]'
	done
	if [[ $property == *:0 ]]; then
		properties+=("${property%:0} = <$(parameter "$request" "$1")>;")
	elif has_flag "$request" "$1"; then
		properties+=("${property%\?};")
	fi
}

describe_panel() {
	local word words dc='' reset=''
	mapfile -t properties < <(preset_lines "$panel.dtsi")
	IFS=, read -ra words <<<"$request"
	for word in "${words[@]%%=*}"; do
		case $word in
		panel | bus | address | cs | speed | dc_pin | reset_pin | 3wire | no_reset) ;;
		spi1-? | upstream | fps | debug) die "$word is only for config.txt. Here, bus= and cs= place the panel." ;;
		*) apply_parameter "$word" ;;
		esac
	done
	if [[ $transport == spi ]]; then
		[[ -z $FAMILY ]] || dc=24 reset=25
		properties+=("spi-max-frequency = <$(parameter "$request" speed 10000000)>;")
		if ! has_flag "$request" 3wire; then
			dc=$(parameter "$request" dc_pin "$dc")
			[[ -n $dc ]] || die "which pin is D/C? Give dc_pin=PIN, or 3wire if there is none."
			add_gpio dc "$dc" 0
		fi
	fi
	reset=$(parameter "$request" reset_pin "$reset")
	[[ -z $reset ]] || has_flag "$request" no_reset || add_gpio reset "$reset" 1
}

# Sets "displaced" to the bus's other nodes at the panel's address.
find_displaced() {
	local child kind
	for child in "$TREE$bus_node"/*/reg; do
		child=${child%/reg}
		[[ $(cells_of "$child/reg") == "$address" && ${child##*/} != "$name" ]] || continue
		kind=$(strings_of "$child/compatible" | sed -n 1p)
		if [[ ! "${child##*/} $kind" =~ spidev|spi-dev|dh2228fv|$OLED_NAMES ]] && is_on "${child#"$TREE"}"; then
			refuse "${child#"$TREE"} ($kind) has the panel's place on the bus."
		fi
		displaced+=("${child##*/}")
	done
}

print_overlay() {
	local node
	echo "/* $panel for the $(strings_of "$TREE/model"), by ssd1306-setup */"
	[[ -z $has_phandles ]] ||
		echo "/* The pins go by the phandles of this very tree. Make this anew after a kernel update. */"
	printf '\n/dts-v1/;\n/plugin/;\n'
	for node in "${!label_of[@]}"; do
		printf '\n/ {\n\tfragment-%s {\n\t\ttarget-path = "%s";\n\t\t%s: __overlay__ { };\n\t};\n};\n' \
			"${label_of[$node]//_/-}" "$node" "${label_of[$node]}"
	done
	printf '\n/ {\n\tfragment@0 {\n\t\ttarget-path = "%s";\n\n\t\t__overlay__ {\n' "$bus_node"
	printf '\t\t\t%s\n' '#address-cells = <1>;' '#size-cells = <0>;' 'status = "okay";'
	[[ $transport == spi || $request != *,speed=* ]] ||
		printf '\t\t\tclock-frequency = <%s>;\n' "$(parameter "$request" speed)"
	for node in "${displaced[@]}"; do printf '\n\t\t\t%s { status = "disabled"; };\n' "$node"; done
	printf '\n\t\t\t%s {\n' "$name"
	printf '\t\t\t\t%s\n' "reg = <$(printf %#x "$address")>;" "${properties[@]}"
	printf '\t\t\t};\n\t\t};\n\t};\n};\n'
}

print_dts() {
	local TREE=$ROOT$LIVE_TREE bus_node bus='' address name properties displaced=() last_line='' has_phandles=''
	local -A label_of=()
	ANY_BOARD=1 parse_request "$@"
	[[ -d $TREE ]] || die "$TREE is missing: run this on the board, which must have a device tree"
	find_model
	if [[ $transport == i2c ]]; then
		address=$(($(parameter "$request" address 0x3c))) bus=${FAMILY:+i2c1}
	else
		address=$(($(parameter "$request" cs 0))) bus=${FAMILY:+spi0}
	fi
	printf -v name display@%x "$address"
	bus=$(parameter "$request" bus "$bus")
	find_bus_node "$bus"
	describe_panel
	find_displaced
	is_on "$bus_node" || [[ -e $TREE$bus_node/pinctrl-0 ]] ||
		warn "the tree gives $bus_node no pins. Also switch that bus on with the board's own tool."
	[[ -z $has_phandles ]] ||
		warn "this tree has no labels, so the pins go by number: make the overlay anew after a kernel update."
	print_overlay
}
