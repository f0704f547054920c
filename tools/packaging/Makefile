# SPDX-License-Identifier: GPL-2.0-only
# Which file goes where, for both "make install" and the Debian packages. This only
# builds into O and copies into DESTDIR: it runs no DKMS and edits no config.txt.

O ?= $(abspath ../../build/package)
PREFIX ?= /usr/local
MODPROBEDIR ?= /etc/modprobe.d
CFLAGS ?= -O2 -Wall -Wextra
VERSION ?= $(shell sed -n '1s/.*(\(.*\)).*/\1/p' ../../debian/changelog)

DRIVER := ../../drivers/gpu/drm/tiny/ssd1306
# At any depth, without the tests and what a build in the checkout leaves there
DRIVER_FILES := $(shell cd $(DRIVER) && find -L . -name tests -prune -o -type f \
	\( -name Makefile -o -name Kbuild -o -name '*.[ch]' -o -name '*.mk' -o -name '*.sh' \) \
	! -name '*.mod.c' ! -name ssd1306_features.h -print)
SOURCE := $(DESTDIR)/usr/src/ssd1306-$(VERSION)
TO := $(DESTDIR)$(PREFIX)
SHARE := $(TO)/share/ssd1306
INSTALLER_ONLY := lib/installed.sh lib/prerequisites.sh lib/progress.sh
DATA := install -D -m 644 -t

# $(call fill,TEMPLATE,FOLDER)
fill = install -d $(2) && \
	sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|' $(1).in >$(2)/$(notdir $(1))

all: overlays $(O)/arrange-consoles
	$(MAKE) -C ../ssd1306ctl O=$(O)

overlays:
	mkdir -p $(O)
	$(MAKE) -C ../../dts/overlays O=$(O)

$(O)/arrange-consoles: arrange-consoles.c ../console/fbcon.c ../console/fbcon.h
	mkdir -p $(O)
	$(CC) $(CPPFLAGS) -I../console $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)

install: install-driver install-tools

install-driver:
	rm -rf $(SOURCE)
	for file in $(DRIVER_FILES); do install -D -m 644 $(DRIVER)/$$file $(SOURCE)/$$file || exit; done
	$(call fill,system/dkms.conf,$(SOURCE))
	$(DATA) $(DESTDIR)$(MODPROBEDIR) system/ssd1306-softdep.conf
	install -D -t $(TO)/lib/ssd1306 refresh-initramfs headers-package

install-setup: overlays
	install -D -t $(TO)/sbin ssd1306-setup
	$(DATA) $(TO)/share/man/man8 ssd1306-setup.8
	$(DATA) $(SHARE) $(filter-out $(INSTALLER_ONLY),$(wildcard lib/*))
	$(DATA) $(SHARE) system/stats
	$(DATA) $(SHARE)/overlays $(O)/*.dtbo
	$(DATA) $(SHARE)/panels ../../dts/panels/*.dtsi
	$(DATA) $(SHARE)/examples ../../dts/examples/*.dtso

install-tools: all install-setup
	$(MAKE) -C ../ssd1306ctl O=$(O) DESTDIR=$(DESTDIR) PREFIX=$(PREFIX) install
	install -D -t $(TO)/lib/ssd1306 $(O)/arrange-consoles
	$(DATA) $(TO)/lib/udev/rules.d system/*.rules
	$(call fill,system/72-ssd1306-console.rules,$(TO)/lib/udev/rules.d)
	$(call fill,system/ssd1306-console.service,$(TO)/lib/systemd/system)
	$(call fill,system/ssd1306-stats.service,$(TO)/lib/systemd/system)

.PHONY: all overlays install install-driver install-setup install-tools
