# SPDX-License-Identifier: GPL-2.0-only

# model/ is the emulator's model of the controller. Follow the link when copying this folder.
include $(dir $(lastword $(MAKEFILE_LIST)))model/objects.mk

ssd1306-test-y := \
	common.o rig.o \
	bus/max_transfer_test.o \
	chip/commands_test.o chip/effects_test.o \
	firmware/properties_test.o \
	frame/pack_test.o frame/plan_test.o frame/start_line_test.o \
	$(addprefix model/,$(oled-model-objs) $(oled-model-test-objs))

obj-$(CONFIG_DRM_SSD1306_KUNIT_TEST) += ssd1306-test.o
