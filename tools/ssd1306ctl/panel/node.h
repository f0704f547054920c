/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NODE_H
#define NODE_H

#include <stdint.h>

#include "../base/files.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define NODE_CELLS	64

/* A node goes by its folder in sysfs, or by a device's link to that. */

/* Returns how many cells the property has, or -1 if there is no such property. */
int node_cells(uint32_t cells[NODE_CELLS], const char *node, const char *name);
/* The first of them, or 0 */
uint32_t node_number(const char *node, const char *name);
bool node_is_enabled(const char *node);
/* Finds the device that was made from @node, among the folders that match @devices. */
bool node_device(char folder[PATH_MAX], const char *node, const char *devices);
/* The driver's compatible that @name is, or is meant for; NULL if it names no chip of ours */
const char *compatible_for(const char *name);
/* The same for the entry in the node's list that fits best, which is put in @found */
const char *node_compatible(char found[LINE_SIZE], const char *node);

#endif
