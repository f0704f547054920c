// SPDX-License-Identifier: GPL-2.0-only
/* Draws on a panel that has no fbdev. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "internal.h"

#define MASTER_LOOKS	5
#define MASTER_PAUSE_US	50000

/* Linux has had this since 6.8; the headers at hand may be older. */
#ifndef DRM_IOCTL_MODE_CLOSEFB
struct drm_mode_closefb {
	uint32_t fb_id;
	uint32_t pad;
};

#define DRM_IOCTL_MODE_CLOSEFB DRM_IOWR(0xD0, struct drm_mode_closefb)
#endif

struct card {
	int fd;
	uint32_t crtc;
	uint32_t connector;
	drmModeModeInfo mode;
	uint32_t framebuffer;
	uint32_t *pixels;
	size_t size;
	size_t stride;
};

static struct card open_card(const struct panel *panel)
{
	struct card card = { .fd = panel_open_card(panel, O_RDWR) };
	drmModeRes *resources = card.fd < 0 ? NULL : drmModeGetResources(card.fd);
	drmModeConnector *connector;

	if (!resources)
		screen_cannot("open", panel->card);

	/* The driver has one of each. */
	card.crtc = resources->crtcs[0];
	card.connector = resources->connectors[0];
	connector = drmModeGetConnector(card.fd, card.connector);
	if (!connector || !connector->count_modes)
		cannot("get the mode of", panel->card);

	card.mode = connector->modes[0];
	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);
	return card;
}

struct image kms_canvas(const struct panel *panel)
{
	struct card card;

	/* Closing a card can switch its panel, so it is opened only if sysfs cannot tell. */
	if (panel->width)
		return image_new(panel->width, panel->height);

	card = open_card(panel);
	close(card.fd);
	return image_new(card.mode.hdisplay, card.mode.vdisplay);
}

bool kms_has_other_master(const struct panel *panel)
{
	/* Another ssd1306ctl is master for a moment, so one look is not enough. */
	for (int look = 0; look < MASTER_LOOKS; look++) {
		int fd = panel_open_card(panel, O_RDWR);
		bool ours;

		if (fd < 0)
			return false;

		/* Whoever opens a card that has no master becomes its master. */
		ours = drmIsMaster(fd);
		close(fd);
		if (ours)
			return false;
		usleep(MASTER_PAUSE_US);
	}
	return true;
}

static void make_framebuffer(struct card *card, const struct image *image)
{
	struct drm_mode_create_dumb buffer = {
		.width = image->width, .height = image->height, .bpp = 32,
	};
	struct drm_mode_map_dumb map = {};

	if (drmIoctl(card->fd, DRM_IOCTL_MODE_CREATE_DUMB, &buffer))
		cannot("create", "a buffer");
	map.handle = buffer.handle;
	if (drmIoctl(card->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		cannot("map", "a buffer");
	card->pixels = mmap(NULL, buffer.size, PROT_WRITE, MAP_SHARED, card->fd, (off_t)map.offset);
	if (card->pixels == MAP_FAILED)
		cannot("map", "a buffer");
	card->size = buffer.size;
	card->stride = buffer.pitch / sizeof(*card->pixels);

	/* A depth of 24 in 32 bits is XRGB8888. */
	if (drmModeAddFB(card->fd, buffer.width, buffer.height, 24, 32, buffer.pitch, buffer.handle,
			 &card->framebuffer))
		cannot("create", "a framebuffer");
}

static bool is_shown(const struct card *card)
{
	drmModeCrtc *crtc = drmModeGetCrtc(card->fd, card->crtc);
	bool shown = crtc && crtc->buffer_id == card->framebuffer;

	drmModeFreeCrtc(crtc);
	return shown;
}

/* Without CLOSEFB a picture goes with its file, so a child holds that until it is replaced. */
static void hold_in_background(const struct card *card)
{
	pid_t child;

	drmDropMaster(card->fd);
	child = fork();
	if (child < 0)
		cannot("start", "a process to hold the picture");
	if (child)
		return;

	if (daemon(0, 0))
		cannot("detach", "the process that holds the picture");
	while (is_shown(card))
		sleep(1);
	_exit(0);
}

static bool kms_open(struct screen *screen)
{
	struct card *card = allocate(1, sizeof(*card));

	*card = open_card(screen->panel);
	screen->device = card;
	return true;
}

static bool kms_show(struct screen *screen)
{
	const struct image *image = &screen->canvas;
	struct card *card = screen->device;
	bool is_first = !card->framebuffer;

	if (is_first)
		make_framebuffer(card, image);
	for (int y = 0; y < image->height; y++)
		for (int x = 0; x < image->width; x++)
			card->pixels[y * card->stride + x] =
				*image_at(image, x, y) ? UINT32_MAX : 0;

	if (is_first ? drmModeSetCrtc(card->fd, card->crtc, card->framebuffer, 0, 0,
				      &card->connector, 1, &card->mode) :
		       drmModeDirtyFB(card->fd, card->framebuffer, NULL, 0))
		return screen_failed(screen->panel, "set the mode of", screen->panel->card);
	return true;
}

static uint32_t find_dpms(const struct card *card)
{
	drmModeConnector *connector = drmModeGetConnectorCurrent(card->fd, card->connector);
	uint32_t found = 0;

	for (int i = 0; connector && i < connector->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(card->fd, connector->props[i]);

		if (property && !strcmp(property->name, "DPMS"))
			found = property->prop_id;
		drmModeFreeProperty(property);
	}
	drmModeFreeConnector(connector);
	return found;
}

/* As with the fbdev, this has no effect under another master. */
static bool kms_power(struct screen *screen, bool on)
{
	const struct card *card = screen->device;

	return !drmModeConnectorSetProperty(card->fd, card->connector, find_dpms(card),
					    on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF) ||
	       errno != ENODEV;
}

static void kms_close(struct screen *screen)
{
	struct card *card = screen->device;
	struct drm_mode_closefb keep = { .fb_id = card->framebuffer };

	if (card->framebuffer) {
		munmap(card->pixels, card->size);
		if (is_shown(card) && drmIoctl(card->fd, DRM_IOCTL_MODE_CLOSEFB, &keep))
			hold_in_background(card);
	}
	close(card->fd);
	free(card);
}

const struct screen_ops kms_ops = { kms_open, kms_show, kms_power, kms_close };
