# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the names are shared with the files beside this
# Which Raspberry Pi this is, and which device trees it boots.

# find_model: sets FAMILY to the digit of its filter in config.txt, or to nothing if unknown.
find_model() {
	local file model=''
	for file in "$ROOT$LIVE_TREE/model" "$ROOT/proc/device-tree/model"; do
		[[ -n $model || ! -r $file ]] || model=$(tr -d '\0' <"$file")
	done
	case ${model/Compute Module /} in
	'Raspberry Pi Zero'*) FAMILY=0 ;;
	'Raspberry Pi '[02-5]*) model=${model/Compute Module /} FAMILY=${model:13:1} ;;
	'Raspberry Pi'*) FAMILY=1 ;;
	*) FAMILY='' ;;
	esac
}

# may_hold FILTERS: unless they name another family of boards.
may_hold() {
	[[ -z $FAMILY || ! $1 =~ \[(pi|cm)([0-9]) || ${BASH_REMATCH[2]} == "$FAMILY" ]]
}

must_hold() {
	[[ -z $1 || $1 == "[pi$FAMILY]" ]]
}

default_os_prefix() {
	[[ $(value_here upstream_kernel 0) != 1 ]] || echo upstream/
}

# Its value in an ordinary boot
os_prefix() {
	value_here os_prefix "$(default_os_prefix)"
}

# has_label TREE LABEL
has_label() {
	fdtget "$1" /__symbols__ "$2" &>/dev/null
}

# find_trees: sets "trees" to the files that this board may boot, and "is_upstream" if they
# are mainline's. Some systems carry both kinds, and choose with upstream_kernel.
find_trees() {
	local prefix tree vendor=() mainline=() wanted
	for prefix in "$(os_prefix)" ''; do
		for tree in "$BOOT/$prefix"bcm2[78]*.dtb; do
			case $FAMILY:${tree##*/} in
			5:*bcm2712* | 4:*bcm2711* | :*) ;;
			[45]:* | *bcm271[12]*) continue ;;
			esac
			if fdtget "$tree" /aliases spi0 &>/dev/null; then
				vendor+=("$tree")
			elif fdtget "$tree" / compatible &>/dev/null; then
				mainline+=("$tree")
			fi
		done
		((${#vendor[@]} + ${#mainline[@]} == 0)) || break
	done

	wanted=$(value_here upstream_kernel 0)
	case ${vendor:+vendor}:${mainline:+mainline}:$wanted in
	:mainline:* | *:mainline:1 | ::1) trees=("${mainline[@]}") is_upstream=1 ;;
	*) trees=("${vendor[@]}") is_upstream='' ;;
	esac
}

# need_labels LABEL...: an overlay does not load if the tree lacks one that it refers to.
need_labels() {
	local tree label
	((${#trees[@]})) || return 0
	for tree in "${trees[@]}"; do
		for label; do has_label "$tree" "$label" || continue 2; done
		return 0
	done
	die "${trees[0]} has no label '$label', so the overlay cannot load. Use a kernel whose" \
		"device tree describes the board's pins and buses, such as Raspberry Pi's."
}

# has_node ALIAS|PATH: the running tree counts too, as it has what other overlays add.
has_node() {
	local tree live=$ROOT$LIVE_TREE
	[[ ! -d $live/$1 && ! -f $live/aliases/$1 ]] || return 0
	for tree in "${trees[@]}"; do
		if fdtget -p "$tree" "$1" &>/dev/null; then return 0; fi
	done
	return 1
}
