# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Edits a Raspberry Pi's config.txt. Our lines stand between two markers, a line that we
# switch off keeps its text behind a prefix, and every other byte stays as it is.

BEGIN_MARK='# ssd1306-setup begin: these lines are replaced when it runs again'
END_MARK='# ssd1306-setup end'
OFF_MARK='#ssd1306-setup off: '
LINE_LIMIT=98
OLED_OVERLAY='^(ssd1306|ssd1306-spi|sh1106-spi|ssd1306-drm-i2c|ssd1306-drm-spi)([,:]|$)'
# A dtparam line after an overlay may be for the board instead, whose names are other ones.
PANEL_PARAMETER='^(address|bus|cs|spi1-.|speed|panel|width|height|(co[lm]_)?offset|normal|sequential'
PANEL_PARAMETER+='|remapped|inverted|rotate|fps|debug|(dc|reset)_pin|no_reset|3wire|contrast|vcomh'
PANEL_PARAMETER+='|precharge.|clock_(div|freq)|iref|pump|external_vcc|page_mode|ignore_nak'
PANEL_PARAMETER+='|keep_at_halt|upstream)([=,]|$)'

# The file in memory: its lines, each with its own ending
config_lines=()
config_bom=''
config_eol=$'\n'

read_config() {
	local file=$1 line
	[[ $(tr -dc '\0' <"$file" | wc -c) == 0 ]] ||
		die "$file has NUL bytes, as UTF-16 does, and a Pi cannot read it. Save it as UTF-8."
	if grep -q $'\r[^\r]' "$file"; then
		die "$file has lines that end in CR alone. Save it with LF or CRLF."
	fi

	config_lines=() config_bom='' config_eol=$'\n'
	mapfile config_lines <"$file"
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

# is_setting LINE KEY: also sets "value", without spaces or a comment.
is_setting() {
	[[ $1 =~ ^[[:space:]]*$2[[:space:]]*=([^#]*) ]] || return 1
	value=${BASH_REMATCH[1]//[[:space:]]/}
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
		elif [[ $line == *=* ]]; then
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

# place_of OVERLAY,PARAMETER,...: the bus and address that it takes.
place_of() {
	local words word bus=i2c1 address=0x3c
	IFS=,: read -ra words <<<"$1"
	[[ ${words[0]} != *-spi ]] || bus=spi0 address=0
	for word in "${words[@]:1}"; do
		case $word in
		address=* | cs=*) address=${word#*=} ;;
		bus=*) bus=${word#*=} ;;
		spi1-[0-2]*) bus=spi1 address=${word:5:1} ;;
		esac
	done
	if is_number "$address"; then address=$((address)); fi
	echo "${bus/i2c_arm/i2c1} $address"
}

# gather_overlay INDEX: the overlay on that line, with the dtparam lines that continue it.
# Sets "overlay" to all their words and "members" to their indexes.
gather_overlay() {
	local i value
	is_setting "${config_lines[$1]}" dtoverlay && [[ $value =~ $OLED_OVERLAY ]] || return 1
	overlay=$value members=("$1")
	for ((i = $1 + 1; i < ${#config_lines[@]}; i++)); do
		if is_setting "${config_lines[i]}" dtoverlay; then break; fi
		if is_setting "${config_lines[i]}" dtparam && [[ $value =~ $PANEL_PARAMETER ]]; then
			overlay+=,$value members+=("$i")
		fi
	done
}

# switch_off_rivals OVERLAY,PARAMETER,...: other lines for the same address. A second panel stays.
switch_off_rivals() {
	local place i member overlay members
	place=$(place_of "$1")
	for i in "${!config_lines[@]}"; do
		gather_overlay "$i" || continue
		if [[ $(place_of "$overlay") != "$place" ]]; then
			notes+=("Left on, as another panel: dtoverlay=$overlay")
			continue
		fi
		notes+=("Commented out, as it has the same address: dtoverlay=$overlay")
		for member in "${members[@]}"; do
			config_lines[member]=$OFF_MARK${config_lines[member]}
		done
	done
}

# Included files are not edited.
warn_of_includes() {
	local line file
	for line in "${config_lines[@]}"; do
		[[ $line =~ ^[[:space:]]*include[[:space:]]+([^[:space:]]+) ]] || continue
		file=$1/${BASH_REMATCH[1]}
		if grep -Eqs '^\s*dtoverlay=(ssd1306|sh1106)' "$file"; then
			warn "$file also has an OLED overlay. Remove that line if it is for this panel."
		fi
	done
}

# The clock that the file asks of the main I2C bus, if any
configured_i2c_speed() {
	local line value speed=''
	for line in "${config_lines[@]}"; do
		if is_setting "$line" dtparam && [[ $value =~ (^|,)i2c(_arm|1)?_baudrate=([0-9]+) ]]; then
			speed=${BASH_REMATCH[3]}
		fi
	done
	echo "$speed"
}

# overlay_text OVERLAY PARAMETER...: as lines that the firmware reads to their end.
overlay_text() {
	local line=dtoverlay=$1 parameter
	for parameter in "${@:2}"; do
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

# replace_file FILE: with standard input, so that a full card or a power cut leaves it whole.
replace_file() {
	local file new
	file=$(readlink -m "$1")
	new=$file.ssd1306-new
	if { [[ ! -e $file ]] || cp "$file" "$new"; } && cat >"$new" && sync "$new" &&
		mv "$new" "$file"; then
		sync "${file%/*}"
	else
		rm -f "$new"
		die "cannot write $1, which is unchanged"
	fi
}

# add_overlay FILE OVERLAY PARAMETER...
add_overlay() {
	local file=$1 text lines notes=() block_at taken
	shift
	text=$(overlay_text "$@")
	mapfile -t lines <<<"$text"
	take_block
	if [[ -z $block_at ]]; then
		replace_file "$file.ssd1306-backup" <"$file"
		say "Saved a backup as $file.ssd1306-backup"
	fi
	switch_off_rivals "$(IFS=, && echo "$*")"
	insert_lines "${block_at:-${#config_lines[@]}}" "$BEGIN_MARK" '[all]' "${lines[@]}" "$END_MARK"
	warn_of_includes "${file%/*}"

	if print_config | cmp -s - "$file"; then
		say "$file already has:"
	else
		print_config | replace_file "$file"
		say "$file now has:"
	fi
	printf '    %s\n' "${lines[@]}"
	for text in "${taken[@]}"; do
		[[ " ${lines[*]} " == *" $text "* ]] || say "Replaced: $text"
	done
	for text in "${notes[@]}"; do say "$text"; done
}

# remove_overlay FILE
remove_overlay() {
	local file=$1 backup=$1.ssd1306-backup block_at taken text
	take_block
	[[ -z $block_at ]] || keep_later_lines_unfiltered
	if print_config | cmp -s - "$file"; then return 0; fi

	# The backup may lack the final newline that our lines needed.
	if [[ -f $backup ]] && { print_config | cmp -s - "$backup" ||
		print_config | cmp -s - <(cat "$backup" && printf %s "$config_eol"); }; then
		replace_file "$file" <"$backup"
		rm "$backup"
		say "Restored $file"
	else
		print_config | replace_file "$file"
		say "Took the overlay out of $file, and kept your other changes"
		[[ ! -f $backup ]] || say "The file as it was before is still in $backup"
	fi
	for text in "${taken[@]}"; do say "Removed: $text"; done
}
