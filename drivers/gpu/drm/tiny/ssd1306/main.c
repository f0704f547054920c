// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for monochrome OLED panels on the SSD1306 and its relatives: a device's life. */

#include <linux/dma-mapping.h>
#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_print.h>

#include "interfaces/device.h"
#include "ssd1306.h"

#define DESCRIPTION "Solomon SSD1306 and SSD1315 OLED panels"
#define FBDEV_BY_COMPATIBLE (-1)

static int fbdev_bpp = FBDEV_BY_COMPATIBLE;

static int ssd1306_set_fbdev_bpp(const char *text, const struct kernel_param *param)
{
	int bpp;

	if (kstrtoint(text, 10, &bpp) ||
	    (bpp != FBDEV_BY_COMPATIBLE && bpp != 0 && bpp != 1 && bpp != 32)) {
		pr_err("ssd1306: fbdev_bpp must be 1, 32, 0 (no fbdev) or -1 (by compatible)\n");
		return -EINVAL;
	}

	return param_set_int(text, param);
}

static const struct kernel_param_ops fbdev_bpp_ops = {
	.set = ssd1306_set_fbdev_bpp,
	.get = param_get_int,
};
module_param_cb(fbdev_bpp, &fbdev_bpp_ops, &fbdev_bpp, 0644);
MODULE_PARM_DESC(fbdev_bpp, "Depth of the fbdev: 1, 32, 0 for none (default -1: by compatible)");

DEFINE_DRM_GEM_FOPS(ssd1306_fops);

static const struct drm_driver ssd1306_driver = {
	.name = "ssd1306",
	.desc = DESCRIPTION,
	.major = 1,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &ssd1306_fops,
	.debugfs_init = ssd1306_debugfs_init,
	SSD1306_DRIVER_DATE
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS
};

static void setup_fbdev(struct ssd1306_device *ssd)
{
	struct drm_device *drm = &ssd->drm;
	int ret, bpp = READ_ONCE(fbdev_bpp);

	if (bpp == FBDEV_BY_COMPATIBLE)
		bpp = ssd1306_node_is_legacy(drm->dev) ? 1 : 32;

	if (bpp == 1 && IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION)) {
		ret = ssd1306_fbdev_create_mono(ssd);
		if (ret)
			drm_warn(drm, "cannot set up the fbdev: %pe\n", ERR_PTR(ret));
	} else if (bpp == 32) {
		drm_client_setup(drm, NULL);
		if (IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION))
			ssd1306_fbdev_adopt_emulation(ssd);
	}
}

int ssd1306_probe(struct device *dev, struct ssd1306_bus *bus)
{
	struct ssd1306_device *ssd;
	int ret;

	ssd = devm_drm_dev_alloc(dev, &ssd1306_driver, struct ssd1306_device, drm);
	if (IS_ERR(ssd))
		return PTR_ERR(ssd);
	dev_set_drvdata(dev, ssd);

	ret = ssd1306_node_read(dev, &ssd->config);
	if (ret)
		return ret;

	/* Only the CPU reads an imported buffer, but PRIME maps it for the device all the same. */
	if (dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64)))
		dev_warn(dev, "no DMA mask, so buffers may fail to import\n");

	ret = ssd1306_panel_init(&ssd->panel, dev, bus, &ssd->config);
	if (ret)
		return ret;

	ret = ssd1306_kms_init(ssd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up mode setting\n");

	ret = ssd1306_backlight_init(ssd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the backlight\n");

	ret = drm_dev_register(&ssd->drm, 0);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");

	setup_fbdev(ssd);
	if (ssd1306_node_is_legacy(dev))
		ssd1306_backlight_add_alias(&ssd->backlight);
	return 0;
}
EXPORT_SYMBOL_GPL(ssd1306_probe);

void ssd1306_remove(struct device *dev)
{
	struct ssd1306_device *ssd = dev_get_drvdata(dev);

	/* First, so that no retry on a stalled bus starts while the rest is taken down. */
	ssd1306_panel_stop(&ssd->panel);
	ssd1306_backlight_remove_alias(&ssd->backlight);
	drm_dev_unplug(&ssd->drm);
	drm_atomic_helper_shutdown(&ssd->drm);
}
EXPORT_SYMBOL_GPL(ssd1306_remove);

void ssd1306_shutdown(struct device *dev)
{
	struct ssd1306_device *ssd = dev_get_drvdata(dev);

	ssd1306_fbdev_flush(&ssd->fbdev);
	/* For good: the console, or a program that still runs, could enable the CRTC again. */
	ssd1306_panel_halt(&ssd->panel);
	drm_atomic_helper_shutdown(&ssd->drm);
}
EXPORT_SYMBOL_GPL(ssd1306_shutdown);

/* Holds the panel off even if a key press unblanks the console in between. */
static void set_suspended(struct ssd1306_device *ssd, bool suspended)
{
	ssd1306_panel_begin(&ssd->panel)->suspended = suspended;
	ssd1306_panel_commit(&ssd->panel);
}

static int ssd1306_suspend(struct device *dev)
{
	struct ssd1306_device *ssd = dev_get_drvdata(dev);
	int ret;

	ssd1306_fbdev_set_suspended(&ssd->fbdev, true);
	ret = drm_mode_config_helper_suspend(&ssd->drm);
	set_suspended(ssd, !ret);
	if (ret)
		ssd1306_fbdev_set_suspended(&ssd->fbdev, false);
	return ret;
}

static int ssd1306_resume(struct device *dev)
{
	struct ssd1306_device *ssd = dev_get_drvdata(dev);
	int ret;

	set_suspended(ssd, false);
	ret = drm_mode_config_helper_resume(&ssd->drm);
	ssd1306_fbdev_set_suspended(&ssd->fbdev, false);
	return ret;
}

const struct dev_pm_ops ssd1306_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(ssd1306_suspend, ssd1306_resume)
};
EXPORT_SYMBOL_GPL(ssd1306_pm_ops);

const struct attribute_group *ssd1306_groups[] = { &ssd1306_controls, NULL };
EXPORT_SYMBOL_GPL(ssd1306_groups);

MODULE_DESCRIPTION(DESCRIPTION);
MODULE_LICENSE("GPL");
