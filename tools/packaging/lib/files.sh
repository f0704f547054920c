# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Writes files so that nothing is lost, and remembers which folders it made for them.

SETTINGS=/etc/ssd1306
MADE_FOLDERS=$SETTINGS/folders

# folder_of FILE: the nearest that exists, in which it or its folders would be made
folder_of() {
	local folder=$1
	[[ ! -L $1 ]] || folder=$(readlink -m "$1")
	until [[ -d $folder ]]; do folder=${folder%/*} folder=${folder:-/}; done
	echo "$folder"
}

# mount_of FILE COLUMN: of the topmost mount there
mount_of() {
	findmnt -no "$2" -T "$(folder_of "$1")" 2>/dev/null | tail -n 1 || true
}

# need_writable FILE...: even for root.
need_writable() {
	local file mount
	for file; do
		[[ $(mount_of "$file" OPTIONS) == ro?(,*) ]] || continue
		mount=$(mount_of "$file" TARGET)
		die "$mount is mounted read-only, so nothing there can be changed.
Run 'sudo mount -o remount,rw $mount', and try again."
	done
}

# need_access FILE: to replace it, or to make it and its folders.
need_access() {
	need_writable "$1"
	[[ -w $(folder_of "$1") ]] || die "cannot write to $(folder_of "$1"): use sudo"
}

is_on_overlay() {
	[[ $(mount_of "$ROOT/etc" FSTYPE) == @(overlay|aufs) ]]
}

make_folder() {
	[[ -n $1 && ! -d $1 ]] || return 0
	make_folder "${1%/*}"
	mkdir -p "$1" "$ROOT$SETTINGS"
	[[ $1 == "$ROOT$SETTINGS" ]] || echo "${1#"$ROOT"}" >>"$ROOT$MADE_FOLDERS"
}

# remove_made_folders remember|forget: the empty ones. The word is for the others.
remove_made_folders() {
	local folder folders=()
	if [[ -f $ROOT$MADE_FOLDERS ]]; then
		mapfile -t folders < <(sort -ru "$ROOT$MADE_FOLDERS")
		rm "$ROOT$MADE_FOLDERS"
	fi
	for folder in "$SETTINGS" "${folders[@]}"; do
		[[ ! -d $ROOT$folder ]] || rmdir --ignore-fail-on-non-empty "$ROOT$folder"
	done
	for folder in "${folders[@]}"; do
		[[ $1 != forget && -d $ROOT$folder ]] || continue
		mkdir -p "$ROOT$SETTINGS"
		echo "$folder" >>"$ROOT$MADE_FOLDERS"
	done
}

# replace_file FILE: with standard input, so that a full card or a power cut leaves it whole.
replace_file() {
	local file=$1 new
	make_folder "${1%/*}"
	[[ ! -L $1 ]] || file=$(readlink -m "$1")
	new=$file.ssd1306-new
	if { [[ ! -e $file ]] || cp "$file" "$new"; } && cat >"$new" && sync "$new" &&
		mv "$new" "$file"; then
		sync "${file%/*}"
	else
		rm -f "$new"
		die "cannot write $1, which is unchanged"
	fi
}
