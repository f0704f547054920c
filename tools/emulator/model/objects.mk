# SPDX-License-Identifier: GPL-2.0-only
# The model's objects, relative to this directory.
oled-model-objs := chips.o commands.o faults.o glass.o model.o parser.o pins.o power.o \
		   ram.o report.o scroll.o serial.o watch.o
oled-model-test-objs := faults_test.o glass_test.o model_test.o watch_test.o
