/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BUTTON_H
#define BUTTON_H

#include <poll.h>
#include <stdbool.h>

#define MAX_BUTTONS	4
#define BUTTON_FILES	(MAX_BUTTONS + 1)

/* The input devices whose keys wake the status screen */
struct buttons {
	const char *path;	/* any key of this device; with NULL, KEY_DISPLAYTOGGLE of any */
	bool is_watching;	/* for devices that come later */
	bool has_warned;
	struct pollfd files[BUTTON_FILES];	/* the devices, and then the watch */
};

void buttons_init(struct buttons *buttons, const char *path);
/* To be called now and then, for as long as the machine may lack /dev/input */
void buttons_find(struct buttons *buttons);
/* After poll() on a copy of @buttons->files. Returns the number of presses. */
int buttons_read(struct buttons *buttons, const struct pollfd *files);
void buttons_close(struct buttons *buttons);

#endif
