// SPDX-License-Identifier: GPL-2.0-only
/* Each panel's state, and why it has no picture. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../panel/console.h"
#include "../panel/debugfs.h"
#include "../panel/kernel_log.h"
#include "commands.h"
#include "internal.h"

/* A controller, a line and its flags */
#define GPIO_CELLS	3
#define GPIO_ACTIVE_LOW	1

/* The properties that decide where a pixel lands, as the node has them */
static void print_wiring(const struct panel *panel)
{
	static const char * const names[] = {
		"solomon,width", "solomon,height", "solomon,col-offset", "solomon,page-offset",
		"solomon,com-offset", "solomon,segment-no-remap", "solomon,com-invdir",
		"solomon,com-seq", "solomon,com-lrremap", "solomon,page-mode",
		"solomon,external-vcc", "solomon,ignore-nak", "rotation",
	};

	printf("  %-14s", "node");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		const char *comma = strchr(names[i], ',');
		uint32_t cell;
		int length = panel_property(&cell, panel, names[i]);

		if (length >= 0)
			printf(" %s", comma ? comma + 1 : names[i]);
		if (length > 0)
			printf("=%u", cell);
	}
	putchar('\n');
}

static bool is_i2c(const struct panel *panel)
{
	return !strcmp(panel->bus, "i2c");
}

/* Not a problem for certain, since a board may have an inverter. */
static void check_reset_polarity(const struct panel *panel)
{
	uint32_t flags;

	if (panel_property(&flags, panel, "reset-gpios") < GPIO_CELLS ||
	    flags & GPIO_ACTIVE_LOW)
		return;

	row("note", "the reset line is declared active high, which holds the chip in reset");
	row("try", "unless the board inverts it, make the last cell of reset-gpios 1");
}

/* The reset line has a note of its own, which is left out where the chip answers. */
static void print_warnings(const struct panel *panel)
{
	char warnings[KERNEL_LOG_WARNINGS][LINE_SIZE];
	int count = kernel_log_warnings(warnings, panel);

	for (int i = 0; i < count; i++)
		if (!skip_prefix(warnings[i], "reset-gpios "))
			row("note", "the driver warns: %s", warnings[i]);
}

static bool ignores_nak(const struct panel *panel)
{
	return panel_property(&(uint32_t){ 0 }, panel, "solomon,ignore-nak") >= 0;
}

static void explain_failure(const struct panel *panel, const struct driver_stats *stats)
{
	const char *address = strchr(panel->name, '-');
	int error = (int)-stats->last_error;

	if (!strcmp(stats->bus, "stalled")) {
		row("problem", "the bus times out: its host cannot finish a transfer");
		row("try", "look for a line that is held low: a short, or a device without power");
	} else if (is_i2c(panel) && address && (error == ENXIO || error == EREMOTEIO) &&
		   strcmp(stats->bus, "noisy") != 0) {
		unsigned long number = strtoul(address + 1, NULL, 16);

		row("problem", "no answer at address 0x%02lx", number);
		check_reset_polarity(panel);
		if (ignores_nak(panel))
			row("try", "i2c-gpio on these pins: the adapter does not obey ignore-nak");
		else
			row("try", "check power, SDA and SCL; the module may be at 0x%02lx",
			    number ^ 1);
	} else {
		row("problem", "the driver cannot drive the panel: %s", strerror(error));
		row("try", "check the wiring and the supplies, or lower the bus speed");
	}
}

static bool is_all_black(const struct panel *panel)
{
	struct image image;
	size_t lit;

	if (!debugfs_picture(&image, panel))
		return false;

	lit = image_count_lit(&image);
	image_free(&image);
	return !lit;
}

static bool print_health(const struct panel *panel)
{
	struct driver_stats stats;

	if (!debugfs_stats(&stats, panel)) {
		row("errors", "unknown: %s", debugfs_why_not());
		check_reset_polarity(panel);
		return true;
	}

	row("state", "%s", stats.state);
	row("frames", "%lld", stats.frames);
	if (stats.errors)
		row("errors", "%lld (the last: %s)", stats.errors,
		    strerror((int)-stats.last_error));
	else
		row("errors", "0");
	row("recoveries", "%lld", stats.recoveries);
	row("bus", "%s", stats.bus);

	if (!strcmp(stats.state, "failing")) {
		explain_failure(panel, &stats);
		return false;
	}
	if (!strcmp(stats.bus, "noisy")) {
		row("note", "the bus is noisy: the chip answers, but %lld pieces were sent again",
		    stats.repeats);
		row("try", "shorter wires, or a lower bus speed");
	}
	/* A chip that acknowledges is not in reset. */
	if (!is_i2c(panel) || ignores_nak(panel))
		check_reset_polarity(panel);
	if (!strcmp(stats.state, "on") && is_all_black(panel))
		row("note", "the picture is all black; try 'ssd1306ctl pattern'");
	return true;
}

/* Reasons for a dark or unexpected picture that are somebody's choice */
static void print_notes(const struct panel *panel)
{
	char line[LINE_SIZE], backlight[PATH_MAX];

	if (panel_connector_line(line, panel, "enabled") && !strcmp(line, "disabled"))
		row("note", "no program has set a mode; try 'ssd1306ctl pattern'");
	else if (panel_is_blanked(panel))
		row("note", "the panel is blanked; drawing with ssd1306ctl wakes it, as does 'on'");

	panel_backlight(backlight, panel);
	if (panel_backlight_is_off(panel))
		row("note", "switched off by its backlight; write 0 to %s/bl_power", backlight);
	if (read_line(line, panel->folder, "fade") && skip_prefix(line, "out"))
		row("note", "the picture is faded out; try 'ssd1306ctl set fade off'");
	if (debugfs_master(line, panel))
		row("note", "a DRM master (%s) has the panel, and hides the fbdev", line);
	if (console_is_on(panel))
		row("note", "the console is on this panel%s", console_is_paused() ?
		    ", paused; 'ssd1306ctl console' brings it back" : "");
	if (!is_i2c(panel))
		row("note", "this bus has no acknowledge, so a missing module gives no error");
}

/* For troubles that the driver cannot see */
static void print_hints(const struct panel *panel)
{
	if (!is_i2c(panel))
		return;

	if (!strstr(panel->compatible, "sh1106"))
		row("hint", "snow on the glass may be an SH1106: 'sudo ssd1306ctl identify' tells");
	print_bus_users(panel);
}

static void print_fbdev(const struct panel *panel)
{
	char folder[PATH_MAX], depth[LINE_SIZE];

	row("fbdev", "%s%s", panel->fbdev[0] ? "/dev/" : "none", panel->fbdev);
	snprintf(folder, sizeof(folder), "/sys/class/graphics/%s", panel->fbdev);
	if (panel->fbdev[0] && read_line(depth, folder, "bits_per_pixel"))
		row("depth", "%s bpp", depth);
}

static bool print_panel(const struct panel *panel)
{
	bool healthy;

	printf("%s: %s (%s)\n", panel->name, panel->compatible,
	       panel->node[0] ? panel->node : "no device-tree node");
	if (panel->node[0])
		print_wiring(panel);
	if (!panel_is_ours(panel)) {
		explain_not_ours(panel);
		return false;
	}

	row("driver", "%s", panel->driver);
	if (panel->width)
		row("size", "%dx%d", panel->width, panel->height);
	row("card", "/dev/dri/%s", panel->card);
	print_fbdev(panel);
	settings_print(panel, NULL, "  ");
	healthy = print_health(panel);
	print_warnings(panel);
	print_notes(panel);
	print_hints(panel);
	return healthy;
}

bool command_status(const char *choice)
{
	struct panel *list = panel_list(choice);
	int unused = explain_unused_nodes(choice, !list);
	bool healthy = list && !unused;

	if (!list && !unused) {
		if (choice)
			panel_unknown(choice);
		puts("no panel");
		explain_setup();
	}
	for (const struct panel *panel = list; panel; panel = panel->next) {
		if (unused || panel != list)
			putchar('\n');
		if (!print_panel(panel))
			healthy = false;
	}
	panel_free(list);
	return !stats_file_report() && healthy;
}
