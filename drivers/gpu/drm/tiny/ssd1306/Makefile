# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree nobody has run Kconfig: build all that the kernel has a bus for.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_DRM_SSD1306 := m
CONFIG_DRM_SSD1306_I2C := $(if $(CONFIG_I2C),m)
CONFIG_DRM_SSD1306_SPI := $(if $(CONFIG_SPI_MASTER),m)
CONFIG_DRM_SSD1306_PARALLEL := $(if $(CONFIG_GPIOLIB),m)
endif

ssd1306-y := \
	ssd1306_backlight.o \
	ssd1306_chip.o \
	ssd1306_cmd.o \
	ssd1306_config.o \
	ssd1306_cover.o \
	ssd1306_debugfs.o \
	ssd1306_drv.o \
	ssd1306_effects.o \
	ssd1306_fbtft.o \
	ssd1306_glass.o \
	ssd1306_keeper.o \
	ssd1306_kms.o \
	ssd1306_likeness.o \
	ssd1306_limit.o \
	ssd1306_line.o \
	ssd1306_link.o \
	ssd1306_node.o \
	ssd1306_pack.o \
	ssd1306_panel.o \
	ssd1306_plan.o \
	ssd1306_plane.o \
	ssd1306_power.o \
	ssd1306_ram.o \
	ssd1306_sender.o \
	ssd1306_sysfs.o \
	ssd1306_vblank.o \
	ssd1306_writes.o
ssd1306-$(CONFIG_DRM_FBDEV_EMULATION) += \
	ssd1306_fbcon.o \
	ssd1306_fbdev.o \
	ssd1306_fbdev_emulation.o \
	ssd1306_fbdev_mono.o
ssd1306-i2c-y := ssd1306_i2c.o ssd1306_preset.o
ssd1306-spi-y := ssd1306_spi.o
ssd1306-parallel-y := ssd1306_parallel.o

# For the trace header
CFLAGS_ssd1306_link.o := -I$(src)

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
