# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Links host_ctl's objects with fuzz.c. FUZZ_SEED and FUZZ_ROUNDS make other and longer runs.

cc -c -O2 -Wall -Werror -o fuzz.o "$TESTING/suites/ssd1306ctl-files/fuzz.c"
flock "$OUT/host-ctl.lock" cp -a "$OUT/host-ctl" fuzzer
rm fuzzer/ssd1306ctl
make -s -C "$TOP/tools/ssd1306ctl" O="$PWD/fuzzer" CFLAGS=-fsanitize=address,undefined \
	LDFLAGS="$PWD/fuzz.o -Wl,--wrap=main,--wrap=picture_begin_frame"

# survives FILE... -- ARGUMENT...
survives() {
	fuzzer/ssd1306ctl "${FUZZ_SEED:-1}" "${FUZZ_ROUNDS:-300}" "$@" --preview fuzz.png ||
		{ cat fuzz-said; cp -v fuzz-case "$(mktemp "$PWD/failed.XXXX")"; return 1; }
}
