# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the names are for the scripts that source this
# What "make install" has put on this system.

PREFIX=/usr/local
SETUP=$PREFIX/sbin/ssd1306-setup
# Every file that was copied, and every folder that was made for one
MANIFEST=$PREFIX/share/ssd1306/manifest

need_root() {
	((EUID == 0)) || die "this changes the system: run 'sudo make $1'"
	if is_installed ssd1306-dkms || is_installed ssd1306-tools; then
		die "the Debian packages are installed: 'sudo apt remove ssd1306-dkms ssd1306-tools' first"
	fi
	exec 9<$PREFIX
	flock -n 9 || die "another 'make install' or 'make uninstall' is still running"
}

# remove_modules VERSION: every version but that one.
remove_modules() {
	local folder
	for folder in /usr/src/ssd1306-*+*; do
		[[ -d $folder && $folder != "/usr/src/ssd1306-$1" ]] || continue
		forget_version "${folder#/usr/src/ssd1306-}"
		say "Removed the modules of ${folder##*/}"
	done
}

# An interrupted run may have left what DKMS no longer takes for a module.
forget_version() {
	[[ ! -e /var/lib/dkms/ssd1306/$1/source ]] || dkms remove "ssd1306/$1" --all
	rm -rf "/var/lib/dkms/ssd1306/$1" "/usr/src/ssd1306-$1"
	[[ ! -d /var/lib/dkms/ssd1306 ]] || rmdir --ignore-fail-on-non-empty /var/lib/dkms/ssd1306
}

# remove_listed: the paths on standard input. A folder stays if others have put files in it.
remove_listed() {
	local path
	sort -r | while read -r path; do
		if [[ -d $path ]]; then rmdir --ignore-fail-on-non-empty "$path"; else rm -f "$path"; fi
	done
}
