# SPDX-License-Identifier: GPL-2.0-only
# The programs that run in the guest: those here, which many suites use, and those in a
# suite's own programs/, where NAME.c and any NAME_*.c make the program NAME.

O ?= .
FOLDERS := $(wildcard ../bench/programs ../suites/*/programs ../long/*/programs)
OWN := $(basename $(notdir $(wildcard $(FOLDERS:=/*.c))))
PROGRAMS := draw glass $(foreach name,$(OWN),$(if $(findstring _,$(name)),,$(name)))
SHARED := emulator picture scene screen screen_fbdev screen_kms util
CFLAGS ?= -O2 -Wall -Wextra -Werror
FLAGS := -D_GNU_SOURCE -I. $(shell pkg-config --cflags libdrm libpng)
LIBS := -Wl,--as-needed $(shell pkg-config --libs libdrm libpng) -lm

vpath %.c $(FOLDERS) ../../console

all: $(addprefix $(O)/,$(PROGRAMS))

$(O)/glass: $(O)/test-view.o $(O)/test-console.o $(O)/test-fbcon.o
$(foreach name,$(PROGRAMS),$(eval $(O)/$(name): $(patsubst %,$(O)/test-%.o,$(filter $(name)_%,$(OWN)))))

$(addprefix $(O)/,$(PROGRAMS)): $(O)/%: $(O)/test-%.o $(SHARED:%=$(O)/test-%.o)
	$(CC) $(LDFLAGS) -o $@ $^ $(LIBS)

$(O)/test-%.o: %.c
	$(CC) $(CPPFLAGS) $(FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(wildcard $(O)/test-*.d)

.PHONY: all
