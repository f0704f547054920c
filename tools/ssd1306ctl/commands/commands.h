/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "../panel/screen.h"
#include "request.h"

void command_pattern(struct screen *screen, struct request *request);
void command_show(struct screen *screen, struct request *request);
void command_text(struct screen *screen, struct request *request);

/* These return false if they have found a problem. */
bool command_on_off(const struct panel *panel, const struct request *request);
bool command_capture(const struct panel *panel, const struct request *request);
bool command_identify(const struct panel *panel, const struct request *request);
bool command_get(const struct panel *panel, const struct request *request);
bool command_set(const struct panel *panel, const struct request *request);
/* Describes the panels that go by @choice, or all. */
bool command_status(const char *choice);

#endif
