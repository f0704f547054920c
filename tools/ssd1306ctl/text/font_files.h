/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FONT_FILES_H
#define FONT_FILES_H

/* From font_files.S */
extern const char font_6x10[], font_6x10_end[], font_7x13[], font_7x13_end[];
extern const char font_5x7[], font_5x7_end[], font_4x6[], font_4x6_end[];
extern const char font_cjk[], font_cjk_end[], font_6x12[], font_6x12_end[];

#endif
