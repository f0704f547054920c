# SPDX-License-Identifier: GPL-2.0-only

# model/ is the emulator's model of the controller. Follow the link when copying this folder.
include $(dir $(lastword $(MAKEFILE_LIST)))model/objects.mk

ssd1306-test-y := \
	ssd1306_cmd_test.o \
	ssd1306_config_test.o \
	ssd1306_effects_test.o \
	ssd1306_limit_test.o \
	ssd1306_line_test.o \
	ssd1306_pack_test.o \
	ssd1306_plan_test.o \
	ssd1306_rig.o \
	ssd1306_test.o \
	$(addprefix model/,$(oled-model-objs) $(oled-model-test-objs))

obj-$(CONFIG_DRM_SSD1306_KUNIT_TEST) += ssd1306-test.o
