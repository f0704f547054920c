/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KERNEL_LOG_H
#define KERNEL_LOG_H

#include "panel.h"

#define KERNEL_LOG_WARNINGS 8

/* Opens the log at its start or its present end. Returns -1 if it may not be read. */
int kernel_log_open(bool only_new);
/* The rest of the driver's last line on @panel that goes on with @topic. Closes @log. */
bool kernel_log_last(char message[LINE_SIZE], int log, const struct panel *panel,
		     const char *topic);
/* What the driver warned of when it last took @panel. Returns how many there are. */
int kernel_log_warnings(char warnings[KERNEL_LOG_WARNINGS][LINE_SIZE], const struct panel *panel);
/* "pin P already requested by OTHER", if that stopped a probe of @device */
bool kernel_log_pin_clash(char message[LINE_SIZE], const char *device);

#endif
