/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COMMANDS_INTERNAL_H
#define COMMANDS_INTERNAL_H

#include <stdio.h>

#include "../panel/panel.h"

/* The words with a space between them, and @end after the last. The caller frees it. */
char *join_words(char **words, const char *end);

/* Prints the value of @name, or if that is NULL, each setting after @indent. */
void settings_print(const struct panel *panel, const char *name, const char *indent);
void settings_help(void);

/* A line of "ssd1306ctl status" */
#define row(title, format, ...) printf("  %-15s" format "\n", title, ##__VA_ARGS__)

void explain_not_ours(const struct panel *panel);
/*
 * Describes the nodes of which the kernel made no device, and returns how many. With @choice, only
 * those of that name. One that is switched off counts only if @even_disabled.
 */
int explain_unused_nodes(const char *choice, bool even_disabled);
/* For a system with neither a panel nor a node */
void explain_setup(void);

/* These name the holder of what an unbound device or a node needs, or return false. */
bool explain_pin_clash(const char *device);
bool explain_address_clash(const char *node);

/* For a panel on I2C */
void print_bus_users(const struct panel *panel);

/* Prints each thing in the service's options file that is lost or refused. Returns how many. */
int stats_file_report(void);

#endif
