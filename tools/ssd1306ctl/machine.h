/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MACHINE_H
#define MACHINE_H

#include "files.h"

/* What the machine says of itself. Each returns false if it has no such thing. */

/* The address by which others are likely to reach it, or that of @interface */
bool machine_address(char address[LINE_SIZE], const char *interface);
/* Since the last call */
bool machine_cpu_percent(int *percent);
bool machine_memory_percent(int *percent);
bool machine_disk_percent(int *percent, const char *path);
bool machine_millicelsius(int *temperature);
bool machine_uptime(long *seconds);

#endif
