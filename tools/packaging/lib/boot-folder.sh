# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153,SC2154 # the names are shared with the files beside this
# Where a Raspberry Pi's system keeps config.txt, its user's own lines, and the overlays.

# Debian's raspi-firmware writes config.txt anew for each kernel, and appends this file.
CUSTOM_FILE=/etc/default/raspi-firmware-custom
# Ubuntu's flash-kernel stages the overlays anew for each kernel, and adds this folder's.
FLASH_KERNEL_OVERLAYS=/etc/flash-kernel/dtbs/overlays

# read_boot_folder: sets BOOT, to nothing on another board, and reads its config.txt.
read_boot_folder() {
	BOOT='' is_generated=''
	find_model
	if [[ -f $ROOT/boot/firmware/config.txt ]]; then
		BOOT=$ROOT/boot/firmware
	elif grep -qs 'moved to /boot/firmware' "$ROOT/boot/config.txt"; then
		die "config.txt has moved to $ROOT/boot/firmware, but is not there. Mount that folder."
	elif [[ -f $ROOT/boot/config.txt ]]; then
		BOOT=$ROOT/boot
	else
		return 0
	fi
	read_firmware_config "$BOOT/config.txt"

	local header
	is_protected "$BOOT/config.txt" || return 0
	read_header "$BOOT/config.txt"
	if [[ -f $ROOT$CUSTOM_FILE || $header == *raspi-firmware* ||
		($header == *generated* && $(value_here upstream_kernel 0) == 1) ]]; then
		is_generated=1
		read_firmware_config "$ROOT$CUSTOM_FILE"
	fi
}

# read_header FILE: sets "header" to the comments before its first setting, in lower case.
read_header() {
	local line
	header=''
	read_config "$1"
	for line in "${config_lines[@]}"; do
		if is_begin "$line" || [[ $line =~ ^[[:space:]]*[^#[:space:]] ]]; then break; fi
		line=${line//[#$'\r\n\t']/ }
		header+=${line,,}$'\n'
	done
}

is_protected() {
	local header pattern="(do not|don't|never) (edit|modify|change) *(this|manually|by hand|[!.,;:"$'\n'"-])"
	pattern+='|auto(matically)?[ -]?generated|generated automatically|be (overwritten|regenerated)'
	read_header "$1"
	[[ $header =~ $pattern ]]
}

# The file for the user's own lines: config.txt, or else the one that it points to, if any.
users_file() {
	local file header named='' likely=''
	if [[ -n $is_generated ]]; then
		echo "$ROOT$CUSTOM_FILE"
	elif ! is_protected "$BOOT/config.txt"; then
		echo "$BOOT/config.txt"
	else
		read_header "$BOOT/config.txt"
		for file in "${files[@]:1}"; do
			if ! must_hold "${filter_of_file[$file]}" || is_protected "$file"; then continue; fi
			if [[ ${file##*/} == *@(user|custom|local|extra)* ]]; then likely=$file; fi
			if [[ $header == *"$(basename "${file,,}")"* ]]; then named=$file; fi
		done
		echo "${named:-$likely}"
	fi
}

# What the firmware may put before an overlay's name, on any model and in a trial boot.
# It heeds os_prefix only if it finds a device tree and the overlays' README there.
overlay_stems() {
	local os overlays stem usual
	usual=$(os_prefix)
	while read -r overlays; do
		[[ $overlays != *..* ]] || die "overlay_prefix=$overlays leads out of $BOOT"
		while read -r os; do
			stem=$BOOT/$os$overlays
			if [[ -n $os && $os != *..* && $overlays != /* && -d ${stem%/*} ]]; then
				echo "$stem"
				if [[ -f ${stem}README ]] && compgen -G "$BOOT/$os*.dtb" >/dev/null; then continue; fi
			fi
			stem=$BOOT/${overlays#/}
			[[ ! -d ${stem%/*} && ($os != "$usual" || -f $BOOT/$os${overlays}README) ]] ||
				echo "$stem"
		done < <(values_of os_prefix "$(default_os_prefix)")
	done < <(values_of overlay_prefix overlays/) | sort -u
}

find_stems() {
	local text
	[[ -n $BOOT ]] || return 0
	text=$(overlay_stems)
	mapfile -t stems <<<"$text"
}

# need_overlay NAME: one of the system's, as far as the folder shows which it has.
need_overlay() {
	local stem is_complete=$is_upstream
	for stem in "${stems[@]}"; do
		[[ ! -f $stem$1.dtbo ]] || return 0
		[[ ! -f ${stem}overlay_map.dtb ]] || is_complete=1
	done
	[[ -z $is_complete ]] || die "this bus needs the overlay $1.dtbo, which $BOOT does not have"
}

# After find_stems
copy_overlays() {
	local overlay stem
	[[ -n $BOOT ]] || return 0
	if [[ -d $ROOT/etc/flash-kernel || $(os_prefix) == current/ ]]; then
		stems+=("$ROOT$FLASH_KERNEL_OVERLAYS/")
	fi
	for stem in "${stems[@]}"; do
		for overlay in "$OVERLAYS"/*.dtbo; do
			cmp -s "$overlay" "$stem${overlay##*/}" && continue
			replace_file "$stem${overlay##*/}" <"$overlay"
			say "Installed $stem${overlay##*/}"
		done
	done
}

# From every folder, since kernel updates move them about, and keep them as .bak files.
remove_overlays() {
	local file
	[[ -n $BOOT ]] || return 0
	for file in "$BOOT" "$ROOT$FLASH_KERNEL_OVERLAYS"; do
		[[ ! -d $file ]] || find -H "$file" -regex '.*ssd1306-drm-\(i2c\|spi\)\.dtbo\(\.bak\)?' \
			-delete -printf 'Removed %p\n'
	done
	for file in "${files[@]}"; do
		if grep -Eqs '^\s*dtoverlay=ssd1306-drm-' "$file"; then
			warn "$file has ssd1306-drm lines of your own, which now do nothing"
		fi
	done
}

# Those that the firmware reads, and those that it did when we edited them
edited_files() {
	{
		printf '%s\n' "${files[@]}"
		grep -ls ssd1306-setup "$ROOT$CUSTOM_FILE" || true
		find -H "$BOOT" -name '*.ssd1306-backup' | sed 's/\.ssd1306-backup$//'
	} | sort -u
}

restore_files() {
	local i file heading="# Inserted by $CUSTOM_FILE"
	[[ -n $BOOT ]] || return 0
	while read -r file; do restore_config "$file"; done < <(edited_files)
	for i in "${trailing_steps[@]}"; do warn_of_orphan "$i"; done
	# What raspi-firmware has put before lines that are now gone
	file=$BOOT/config.txt
	if [[ ! -e $ROOT$CUSTOM_FILE && $(tail -n 2 "$file") == $'\n'$heading ]]; then
		head -n -2 "$file" | replace_file "$file"
	fi
}
