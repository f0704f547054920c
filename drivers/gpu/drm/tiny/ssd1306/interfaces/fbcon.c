// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console in black and white. No threshold keeps every pair of colours apart, so the
 * background alone is made lit or dark, and text is its opposite.
 */

#include "internal.h"

/* In a colour's number. It carries most of the luminance: green, cyan, brown and grey have it. */
#define COLOUR_GREEN BIT(1)

static bool background_is_lit(const struct fb_info *info, u32 colour)
{
	return info->var.bits_per_pixel == 1 ? colour : colour & COLOUR_GREEN;
}

/* Notes that the console draws, unless that is out of bounds, which fbdev's helpers do not see. */
static bool begin_drawing(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	if ((u64)x + width > info->var.xres_virtual || (u64)y + height > info->var.yres_virtual)
		return false;

	WRITE_ONCE(to_ssd1306_fbdev(info)->console_drew, true);
	return true;
}

static void ssd1306_fbcon_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect plain = *rect;

	plain.color = background_is_lit(info, rect->color);
	if (begin_drawing(info, rect->dx, rect->dy, rect->width, rect->height))
		to_ssd1306_fbdev(info)->base->fb_fillrect(info, &plain);
}

/* Anything deeper than text is the boot logo. */
static void ssd1306_fbcon_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image plain = *image;

	plain.bg_color = background_is_lit(info, image->bg_color);
	plain.fg_color = plain.bg_color ^ (image->fg_color != image->bg_color);
	if (image->depth == 1 &&
	    begin_drawing(info, image->dx, image->dy, image->width, image->height))
		to_ssd1306_fbdev(info)->base->fb_imageblit(info, &plain);
}

/* fbcon's own cursor, which a refusal brings, has the colour of the text and so hides with it. */
static int ssd1306_fbcon_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	struct fb_image shape = cursor->image;

	if (!cursor->enable || shape.fg_color != shape.bg_color)
		return -EINVAL;

	shape.data = cursor->mask;
	shape.fg_color = !shape.bg_color;
	ssd1306_fbcon_imageblit(info, &shape);
	return 0;
}

/* The core keeps the map for programs to read back. It has no effect on the glass. */
static int ssd1306_fbcon_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	return 0;
}

void ssd1306_fbcon_init(struct ssd1306_fbdev *fbdev)
{
	/* At 16 bpp the helpers would spill a white of more bits into the next pixel. */
	static u32 rgb565[] = { 0, 0xffff }, xrgb8888[] = { 0, 0xffffff };

	fbdev->info->pseudo_palette = fbdev->info->var.bits_per_pixel == 16 ? rgb565 : xrgb8888;
	fbdev->ops.fb_fillrect = ssd1306_fbcon_fillrect;
	fbdev->ops.fb_imageblit = ssd1306_fbcon_imageblit;
	fbdev->ops.fb_cursor = ssd1306_fbcon_cursor;
	fbdev->ops.fb_setcmap = ssd1306_fbcon_setcmap;
}
