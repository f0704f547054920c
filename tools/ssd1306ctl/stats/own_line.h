/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OWN_LINE_H
#define OWN_LINE_H

#include "reading.h"

#define COMMAND_LIMIT_S 30

/* Lines of the status screen that the user supplies. Both may take long, so workers call them. */

void own_line_read(struct reading *reading, const char *path);
/* Answers on @socket as soon as there is a line, and returns once nothing of it is running. */
void own_line_run(int socket, const char *command);

#endif
