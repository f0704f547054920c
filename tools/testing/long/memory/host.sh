# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Memory after 100,000 frames against that after 10,000.

panel oled gme12864-11 i2c | TIMEOUT=3600 in_guest memory
