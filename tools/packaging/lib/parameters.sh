# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Checks an overlay's parameters, since the Pi's firmware skips a bad one in silence.

common_panels() {
	cat <<-EOF
		The common modules:
		  0.96 inch, 128x64   ssd1306-128x64 (ssd1315-128x64 if it is sold as an SSD1315)
		  0.91 inch, 128x32   ssd1306-128x32
		  1.3 inch, 128x64    sh1106-128x64 (even if it is sold as an SSD1306)
	EOF
}

# check_panel FOLDER NAME
check_panel() {
	[[ $2 != */* && -f $1/$2.dtsi ]] ||
		die "no such panel: '$2'. Choose from: $(basename -s .dtsi "$1"/*.dtsi | xargs)
$(common_panels)"
}

# valid_values i2c|spi NAME: "LOW..HIGH", or a list. The driver knows each chip's own limits.
valid_values() {
	case $1:$2 in
	i2c:speed) echo 1000..3400000 ;;
	spi:speed) echo 1000..10000000 ;;
	*:address) echo 8..119 ;;
	*:cs) if [[ -n ${ANY_BOARD-} ]]; then echo 0..15; else echo 0 1; fi ;;
	*:dc_pin | *:reset_pin) echo 0..57 ;;
	*:rotate) echo 0 90 180 270 ;;
	*:width) echo 1..132 ;;
	*:height) echo 1..64 ;;
	*:offset) echo 0..7 ;;
	*:col_offset) echo 0..131 ;;
	*:com_offset) echo 0..63 ;;
	*:contrast | *:vcomh | *:fps | *:debug) echo 0..255 ;;
	*:precharge[12]) echo 1..15 ;;
	*:clock_div) echo 1..16 ;;
	*:clock_freq) echo 0..15 ;;
	*:iref) echo 19 30 ;;
	*:pump) echo 7500000 8500000 9000000 ;;
	*:spi1-? | *:upstream) echo on ;;
	*) echo on off yes no true false 1 0 ;;
	esac
}

is_number() {
	[[ $1 =~ ^(0|[1-9][0-9]{0,8}|0[xX][0-9a-fA-F]{1,7})$ ]]
}

# check_value i2c|spi NAME VALUE
check_value() {
	local valid
	valid=$(valid_values "$1" "$2")
	if [[ -n ${ANY_BOARD-} && $2 == @(bus|*_pin) ]]; then
		[[ $3 =~ ^[[:alnum:]/@_.:-]+$ ]] || die "$2=$3: give a name or a node's path"
	elif [[ $2 == bus ]]; then
		[[ $3 =~ ^(i2c|/[[:alnum:]])[[:alnum:]/@_.-]*$ ]] ||
			die "bus=$3: give an alias such as i2c3, or a node's path"
	elif [[ $2 == address && $3 == 0[xX]7[8aA] ]]; then
		die "address=$3 is the 8-bit form: use $(printf 0x%x $(($3 / 2)))"
	elif [[ $valid == *..* ]]; then
		{ is_number "$3" && (($3 >= ${valid%..*} && $3 <= ${valid#*..})); } ||
			die "$2=$3: give a number from ${valid/../ to }"
	else
		[[ $3 != *' '* && " $valid " == *" $3 "* ]] || die "$2=$3: choose from $valid"
	fi
}

# check_parameters OVERLAY-FILE i2c|spi PARAMETER...: with ANY_BOARD, the tree judges buses and pins.
check_parameters() {
	local bus=$2 known parameter name select=''
	(($# > 2)) || return 0
	known=$(fdtget -p "$1" /__overrides__ | grep -vx panel | sort | xargs)
	[[ -z ${ANY_BOARD-} || $bus == i2c ]] || known+=' bus'
	for parameter in "${@:3}"; do
		name=${parameter%%=*}
		[[ " $known " == *" $name "* ]] ||
			die "a panel on ${bus^^} has no parameter '$name'. Choose from: $known"
		[[ $parameter == *=* ]] || parameter+="=on"
		check_value "$bus" "$name" "${parameter#*=}"
		[[ $name == @(cs|spi1-?) ]] || continue
		[[ ${select:=$name} == "$name" ]] || die "give only one chip select, not $select and $name"
	done
}

check_console() {
	[[ $1 =~ ^(on|off|auto|[0-9]+-[0-9a-f]{4}|spi[0-9]+\.[0-9]+)$ ||
		($1 =~ ^[[:alnum:]][[:alnum:]:._@-]*$ && -d /dev/ssd1306/$1) ]] ||
		die "console '$1': give on, off, auto, or a name from /dev/ssd1306/ such as 1-003c"
}

check_show() {
	[[ $1 == @(console|stats|nothing) ]] || die "show '$1': give console, stats or nothing"
}
