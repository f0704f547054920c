# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Each allocation of a probe fails in turn.

# DRM reports these failures as errors, and vmalloc with a bare call trace. Both are right to.
KERNEL_COMPLAINT=${KERNEL_COMPLAINT%|*ERROR*}
KERNEL_COMPLAINT=${KERNEL_COMPLAINT/|Call trace:/}
{
	panel railed gme12864-11 spi4 rails=pump
	panel mono nb-104-0085 i2c 'node=compatible = "solomon,ssd1306fb-i2c";'
} | in_guest allocation

only_vmalloc_traces() {
	awk '/vmalloc error/ { due = 1 } /Call trace:/ { if (!due) { print; bad = 1 }; due = 0 }
		END { exit bad }' "$WORK/trees/allocation.console"
}
check "no call trace but vmalloc's" only_vmalloc_traces
