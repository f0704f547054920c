# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree nobody has run Kconfig: build all that the kernel has a bus for.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_DRM_SSD1306 := m
CONFIG_DRM_SSD1306_I2C := $(if $(CONFIG_I2C),m)
CONFIG_DRM_SSD1306_SPI := $(if $(CONFIG_SPI_MASTER),m)
CONFIG_DRM_SSD1306_PARALLEL := $(if $(CONFIG_GPIOLIB),m)
endif

ssd1306-y := main.o
ssd1306-y += $(addprefix interfaces/, backlight.o debugfs.o kms.o plane.o sysfs.o vblank.o)
ssd1306-$(CONFIG_DRM_FBDEV_EMULATION) += \
	$(addprefix interfaces/, fbcon.o fbdev.o fbdev_emulation.o fbdev_mono.o)
ssd1306-y += $(addprefix panel/, panel.o power.o rails.o schedule.o upload.o)
ssd1306-y += $(addprefix frame/, encode.o likeness.o pack.o plan.o ram.o rectangles.o start_line.o)
ssd1306-y += $(addprefix firmware/, fbtft.o node.o properties.o)
ssd1306-y += $(addprefix bus/, max_transfer.o transfers.o)
ssd1306-y += $(addprefix chip/, commands.o config.o effects.o variants.o)
ssd1306-i2c-y := transports/i2c.o transports/i2c_presets.o
ssd1306-spi-y := transports/spi.o
ssd1306-parallel-y := transports/parallel.o

# For the trace header
CFLAGS_bus/transfers.o := -I$(src)

obj-$(CONFIG_DRM_SSD1306) += ssd1306.o
obj-$(CONFIG_DRM_SSD1306_I2C) += ssd1306-i2c.o
obj-$(CONFIG_DRM_SSD1306_SPI) += ssd1306-spi.o
obj-$(CONFIG_DRM_SSD1306_PARALLEL) += ssd1306-parallel.o
obj-$(CONFIG_DRM_SSD1306_KUNIT_TEST) += tests/

# Outside a kernel tree, ask the kernel's headers what they have. The command names the kernel,
# so that another one is asked again even if its files are older than the answers.
ifneq ($(KBUILD_EXTMOD),)
subdir-ccflags-y += -I$(obj) -DSSD1306_DETECTED
targets += ssd1306_features.h

quiet_cmd_detect = GEN     $@
      cmd_detect = : $(KERNELRELEASE) $(realpath $(objtree)); $(CONFIG_SHELL) $< $(CC) $(c_flags) >$@

$(obj)/ssd1306_features.h: $(src)/detect-features.sh FORCE
	$(call if_changed_dep,detect)

$(addprefix $(obj)/,tests $(ssd1306-y) $(ssd1306-i2c-y) $(ssd1306-spi-y) $(ssd1306-parallel-y)): \
	$(obj)/ssd1306_features.h
endif
