# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 source-path=SCRIPTDIR # the names are shared
# A request for a panel on any board, from its words to what the user is told to do next.
# The caller sets PANELS and OVERLAYS to their folders, and SHOW.

. "${BASH_SOURCE[0]%/*}/files.sh"
. "${BASH_SOURCE[0]%/*}/parameters.sh"
. "${BASH_SOURCE[0]%/*}/config-txt.sh"
. "${BASH_SOURCE[0]%/*}/firmware.sh"
. "${BASH_SOURCE[0]%/*}/running.sh"
. "${BASH_SOURCE[0]%/*}/board.sh"
. "${BASH_SOURCE[0]%/*}/boot-folder.sh"
. "${BASH_SOURCE[0]%/*}/buses.sh"
. "${BASH_SOURCE[0]%/*}/bus-users.sh"
. "${BASH_SOURCE[0]%/*}/clock.sh"
. "${BASH_SOURCE[0]%/*}/pins.sh"
. "${BASH_SOURCE[0]%/*}/panel.sh"
. "${BASH_SOURCE[0]%/*}/udev-panel.sh"
. "${BASH_SOURCE[0]%/*}/show.sh"

# How the user gives these, by the way that they came
SHOW_WORD='--show ' FORCE_WORD=--force
is_forced=''

# refuse TEXT: for a clash, of which the user may know better.
refuse() {
	[[ -n $is_forced ]] || die "$1"$'\n'"To go on regardless, add $FORCE_WORD."
	warn "$1"
}

# parse_request PANEL [BUS] [PARAMETER...]: sets panel, transport and request.
parse_request() {
	(($#)) || die "which panel? 'ssd1306-setup --help' lists them all. $(common_panels)"
	local word words
	panel=${1,,}
	check_panel "$PANELS" "$panel"
	shift
	read -rd '' -a words <<<"${*//,/ }" || true
	transport=i2c
	case ${words[0]-} in
	[iI]2[cC] | [sS][pP][iI]) transport=${words[0],,} words=("${words[@]:1}") ;;
	esac
	check_parameters "$OVERLAYS/ssd1306-drm-$transport.dtbo" "$transport" "${words[@]}"
	request=panel=$panel
	for word in "${words[@]}"; do request+=,$word; done
	if [[ $request == *,dc_pin=* ]] && has_flag "$request" 3wire; then warn "with 3wire, dc_pin does nothing"; fi
	if [[ $request == *,reset_pin=* ]] && has_flag "$request" no_reset; then
		warn "with no_reset, reset_pin does nothing"
	fi
}

# look_at_place BUS-NUMBER ADDRESS: who has the bus open, and who has the panel's place on it.
# Sets place_device, to nothing if the bus is not running and so has no number.
look_at_place() {
	local place="chip select $(($2))"
	[[ $transport == spi ]] || printf -v place 'address %#x' "$2"
	place_device=${1:+$(device_at "$transport" "$1" "$2")}
	find_bus_users "$transport" "$1"
	if [[ -d $place_device && $(kind_of "$place_device") != *@(spidev|dh2228fv) ]] &&
		! is_oled_device "$place_device"; then
		refuse "$place of $bus_title is taken by $(describe_device "$place_device")."
	fi
}

# What stands in the way of any change, or would undo it
check_storage() {
	need_writable "$ROOT$SETTINGS" ${BOOT:+"$BOOT"}
	! is_on_overlay || warn "the root file system is an overlay, so a reboot will discard this install.
To keep it, first switch the Overlay File System off (raspi-config, under Performance Options)."
}

# plan_request PANEL [BUS] [PARAMETER...]: after read_boot_folder. It writes nothing.
plan_request() {
	parse_request "$@"
	if [[ -n $BOOT ]]; then plan_panel; else plan_rule; fi
	announce_console "${CONSOLE:-$(console_after "$SHOW")}"
}

# Our lines or rule, another overlay's line, or a node in the running tree
has_panel() {
	local i
	for i in "${overlay_steps[@]}"; do
		if is_oled "$i"; then return 0; fi
	done
	[[ -n ${our_lines[*]} || -f $ROOT$PANEL_RULE || -n $(oled_devices) ]]
}

# After a request has been carried out
say_next_step() {
	local step="Next, run 'sudo reboot'." check="If the panel stays dark, run 'sudo ssd1306ctl status'."
	[[ -z $ROOT ]] || step='Next, boot that system.'
	! has_started || step='The panel is on now.'
	if [[ $(console_after '') == off ]] && ! shows_stats; then
		check="The glass is dark until a program draws: try 'sudo ssd1306ctl text hello'."
	fi
	say "$step $check"
}
