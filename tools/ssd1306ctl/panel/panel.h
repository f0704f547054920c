/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_H
#define PANEL_H

#include <stdint.h>

#include "../base/files.h"

/* A device that the driver is meant for. A name is empty where there is no such thing. */
struct panel {
	const char *bus;
	char folder[LINE_SIZE];		/* in sysfs */
	char name[LINE_SIZE];		/* 1-003c */
	char node[LINE_SIZE];		/* oled@3c */
	char compatible[LINE_SIZE];	/* with no node, the name that it was made by */
	char driver[LINE_SIZE];
	char card[LINE_SIZE];		/* card1 */
	char fbdev[LINE_SIZE];		/* fb1 */
	int width;			/* after rotation */
	int height;
	const char *chosen_as;		/* what the user called it, or NULL */
	struct panel *next;
};

/* The panels that go by @choice, or all if it is NULL */
struct panel *panel_list(const char *choice);
noreturn void panel_unknown(const char *choice);
/* Exits unless exactly one panel fits and this driver has it. */
struct panel *panel_choose(const char *choice);
/* The same, but NULL if there is none */
struct panel *panel_find(const char *choice);
void panel_free(struct panel *list);
bool panel_is_ours(const struct panel *panel);
/*
 * These open the node that has the device's major and minor, whatever it is called. They return -1
 * with ENODEV if the device has gone, and with ENOENT if it has no node.
 */
int panel_open_fbdev(const struct panel *panel, int flags);
int panel_open_card(const struct panel *panel, int flags);
/* Whether the driver knows the name that an I2C device without a node was made by */
bool panel_name_is_known(const char *name);
/* Reads a line from the folder of the panel's DRM connector. */
bool panel_connector_line(char line[LINE_SIZE], const struct panel *panel, const char *name);
bool panel_is_blanked(const struct panel *panel);
void panel_backlight(char folder[PATH_MAX], const struct panel *panel);
bool panel_backlight_is_off(const struct panel *panel);
/* The last cell of a property of its node. Returns how many cells it has, or -1. */
int panel_property(uint32_t *cell, const struct panel *panel, const char *name);

#endif
