# SPDX-License-Identifier: GPL-2.0-only
# Included by the top Makefile. Documentation/install.rst describes the variables.

# Make would run the whole install before it complained of a word that is no target.
STRAY_GOALS = $(filter-out $(TARGETS) install uninstall deb,$(MAKECMDGOALS))
GIVEN = $(foreach NAME,$(sort $(.VARIABLES)),$(if $(filter command line,$(origin $(NAME))), \
	'$(NAME)=$(subst ','\'',$(value $(NAME)))'))

install:
	@$(if $(STRAY_GOALS),$(error '$(STRAY_GOALS)' is no target. Give a choice as NAME=VALUE, \
		such as BUS=spi or PARAMS=3wire))tools/packaging/$@ $(GIVEN)

uninstall deb:
	@tools/packaging/$@

.PHONY: install uninstall deb
