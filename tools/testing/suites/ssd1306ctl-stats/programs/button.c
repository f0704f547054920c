// SPDX-License-Identifier: GPL-2.0-only
/* button KEYCODE: an input device with that one key, which is pressed at each SIGUSR1. */

#include <err.h>
#include <fcntl.h>
#include <linux/uinput.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static void send_key(int fd, int code, int value)
{
	const struct input_event events[] = {
		{ .type = EV_KEY, .code = code, .value = value }, { .type = EV_SYN },
	};

	if (write(fd, events, sizeof(events)) < 0)
		err(1, "unable to press the key");
}

int main(int argc, char **argv)
{
	const struct uinput_setup setup = { .id.bustype = BUS_HOST, .name = "button" };
	int fd = open("/dev/uinput", O_WRONLY), code;
	sigset_t presses;

	if (argc != 2)
		errx(2, "usage: button KEYCODE");

	code = (int)strtol(argv[1], NULL, 10);
	sigemptyset(&presses);
	sigaddset(&presses, SIGUSR1);
	sigprocmask(SIG_BLOCK, &presses, NULL);
	if (fd < 0 || ioctl(fd, UI_SET_EVBIT, EV_KEY) || ioctl(fd, UI_SET_KEYBIT, code) ||
	    ioctl(fd, UI_DEV_SETUP, &setup) || ioctl(fd, UI_DEV_CREATE))
		err(1, "/dev/uinput");

	for (;;) {
		if (sigwaitinfo(&presses, NULL) < 0)
			continue;
		send_key(fd, code, 1);
		send_key(fd, code, 0);
	}
}
