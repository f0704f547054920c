# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Edits a Raspberry Pi's config.txt, or a file that goes into it. Our lines stand between two
# markers, a line that we switch off keeps its text behind a prefix, and every other byte
# stays as it is.

BEGIN_MARK='# ssd1306-setup begin: these lines are replaced when it runs again'
END_MARK='# ssd1306-setup end'
OFF_MARK='#ssd1306-setup off: '
LINE_LIMIT=98
# A dtparam line after an overlay may be for the board instead, whose names are other ones.
PANEL_PARAMETER='^(address|bus|cs|spi[0-2]-.|speed|panel|width|height|(co[lm]_)?offset|normal|sequential'
PANEL_PARAMETER+='|remapped|inverted|rotate|fps|debug|(dc|reset)_pin|no_reset|3wire|contrast|vcomh'
PANEL_PARAMETER+='|precharge.|clock_(div|freq)|iref|pump|external_vcc|page_mode|ignore_nak'
PANEL_PARAMETER+='|keep_at_halt|upstream|ssd130[56]|sh1106|adafruit13m|led_pin|txbuflen'
PANEL_PARAMETER+='|bgr|gamma|cpha|cpol|(bus|reg)width|startbyte)([=,]|$)'

# The file in memory: its lines, each with its own ending
config_lines=()
config_bom=''
config_eol=$'\n'

# has_flaw FILE: the firmware cannot read it. Sets "flaw" to the reason.
has_flaw() {
	local text
	[[ -e $1 ]] || return 1
	if IFS='' read -rd '' text <"$1"; then
		flaw="$1 has NUL bytes, as UTF-16 does, and a Pi cannot read it. Save it as UTF-8."
	elif [[ $text == *$'\r'[!$'\r\n']* ]]; then
		flaw="$1 has lines that end in CR alone. Save it with LF or CRLF."
	else
		return 1
	fi
}

# read_config FILE: one that is not there is empty.
read_config() {
	local file=$1 line flaw
	if has_flaw "$file"; then die "$flaw"; fi

	config_lines=() config_bom='' config_eol=$'\n'
	[[ ! -e $file ]] || mapfile config_lines <"$file"
	line=${config_lines[0]-}
	if [[ $line == $'\xef\xbb\xbf'* ]]; then
		config_bom=${line:0:3}
		config_lines[0]=${line:3}
	fi
	[[ $line != *$'\r\n' ]] || config_eol=$'\r\n'
	check_marks "$file"
}

check_marks() {
	local line marks=''
	for line in "${config_lines[@]}"; do
		if is_begin "$line"; then marks+='('; elif is_end "$line"; then marks+=')'; fi
	done
	[[ -z $marks || $marks == '()' ]] ||
		die "$1 must have one '${BEGIN_MARK%:*}' line and then one '$END_MARK', or neither"
}

is_begin() {
	[[ $1 =~ ^[[:space:]]*"${BEGIN_MARK%:*}" ]]
}

is_end() {
	[[ $1 =~ ^[[:space:]]*"$END_MARK" ]]
}

print_config() {
	printf '%s' "$config_bom" "${config_lines[@]}"
}

is_filter() {
	[[ $1 =~ ^[[:space:]]*\[ ]]
}

# take_block: removes our lines and revives those that we switched off. Sets block_at to
# where they stood, or to nothing, and "taken" to their settings.
take_block() {
	local line kept=() inside=''
	block_at='' taken=()
	for line in "${config_lines[@]}"; do
		if is_begin "$line"; then
			inside=1 block_at=${#kept[@]}
		elif is_end "$line"; then
			inside=''
		elif [[ -z $inside ]]; then
			kept+=("${line#"$OFF_MARK"}")
		elif [[ $line == *=* ]] && ! is_filter "$line"; then
			taken+=("${line//[$'\r\n']/}")
		fi
	done
	config_lines=("${kept[@]}")
}

# insert_lines INDEX TEXT...
insert_lines() {
	local at=$1 lines=("${@:2}")
	((at == 0)) || [[ ${config_lines[at - 1]} == *$'\n' ]] || config_lines[at - 1]+=$config_eol
	config_lines=("${config_lines[@]:0:at}" "${lines[@]/%/$config_eol}" "${config_lines[@]:at}")
}

# Settings that were added below our [all] must not fall under the filter above it.
keep_later_lines_unfiltered() {
	local line filter='[all]'
	for line in "${config_lines[@]:0:block_at}"; do
		if is_filter "$line"; then filter=$line; fi
	done
	[[ $filter != *'[all]'* ]] || return 0
	for line in "${config_lines[@]:block_at}"; do
		[[ ! $line =~ ^[[:space:]]*\[all\] ]] || return 0
		if [[ $line =~ ^[[:space:]]*[^#[:space:]] ]]; then
			insert_lines "$block_at" '[all]'
			return
		fi
	done
}

# overlay_text OVERLAY WORDS: as lines that the firmware reads to their end.
overlay_text() {
	local line=dtoverlay=$1 parameter parameters
	IFS=, read -ra parameters <<<"$2"
	for parameter in "${parameters[@]}"; do
		((${#parameter} + 9 < LINE_LIMIT)) || die "$parameter is too long for config.txt"
		# One is spared for a CR.
		if ((${#line} + 1 + ${#parameter} < LINE_LIMIT)); then
			line+=,$parameter
		else
			echo "$line"
			line=dtparam=$parameter
		fi
	done
	echo "$line"
}

# Only a file that we have not touched is worth a backup.
back_up() {
	if [[ -e $1 ]] && print_config | cmp -s - "$1"; then
		print_config | replace_file "$1.ssd1306-backup"
		say "Saved a backup as $1.ssd1306-backup"
	fi
}

# edit_config FILE 'INDEX...' in-place|at-end LINE...: switches off the lines with these indexes,
# counted without our own, and makes LINE... our own. NO_BACKUP spares the backup.
edit_config() {
	local file=$1 place=$3 lines=("${@:4}") index text block_at taken
	read_config "$file"
	take_block
	[[ -n ${NO_BACKUP-} ]] || back_up "$file"
	for index in $2; do config_lines[index]=$OFF_MARK${config_lines[index]}; done
	if [[ -n $block_at && ($place == at-end || $# == 3) ]]; then
		keep_later_lines_unfiltered
		block_at=''
	fi
	((${#lines[@]} == 0)) ||
		insert_lines "${block_at:-${#config_lines[@]}}" "$BEGIN_MARK" '[all]' "${lines[@]}" "$END_MARK"

	text="$file already has:"
	if ! print_config | cmp -s - "$file"; then
		print_config | replace_file "$file"
		text="$file now has:"
	fi
	((${#lines[@]} == 0)) || say "$text$(printf '\n    %s' "${lines[@]}")"
	for text in "${taken[@]}"; do
		[[ " ${lines[*]} " == *" $text "* ]] || say "Replaced: $text"
	done
}

# restore_config FILE
restore_config() {
	local file=$1 backup=$1.ssd1306-backup block_at taken text
	[[ -e $file ]] || return 0
	read_config "$file"
	take_block
	[[ -z $block_at ]] || keep_later_lines_unfiltered
	if print_config | cmp -s - "$file"; then return 0; fi

	# The backup may lack the final newline that our lines needed.
	if [[ -f $backup ]] && { print_config | cmp -s - "$backup" ||
		print_config | cmp -s - <(cat "$backup" && printf %s "$config_eol"); }; then
		replace_file "$file" <"$backup"
		rm "$backup"
		say "Restored $file"
	elif [[ ! -f $backup && ${#config_lines[@]} == 0 && $file != */config.txt ]]; then
		rm "$file"
		say "Removed $file, which held nothing else"
	else
		print_config | replace_file "$file"
		say "Took the overlay out of $file, and kept your other changes"
		[[ ! -f $backup ]] || say "The file as it was before is still in $backup"
	fi
	for text in "${taken[@]}"; do say "Removed: $text"; done
}
