// SPDX-License-Identifier: GPL-2.0-only
/* Calls on the DRM card. Any may be refused, but what is accepted must be carried out. */

#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>

#include "emulator.h"
#include "fuzz.h"

#define MAX_CLIPS	4
#define EVENT_MS	20000

uint32_t properties[PROPERTIES];

static struct card card;
static int events_due;

static const char *const property_names[PROPERTIES] = {
	"FB_ID", "CRTC_ID", "SRC_X", "SRC_Y", "SRC_W", "SRC_H", "CRTC_X", "CRTC_Y", "CRTC_W",
	"CRTC_H", "rotation", "FB_DAMAGE_CLIPS", "MODE_ID", "ACTIVE", "CRTC_ID", "DPMS",
};

/* Every property of every object, known here or not */
static struct {
	uint32_t object;
	uint32_t id;
} offered[64];
static int offered_count;

static void find_properties(uint32_t object)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(card.fd, object,
								  DRM_MODE_OBJECT_ANY);

	for (uint32_t i = 0; all && i < all->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(card.fd, all->props[i]);

		if (!property || offered_count == COUNT_OF(offered))
			errx(1, "cannot list property %u", all->props[i]);
		for (int known = 0; known < PROPERTIES; known++)
			if (!strcmp(property->name, property_names[known]))
				properties[known] = property->prop_id;
		offered[offered_count].object = object;
		offered[offered_count++].id = property->prop_id;
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
}

static void open_card(void)
{
	const char *name = basename(panel_class_device(label, "drm/card"));
	struct drm_mode_card_res objects = {
		.count_crtcs = 1, .crtc_id_ptr = (uintptr_t)&card.crtc,
		.count_connectors = 1, .connector_id_ptr = (uintptr_t)&card.connector,
	};
	struct drm_mode_get_plane_res planes = {
		.count_planes = 1, .plane_id_ptr = (uintptr_t)&card.plane,
	};
	drmModeConnector *connector;
	char path[32];

	snprintf(path, sizeof(path), "/dev/dri/%s", name);
	card = (struct card){ .fd = (int)must(open(path, O_RDWR)) };
	must(drmSetClientCap(card.fd, DRM_CLIENT_CAP_ATOMIC, 1));
	must(drmIoctl(card.fd, DRM_IOCTL_MODE_GETRESOURCES, &objects));
	must(drmIoctl(card.fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes));
	connector = drmModeGetConnector(card.fd, card.connector);
	if (!connector || !connector->count_modes)
		errx(1, "%s has no mode", path);
	card.mode = connector->modes[0];
	drmModeFreeConnector(connector);
}

void card_begin(void)
{
	open_card();
	offered_count = 0;
	events_due = 0;
	find_properties(card.plane);
	find_properties(card.crtc);
	find_properties(card.connector);
	drmSetClientCap(card.fd, DRM_CLIENT_CAP_STEREO_3D, one_in(2));
}

void card_end(void)
{
	close(card.fd);
}

void card_await_events(void)
{
	struct pollfd readable = { .fd = card.fd, .events = POLLIN };
	struct drm_event_vblank event;

	for (; bound && events_due; events_due--) {
		if (!must(poll(&readable, 1, EVENT_MS)))
			errx(1, "%d events never came", events_due);
		must(read(card.fd, &event, sizeof(event)));
		tallies[EVENTS]++;
	}
}

static bool accepted(int result, uint32_t flags)
{
	tallies[result ? REFUSALS : COMMITS] += bound && !(flags & DRM_MODE_ATOMIC_TEST_ONLY);
	events_due += !result && (flags & DRM_MODE_PAGE_FLIP_EVENT);
	if (one_in(2))
		card_await_events();
	return !result && bound && !(flags & DRM_MODE_ATOMIC_TEST_ONLY);
}

static void note_mode(const drmModeModeInfo *mode)
{
	if (mode->hdisplay != card.mode.hdisplay || mode->vdisplay != card.mode.vdisplay ||
	    (mode->flags & DRM_MODE_FLAG_3D_MASK))
		errx(1, "a mode of %ux%u with flags %#x was accepted", mode->hdisplay,
		     mode->vdisplay, mode->flags);
	tallies[ODD_MODES] += !!memcmp(mode, &card.mode, sizeof(*mode));
}

static struct framebuffer *some_framebuffer(void)
{
	struct framebuffer *fb = &card.framebuffers[random_below(MAX_FRAMEBUFFERS)];

	if (!fb->id)
		add_framebuffer(&card, fb);
	return fb;
}

static void remove_framebuffer(void)
{
	struct framebuffer *fb = &card.framebuffers[random_below(MAX_FRAMEBUFFERS)];

	drmModeRmFB(card.fd, fb->id);
	fb->id = 0;
}

/* One axis of a plane: where in the buffer, where on the glass, and how long. */
static void some_span(int buffer, int glass, int64_t *values, int axis)
{
	int size = one_in(2) && buffer >= glass ? glass : between(1, buffer);
	int from = one_in(3) ? buffer - size : random_below(buffer - size + 1);
	int to = size == glass && !one_in(3) ? 0 : between(-size - 1, glass + 1);

	values[SRC_X + axis] = mostly(from << 16);
	values[SRC_W + axis] = mostly(size << 16);
	values[CRTC_X + axis] = (int32_t)mostly(to);
	values[CRTC_W + axis] = mostly(size);
	/* The far edge of the last pixel, by a fraction */
	if (habit(FRACTIONS) && one_in(4) && size > 1) {
		values[SRC_X + axis] += 0xffff;
		values[SRC_W + axis] -= one_in(2) ? 0xffff : 0;
	}
}

static void some_plane(int64_t *values)
{
	const struct framebuffer *fb = some_framebuffer();

	values[FB_ID] = mostly(fb->id);
	values[PLANE_CRTC] = card.crtc;
	some_span(fb->width, card.mode.hdisplay, values, 0);
	some_span(fb->height, card.mode.vdisplay, values, 1);
	values[ROTATION] = mostly((one_in(3) ? DRM_MODE_ROTATE_180 : DRM_MODE_ROTATE_0) |
				  random_below(4) * DRM_MODE_REFLECT_X);
	if (one_in(20)) {
		values[FB_ID] = 0;
		values[PLANE_CRTC] = 0;
	}
}

static int32_t some_edge(void)
{
	return one_in(6) ? (int32_t)extreme() : between(-4, 140);
}

static void set_crtc(void)
{
	drmModeModeInfo mode = some_mode(&card.mode);
	uint32_t fb = mostly(some_framebuffer()->id);
	uint32_t x = mostly(0), y = mostly(0);

	if (one_in(20))
		accepted(drmModeSetCrtc(card.fd, card.crtc, 0, 0, 0, NULL, 0, NULL), 0);
	else if (accepted(drmModeSetCrtc(card.fd, card.crtc, fb, x, y, &card.connector, 1, &mode),
			  0))
		note_mode(&mode);
}

static void set_plane(void)
{
	int64_t v[PROPERTIES];

	some_plane(v);
	accepted(drmModeSetPlane(card.fd, card.plane, v[PLANE_CRTC], v[FB_ID], 0,
				 (int32_t)v[CRTC_X], (int32_t)v[CRTC_Y], v[CRTC_W], v[CRTC_H],
				 v[SRC_X], v[SRC_Y], v[SRC_W], v[SRC_H]), 0);
}

static void flip(void)
{
	uint32_t flags = mostly(DRM_MODE_PAGE_FLIP_EVENT);

	accepted(drmModePageFlip(card.fd, card.crtc, some_framebuffer()->id, flags, NULL), flags);
}

static void mark_dirty(void)
{
	int count = random_below(MAX_CLIPS + 1);
	drmModeClip clips[MAX_CLIPS];

	for (int i = 0; i < count; i++)
		clips[i] = (struct drm_clip_rect){
			some_edge(), some_edge(), some_edge(), some_edge()
		};
	/* Not counted: it succeeds on a framebuffer that is not shown, too. */
	drmModeDirtyFB(card.fd, some_framebuffer()->id, count ? clips : NULL, count);
}

static uint32_t add_blob(drmModeAtomicReq *request, uint32_t object, enum property property,
			 const void *data, size_t size)
{
	uint32_t blob = 0;

	drmModeCreatePropertyBlob(card.fd, data, size, &blob);
	drmModeAtomicAddProperty(request, object, properties[property], blob);
	return blob;
}

static uint32_t add_damage(drmModeAtomicReq *request)
{
	struct drm_mode_rect clips[MAX_CLIPS];

	for (int i = 0; i < MAX_CLIPS; i++)
		clips[i] = (struct drm_mode_rect){
			some_edge(), some_edge(), some_edge(), some_edge()
		};
	return add_blob(request, card.plane, DAMAGE, clips, between(1, MAX_CLIPS) * sizeof(*clips));
}

static uint32_t add_mode(drmModeAtomicReq *request, const drmModeModeInfo *mode)
{
	bool on = !one_in(12);

	drmModeAtomicAddProperty(request, card.crtc, properties[ACTIVE], on && !one_in(12));
	drmModeAtomicAddProperty(request, card.connector, properties[CONNECTOR_CRTC],
				 on ? card.crtc : 0);
	if (on)
		return add_blob(request, card.crtc, MODE_ID, mode, sizeof(*mode));
	drmModeAtomicAddProperty(request, card.crtc, properties[MODE_ID], 0);
	return 0;
}

/* A property that is left out keeps its value, which may not suit the others. */
static void add_plane(drmModeAtomicReq *request)
{
	bool some_only = habit(FEW_PROPERTIES) && one_in(2);
	int64_t values[PROPERTIES];

	some_plane(values);
	for (int i = FB_ID; i <= ROTATION; i++)
		if (i == FB_ID || !some_only || one_in(2))
			drmModeAtomicAddProperty(request, card.plane, properties[i], values[i]);
}

static uint32_t some_flags(void)
{
	uint32_t flags = one_in(10) ? 0 : DRM_MODE_ATOMIC_ALLOW_MODESET;

	if (one_in(12))
		return flags | DRM_MODE_ATOMIC_TEST_ONLY;
	if (one_in(4))
		flags |= DRM_MODE_ATOMIC_NONBLOCK;
	return one_in(3) ? flags | DRM_MODE_PAGE_FLIP_EVENT : flags;
}

static void commit(void)
{
	drmModeModeInfo mode = some_mode(&card.mode);
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	uint32_t mode_blob = one_in(2) ? add_mode(request, &mode) : 0;
	uint32_t damage = habit(DAMAGE_CLIPS) && one_in(2) ? add_damage(request) : 0;
	bool with_plane = !mode_blob || !one_in(4);
	uint32_t flags = some_flags();

	if (with_plane)
		add_plane(request);
	if (accepted(drmModeAtomicCommit(card.fd, request, flags, NULL), flags)) {
		if (mode_blob)
			note_mode(&mode);
		/* Only so has all of the picture been asked for, and waited for. */
		if (with_plane && !damage && !(flags & DRM_MODE_ATOMIC_NONBLOCK))
			check_picture(&card);
	}
	drmModeAtomicFree(request);
	drmModeDestroyPropertyBlob(card.fd, mode_blob);
	drmModeDestroyPropertyBlob(card.fd, damage);
}

static void set_any_property(void)
{
	int which = random_below(offered_count);
	uint64_t value = one_in(2) ? extreme() : (uint32_t)random_below(4);

	drmModeObjectSetProperty(card.fd, offered[which].object, DRM_MODE_OBJECT_ANY,
				 offered[which].id, value);
}

static void set_power(void)
{
	drmModeConnectorSetProperty(card.fd, card.connector, properties[DPMS],
				    one_in(2) ? DRM_MODE_DPMS_ON : random_below(5));
}

static void wait_for_vblank(void)
{
	drmVBlank vblank = { .request = { DRM_VBLANK_RELATIVE, random_below(3) } };
	bool by_event = one_in(2);

	if (by_event)
		vblank.request.type |= DRM_VBLANK_EVENT;
	if (!drmWaitVBlank(card.fd, &vblank))
		events_due += by_event;
}

/* Without a master, the fbdev has the glass. */
static void lend_to_fbdev(void)
{
	drmDropMaster(card.fd);
	for (int steps = between(1, 8); steps; steps--)
		take_step(fb_actions);
	drmSetMaster(card.fd);
}

const struct action card_actions[] = {
	ACTION(commit, 20), ACTION(set_crtc, 8), ACTION(set_plane, 4), ACTION(flip, 3),
	ACTION(mark_dirty, 3), ACTION(remove_framebuffer, 4), ACTION(set_any_property, 2),
	ACTION(set_power, 1), ACTION(wait_for_vblank, 1), ACTION(lend_to_fbdev, 3), {}
};
