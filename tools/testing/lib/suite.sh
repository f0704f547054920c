# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What a suite calls on the host. A suite prints one "ok NAME" or "not ok NAME" line a test.

# An emulated part that fails to probe would take its tests away unnoticed.
KERNEL_COMPLAINT='emu-(gpio|oled|i2c|spi).*probe.* failed|'
KERNEL_COMPLAINT+='WARNING:|\bBUG:|Oops|Kernel panic|UBSAN:|Call trace:|INFO: (task|trying|rcu)|\*ERROR\*'

# check NAME COMMAND...
check() {
	local name=$1 output
	shift
	if output=$("$@" 2>&1); then
		echo "ok $name"
	else
		echo "not ok $name"
		echo "# ${output//$'\n'/$'\n# '}"
	fi
}

# run_guest DTB SCRIPT: boot, then judge the kernel's log and the script's last word.
# END is the line that shows that the guest got to its end.
run_guest() {
	local log=${1%.dtb}.console name
	name=$(basename "$1" .dtb)
	boot "$@" </dev/null 2>&1 | sed -u 's/\r$//' | tee "$log" || true
	if ! grep -q "${END:-^guest: done}" "$log"; then
		echo "not ok $name: the guest did not finish"
	elif grep -Eq "$KERNEL_COMPLAINT" "$log"; then
		echo "not ok $name: the kernel complained"
		grep -E "$KERNEL_COMPLAINT" "$log" | sed 's/^/# /'
	else
		echo "ok $name: no kernel warning"
	fi
}

# guest_script NAME: where the guest finds that suite's half.
guest_script() {
	local script
	for script in {suites,long}/"$1/guest.sh" "guest/$1.sh"; do
		[[ -f $TESTING/$script ]] && echo "/$script" && return
	done
	die "$1 has no guest.sh"
}

# in_guest NAME: that suite's guest.sh, on the tree whose source is on standard input.
in_guest() {
	local dtb=$WORK/trees/${TREE:-$1}.dtb
	mkdir -p "$WORK/trees"
	compile_tree "$dtb"
	run_guest "$dtb" "$(guest_script "$1")"
}
