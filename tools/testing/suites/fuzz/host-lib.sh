# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the short and the long run of the fuzzer share.

# fuzz SEED ROUNDS: on each of two panels. FUZZ_SEED and FUZZ_ROUNDS override them.
fuzz() {
	{
		panel plain gme12864-11 i2c reset=no
		panel turned ssd1306-72x40 spi4 'node=rotation = <90>;'
	} | APPEND="SEED=${FUZZ_SEED:-$1} ROUNDS=${FUZZ_ROUNDS:-$2} printk.devkmsg=on" in_guest fuzz
}
