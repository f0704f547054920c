# SPDX-License-Identifier: GPL-2.0-only
# Which file goes where, for both "make install" and the Debian packages. This only
# builds into O and copies into DESTDIR: it runs no DKMS and edits no config.txt.

O ?= $(abspath ../../build/package)
PREFIX ?= /usr/local
MODPROBEDIR ?= /etc/modprobe.d
CFLAGS ?= -O2 -Wall -Wextra
VERSION ?= $(shell sed -n '1s/.*(\(.*\)).*/\1/p' ../../debian/changelog)

DRIVER := ../../drivers/gpu/drm/tiny/ssd1306
# Without what a build in the checkout leaves there
DRIVER_FILES := $(filter-out %.mod.c %/ssd1306_features.h, \
	$(wildcard $(addprefix $(DRIVER)/,Makefile *.[ch] *.sh)))
SOURCE := $(DESTDIR)/usr/src/ssd1306-$(VERSION)
TO := $(DESTDIR)$(PREFIX)
SHARE := $(TO)/share/ssd1306
DATA := install -D -m 644 -t

# $(call fill,TEMPLATE,FOLDER)
fill = install -d $(2) && \
	sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|' $(1).in >$(2)/$(notdir $(1))

all: $(O)/arrange-consoles
	$(MAKE) -C ../../dts/overlays O=$(O)
	$(MAKE) -C ../ssd1306ctl O=$(O)

$(O)/arrange-consoles: arrange-consoles.c ../console/fbcon.c ../console/fbcon.h
	mkdir -p $(O)
	$(CC) $(CPPFLAGS) -I../console $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)

install: install-driver install-tools

install-driver:
	$(DATA) $(SOURCE) $(DRIVER_FILES)
	$(call fill,system/dkms.conf,$(SOURCE))
	$(DATA) $(DESTDIR)$(MODPROBEDIR) system/ssd1306-softdep.conf
	install -D -t $(TO)/lib/ssd1306 refresh-initramfs

install-tools: all
	$(MAKE) -C ../ssd1306ctl O=$(O) DESTDIR=$(DESTDIR) PREFIX=$(PREFIX) install
	install -D -t $(TO)/sbin ssd1306-setup
	install -D -t $(TO)/lib/ssd1306 $(O)/arrange-consoles
	$(DATA) $(TO)/share/man/man8 ssd1306-setup.8
	$(DATA) $(SHARE) $(filter-out lib/installed.sh lib/prerequisites.sh,$(wildcard lib/*))
	$(DATA) $(SHARE) system/stats
	$(DATA) $(SHARE)/overlays $(O)/*.dtbo
	$(DATA) $(SHARE)/panels ../../dts/panels/*.dtsi
	$(DATA) $(SHARE)/examples ../../dts/examples/*.dtso
	$(DATA) $(TO)/lib/udev/rules.d system/*.rules
	$(call fill,system/72-ssd1306-console.rules,$(TO)/lib/udev/rules.d)
	$(call fill,system/ssd1306-console.service,$(TO)/lib/systemd/system)
	$(call fill,system/ssd1306-stats.service,$(TO)/lib/systemd/system)

.PHONY: all install install-driver install-tools
