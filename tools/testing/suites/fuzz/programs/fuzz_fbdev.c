// SPDX-License-Identifier: GPL-2.0-only
/* Calls on the fbdev, and mappings of it that outlive it. */

#include <fcntl.h>
#include <linux/fb.h>
#include <setjmp.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "emulator.h"
#include "fuzz.h"

#define MAPPINGS 3

static int fd;
static int index_of_fb;
static struct fb_var_screeninfo native;
static struct fb_fix_screeninfo fix;
static uint8_t bytes[40000];
static sigjmp_buf after_fault;

static struct mapping {
	uint8_t *start;
	size_t size;
} mappings[MAPPINGS];

void fb_begin(void)
{
	char path[32];

	index_of_fb = number(basename(panel_class_device(label, "graphics/fb")) + strlen("fb"));
	snprintf(path, sizeof(path), "/dev/fb%d", index_of_fb);
	fd = (int)must(open(path, O_RDWR));
	must(ioctl(fd, FBIOGET_VSCREENINFO, &native));
	must(ioctl(fd, FBIOGET_FSCREENINFO, &fix));
}

static void unmap(struct mapping *mapping)
{
	if (mapping->size)
		munmap(mapping->start, mapping->size);
	mapping->size = 0;
}

/* Whichever goes last, the file or a mapping, frees the memory. */
void fb_end(void)
{
	int before_close = random_below(MAPPINGS + 1);

	for (int i = 0; i < before_close; i++)
		unmap(&mappings[i]);
	close(fd);
	for (int i = before_close; i < MAPPINGS; i++)
		unmap(&mappings[i]);
}

static void count(long result)
{
	tallies[FBDEV_CALLS] += result >= 0;
}

static struct fb_var_screeninfo some_screeninfo(void)
{
	struct fb_var_screeninfo var = native;
	uint32_t *sizes[] = {
		&var.xres, &var.yres, &var.xres_virtual, &var.yres_virtual, &var.xoffset,
		&var.yoffset, &var.bits_per_pixel,
	};
	uint32_t fields[sizeof(var) / sizeof(uint32_t)];

	if (one_in(2))
		*sizes[random_below(COUNT_OF(sizes))] = one_in(2) ? extreme() :
							(uint32_t)random_below(140);
	if (one_in(3))
		var.activate = one_in(2) ? FB_ACTIVATE_FORCE : FB_ACTIVATE_TEST;
	if (habit(ODD_FIELDS)) {
		memcpy(fields, &var, sizeof(var));
		fields[random_below(COUNT_OF(fields))] = extreme();
		memcpy(&var, fields, sizeof(var));
	}
	return var;
}

static void set_screeninfo(void)
{
	struct fb_var_screeninfo var = some_screeninfo();

	count(ioctl(fd, FBIOPUT_VSCREENINFO, &var));
}

static void pan(void)
{
	struct fb_var_screeninfo var = some_screeninfo();

	count(ioctl(fd, FBIOPAN_DISPLAY, &var));
}

static void blank(void)
{
	count(ioctl(fd, FBIOBLANK, mostly(one_in(3) ? random_below(6) : FB_BLANK_UNBLANK)));
	if (!one_in(4))
		count(ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK));
}

static void wait_for_sync(void)
{
	uint32_t crtc = mostly(0);

	count(ioctl(fd, FBIO_WAITFORVSYNC, &crtc));
}

static void use_palette(void)
{
	static uint16_t levels[256];
	struct fb_cmap map = { .red = levels, .green = levels, .blue = levels };

	map.start = mostly(random_below(17));
	map.len = one_in(4) ? between(0, COUNT_OF(levels)) : random_below(17);
	memset(levels, random_below(256), sizeof(levels));
	count(ioctl(fd, one_in(3) ? FBIOGETCMAP : FBIOPUTCMAP, &map));
}

static void read_or_write(void)
{
	off_t offset = mostly(one_in(3) ? fix.smem_len - random_below(9) :
				     (uint32_t)random_below((int)fix.smem_len));
	size_t size = one_in(4) ? sizeof(bytes) : (size_t)random_below(600);

	memset(bytes, random_below(256), size);
	count(one_in(3) ? pread(fd, bytes, size, offset) : pwrite(fd, bytes, size, offset));
	if (one_in(4))
		fsync(fd);
}

static void map(struct mapping *mapping)
{
	size_t size = one_in(4) ? (size_t)between(1, 50000) : fix.smem_len;
	int protection = habit(READ_ONLY) || one_in(4) ? PROT_READ : PROT_READ | PROT_WRITE;
	int sharing = one_in(8) ? MAP_PRIVATE : MAP_SHARED;
	off_t page = one_in(6) ? (uint32_t)between(1, 9) : mostly(0);

	mapping->start = mmap(NULL, size, protection, sharing | (one_in(6) ? MAP_POPULATE : 0), fd,
			      page * getpagesize());
	mapping->size = mapping->start == MAP_FAILED ? 0 : size;
}

static void skip_access(int signal)
{
	(void)signal;
	siglongjmp(after_fault, 1);
}

static void handle_faults(void (*handler)(int))
{
	struct sigaction action = { .sa_handler = handler };

	must(sigaction(SIGBUS, &action, NULL));
	must(sigaction(SIGSEGV, &action, NULL));
}

/* A signal is a fair answer to a page past the end, or read-only, or of a panel that is gone. */
static void touch(uint8_t *byte, bool write)
{
	handle_faults(skip_access);
	if (!sigsetjmp(after_fault, 1)) {
		if (write)
			__atomic_store_n(byte, random_below(256), __ATOMIC_RELAXED);
		else
			bytes[0] = __atomic_load_n(byte, __ATOMIC_RELAXED);
		tallies[native.bits_per_pixel == 1 ? PAGES_1_BPP : PAGES_32_BPP]++;
	}
	handle_faults(SIG_DFL);
}

static void use_mapping(void)
{
	struct mapping *mapping = &mappings[random_below(MAPPINGS)];
	bool write = !habit(FEW_WRITES) && one_in(2);

	if (!mapping->size)
		map(mapping);
	if (mapping->size)
		touch(mapping->start + random_below((int)mapping->size), write);
}

static void change_mapping(void)
{
	struct mapping *mapping = &mappings[random_below(MAPPINGS)];

	if (one_in(2) || !mapping->size)
		unmap(mapping);
	else if (one_in(3))
		msync(mapping->start, mapping->size, MS_SYNC);
	else if (one_in(2))
		madvise(mapping->start, mapping->size, MADV_DONTNEED);
	else
		mprotect(mapping->start, mapping->size, PROT_READ | PROT_WRITE * one_in(2));
}

static void print_on_console(void)
{
	static const char text[] = "\033[31mOne line,\n\033[7;32mand another\033[m\n";
	struct fb_con2fbmap move = { .console = 1, .framebuffer = index_of_fb };
	int tty = (int)must(open("/dev/tty1", O_WRONLY | O_NOCTTY));

	if (habit(CONSOLE))
		count(ioctl(fd, FBIOPUT_CON2FBMAP, &move));
	must(write(tty, text, strlen(text)));
	close(tty);
}

/* Deferred work gets its turn. */
static void rest(void)
{
	sleep_ms(random_below(70));
}

const struct action fb_actions[] = {
	ACTION(set_screeninfo, 4), ACTION(pan, 2), ACTION(blank, 2), ACTION(wait_for_sync, 1),
	ACTION(use_palette, 1), ACTION(read_or_write, 4), ACTION(use_mapping, 8),
	ACTION(change_mapping, 3), ACTION(print_on_console, 1), ACTION(rest, 1), {}
};
