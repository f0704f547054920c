// SPDX-License-Identifier: GPL-2.0-only
/* Key presses from evdev. The wiring and debouncing are gpio-keys' business. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "internal.h"

#define WATCH		MAX_BUTTONS
#define KEY_PRESSED	1

void buttons_init(struct buttons *buttons, const char *path)
{
	*buttons = (struct buttons){ .path = path };
	for (int i = 0; i < BUTTON_FILES; i++)
		buttons->files[i] = (struct pollfd){ .fd = -1, .events = POLLIN };
	buttons->files[WATCH].fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
}

static void close_file(struct pollfd *file)
{
	if (file->fd >= 0)
		close(file->fd);
	file->fd = -1;
}

static bool is_button(const struct buttons *buttons, int fd)
{
	unsigned long keys[KEY_CNT / LONG_BIT] = {};

	return ioctl(fd, EVIOCGBIT(EV_KEY, sizeof(keys)), keys) >= 0 &&
	       (buttons->path ||
		keys[KEY_DISPLAYTOGGLE / LONG_BIT] >> KEY_DISPLAYTOGGLE % LONG_BIT & 1);
}

/* NULL if that device is open already, or there is no room */
static struct pollfd *place_for(struct buttons *buttons, int fd)
{
	struct pollfd *place = NULL;
	struct stat new, old;

	for (struct pollfd *file = buttons->files; file < buttons->files + MAX_BUTTONS; file++) {
		if (file->fd < 0)
			place = place ?: file;
		else if (!fstat(fd, &new) && !fstat(file->fd, &old) && new.st_rdev == old.st_rdev)
			return NULL;
	}
	return place;
}

static void add_device(struct buttons *buttons, const char *path)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC), error = errno;
	bool usable = fd >= 0 && is_button(buttons, fd);
	struct pollfd *place = usable ? place_for(buttons, fd) : NULL;

	if (place)
		place->fd = fd;
	else if (fd >= 0)
		close(fd);
	if (usable || !buttons->path || buttons->has_warned)
		return;

	buttons->has_warned = true;
	warnx("--button %s: %s%s", path, fd < 0 ? strerror(error) : "it is no input device",
	      fd < 0 && error == EACCES ? "; that takes the group input" : "");
}

void buttons_find(struct buttons *buttons)
{
	glob_t found = {};

	/* udev makes a device's links at a time of its own. */
	if (buttons->path && buttons->files[0].fd < 0)
		add_device(buttons, buttons->path);
	if (buttons->path || buttons->is_watching)
		return;

	/* And it gives the device to our group only after it has appeared. */
	buttons->is_watching = inotify_add_watch(buttons->files[WATCH].fd, "/dev/input",
						 IN_CREATE | IN_ATTRIB) >= 0;
	glob("/dev/input/event*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		add_device(buttons, found.gl_pathv[i]);
	globfree(&found);
}

static int count_presses(const struct buttons *buttons, struct pollfd *file)
{
	struct input_event event;
	ssize_t size;
	int presses = 0;

	while ((size = read(file->fd, &event, sizeof(event))) == sizeof(event))
		presses += event.type == EV_KEY && event.value == KEY_PRESSED &&
			   (buttons->path || event.code == KEY_DISPLAYTOGGLE);
	if (size >= 0 || errno != EAGAIN)
		close_file(file);
	return presses;
}

int buttons_read(struct buttons *buttons, const struct pollfd *files)
{
	char news[sizeof(struct inotify_event) + NAME_MAX + 1];
	int presses = 0;

	for (int i = 0; i < MAX_BUTTONS; i++)
		if (files[i].revents)
			presses += count_presses(buttons, &buttons->files[i]);
	if (files[WATCH].revents && read(files[WATCH].fd, news, sizeof(news)) > 0) {
		buttons->is_watching = false;
		buttons_find(buttons);
	}
	return presses;
}

void buttons_close(struct buttons *buttons)
{
	for (int i = 0; i < BUTTON_FILES; i++)
		close_file(&buttons->files[i]);
}
