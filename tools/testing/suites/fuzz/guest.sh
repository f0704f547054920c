# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source-path=SCRIPTDIR
. "$(dirname "$0")/../../guest/lib.sh"

DEPTH=/sys/module/ssd1306/parameters/fbdev_bpp

# survives LABEL SEED [OPTION...]
survives() {
	local label="$1" first="$2"
	shift 2
	fuzz "$label" "seed=$first" "rounds=$ROUNDS" "$@" >/dev/console
}

# still_draws LABEL [OPTION...]: as the fuzzer left it, and then at each depth.
still_draws() {
	local depth
	draws "$@"
	for depth in 1 32; do
		unbind "$1"
		echo $depth >$DEPTH
		bind "$1"
		unbind_fbcon
		draw "$@" method=fbmmap frames=2
	done
	no_violations "$1"
}

load_driver
check "a plain panel survives odd clients from seed $SEED" survives plain "$SEED"
check "a turned panel survives them too" survives turned $((SEED + ROUNDS)) rotation=90
unbind_fbcon
check "the plain panel is exact afterwards" still_draws plain
check "the turned panel is exact afterwards" still_draws turned rotation=90
