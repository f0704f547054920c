# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the names are shared with the files beside this
# Asks the running kernel about its device tree, buses and devices. A mounted card has no answers.

LIVE_TREE=/sys/firmware/devicetree/base
OLED_NAMES='ssd13(05|06|09|15)|sh1106'

# strings_of FILE: a line for each string of a property or an attribute, if it is there.
strings_of() {
	[[ ! -f $1 || ! -r $1 ]] || tr '\0' '\n' <"$1"
}

# cells_of FILE...: a line for each cell
cells_of() {
	cat "$@" 2>/dev/null | od -An -v -tu4 -w4 --endian=big | tr -d ' ' || true
}

# live_node ALIAS|LABEL|PATH: its path, if the tree has it.
live_node() {
	local tree=$ROOT$LIVE_TREE
	if [[ $1 == /* ]]; then
		[[ ! -d $tree$1 ]] || echo "${1%/}"
	elif [[ -f $tree/aliases/$1 ]]; then
		strings_of "$tree/aliases/$1"
	else
		strings_of "$tree/__symbols__/$1"
	fi
}

# node_of DEVICE: the path of its node, if it has one.
node_of() {
	local node
	[[ -e $1/of_node ]] || return 0
	node=$(readlink -f "$1/of_node")
	echo "${node#*"$LIVE_TREE"}"
}

# running_buses i2c|spi: their folders in sysfs
running_buses() {
	local folders=$ROOT/sys/class/spi_master/spi
	[[ $1 == spi ]] || folders=$ROOT/sys/bus/i2c/devices/i2c-
	compgen -G "$folders+([0-9])" | sort -V || true
}

# running_bus i2c|spi NODE: the number of the bus that has that node, if one is running.
running_bus() {
	local bus
	while read -r bus; do
		if [[ -n $2 && $(node_of "$bus") == "$2" ]]; then
			echo "${bus##*[!0-9]}"
			return
		fi
	done < <(running_buses "$1")
}

# device_at i2c|spi BUS-NUMBER ADDRESS: its folder, whether or not it is there
device_at() {
	local format=%s/%d-%04x
	[[ $1 == i2c ]] || format=%s/spi%d.%d
	# shellcheck disable=SC2059 # one of the two above
	printf "$format\n" "$ROOT/sys/bus/$1/devices" "$2" "$3"
}

# kind_of DEVICE: what it says that it is
kind_of() {
	local file
	for file in "$1"/{of_node/compatible,name,modalias}; do
		[[ -f $file ]] || continue
		strings_of "$file" | sed -n '1s/^spi://; 1p'
		return
	done
}

# describe_device DEVICE
describe_device() {
	local kind
	kind=$(kind_of "$1")
	echo "${1##*/}${kind:+ ($kind)}"
}

is_oled_device() {
	[[ -e $1/driver && $(readlink "$1/driver") == */ssd1306-* || $(kind_of "$1") =~ $OLED_NAMES ]]
}

oled_devices() {
	local device
	for device in "$ROOT"/sys/bus/{i2c,spi}/devices/*[0-9][-.]*; do
		if is_oled_device "$device"; then echo "$device"; fi
	done
}
