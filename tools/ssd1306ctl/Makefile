# SPDX-License-Identifier: GPL-2.0-only

O ?= .
PREFIX ?= /usr/local
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -Wall -Wextra -Wno-unused-parameter
# The fonts that are compiled in, from Debian's xfonts-base and fonts-misaki
FIXED_FONTS ?= /usr/share/fonts/X11/misc
CJK_FONT ?= /usr/share/fonts/truetype/misaki/misaki_gothic.ttf

PACKAGES := freetype2 libdrm libjpeg libpng zlib
FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	$(shell $(PKG_CONFIG) --cflags $(PACKAGES))
LIBS := $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -lgif -lnetpbm -lunistring -lm

# Other programs may be built into the same folder.
OUT := $(O)/ssd1306ctl-
# Each folder uses only those after it. No two sources may have the same name.
FOLDERS := commands stats panel text picture base
SOURCES := main.c $(notdir $(sort $(wildcard $(FOLDERS:=/*.c)))) fbcon.c
OBJECTS := $(SOURCES:%.c=$(OUT)%.o) $(OUT)font_files.o
FIXED := 6x10 6x12 4x6-ISO8859-1 5x7-ISO8859-1 7x13B-ISO8859-1
FONTS := $(FIXED:%=$(OUT)%.pcf) $(OUT)cjk.ttf

vpath %.c $(FOLDERS) ../console

all: $(O)/ssd1306ctl

$(O)/ssd1306ctl: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(OUT)%.o: %.c $(wildcard $(FOLDERS:=/*.h) ../console/*.h) | $(O)
	$(CC) $(CPPFLAGS) $(FLAGS) $(CFLAGS) -c -o $@ $<

$(OUT)font_files.o: text/font_files.S $(FONTS)
	$(CC) $(CPPFLAGS) -Wa,-I$(O) -c -o $@ $<

$(OUT)%.pcf: $(FIXED_FONTS)/%.pcf.gz | $(O)
	gzip -dc $< >$@

$(OUT)cjk.ttf: $(CJK_FONT) | $(O)
	cp $< $@

$(FIXED:%=$(FIXED_FONTS)/%.pcf.gz) $(CJK_FONT):
	@test -f $@ || { echo "No $@: install xfonts-base and fonts-misaki," \
		"or give FIXED_FONTS and CJK_FONT." >&2; exit 1; }

$(O):
	mkdir -p $@

install: all
	install -D -m 755 $(O)/ssd1306ctl $(DESTDIR)$(PREFIX)/bin/ssd1306ctl
	install -D -m 644 ssd1306ctl.1 $(DESTDIR)$(PREFIX)/share/man/man1/ssd1306ctl.1

clean:
	rm -f $(O)/ssd1306ctl $(OBJECTS) $(FONTS)

.PHONY: all install clean
.DELETE_ON_ERROR:
