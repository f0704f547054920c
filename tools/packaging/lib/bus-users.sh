# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # the names are shared with the files beside this
# Programs that have the panel's bus open. One that draws on the panel ends when the driver takes
# the address, and in many cases and HATs that same program runs the fan.

bus_users=()

# find_bus_users i2c|spi NUMBER: sets bus_users to their folders in /proc. A device goes by its
# major and minor, since a container may have it under another name.
find_bus_users() {
	local nodes=("$ROOT/dev/i2c-$2")
	[[ $1 == i2c ]] || nodes=("$ROOT/dev/spidev$2".*)
	bus_users=() bus_title="${1^^} bus $2"
	[[ -n $2 && -e ${nodes[0]} ]] || return 0
	mapfile -t bus_users < <(find "$ROOT"/proc/[0-9]*/fd -lname '/dev/*' \
		-exec stat -Lc '=%t:%T= %n' {} + 2>/dev/null | grep -Ff <(stat -Lc '=%t:%T=' "${nodes[@]}") |
		sed 's|^[^ ]* ||; s|/fd/[0-9]*$||' | sort -uV)
}

# A script for SPI drives D/C and reset itself.
bus_user_holds_gpios() {
	((${#bus_users[@]})) &&
		[[ -n $(find "${bus_users[@]/%//fd}" -lname '*gpio*' -print -quit 2>/dev/null) ]]
}

# describe_process FOLDER
describe_process() {
	local command unit
	command=$(strings_of "$1/cmdline" | tr -c '[:print:]' ' ' | cut -c 1-80)
	unit=$(grep -osE '[^/]+\.(service|scope)' "$1/cgroup" | tail -n 1) || true
	echo "${command% } (process ${1##*/}${unit:+, in $unit})"
}

announce_scripts() {
	local process
	if ((${#bus_users[@]})); then
		warn "these programs have the panel's bus, $bus_title, open:$(
			for process in "${bus_users[@]}"; do printf '\n    %s' "$(describe_process "$process")"; done)
One that draws on the panel will stop working, or fight the driver for the glass.
It may also drive a fan, which would then stop: see \"Keep the fan\" in Documentation/scripts.rst."
		return
	fi
	say "Scripts that draw on the panel themselves (luma.oled, Adafruit) will stop working. If one"
	say "also runs a case's or a HAT's fan, first see \"Keep the fan\" in Documentation/scripts.rst."
}

# With nobody to ask, the warning has to do.
confirm_despite_bus_users() {
	local answer=''
	((${#bus_users[@]})) && [[ -t 0 && -t 2 && ${DEBIAN_FRONTEND-} != noninteractive ]] || return 0
	read -rp 'Go on? [y/N] ' answer || true
	[[ ${answer,,} == y?(es) ]] || die "stopped at your word. Nothing was changed."
}
