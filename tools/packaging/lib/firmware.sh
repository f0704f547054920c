# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # the names are shared with the files beside this
# Reads config.txt as a Raspberry Pi's firmware does, but for every model at once and
# without our own edits: includes in their place, and each line with the filters above it.

# Each file that was read, and its filters where it was included
files=()
declare -A filter_of_file=()
# One step for each dtoverlay or dtparam line. Its head is the dtoverlay step in whose scope
# it stands, or itself. Parameters are joined by commas, and filters run together: [pi4][gpio4=1].
step_overlay=() step_words=() step_head=() step_filter=() step_file=() step_index=()
# The other lines
setting_key=() setting_value=() setting_filter=()
# For each file, how many steps come before our lines, if it has any, and before its end
declare -A steps_before_block=() steps_before_end=()
our_lines=()

read_firmware_config() {
	local filter='' head='' depth=0
	read_statements "$BOOT/config.txt"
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
			steps_before_block[$file]=${#step_head[@]} filter='' head=''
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
			head=${#step_head[@]}
			add_step "${BASH_REMATCH[1]%.dtbo}" "${BASH_REMATCH[2]}"
			;;
		dtparam | dtparams | device_tree_param | device_tree_params)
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
	flaw=$(flaw_of "$1")
	if [[ -n $flaw ]]; then warn "$flaw"; else read_statements "$1"; fi
}

# Filters add up until [all], but one model takes the place of another.
add_filter() {
	local model='\[(pi|cm)[0-9][^]]*\]' new=$1
	[[ ! ${new,,} =~ ^($model|\[all\]|\[none\])$ ]] || new=${new,,}
	if [[ $new =~ $model && $filter =~ $model ]]; then filter=${filter/"${BASH_REMATCH[0]}"/}; fi
	if [[ $new == '[all]' ]]; then filter=''; else filter+=$new; fi
}

add_step() {
	step_head+=("${head:-${#step_head[@]}}") step_overlay+=("$1") step_words+=("$2")
	step_filter+=("$filter") step_file+=("$file") step_index+=("$index")
}

# The dtoverlay steps that may hold on this board
overlay_steps() {
	local i
	for i in "${!step_head[@]}"; do
		if [[ ${step_head[i]} == "$i" && -n ${step_overlay[i]} ]] && may_hold "${step_filter[i]}"; then
			echo "$i"
		fi
	done
}

# words_of HEAD: with those of the dtparam lines that continue it
words_of() {
	local i words=${step_words[$1]}
	for ((i = $1 + 1; i < ${#step_head[@]}; i++)); do
		[[ ${step_head[i]} == "$1" ]] || break
		[[ ${step_filter[i]} == "${step_filter[$1]}" ]] || may_hold "${step_filter[i]}" || continue
		words+=${words:+,}${step_words[i]}
	done
	echo "$words"
}

# describe STEP: for a message
describe() {
	local text=dtparam=${step_words[$1]} name=${step_overlay[$1]}
	[[ ${step_head[$1]} != "$1" || -z $name ]] || text=dtoverlay=$name${step_words[$1]:+,}${step_words[$1]}
	echo "'$text' in ${step_file[$1]}${step_filter[$1]:+ under ${step_filter[$1]}}"
}

# parameter WORDS 'NAME|NAME...' [DEFAULT]: its last value. A name alone is "on".
parameter() {
	local word words value=${3-}
	IFS=, read -ra words <<<"$1"
	for word in "${words[@]}"; do
		[[ ${word%%=*} == @($2) ]] || continue
		if [[ $word == *=* ]]; then value=${word#*=}; else value=on; fi
	done
	echo "$value"
}

# has_flag WORDS 'NAME|NAME...'
has_flag() {
	[[ $(parameter "$1" "$2" off) != @(off|no|n|false|0) ]]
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
