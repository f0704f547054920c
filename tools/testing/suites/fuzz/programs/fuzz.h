/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdint.h>
#include <xf86drmMode.h>

#include "util.h"

#define MAX_FRAMEBUFFERS 6

/* How deep the run got: things that the kernel accepted, or that were checked. */
enum tally {
	FRAMEBUFFERS, IMPORTS, COMMITS, ODD_MODES, PART_PLANES, REFUSALS, EVENTS, PICTURES,
	FBDEV_CALLS, PAGES_1_BPP, PAGES_32_BPP, TALLIES
};

/* The kinds of oddity, of which each round has only some */
enum habit {
	STEREO, LONG_FRAMES, LONG_LINES, ODD_CLOCKS, RESCANS, ODD_SIZES, ODD_FLAGS, IO_MEMORY,
	FLAT_BUFFERS, FRACTIONS, FEW_PROPERTIES, DAMAGE_CLIPS, ODD_FIELDS, READ_ONLY, FEW_WRITES,
	CONSOLE, HABITS
};

struct action {
	const char *name;
	void (*run)(void);
	int weight;
};

#define ACTION(run, weight) { #run, run, weight }

struct framebuffer {
	uint32_t id;	/* 0 for a free slot */
	int width;
	int height;
	int pattern;	/* for pattern_lit(); 0 if nothing was drawn */
};

struct card {
	int fd;
	uint32_t crtc;
	uint32_t connector;
	uint32_t plane;
	drmModeModeInfo mode;
	struct framebuffer framebuffers[MAX_FRAMEBUFFERS];
};

/* fuzz.c */
extern const char *label;
extern int panel_rotation;
extern bool bound;	/* false once an unbind may have begun */
extern int tallies[TALLIES];
/* A table of actions ends with a weight of 0. */
void take_step(const struct action *actions);

/* fuzz_values.c */
void choose_habits(void);
bool habit(enum habit which);
bool one_in(int count);
int between(int least, int most);
uint32_t extreme(void);
uint32_t mostly(uint32_t value);
drmModeModeInfo some_mode(const drmModeModeInfo *native);

/* fuzz_buffers.c */
bool pattern_lit(int pattern, int x, int y);
void add_framebuffer(struct card *card, struct framebuffer *fb);

/* fuzz_picture.c */
void check_picture(const struct card *card);

/* fuzz_kms.c */
enum property {
	FB_ID, PLANE_CRTC, SRC_X, SRC_Y, SRC_W, SRC_H, CRTC_X, CRTC_Y, CRTC_W, CRTC_H, ROTATION,
	DAMAGE, MODE_ID, ACTIVE, CONNECTOR_CRTC, DPMS, PROPERTIES
};

extern uint32_t properties[PROPERTIES];
extern const struct action card_actions[];
void card_begin(void);
void card_await_events(void);
void card_end(void);

/* fuzz_fbdev.c */
extern const struct action fb_actions[];
void fb_begin(void);
void fb_end(void);

#endif
