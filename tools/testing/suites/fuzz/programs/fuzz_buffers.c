// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffers of any size, format and origin, each with a pattern of its own. */

#include <drm_fourcc.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/udmabuf.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include "fuzz.h"

struct memory {
	size_t size;
	uint32_t handle;
	uint8_t *bytes;
};

static const struct {
	uint32_t fourcc;
	int bits;
} formats[] = {
	{ DRM_FORMAT_XRGB8888, 32 }, { DRM_FORMAT_ARGB8888, 32 }, { DRM_FORMAT_RGB565, 16 },
	{ DRM_FORMAT_R8, 8 }, { fourcc_code('R', '1', ' ', ' '), 1 },
	/* The driver does not offer this one. */
	{ DRM_FORMAT_RGB888, 24 },
};

/* No shift or reflection of it equals itself. */
bool pattern_lit(int pattern, int x, int y)
{
	return ((uint32_t)(x + pattern) * (x + 3 * y + 1) + y * y) * 2654435761U >> 31;
}

static void draw(uint8_t *first, const struct framebuffer *fb, size_t pitch, int bits)
{
	for (int y = 0; y < fb->height; y++, first += pitch) {
		for (int x = 0; x < fb->width; x++) {
			if (!pattern_lit(fb->pattern, x, y))
				continue;
			first[x * bits / 8] |= bits == 1 ? 0x80 >> x % 8 : 0xff;
			for (int i = 1; i < bits / 8; i++)
				first[x * bits / 8 + i] = 0xff;
		}
	}
}

static void map(struct memory *memory, int fd, off_t offset)
{
	memory->bytes = mmap(NULL, memory->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
}

static void make_dumb(int card, struct memory *memory)
{
	struct drm_mode_create_dumb dumb = {
		.width = 1024, .height = memory->size / 4096, .bpp = 32,
	};
	struct drm_mode_map_dumb request = {};

	if (drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return;
	memory->handle = dumb.handle;
	request.handle = dumb.handle;
	if (!drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &request))
		map(memory, card, (off_t)request.offset);
}

static int export_pages(size_t size)
{
	int pages = (int)must(memfd_create("fuzz", MFD_ALLOW_SEALING));
	struct udmabuf_create request = { .memfd = pages, .size = size };
	int exporter = (int)must(open("/dev/udmabuf", O_RDWR));
	int buffer;

	must(ftruncate(pages, (off_t)size));
	must(fcntl(pages, F_ADD_SEALS, F_SEAL_SHRINK));
	buffer = (int)must(ioctl(exporter, UDMABUF_CREATE, &request));
	close(exporter);
	close(pages);
	return buffer;
}

static int export_io_memory(size_t size)
{
	char path[PATH_MAX];
	int exporter, buffer;

	snprintf(path, sizeof(path), "/sys/kernel/debug/ssd1306-emu/%s/io_memory", label);
	exporter = (int)must(open(path, O_RDONLY));
	buffer = (int)must(ioctl(exporter, 0, size));
	close(exporter);
	return buffer;
}

static void import(int card, struct memory *memory)
{
	int buffer = habit(IO_MEMORY) ? export_io_memory(memory->size) : export_pages(memory->size);

	if (!drmPrimeFDToHandle(card, buffer, &memory->handle))
		map(memory, buffer, 0);
	close(buffer);
}

static int some_side(int glass)
{
	switch (random_below(8)) {
	case 0:
		return between(1, 3);
	case 1:
		return between(1, glass);
	case 2:
	case 3:
		return glass + random_below(40);
	default:
		return glass;
	}
}

static void choose_size(const struct card *card, struct framebuffer *fb)
{
	fb->width = some_side(card->mode.hdisplay);
	fb->height = habit(FLAT_BUFFERS) ? between(1, 3) : some_side(card->mode.vdisplay);
	fb->pattern = between(1, 1000);
}

/* Whether the request went in as it was, so that the pattern is where the kernel will look. */
static bool add(int card, struct drm_mode_fb_cmd2 *request)
{
	struct drm_mode_fb_cmd2 meant = *request;
	bool as_meant;

	if (one_in(4)) {
		request->width = mostly(request->width);
		request->height = mostly(request->height);
		request->pitches[0] = mostly(request->pitches[0]);
		request->offsets[0] = mostly(request->offsets[0]);
		request->flags = mostly(DRM_MODE_FB_MODIFIERS * one_in(2));
		request->modifier[0] = mostly(0);
	}
	as_meant = request->width == meant.width && request->height == meant.height &&
		   request->pitches[0] == meant.pitches[0] &&
		   request->offsets[0] == meant.offsets[0];
	drmIoctl(card, DRM_IOCTL_MODE_ADDFB2, request);
	return as_meant;
}

void add_framebuffer(struct card *card, struct framebuffer *fb)
{
	int format = random_below(COUNT_OF(formats)), bits = formats[format].bits;
	struct drm_mode_fb_cmd2 request = { .pixel_format = formats[format].fourcc };
	struct memory memory = { .bytes = MAP_FAILED };
	size_t page = getpagesize(), row, pitch, used;
	bool imported = one_in(4);

	choose_size(card, fb);
	row = (fb->width * bits + 7) / 8;
	pitch = row + (one_in(2) ? 0 : random_below(70));
	used = pitch * (fb->height - 1) + row;
	memory.size = (used + page - 1) / page * page;
	(imported ? import : make_dumb)(card->fd, &memory);

	request.width = fb->width;
	request.height = fb->height;
	request.handles[0] = memory.handle;
	request.pitches[0] = pitch;
	/* Against one end or the other, where a byte too many meets a guard page. */
	request.offsets[0] = one_in(3) ? 0 : memory.size - used;
	if (memory.bytes != MAP_FAILED) {
		draw(memory.bytes + request.offsets[0], fb, pitch, bits);
		munmap(memory.bytes, memory.size);
	}
	if (!add(card->fd, &request) || memory.bytes == MAP_FAILED)
		fb->pattern = 0;
	drmCloseBufferHandle(card->fd, memory.handle);

	fb->id = request.fb_id;
	tallies[FRAMEBUFFERS] += fb->id != 0;
	tallies[IMPORTS] += fb->id && imported;
}
