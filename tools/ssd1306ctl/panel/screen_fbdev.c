// SPDX-License-Identifier: GPL-2.0-only
/* Draws on the fbdev, at any depth. Its layout is asked of the open node alone. */

#include <endian.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "internal.h"

struct fbdev {
	int fd;
	struct fb_var_screeninfo view;
	size_t pitch;
	bool has_drawn;
	uint8_t *frame;
	uint8_t *row;
};

/* NULL if the panel has gone */
static struct fbdev *open_fbdev(const struct panel *panel, int flags)
{
	int fd = panel_open_fbdev(panel, flags);
	struct fb_fix_screeninfo fixed;
	struct fb_var_screeninfo view;
	struct fbdev *fbdev;

	if (fd < 0 || ioctl(fd, FBIOGET_FSCREENINFO, &fixed) ||
	    ioctl(fd, FBIOGET_VSCREENINFO, &view)) {
		screen_failed(panel, "open", panel->fbdev);
		if (fd >= 0)
			close(fd);
		return NULL;
	}

	fbdev = allocate(1, sizeof(*fbdev));
	fbdev->fd = fd;
	fbdev->view = view;
	fbdev->pitch = fixed.line_length;
	fbdev->frame = allocate(view.yres_virtual, fbdev->pitch);
	fbdev->row = allocate(1, fbdev->pitch);
	return fbdev;
}

static void close_fbdev(struct fbdev *fbdev)
{
	close(fbdev->fd);
	free(fbdev->frame);
	free(fbdev->row);
	free(fbdev);
}

/* The glass shows its own size from the offset on, whatever view a program has asked for. */
static struct image new_canvas(const struct fbdev *fbdev, const struct panel *panel)
{
	const struct fb_var_screeninfo *view = &fbdev->view;

	return image_new(MIN(panel->width ?: (int)view->xres, (int)view->xres_virtual),
			 MIN(panel->height ?: (int)view->yres, (int)view->yres_virtual));
}

static bool holds(const struct fbdev *fbdev, const struct image *image)
{
	return image->width <= (int)fbdev->view.xres_virtual &&
	       image->height <= (int)fbdev->view.yres_virtual;
}

static off_t frame_start(const struct fbdev *fbdev, const struct image *image)
{
	return (off_t)(MIN(fbdev->view.yoffset, fbdev->view.yres_virtual - image->height) *
		       fbdev->pitch);
}

/* Another program may have panned since the last time. */
static bool read_frame(struct fbdev *fbdev, const struct image *image)
{
	return !ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &fbdev->view) &&
	       pread(fbdev->fd, fbdev->frame, image->height * fbdev->pitch,
		     frame_start(fbdev, image)) >= 0;
}

/* A command that goes on drawing holds a lock, by which others know of it. */
static bool fbdev_open(struct screen *screen)
{
	struct fbdev *fbdev = open_fbdev(screen->panel, O_RDWR);

	/* The panel went, and a smaller one has its number. */
	if (fbdev && !holds(fbdev, &screen->canvas)) {
		close_fbdev(fbdev);
		return false;
	}

	screen->device = fbdev;
	if (fbdev && screen->lasting)
		flock(fbdev->fd, LOCK_SH | LOCK_NB);
	return fbdev;
}

/* White is all ones at every depth. */
static void pack_row(const struct fbdev *fbdev, const struct image *image, int y)
{
	const uint8_t *pixels = image_at(image, 0, y);
	size_t size = fbdev->view.bits_per_pixel / 8;

	memset(fbdev->row, 0, fbdev->pitch);
	for (int x = 0; x < image->width; x++) {
		if (pixels[x] && size)
			memset(fbdev->row + x * size, 0xff, size);
		else if (pixels[x])
			fbdev->row[x / 8] |= 1 << x % 8;
	}
}

/* Compares with what the fbdev holds, not with the last picture, since others may draw too. */
static bool fbdev_show(struct screen *screen)
{
	const struct image *image = &screen->canvas;
	struct fbdev *fbdev = screen->device;
	size_t from = SIZE_MAX, to = 0;

	if (!read_frame(fbdev, image))
		return screen_failed(screen->panel, "read", screen->panel->fbdev);

	for (int y = 0; y < image->height; y++) {
		size_t offset = y * fbdev->pitch;

		pack_row(fbdev, image, y);
		if (fbdev->has_drawn && !memcmp(fbdev->frame + offset, fbdev->row, fbdev->pitch))
			continue;
		memcpy(fbdev->frame + offset, fbdev->row, fbdev->pitch);
		from = MIN(from, offset);
		to = offset + fbdev->pitch;
	}
	fbdev->has_drawn = true;

	/* One write, so that the panel gets one frame. */
	if (to && pwrite(fbdev->fd, fbdev->frame + from, to - from,
			 frame_start(fbdev, image) + (off_t)from) < 0)
		return screen_failed(screen->panel, "write to", screen->panel->fbdev);
	return true;
}

/* Has no effect under a DRM master, which the caller reports. */
static bool fbdev_power(struct screen *screen, bool on)
{
	const struct fbdev *fbdev = screen->device;

	return !ioctl(fbdev->fd, FBIOBLANK, on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN) ||
	       errno != ENODEV;
}

static void fbdev_close(struct screen *screen)
{
	close_fbdev(screen->device);
}

const struct screen_ops fbdev_ops = { fbdev_open, fbdev_show, fbdev_power, fbdev_close };

bool fbdev_is_kept_drawn(const struct panel *panel)
{
	int fd = panel_open_fbdev(panel, O_RDONLY);
	bool locked;

	if (fd < 0)
		return false;

	locked = flock(fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK;
	close(fd);
	return locked;
}

struct image fbdev_canvas(const struct panel *panel)
{
	struct fbdev *fbdev = open_fbdev(panel, O_RDONLY);
	struct image image;

	/* The first show tells that the panel has gone. */
	if (!fbdev)
		return image_new(panel->width ?: 1, panel->height ?: 1);

	image = new_canvas(fbdev, panel);
	close_fbdev(fbdev);
	return image;
}

static uint8_t channel(uint32_t pixel, const struct fb_bitfield *field)
{
	uint32_t most = (1U << field->length) - 1;

	return most ? (pixel >> field->offset & most) * WHITE / most : BLACK;
}

static uint8_t grey_at(const struct fbdev *fbdev, int x, int y)
{
	const struct fb_var_screeninfo *view = &fbdev->view;
	const uint8_t *row = fbdev->frame + y * fbdev->pitch;
	size_t size = view->bits_per_pixel / 8;
	uint32_t pixel = 0;

	if (!size)
		return row[x / 8] & 1 << x % 8 ? WHITE : BLACK;

	memcpy(&pixel, row + x * size, MIN(size, sizeof(pixel)));
	pixel = le32toh(pixel);
	return image_grey(channel(pixel, &view->red), channel(pixel, &view->green),
			  channel(pixel, &view->blue));
}

struct image fbdev_picture(const struct panel *panel)
{
	struct fbdev *fbdev = open_fbdev(panel, O_RDONLY);
	struct image image;

	if (!fbdev)
		errx(1, "%s has gone", panel->name);
	image = new_canvas(fbdev, panel);
	if (!read_frame(fbdev, &image))
		cannot("read", panel->fbdev);

	for (int y = 0; y < image.height; y++)
		for (int x = 0; x < image.width; x++)
			*image_at(&image, x, y) = grey_at(fbdev, x, y);
	close_fbdev(fbdev);
	image_make_monochrome(&image, false);
	return image;
}
