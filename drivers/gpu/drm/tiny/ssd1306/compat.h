/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between kernels. The driver is written against the newest interfaces, and
 * this file supplies them where they are missing. What neither the preprocessor nor a type
 * can tell is found by detect-features.sh.
 */
#ifndef SSD1306_COMPAT_H
#define SSD1306_COMPAT_H

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/version.h>

#define SSD1306_BEFORE(major, minor) (KERNEL_VERSION(major, minor, 0) > LINUX_VERSION_CODE)

#ifdef SSD1306_DETECTED
#include <ssd1306_features.h>
#else
/* Nothing is probed in a kernel tree, so only its version can tell. These are mainline's. */
#define SSD1306_HAS_DMA_BUF_VMAP_UNLOCKED	(!SSD1306_BEFORE(6, 2))
#define SSD1306_HAS_I2C_PROBE_WITHOUT_ID	(!SSD1306_BEFORE(6, 3))
#define SSD1306_HAS_VOID_PLATFORM_REMOVE	(!SSD1306_BEFORE(6, 11))
#define SSD1306_HAS_HRTIMER_SETUP		(!SSD1306_BEFORE(6, 13))
#define SSD1306_HAS_DRIVER_DATE			SSD1306_BEFORE(6, 14)
#define SSD1306_HAS_BUFFER_CREATE_DUMB		(!SSD1306_BEFORE(6, 19))
#define SSD1306_HAS_BUFFER_DELETE		(!SSD1306_BEFORE(6, 19))
#define SSD1306_HAS_ATOMIC_COMMIT_STRUCT	(!SSD1306_BEFORE(7, 2))
#define SSD1306_HAS_FB_ALIASES			0
#endif

/* sparse cannot look for a header, and is right about each on this version. */
#ifndef __has_include
#define __has_include(...) (!SSD1306_BEFORE(6, 12))
#endif

#if __has_include("linux/unaligned.h")
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#if __has_include("kunit/visibility.h")
#include <kunit/visibility.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

/* What MODULE_IMPORT_NS() comes to, whether it wants its argument quoted or not */
#define SSD1306_IMPORT_NS(name) MODULE_INFO(import_ns, #name)
#define SSD1306_IMPORT_KUNIT_SYMBOLS SSD1306_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING)

#if !SSD1306_HAS_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#if SSD1306_HAS_I2C_PROBE_WITHOUT_ID
#define SSD1306_I2C_PROBE probe
#else
#define SSD1306_I2C_PROBE probe_new
#endif

/* Not &platform_driver.remove_new, which the first 6.1 kernels lack */
#if SSD1306_HAS_VOID_PLATFORM_REMOVE
#define SSD1306_ADAPT_PLATFORM_REMOVE(...)
#define SSD1306_PLATFORM_REMOVE(remove) remove
#else
#define SSD1306_ADAPT_PLATFORM_REMOVE(remove) \
	static int remove##_adapted(struct platform_device *pdev) { return remove(pdev), 0; }
#define SSD1306_PLATFORM_REMOVE(remove) remove##_adapted
#endif

#if !SSD1306_HAS_DMA_BUF_VMAP_UNLOCKED
#define dma_buf_vmap_unlocked dma_buf_vmap
#define dma_buf_vunmap_unlocked dma_buf_vunmap
#endif

/* The rest is for the files that face DRM, which the pure ones need not wait for. */
#ifdef _DRM_DRV_H_

#include <linux/fb.h>
#include <linux/vmalloc.h>

#include <drm/drm_atomic.h>
#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#if !SSD1306_HAS_ATOMIC_COMMIT_STRUCT
#define drm_atomic_commit drm_atomic_state
#endif

#if SSD1306_HAS_DRIVER_DATE
#define SSD1306_DRIVER_DATE .date = "20261220",
#else
#define SSD1306_DRIVER_DATE
#endif

/*
 * 6.19 gave &drm_client_funcs.restore a second argument, and some 6.12.y have it by backport,
 * so the choice goes by the member's type.
 */
#define SSD1306_CLIENT_RESTORE(plain, with_force)					\
	__builtin_choose_expr(__same_type(((struct drm_client_funcs *)NULL)->restore,	\
					  &drm_client_modeset_commit), plain, with_force)

#if !SSD1306_HAS_BUFFER_CREATE_DUMB
#define drm_client_buffer_create_dumb drm_client_framebuffer_create
#endif

#if !SSD1306_HAS_BUFFER_DELETE
#define drm_client_buffer_delete drm_client_framebuffer_delete
#endif

/* The fbdev emulation has had three homes. In 6.1's, all devices share one fb_deferred_io. */
#if __has_include("drm/drm_fbdev_shmem.h")
#include <drm/drm_fbdev_shmem.h>
#define SSD1306_HELPER_HAS_SHADOW	0
#define SSD1306_HELPER_OWNS_DEFIO	1
#define SSD1306_HELPER_INFO(helper)	((helper)->info)
#define ssd1306_emulation_setup		drm_fbdev_shmem_setup
#elif __has_include("drm/drm_fbdev_generic.h")
#include <drm/drm_fbdev_generic.h>
#define SSD1306_HELPER_HAS_SHADOW	1
#define SSD1306_HELPER_OWNS_DEFIO	1
#define SSD1306_HELPER_INFO(helper)	((helper)->info)
#define ssd1306_emulation_setup		drm_fbdev_generic_setup
#else
#define SSD1306_HELPER_HAS_SHADOW	1
#define SSD1306_HELPER_OWNS_DEFIO	0
#define SSD1306_HELPER_INFO(helper)	((helper)->fbdev)
#define ssd1306_emulation_setup		drm_fbdev_generic_setup
#endif

/* Late 6.12.y have the header of drm_client_setup(), but not this macro. */
#ifndef DRM_FBDEV_SHMEM_DRIVER_OPS
#define DRM_FBDEV_SHMEM_DRIVER_OPS

/* For a depth in video= that the plane lacks, 6.1 would make no fbdev at all. */
static inline void ssd1306_client_setup(struct drm_device *drm, const void *format)
{
	struct drm_connector *connector =
		list_first_entry(&drm->mode_config.connector_list, struct drm_connector, head);

	if (connector->cmdline_mode.bpp != 16)
		connector->cmdline_mode.bpp_specified = false;
	ssd1306_emulation_setup(drm, 32);
}

#define drm_client_setup ssd1306_client_setup
#elif __has_include("drm/clients/drm_client_setup.h")
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif

/* Before 6.11 programs draw into a shadow, which a commit would otherwise not wait for. */
#if SSD1306_HELPER_HAS_SHADOW
static inline void ssd1306_copy_shadow(struct fb_info *info)
{
	struct drm_framebuffer *fb = ((struct drm_fb_helper *)info->par)->fb;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];

	if (drm_gem_fb_vmap(fb, map, NULL))
		return;

	memcpy(map[0].vaddr, info->screen_buffer, fb->height * fb->pitches[0]);
	drm_gem_fb_vunmap(fb, map);
}

/* Exported from 6.5 on */
static inline void ssd1306_damage_area(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	struct drm_fb_helper *helper = info->par;

	spin_lock_irq(&helper->damage_lock);
	helper->damage_clip = (struct drm_clip_rect){ x, y, x + width, y + height };
	spin_unlock_irq(&helper->damage_lock);
	schedule_work(&helper->damage_work);
}

#define SSD1306_COPY_SHADOW ssd1306_copy_shadow
#define drm_fb_helper_damage_area ssd1306_damage_area
#else
#define SSD1306_COPY_SHADOW NULL
#endif

/*
 * Before 6.15, deferred I/O ties each page that is mapped to the fbdev's file, and does not give
 * it back. Freeing it then makes a bad page, or under shmem spins for ever. Both cures are
 * harmless where the kernel is mended, so the version may decide.
 */
static inline void ssd1306_disown_vmalloc_pages(struct fb_info *info)
{
	size_t offset;

	for (offset = 0; SSD1306_BEFORE(6, 15) && offset < info->fix.smem_len; offset += PAGE_SIZE)
		page_folio(vmalloc_to_page(info->screen_buffer + offset))->mapping = NULL;
}

static inline void ssd1306_return_shmem_pages(struct drm_device *drm, void *data)
{
	struct drm_gem_shmem_object *shmem = data;
	size_t i;

	for (i = 0; i < shmem->base.size >> PAGE_SHIFT; i++)
		page_folio(shmem->pages[i])->mapping = shmem->base.filp->f_mapping;

	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

static inline void ssd1306_guard_shmem_pages(struct drm_fb_helper *helper)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(helper->fb->obj[0]);

	if (SSD1306_HELPER_HAS_SHADOW || !SSD1306_BEFORE(6, 15) || drm_gem_shmem_pin(shmem))
		return;

	drm_gem_object_get(&shmem->base);
	if (drmm_add_action_or_reset(helper->dev, ssd1306_return_shmem_pages, shmem))
		dev_warn(helper->dev->dev, "out of memory: do not unbind after mapping the fbdev\n");
}

/*
 * Raspberry Pi's kernels keep fbN for the device with the alias drm-fbN, or at first drm_fbN;
 * dtparam=drm_fb0_vc4 sets one. Only DRM's own emulation looks, so any other fbdev has to.
 */
#if SSD1306_HAS_FB_ALIASES
#include <linux/of.h>

static inline void ssd1306_obey_fb_aliases(struct fb_info *info)
{
	const char *stem = of_alias_get_highest_id("drm_fb") < 0 ? "drm-fb" : "drm_fb";
	int last = of_alias_get_highest_id(stem), own;

	if (last < 0)
		return;

	own = of_alias_get_id(dev_of_node(info->device), stem);
	info->custom_fb_num = own >= 0;
	info->node = max(own, 0);
	fb_set_lowest_dynamic_fb(last + 1);
}
#else
#define ssd1306_obey_fb_aliases(info) ((void)(info))
#endif

#endif /* _DRM_DRV_H_ */

#endif
