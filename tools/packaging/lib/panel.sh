# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # the names are shared with the files beside this
# Plans a panel's lines for config.txt, and writes them. All that can be refused is refused
# while planning. It starts from "transport", i2c or spi, and "request", the overlay's words.

# is_oled STEP: it is, or continues, an overlay for one of our chips.
is_oled() {
	case ${step_overlay[$1]} in
	ssd1306 | ssd1306-spi | sh1106-spi | ssd1306-drm-i2c | ssd1306-drm-spi) ;;
	fbtft) has_flag "${all_words[step_head[$1]]}" 'ssd1305|ssd1306|sh1106|adafruit13m' ;;
	*) return 1 ;;
	esac
}

# switch_off STEP: once, though its file may be included twice.
switch_off() {
	local file=${step_file[$1]}
	[[ "${lines_off[$file]-} " == *" ${step_index[$1]} "* ]] || lines_off[$file]+=" ${step_index[$1]}"
}

may_edit() {
	[[ -n $is_generated ]] || ! is_protected "$1"
}

# find_rivals PLACE: other lines for the same address, on any model. A second panel stays.
# Sets "rivals", whose keys are their steps, and for each file the lines to switch off.
find_rivals() {
	local i head
	for i in "${!step_head[@]}"; do
		head=${step_head[i]}
		is_oled "$i" || continue
		if [[ $head == "$i" ]]; then
			note_oled "$i" "$1"
		elif [[ ! ${step_words[i]} =~ $PANEL_PARAMETER ]]; then
			continue
		fi
		if [[ -v rivals[head] ]]; then switch_off "$i"; fi
	done
}

# note_oled STEP PLACE
note_oled() {
	local words line file=${step_file[$1]}
	words=${all_words[$1]}
	line=dtoverlay=${step_overlay[$1]}${words:+,}$words
	if [[ $(place_of "${step_overlay[$1]}" "$words") != "$2" ]]; then
		notes+=("Leaving on, as another panel: $line")
		return
	fi
	if ! may_edit "$file"; then
		die "${step_text[$1]} has the panel's address, and that file is not to be edited." \
			"Switch the line off where it was switched on."
	fi
	rivals[$1]=1
	[[ $file == "$target" ]] || notes+=("$file also has an OLED overlay.")
	notes+=("Commenting out, as it has the same address: $line")
}

# can_overrule STEP: after our lines, it could switch the bus off again or set its clock.
can_overrule() {
	[[ ,${step_words[$1]}, =~ ,(i2c(_arm|_vc|[01])?|spi)=(off|no|n|false|0),|baudrate= ||
		${step_overlay[$1]} == @(i2c[01]?(-pi5)|ssd1306-drm-i2c) ]]
}

# Our lines stay where they are, unless one that they must follow has been added below them.
choose_position() {
	local i first_after=${steps_before_block[$target]-${#step_head[@]}}
	position=in-place
	for i in "${needed_steps[@]}"; do
		((i < first_after)) || position=at-end
		[[ -n $is_generated ]] || ((i < ${steps_before_end[$target]})) ||
			die "${step_text[i]} comes after $target, where the panel's line goes. Move it there."
	done
	for ((i = first_after; i < ${steps_before_end[$target]}; i++)); do
		if can_overrule "$i"; then position=at-end; fi
	done
}

# is_panels_alone STEP: it has no parameter for the board.
is_panels_alone() {
	local word
	for word in ${step_words[$1]//,/ }; do [[ $word =~ $PANEL_PARAMETER ]] || return 1; done
}

warn_of_orphan() {
	warn "${step_text[$1]} was for the panel, and now goes to whichever overlay comes before it. Remove it."
}

# They would overrule the new choice.
check_trailing_lines() {
	local i
	for i in "${trailing_steps[@]}"; do
		if [[ $position == at-end ]]; then
			warn_of_orphan "$i"
		elif is_panels_alone "$i" && may_edit "${step_file[i]}"; then
			switch_off "$i"
			notes+=("Commenting out, as it would overrule the panel's line: dtparam=${step_words[i]}")
		else
			warn "${step_text[i]} follows the panel's line, and overrules it"
		fi
	done
}

plan_panel() {
	local place text
	declare -gA lines_off=()
	rivals=() notes=()
	target=$(users_file)
	find_stems
	prepare_bus
	place=$(place_of "ssd1306-drm-$transport" "$request")
	find_rivals "$place"
	look_at_place "$(running_number "${place% *}")" "${place#* }"
	check_pins "${place% *}"
	[[ $transport == spi ]] || choose_clock "${place% *}"

	text=$(overlay_text "ssd1306-drm-$transport" "$request")
	mapfile -t panel_lines <<<"$text"
	panel_lines=("${lines_before[@]}" "${panel_lines[@]}" "${lines_after[@]}")
	[[ -n $target ]] || die "$BOOT/config.txt says that it is not to be edited, and includes no file" \
		"for your own lines. Run 'ssd1306-setup overlays', and put these where your system" \
		"keeps them:$(printf '\n    %s' "${panel_lines[@]}")"
	choose_position
	check_trailing_lines
	need_writable "$target"
	# A generated config.txt repeats the user's file.
	((${#notes[@]} == 0)) || printf '%s\n' "${notes[@]}" | awk '!seen[$0]++'
}

write_panel() {
	local file
	for file in "$target" "${!lines_off[@]}" "$BOOT/config.txt"; do need_access "$file"; done
	copy_overlays
	edit_config "$target" "${lines_off[$target]-}" "$position" "${panel_lines[@]}"
	while read -r file; do
		if [[ $file == "$target" ]]; then
			continue
		elif [[ -n $is_generated && $file == "$BOOT/config.txt" ]]; then
			# As the next kernel update will write it. Running that now would rewrite cmdline.txt too.
			NO_BACKUP=1 edit_config "$file" "${lines_off[$file]-}" at-end "${panel_lines[@]}"
		elif [[ -n ${lines_off[$file]-} ]]; then
			edit_config "$file" "${lines_off[$file]}" in-place
		else
			restore_config "$file"
		fi
	done < <(edited_files)
}
