/* SPDX-License-Identifier: GPL-2.0-only */
/* Font files, whole. Only the pages that FreeType reads take up memory. */

.macro font_file name, file
	.globl \name, \name\()_end
	.hidden \name, \name\()_end
\name:
	.incbin "ssd1306ctl-\file"
\name\()_end:
.endm

	.section .rodata
	font_file font_6x10, "6x10.pcf"
	font_file font_6x12, "6x12.pcf"
	font_file font_4x6, "4x6-ISO8859-1.pcf"
	font_file font_5x7, "5x7-ISO8859-1.pcf"
	font_file font_7x13, "7x13B-ISO8859-1.pcf"
	font_file font_cjk, "cjk.ttf"

	.section .note.GNU-stack, "", %progbits
