// SPDX-License-Identifier: GPL-2.0-only
/* With no panel and no node: whether one has been asked for, and what is left to do. */

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

/* config.txt, and the files beside it that it may include */
#define BOOT_FILES	"/boot/firmware/*.txt"
#define OLD_BOOT_FILES	"/boot/*.txt"
#define PANEL_RULE	"/etc/udev/rules.d/72-ssd1306-panel.rules"

static bool explain_overlay_line(void)
{
	bool is_old = access("/boot/firmware/config.txt", F_OK);
	const char *file = NULL;
	char rest[LINE_SIZE];
	glob_t files = {};

	glob(is_old ? OLD_BOOT_FILES : BOOT_FILES, 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc && !file; i++)
		if (find_line(rest, files.gl_pathv[i], "dtoverlay=ssd1306-drm-"))
			file = files.gl_pathv[i];
	if (file) {
		row("problem", "%s turns a panel on, which takes a reboot", file);
		row("try", "sudo reboot");
		row("", "If you have rebooted since, the firmware left the overlay out, and");
		row("", "'sudo vclog --msg' says why.");
	}
	globfree(&files);
	return file;
}

static bool explain_rule(void)
{
	char choice[LINE_SIZE];

	if (!find_line(choice, PANEL_RULE, "# panel="))
		return false;

	row("problem", "%s asks for %s,", PANEL_RULE, choice);
	row("", "but that adapter is not there, or another device has the address");
	row("try", "plug the adapter in, or switch it on; or choose again with");
	row("", "sudo ssd1306-setup enable %.*s bus=i2cN", (int)strcspn(choice, " "), choice);
	return true;
}

void explain_setup(void)
{
	if (explain_overlay_line() || explain_rule())
		return;

	row("problem", "no overlay or device-tree node describes a panel");
	row("try", "sudo ssd1306-setup enable ssd1306-128x64, or another panel's name");
}
