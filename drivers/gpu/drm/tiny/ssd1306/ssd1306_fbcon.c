// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console's drawing, in black and white. No threshold keeps every pair of colours apart,
 * so the background alone is made lit or dark, and text is its opposite.
 *
 * At 1 bpp this goes pixel by pixel: older kernels' helpers garble rows that are not whole words.
 */

#include <linux/console.h>
#include <linux/vt_kern.h>

#include "ssd1306_fbcon.h"

/* In a colour's number. It carries most of the luminance: green, cyan, brown and grey have it. */
#define COLOUR_GREEN		BIT(1)
/* Bits that a monochrome console never sets in the attribute of its blank cells */
#define COLOUR_ATTRIBUTES	0x7600
#define MAX_GLYPH_PITCH		16

static bool is_mono(const struct fb_info *info)
{
	return info->var.bits_per_pixel == 1;
}

static bool background_is_lit(const struct fb_info *info, u32 colour)
{
	return is_mono(info) ? colour : colour & COLOUR_GREEN;
}

static bool fits(const struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	return (u64)x + width <= info->var.xres_virtual &&
	       (u64)y + height <= info->var.yres_virtual;
}

static u8 *pixel_byte(const struct fb_info *info, unsigned int x, unsigned int y)
{
	return (u8 *)info->screen_buffer + y * info->fix.line_length + x / BITS_PER_BYTE;
}

static bool get_pixel(const struct fb_info *info, unsigned int x, unsigned int y)
{
	return *pixel_byte(info, x, y) & BIT(x % BITS_PER_BYTE);
}

static void put_pixel(struct fb_info *info, unsigned int x, unsigned int y, bool lit)
{
	u8 *byte = pixel_byte(info, x, y), bit = BIT(x % BITS_PER_BYTE);

	*byte = lit ? *byte | bit : *byte & ~bit;
}

void ssd1306_fbcon_fill(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect plain = *rect;
	unsigned int x, y;

	if (!fits(info, rect->dx, rect->dy, rect->width, rect->height))
		return;

	plain.color = background_is_lit(info, rect->color);
	if (!is_mono(info)) {
		sys_fillrect(info, &plain);
		return;
	}

	for (y = rect->dy; y < rect->dy + rect->height; y++)
		for (x = rect->dx; x < rect->dx + rect->width; x++)
			put_pixel(info, x, y,
				  plain.color ^ (rect->rop == ROP_XOR && get_pixel(info, x, y)));
}

void ssd1306_fbcon_copy(struct fb_info *info, const struct fb_copyarea *area)
{
	bool backward = area->dy > area->sy || (area->dy == area->sy && area->dx > area->sx);
	unsigned int i, count = area->width * area->height;

	if (!fits(info, area->sx, area->sy, area->width, area->height) ||
	    !fits(info, area->dx, area->dy, area->width, area->height))
		return;

	if (!is_mono(info)) {
		sys_copyarea(info, area);
		return;
	}

	for (i = 0; i < count; i++) {
		unsigned int at = backward ? count - 1 - i : i;
		unsigned int x = at % area->width, y = at / area->width;

		put_pixel(info, area->dx + x, area->dy + y,
			  get_pixel(info, area->sx + x, area->sy + y));
	}
}

/* The colours are 0 and 1 here. */
static void blit(struct fb_info *info, const struct fb_image *image)
{
	unsigned int x, y, pitch = DIV_ROUND_UP(image->width, BITS_PER_BYTE);

	if (!fits(info, image->dx, image->dy, image->width, image->height))
		return;

	if (!is_mono(info)) {
		sys_imageblit(info, image);
		return;
	}

	for (y = 0; y < image->height; y++) {
		for (x = 0; x < image->width; x++) {
			bool set = image->data[y * pitch + x / BITS_PER_BYTE] &
				   (0x80 >> x % BITS_PER_BYTE);

			put_pixel(info, image->dx + x, image->dy + y,
				  set ? image->fg_color : image->bg_color);
		}
	}
}

void ssd1306_fbcon_text(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image plain = *image;

	/* Anything deeper is the boot logo. */
	if (image->depth != 1)
		return;

	plain.bg_color = background_is_lit(info, image->bg_color);
	plain.fg_color = plain.bg_color ^ (image->fg_color != image->bg_color);
	blit(info, &plain);
}

/* fbcon's own cursor is in the colour of the text, and would vanish where that is hidden. */
int ssd1306_fbcon_cursor(struct fb_info *info, const struct fb_cursor *cursor)
{
	const struct fb_image *glyph = &cursor->image;
	unsigned int x, y, pitch = DIV_ROUND_UP(glyph->width, BITS_PER_BYTE);
	bool hidden = glyph->fg_color == glyph->bg_color;
	struct fb_image row = *glyph;
	char bits[MAX_GLYPH_PITCH];

	if (pitch > sizeof(bits))
		return -EINVAL;

	row.bg_color = background_is_lit(info, glyph->bg_color);
	row.fg_color = !row.bg_color;
	row.height = 1;
	row.data = bits;

	for (y = 0; y < glyph->height; y++, row.dy++) {
		for (x = 0; x < pitch; x++)
			bits[x] = (hidden ? 0 : glyph->data[y * pitch + x]) ^
				  (cursor->enable ? cursor->mask[y * pitch + x] : 0);
		blit(info, &row);
	}
	return 0;
}

/*
 * A terminal's cells hold colours, or on a 1 bpp screen other attributes in the same bits, and
 * a redraw resets them if it sees that the kind has changed. FBIOPUT_CON2FBMAP changes the kind
 * unseen, which leaves grey text bold and underlined. So let a redraw see it.
 */
void ssd1306_fbcon_mend_attributes(void)
{
#ifdef CONFIG_VT
	struct vc_data *vc = vc_cons[fg_console].d;

	WARN_CONSOLE_UNLOCKED();

	if (vc && vc->vc_mode == KD_TEXT && !vc->vc_can_do_color &&
	    vc->vc_video_erase_char & COLOUR_ATTRIBUTES) {
		vc->vc_can_do_color = true;
		update_screen(vc);
	}
#endif
}

void ssd1306_fbcon_init(struct fb_info *info)
{
	/* Never written, as no colour map is taken. */
	static u32 black_and_white[] = { 0x000000, 0xffffff };

	info->pseudo_palette = black_and_white;
}
