/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SCREEN_H
#define SCREEN_H

#include <stdint.h>
#include <xf86drmMode.h>

#include "picture.h"

enum method { FLIP, ATOMIC, DIRTY, FB_WRITE, FB_MMAP };
enum format { XRGB8888, ARGB8888, RGB565, R8, R1, FBDEV_MONO };

struct buffer {
	uint32_t id;
	uint8_t *pixels;
};

/* One of the ways that a program has to put pictures on a panel */
struct screen {
	enum method method;
	enum format format;
	const char *exporter;	/* label of a panel whose buffers are imported, or NULL */
	int margin;		/* the framebuffer is this much larger on every side */
	int offset;		/* bytes before its first row */
	int plane_rotation;
	bool shades;		/* any colour that gives the pixel, not just black and white */

	int fd;
	int width;
	int height;
	int pitch;
	size_t size;
	struct buffer buffers[2];
	int front;

	uint32_t crtc;
	uint32_t connector;
	uint32_t plane;
	drmModeModeInfo mode;
	bool mode_is_set;
	int64_t flip_ns;
	unsigned int flip_sequence;
};

/* Takes method=, format=, import=, margin=, plane-rotation= and shades= from @options. */
void screen_open(struct screen *screen, const char *label, char **options);
/* Through KMS, returns when the kernel says that the frame is shown. */
void screen_show(struct screen *screen, const struct picture *picture);
void screen_render(const struct screen *screen, uint8_t *pixels, const struct picture *picture);
/* Shows what the next buffer holds. */
void screen_present(struct screen *screen);
uint8_t *screen_next_buffer(struct screen *screen);
bool screen_is_fbdev(const struct screen *screen);
int screen_bits_per_pixel(const struct screen *screen);

void kms_open(struct screen *screen, const char *label);
void kms_present(struct screen *screen);
void kms_set_power(struct screen *screen, bool on);
uint32_t kms_property(const struct screen *screen, uint32_t object, const char *name);
void kms_set(const struct screen *screen, drmModeAtomicReq *request, uint32_t object,
	     const char *name, uint64_t value);
/* Sets flip_ns and flip_sequence. */
void kms_await_flip(struct screen *screen);
void fbdev_open(struct screen *screen, const char *label);
void fbdev_present(struct screen *screen);

#endif
