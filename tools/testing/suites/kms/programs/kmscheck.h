/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KMSCHECK_H
#define KMSCHECK_H

#include "emulator.h"
#include "scene.h"
#include "screen.h"
#include "util.h"

#define require(condition) \
	((condition) ? (void)0 : errx(1, "%s, line %d: %s", __func__, __LINE__, #condition))

extern const char *label;
extern char **options;
extern struct screen screen;
extern struct picture picture;

void open_by(const char *method);
/* Opens the panel and shows noise. The option rotation= is the panel's. */
void start(const char *method);
/* By the model's own oscillator */
int64_t frame_ns(void);

/* kmscheck_timing.c */
void check_flips(void);
void check_vblank(void);
void check_dirty_rate(void);
void check_off(void);
void check_failing(void);

/* kmscheck_geometry.c */
void check_bad_modes(void);
void check_own_modes(void);
void check_planes(void);
void check_far_planes(void);
void check_io_memory(void);

/* kmscheck_fbdev.c */
void print_fbdev(void);
void check_vsync(void);
void keep_waiting(void);
void check_newest(void);
void check_pan(void);
void check_layout(void);
void check_first_flip(void);
void peek(void);

#endif
