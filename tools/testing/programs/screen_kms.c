// SPDX-License-Identifier: GPL-2.0-only
/* Showing through /dev/dri/cardN. */

#include <drm_fourcc.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include "emulator.h"
#include "screen.h"
#include "util.h"

#define FLIP_TIMEOUT_MS 20000

static int open_card(const char *label)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/dev/dri/%s",
		 basename(panel_class_device(label, "drm/card")));
	return (int)must(open(path, O_RDWR));
}

static uint32_t import(int to, int from, uint32_t handle)
{
	int prime;

	must(drmPrimeHandleToFD(from, handle, DRM_RDWR, &prime));
	must(drmPrimeFDToHandle(to, prime, &handle));
	close(prime);
	return handle;
}

static void create_buffer(struct screen *screen, struct buffer *buffer, int owner)
{
	static const uint32_t fourccs[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8,
		fourcc_code('R', '1', ' ', ' '),
	};
	uint32_t handles[4] = {}, pitches[4] = { screen->pitch }, offsets[4] = { screen->offset };
	struct drm_mode_create_dumb dumb = {
		.width = 1024, .height = screen->size / 4096 + 1, .bpp = 32,
	};
	struct drm_mode_map_dumb map = {};

	must(drmIoctl(owner, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	map.handle = dumb.handle;
	must(drmIoctl(owner, DRM_IOCTL_MODE_MAP_DUMB, &map));
	buffer->pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, owner,
			      (off_t)map.offset);
	if (buffer->pixels == MAP_FAILED)
		err(1, "mmap");
	/* So that a wrong source offset shows */
	memset(buffer->pixels, 0xff, dumb.size);

	handles[0] = owner == screen->fd ? dumb.handle : import(screen->fd, owner, dumb.handle);
	must(drmModeAddFB2(screen->fd, screen->width + 2 * screen->margin,
			   screen->height + 2 * screen->margin, fourccs[screen->format], handles,
			   pitches, offsets, &buffer->id, 0));
}

static void find_objects(struct screen *screen)
{
	drmModeRes *resources = drmModeGetResources(screen->fd);
	drmModePlaneRes *planes = drmModeGetPlaneResources(screen->fd);
	drmModeConnector *connector;

	if (!resources || !planes)
		err(1, "no mode setting");
	connector = drmModeGetConnector(screen->fd, resources->connectors[0]);
	if (!connector || connector->count_modes != 1)
		errx(1, "the connector must have one mode");

	screen->crtc = resources->crtcs[0];
	screen->plane = planes->planes[0];
	screen->connector = connector->connector_id;
	screen->mode = connector->modes[0];
	drmModeFreeConnector(connector);
	drmModeFreePlaneResources(planes);
	drmModeFreeResources(resources);
}

void kms_open(struct screen *screen, const char *label)
{
	/* With a margin, pitch and offset are no multiple of anything either. */
	int odd = screen->margin ? 7 : 0, owner;

	screen->fd = open_card(label);
	must(drmSetClientCap(screen->fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1));
	if (screen->method == ATOMIC)
		must(drmSetClientCap(screen->fd, DRM_CLIENT_CAP_ATOMIC, 1));
	find_objects(screen);

	screen->width = screen->mode.hdisplay;
	screen->height = screen->mode.vdisplay;
	screen->pitch = ((screen->width + 2 * screen->margin) * screen_bits_per_pixel(screen) + 7) /
			8 + odd;
	screen->offset = 3 * odd;
	screen->size = screen->offset +
		       (size_t)screen->pitch * (screen->height + 2 * screen->margin);

	owner = screen->exporter ? open_card(screen->exporter) : screen->fd;
	create_buffer(screen, &screen->buffers[0], owner);
	create_buffer(screen, &screen->buffers[1], owner);
}

uint32_t kms_property(const struct screen *screen, uint32_t object, const char *name)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(screen->fd, object,
								  DRM_MODE_OBJECT_ANY);
	uint32_t id = 0;

	for (uint32_t i = 0; all && i < all->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(screen->fd, all->props[i]);

		if (property && !strcmp(property->name, name))
			id = property->prop_id;
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
	if (!id)
		errx(1, "no property %s", name);
	return id;
}

void kms_await_flip(struct screen *screen)
{
	struct pollfd readable = { .fd = screen->fd, .events = POLLIN };
	struct drm_event_vblank event;

	if (must(poll(&readable, 1, FLIP_TIMEOUT_MS)) == 0)
		errx(1, "the flip event is lost");
	must(read(screen->fd, &event, sizeof(event)));
	if (event.base.type != DRM_EVENT_FLIP_COMPLETE || event.crtc_id != screen->crtc)
		errx(1, "not the flip's event: type %u, CRTC %u", event.base.type, event.crtc_id);

	screen->flip_ns = event.tv_sec * 1000000000LL + event.tv_usec * 1000LL;
	screen->flip_sequence = event.sequence;
}

void kms_set(const struct screen *screen, drmModeAtomicReq *request, uint32_t object,
	     const char *name, uint64_t value)
{
	must(drmModeAtomicAddProperty(request, object, kms_property(screen, object, name), value));
}

static void add_modeset(const struct screen *screen, drmModeAtomicReq *request)
{
	uint32_t mode;

	must(drmModeCreatePropertyBlob(screen->fd, &screen->mode, sizeof(screen->mode), &mode));
	kms_set(screen, request, screen->connector, "CRTC_ID", screen->crtc);
	kms_set(screen, request, screen->crtc, "MODE_ID", mode);
	kms_set(screen, request, screen->crtc, "ACTIVE", 1);
	kms_set(screen, request, screen->plane, "CRTC_ID", screen->crtc);
	kms_set(screen, request, screen->plane, "SRC_X", (uint64_t)screen->margin << 16);
	kms_set(screen, request, screen->plane, "SRC_Y", (uint64_t)screen->margin << 16);
	kms_set(screen, request, screen->plane, "SRC_W", (uint64_t)screen->width << 16);
	kms_set(screen, request, screen->plane, "SRC_H", (uint64_t)screen->height << 16);
	kms_set(screen, request, screen->plane, "CRTC_W", screen->width);
	kms_set(screen, request, screen->plane, "CRTC_H", screen->height);
	if (screen->plane_rotation != DRM_MODE_ROTATE_0)
		kms_set(screen, request, screen->plane, "rotation", screen->plane_rotation);
}

static void commit_atomic(struct screen *screen, uint32_t fb)
{
	uint32_t flags = DRM_MODE_PAGE_FLIP_EVENT | DRM_MODE_ATOMIC_NONBLOCK;
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	if (!screen->mode_is_set) {
		add_modeset(screen, request);
		flags = DRM_MODE_PAGE_FLIP_EVENT | DRM_MODE_ATOMIC_ALLOW_MODESET;
	}
	kms_set(screen, request, screen->plane, "FB_ID", fb);
	must(drmModeAtomicCommit(screen->fd, request, flags, NULL));
	drmModeAtomicFree(request);
	kms_await_flip(screen);
}

void kms_present(struct screen *screen)
{
	uint32_t fb = screen->buffers[screen->front].id;

	if (screen->method == ATOMIC) {
		commit_atomic(screen, fb);
	} else if (!screen->mode_is_set) {
		must(drmModeSetCrtc(screen->fd, screen->crtc, fb, screen->margin, screen->margin,
				    &screen->connector, 1, &screen->mode));
	} else if (screen->method == DIRTY) {
		must(drmModeDirtyFB(screen->fd, fb, NULL, 0));
	} else {
		must(drmModePageFlip(screen->fd, screen->crtc, fb, DRM_MODE_PAGE_FLIP_EVENT, NULL));
		kms_await_flip(screen);
	}
	screen->mode_is_set = true;
}

void kms_set_power(struct screen *screen, bool on)
{
	must(drmModeConnectorSetProperty(screen->fd, screen->connector,
					 kms_property(screen, screen->connector, "DPMS"),
					 on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF));
}
