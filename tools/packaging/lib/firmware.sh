# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # the names are shared with the files beside this
# Reads config.txt as a Raspberry Pi's firmware does, but for every model at once and
# without our own edits: includes in their place, and each line with the filters above it.

# Each file that was read, and its filters where it was included
files=()
declare -gA filter_of_file=()
# One step for each dtoverlay or dtparam line. Its head is the dtoverlay step in whose scope
# it stands, or itself. Parameters are joined by commas, and filters run together: [pi4][gpio4=1].
step_overlay=() step_words=() step_head=() step_filter=() step_file=() step_index=()
# How a message names each step, and for each head, its words with those that continue it
step_text=() all_words=()
# The dtoverlay steps that may hold on this board
overlay_steps=()
# The other lines
setting_key=() setting_value=() setting_filter=()
# For each file, how many steps come before our lines, if it has any, and before its end
declare -gA steps_before_block=() steps_before_end=()
our_lines=()
# The dtparam steps that follow our lines with no overlay between, and so go to the panel's
trailing_steps=()

read_firmware_config() {
	local filter='' head='' depth=0 is_below_block=''
	read_statements "$1"
}

# read_statements FILE: carries on with the caller's filter and head.
read_statements() {
	local file=$1 depth=$((depth + 1)) index lines block_at taken
	[[ -n ${filter_of_file[$file]+read} ]] || files+=("$file")
	[[ ${filter_of_file[$file]-any} == '' ]] || filter_of_file[$file]=$filter
	read_config "$file"
	take_block
	our_lines+=("${taken[@]}")
	lines=("${config_lines[@]}" '')
	for index in "${!lines[@]}"; do
		if [[ $index == "$block_at" ]]; then
			steps_before_block[$file]=${#step_head[@]} filter='' head='' is_below_block=1
		fi
		read_statement "${lines[index]:0:LINE_LIMIT}"
	done
	steps_before_end[$file]=${#step_head[@]}
}

read_statement() {
	local line=${1%%#*} key value
	if [[ $line =~ ^[[:space:]]*(\[[^]]*\]) ]]; then
		add_filter "${BASH_REMATCH[1]}"
	elif [[ $filter == *'[none]'* ]]; then
		return 0
	elif [[ $line =~ ^[[:space:]]*[Ii]nclude[[:space:]=]+/*(.*[^[:space:]]) ]]; then
		read_include "$BOOT/${BASH_REMATCH[1]}"
	elif [[ $line =~ ^[[:space:]]*([[:alnum:]_]+)[[:space:]]*=(.*) ]]; then
		key=${BASH_REMATCH[1],,} value=${BASH_REMATCH[2]//[[:space:]]/}
		case $key in
		dtoverlay | device_tree_overlay)
			[[ $value =~ ^([^,:]*)[,:]?(.*) ]]
			head=${#step_head[@]} is_below_block=''
			add_step "${BASH_REMATCH[1]%.dtbo}" "${BASH_REMATCH[2]}"
			;;
		dtparam | dtparams | device_tree_param | device_tree_params)
			if [[ -n $is_below_block && ,$value =~ ,${PANEL_PARAMETER#^} ]]; then
				trailing_steps+=("${#step_head[@]}")
			fi
			add_step "${head:+${step_overlay[head]}}" "$value"
			;;
		*) setting_key+=("$key") setting_value+=("$value") setting_filter+=("$filter") ;;
		esac
	fi
}

read_include() {
	local flaw
	((depth < 8)) || die "$1 includes itself, or is included too deeply"
	[[ ! -d $1 && $1 != */../* ]] || return 0
	if has_flaw "$1"; then warn "$flaw"; else read_statements "$1"; fi
}

# Filters add up until [all], but one model takes the place of another.
add_filter() {
	local model='\[(pi|cm)[0-9][^]]*\]' new=$1
	[[ ! ${new,,} =~ ^($model|\[all\]|\[none\])$ ]] || new=${new,,}
	if [[ $new =~ $model && $filter =~ $model ]]; then filter=${filter/"${BASH_REMATCH[0]}"/}; fi
	if [[ $new == '[all]' ]]; then filter=''; else filter+=$new; fi
}

# add_step OVERLAY WORDS
add_step() {
	local i=${#step_head[@]}
	step_head+=("${head:-$i}") step_overlay+=("$1") step_words+=("$2")
	step_filter+=("$filter") step_file+=("$file") step_index+=("$index")
	step_text+=("'$key=$value' in $file${filter:+ under $filter}")
	if [[ ${step_head[i]} == "$i" ]]; then
		all_words[i]=$2
		if [[ -n $1 ]] && may_hold "$filter"; then overlay_steps+=("$i"); fi
	elif [[ $filter == "${step_filter[head]}" ]] || may_hold "$filter"; then
		all_words[head]+=${all_words[head]:+,}$2
	fi
}

# find_parameter WORDS 'NAME|NAME...' [DEFAULT]: sets "value" to its last. A name alone is "on".
find_parameter() {
	local word words=$1,
	value=${3-}
	while [[ -n $words ]]; do
		word=${words%%,*} words=${words#*,}
		[[ ${word%%=*} == @($2) ]] || continue
		if [[ $word == *=* ]]; then value=${word#*=}; else value=on; fi
	done
}

parameter() {
	local value
	find_parameter "$@"
	echo "$value"
}

has_flag() {
	local value
	find_parameter "$1" "$2" off
	[[ $value != @(off|no|n|false|0) ]]
}

# values_of KEY DEFAULT: a line for each value that it may end up with on some board.
values_of() {
	local i values=("$2")
	for i in "${!setting_key[@]}"; do
		[[ ${setting_key[i]} == "$1" ]] || continue
		[[ -n ${setting_filter[i]} ]] || values=()
		values+=("${setting_value[i]}")
	done
	printf '%s\n' "${values[@]}"
}

# value_here KEY DEFAULT: its likeliest value on this board, in an ordinary boot.
value_here() {
	local i value=$2
	for i in "${!setting_key[@]}"; do
		[[ ${setting_key[i]} == "$1" && ${setting_filter[i]} != *'[tryboot]'* ]] || continue
		if may_hold "${setting_filter[i]}"; then value=${setting_value[i]}; fi
	done
	echo "$value"
}
