/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STATUS_H
#define STATUS_H

#include <stdbool.h>

/* Describes the panels that go by @choice, or all. Returns false if there is a problem. */
bool status_print(const char *choice);

#endif
