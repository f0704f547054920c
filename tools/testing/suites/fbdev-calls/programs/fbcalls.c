// SPDX-License-Identifier: GPL-2.0-only
/*
 * fbcalls LABEL layout|alone|console: makes fbdev calls, and prints "CALL: ANSWER" for each.
 * An answer that starts with E is a failure: an errno's name, or ELOST for a picture not shown.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/tiocl.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "emulator.h"
#include "scene.h"
#include "screen.h"
#include "util.h"

#define PATIENCE_MS 500

static const char *label;
static struct screen fb;
static struct fb_var_screeninfo own;
static struct picture picture;
static uint8_t bytes[1 << 17];

static const char *outcome(long result)
{
	return result < 0 ? strerrorname_np(errno) : "ok";
}

static void seen(const char *name, int ms)
{
	printf("%s: %s\n", name, emulator_await(label, &picture, ms) ? "ELOST" : "shown");
}

static void draw(uint8_t *pixels)
{
	scene_noise(&picture);
	screen_render(&fb, pixels, &picture);
}

static int pan(unsigned int y)
{
	struct fb_var_screeninfo var = own;

	var.yoffset = y;
	return ioctl(fb.fd, FBIOPAN_DISPLAY, &var);
}

static void print_layout(void)
{
	struct fb_fix_screeninfo fix;

	must(ioctl(fb.fd, FBIOGET_FSCREENINFO, &fix));
	printf("fix: %s, visual %u, line %u, size %u, steps %u %u\n", fix.id, fix.visual,
	       fix.line_length, fix.smem_len, fix.xpanstep, fix.ypanstep);
	printf("var: %ux%u of %ux%u, %ux%u mm, %u bpp, %u@%u %u@%u %u@%u\n", own.xres, own.yres,
	       own.xres_virtual, own.yres_virtual, own.width, own.height, own.bits_per_pixel,
	       own.red.length, own.red.offset, own.green.length, own.green.offset,
	       own.blue.length, own.blue.offset);
}

static void try_layout(const char *name, struct fb_var_screeninfo var)
{
	struct fb_var_screeninfo back = own;

	if (ioctl(fb.fd, FBIOPUT_VSCREENINFO, &var))
		printf("put %s: %s\n", name, outcome(-1));
	else
		printf("put %s: %ux%u+%u+%u, %u bpp\n", name, var.xres, var.yres, var.xoffset,
		       var.yoffset, var.bits_per_pixel);
	must(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &back));
	pan(0);
}

#define PUT(name, ...) \
	do { struct fb_var_screeninfo v = own; __VA_ARGS__; try_layout(name, v); } while (0)

static void try_layouts(void)
{
	const struct fb_bitfield none = {}, empty = { .offset = 24 };

	PUT("forced", v.activate = FB_ACTIVATE_FORCE);
	PUT("16 bpp", v.bits_per_pixel = 16);
	PUT("64 bpp", v.bits_per_pixel = 64);
	PUT("no channels", v.red = none, v.green = none, v.blue = none);
	PUT("empty channels", v.red = empty, v.green = empty, v.blue = empty);
	PUT("empty alpha", v.transp = empty);
	PUT("alpha", v.transp = empty, v.transp.length = 8);
	PUT("grey", v.grayscale = 1);
	PUT("two pages", v.yres_virtual *= 2);
	PUT("no virtual size", v.xres_virtual = 0, v.yres_virtual = 0);
	PUT("a corner", v.xres = 64, v.yres = 32);
	PUT("narrow and offset", v.xres = 64, v.xoffset = 8);
	PUT("low and offset", v.yres = 32, v.yoffset = 32);
	PUT("a clock", v.pixclock = 1000);
	PUT("rotated", v.rotate = 1);
}

static void try_ioctls(const char *when)
{
	static uint16_t levels[256];
	struct fb_cmap few = { 0, 16, levels, levels, levels, NULL };
	struct fb_cmap all = { 0, 256, levels, levels, levels, NULL };
	const struct {
		const char *name;
		unsigned long request;
		const void *argument;
	} calls[] = {
		{ "vsync", FBIO_WAITFORVSYNC, &(uint32_t){ 0 } },
		{ "pan", FBIOPAN_DISPLAY, &own },
		{ "put", FBIOPUT_VSCREENINFO, &own },
		{ "getcmap", FBIOGETCMAP, &few },
		{ "putcmap", FBIOPUTCMAP, &few },
		{ "putcmap 256", FBIOPUTCMAP, &all },
		{ "con2fbmap", FBIOGET_CON2FBMAP, &(struct fb_con2fbmap){ .console = 1 } },
		{ "getvblank", FBIOGET_VBLANK, &(struct fb_vblank){} },
	};

	for (size_t i = 0; i < COUNT_OF(calls); i++)
		printf("%s %s: %s\n", when, calls[i].name,
		       outcome(ioctl(fb.fd, calls[i].request, calls[i].argument)));
	printf("%s blank: %s\n", when, outcome(ioctl(fb.fd, FBIOBLANK, FB_BLANK_NORMAL)));
	printf("%s unblank: %s\n", when, outcome(ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK)));
}

static void try_writes(void)
{
	printf("fsync: %s\n", outcome(fsync(fb.fd)));
	printf("read: %s\n", outcome(pread(fb.fd, bytes, sizeof(bytes), 0)));
	printf("write at the end: %s\n", outcome(pwrite(fb.fd, bytes, 1, (off_t)fb.size)));

	draw(bytes);
	printf("long write: %s\n", outcome(pwrite(fb.fd, bytes, sizeof(bytes), 0)));
	seen("its picture", PATIENCE_MS);

	/* As dd does */
	draw(bytes);
	for (size_t at = 0; at < fb.size; at += fb.pitch)
		must(pwrite(fb.fd, bytes + at, fb.pitch, (off_t)at));
	seen("row by row", PATIENCE_MS);

	draw(fb.buffers[0].pixels);
	seen("mmap", PATIENCE_MS);
	draw(fb.buffers[0].pixels);
	pan(0);
	seen("mmap and pan, at once", 0);
}

static void try_unblank(void)
{
	must(ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	sleep_ms(300);
	draw(fb.buffers[0].pixels);
	must(ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	seen("drawn while blanked, at once", 0);
}

/* Starts a DRM master, which may leave the fbdev on show. */
static pid_t take_over(bool own_picture)
{
	struct screen master;
	int ready[2];
	pid_t pid;

	must(pipe(ready));
	pid = (pid_t)must(fork());
	if (pid) {
		close(ready[1]);
		must(read(ready[0], &(char){ 0 }, 1));
		close(ready[0]);
		return pid;
	}

	screen_open(&master, label, (char *[]){ "method=flip", NULL });
	picture_init(&picture, master.width, master.height);
	if (own_picture)
		screen_show(&master, &picture);
	close(ready[1]);
	pause();
	_exit(0);
}

static void release(pid_t master)
{
	must(kill(master, SIGKILL));
	must(waitpid(master, NULL, 0));
}

static void try_masters(void)
{
	pid_t master = take_over(false);

	try_ioctls("idle master");
	release(master);

	master = take_over(true);
	try_ioctls("master");
	draw(fb.buffers[0].pixels);
	sleep_ms(100);
	release(master);
	seen("drawn behind a master", PATIENCE_MS);
}

static void try_second_page(void)
{
	pid_t master;

	printf("pan to a second page: %s\n", outcome(pan(own.yres)));
	if (own.yres_virtual == own.yres)
		return;

	draw(bytes);
	must(pwrite(fb.fd, bytes, fb.size, (off_t)fb.size));
	seen("a write to it", PATIENCE_MS);

	master = take_over(true);
	printf("pan behind a master: %s\n", outcome(pan(0)));
	release(master);
	seen("the page from before", PATIENCE_MS);
}

static void try_console(void)
{
	int tty = (int)must(open("/dev/tty1", O_RDWR | O_NOCTTY)), late = 0;
	int sysrq = open("/proc/sysrq-trigger", O_WRONLY);
	pid_t master;

	must(ioctl(tty, TIOCLINUX, &(char){ TIOCL_BLANKSCREEN }));
	sleep_ms(300);
	draw(fb.buffers[0].pixels);
	pan(0);
	seen("pan while the console is blanked", PATIENCE_MS);
	must(ioctl(tty, TIOCLINUX, &(char){ TIOCL_UNBLANKSCREEN }));

	for (int i = 0; i < 20; i++) {
		sleep_ms(1 + random_below(30));
		must(write(tty, " \r", 2));
		draw(fb.buffers[0].pixels);
		pan(0);
		late += !!emulator_await(label, &picture, 0);
	}
	printf("pan after console output, at once: %s\n", late ? "ELOST" : "shown");

	master = take_over(true);
	must(write(sysrq, "v", 1));
	seen("SysRq-V", PATIENCE_MS);
	release(master);
}

int main(int argc, char **argv)
{
	static const char *const parts[] = { "layout", "alone", "console" };

	if (argc != 3)
		errx(2, "usage: fbcalls LABEL layout|alone|console");

	label = argv[1];
	screen_open(&fb, label, (char *[]){ "method=fbmmap", NULL });
	must(ioctl(fb.fd, FBIOGET_VSCREENINFO, &own));
	picture_init(&picture, fb.width, fb.height);

	switch (choice(argv[2], parts, COUNT_OF(parts))) {
	case 0:
		print_layout();
		draw(fb.buffers[0].pixels);
		seen("a picture", PATIENCE_MS);
		try_second_page();
		break;
	case 1:
		try_layouts();
		try_ioctls("alone");
		try_writes();
		try_unblank();
		try_masters();
		break;
	default:
		try_console();
	}
	return 0;
}
