# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
DRIVER := $(CURDIR)/drivers/gpu/drm/tiny/ssd1306
TESTING := tools/testing

# Choices that the scripts take from the environment
export KERNEL PANEL BUS SCENES

modules: have-kernel
	$(MAKE) -C $(KDIR) M=$(DRIVER) modules

have-kernel:
	@test -f $(KDIR)/Makefile || { echo "No kernel headers in $(KDIR). Install" \
		"linux-headers-$$(uname -r), or give KDIR. 'make help' lists the other targets." >&2; \
		exit 1; }

clean:
	rm -rf build
	! test -f $(KDIR)/Makefile || $(MAKE) -C $(KDIR) M=$(DRIVER) clean

demo shell:
	@$(TESTING)/demo/run $@

test:
	@$(TESTING)/run $(SUITES)

test-clients test-igt:
	@$(TESTING)/run $(@:test-%=%)

test-pi:
	@FLAVOUR=stock $(TESTING)/run boards systems

soak:
	@FLAVOUR=stock $(TESTING)/run soak memory

stress:
	@FLAVOUR=kasan $(TESTING)/run stress-full

bench:
	@$(TESTING)/bench/run

lint matrix:
	@$(TESTING)/$@

-include tools/packaging/packaging.mk

help:
	@echo 'make [KDIR= ARCH= CROSS_COMPILE=]   build the modules, and nothing else'
	@echo 'sudo make install [PANEL= SHOW=]    install them through DKMS; uninstall undoes it'
	@echo 'make deb                            build Debian packages'
	@echo 'make demo | shell [PANEL= BUS=]     an emulated panel under QEMU'
	@echo 'make test [KERNEL= SUITES=]         KUnit and system tests'
	@echo 'make bench [SCENES=FILE.pbm]        this driver beside ssd130x'
	@echo 'make lint | matrix                  static checks; every kernel and architecture'
	@echo 'make soak | stress | test-clients | test-pi | test-igt   the long tests'

TARGETS := modules have-kernel clean demo shell test test-clients test-igt test-pi soak stress \
	bench lint matrix help
.PHONY: $(TARGETS)
