# SPDX-License-Identifier: GPL-2.0-only

ssd1306-test-sources := $(notdir $(wildcard $(dir $(lastword $(MAKEFILE_LIST)))ssd1306_*.c))

# model/ is the emulator's model of the controller. Follow the link when copying this folder.
include $(dir $(lastword $(MAKEFILE_LIST)))model/objects.mk

ssd1306-test-y := \
	$(ssd1306-test-sources:.c=.o) \
	$(addprefix model/,$(oled-model-objs) $(or $(oled-model-test-objs),model_test.o))

obj-$(CONFIG_DRM_SSD1306_KUNIT_TEST) += ssd1306-test.o
