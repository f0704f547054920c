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
#define SSD1306_HAS_ATOMIC_COMMIT_STRUCT	(!SSD1306_BEFORE(7, 2))
#define SSD1306_HAS_FB_ALIASES			0
#endif

/* sparse cannot look for a header, and can do without both before this version. */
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

#include <drm/drm_atomic.h>
#include <drm/drm_client.h>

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

/*
 * Raspberry Pi's kernels keep fbN for the device with the alias drm-fbN, or at first drm_fbN;
 * dtparam=drm_fb0_vc4 sets one. Only DRM's own emulation looks, so any other fbdev has to.
 */
#if SSD1306_HAS_FB_ALIASES
#include <linux/fb.h>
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
