// SPDX-License-Identifier: GPL-2.0-only
/* Draws on the 32 bpp or the 1 bpp fbdev. */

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

#include "screen.h"

struct fbdev {
	int fd;
	unsigned int depth;
	size_t pitch;
	off_t start;
	bool has_drawn;
	uint8_t *frame;
	uint8_t *row;
};

/* NULL if the panel has gone */
static struct fbdev *open_fbdev(const struct panel *panel, int flags)
{
	int fd = open_in("/dev", panel->fbdev, flags);
	struct fb_fix_screeninfo fixed;
	struct fb_var_screeninfo mode;
	struct fbdev *fbdev;

	if (fd < 0 || ioctl(fd, FBIOGET_FSCREENINFO, &fixed) ||
	    ioctl(fd, FBIOGET_VSCREENINFO, &mode)) {
		screen_failed(panel, "open", panel->fbdev);
		if (fd >= 0)
			close(fd);
		return NULL;
	}
	if (mode.bits_per_pixel != 1 && mode.bits_per_pixel != 32)
		errx(1, "%s has %u bits a pixel, not 1 or 32", panel->fbdev, mode.bits_per_pixel);

	fbdev = allocate(1, sizeof(*fbdev));
	fbdev->fd = fd;
	fbdev->depth = mode.bits_per_pixel;
	fbdev->pitch = fixed.line_length;
	fbdev->start = (off_t)(mode.yoffset * fbdev->pitch);
	fbdev->frame = allocate(panel->height, fbdev->pitch);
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

static bool read_frame(struct fbdev *fbdev, int height)
{
	return pread(fbdev->fd, fbdev->frame, height * fbdev->pitch, fbdev->start) >= 0;
}

/* A command that goes on drawing holds a lock, by which others know of it. */
static bool fbdev_open(struct screen *screen)
{
	struct fbdev *fbdev = open_fbdev(screen->panel, O_RDWR);

	screen->device = fbdev;
	if (fbdev && screen->lasting)
		flock(fbdev->fd, LOCK_SH | LOCK_NB);
	return fbdev;
}

static void pack_row(const struct fbdev *fbdev, const struct image *image, int y)
{
	const uint8_t *pixels = image_at(image, 0, y);
	uint32_t *words = (uint32_t *)fbdev->row;
	int width = image->width;

	if (fbdev->depth == 32) {
		for (int x = 0; x < width; x++)
			words[x] = pixels[x] ? UINT32_MAX : 0;
		return;
	}

	memset(fbdev->row, 0, fbdev->pitch);
	for (int x = 0; x < width; x++)
		if (pixels[x])
			fbdev->row[x / 8] |= 1 << x % 8;
}

/* Compares with what the fbdev holds, not with the last picture, since others may draw too. */
static bool fbdev_show(struct screen *screen)
{
	const struct image *image = &screen->canvas;
	struct fbdev *fbdev = screen->device;
	size_t from = SIZE_MAX, to = 0;

	if (!read_frame(fbdev, image->height))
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
	if (to && pwrite(fbdev->fd, fbdev->frame + from, to - from, fbdev->start + (off_t)from) < 0)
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
	int fd = open_in("/dev", panel->fbdev, O_RDONLY);
	bool locked;

	if (fd < 0)
		return false;

	locked = flock(fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK;
	close(fd);
	return locked;
}

struct image fbdev_picture(const struct panel *panel)
{
	struct fbdev *fbdev = open_fbdev(panel, O_RDONLY);
	struct image image = image_new(panel->width, panel->height);

	if (!fbdev || !read_frame(fbdev, image.height))
		cannot("read", panel->fbdev);

	for (int y = 0; y < image.height; y++) {
		const uint8_t *row = fbdev->frame + y * fbdev->pitch;

		for (int x = 0; x < image.width; x++) {
			uint32_t pixel = fbdev->depth == 32 ? ((const uint32_t *)row)[x] :
					 row[x / 8] & 1 << x % 8 ? UINT32_MAX : 0;

			*image_at(&image, x, y) = image_grey(pixel >> 16, pixel >> 8, pixel);
		}
	}
	close_fbdev(fbdev);
	image_make_monochrome(&image, false);
	return image;
}
