// SPDX-License-Identifier: GPL-2.0-only
/* fbrace fence|close|halt LABEL [pause=US]: the fbdev against a master, rmmod and power-off. */

#include <errno.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xf86drm.h>

#include "screen.h"
#include "util.h"

#define AT_ONCE_NS 100000000

/* The kernel exports no header for sw_sync. */
struct sw_sync_fence {
	uint32_t value;
	char name[32];
	int32_t fd;
};

#define SW_SYNC_CREATE_FENCE _IOWR('W', 0, struct sw_sync_fence)

static struct screen fb;

/* Makes commits of @framebuffer wait, for as long as the file that is returned stays open. */
static int hold_back(int card, uint32_t framebuffer)
{
	int timeline = (int)must(open("/sys/kernel/debug/sync/sw_sync", O_RDWR)), buffer;
	const drmModeFB *described = drmModeGetFB(card, framebuffer);
	struct sw_sync_fence fence = { .value = 1 };

	if (!described)
		err(1, "GETFB");
	must(ioctl(timeline, SW_SYNC_CREATE_FENCE, &fence));
	must(drmPrimeHandleToFD(card, described->handle, DRM_RDWR, &buffer));
	must(ioctl(buffer, DMA_BUF_IOCTL_IMPORT_SYNC_FILE,
		   &(struct dma_buf_import_sync_file){ DMA_BUF_SYNC_WRITE, fence.fd }));
	return timeline;
}

/* A pan holds the console lock, and so must not wait for a master's commit. */
static void pan_behind_fence(const char *label)
{
	struct fb_var_screeninfo var;
	struct screen master;
	struct picture black;
	uint32_t shown;
	int64_t begin;
	int timeline;

	screen_open(&master, label, (char *[]){ "method=dirty", NULL });
	picture_init(&black, master.width, master.height);
	screen_show(&master, &black);
	shown = master.buffers[master.front].id;
	timeline = hold_back(master.fd, shown);
	if (!must(fork())) {
		sleep_ms(2000);
		_exit(0);
	}
	close(timeline);
	if (!must(fork()))
		_exit(drmModeDirtyFB(master.fd, shown, NULL, 0));

	sleep_ms(100);
	if (waitpid(-1, NULL, WNOHANG))
		errx(1, "the master's commit did not wait, which would prove nothing");

	must(ioctl(fb.fd, FBIOGET_VSCREENINFO, &var));
	begin = now_ns();
	if (!ioctl(fb.fd, FBIOPAN_DISPLAY, &var) || errno != EBUSY || now_ns() - begin > AT_ONCE_NS)
		errx(1, "the pan took %lld ms: %m", (long long)(now_ns() - begin) / 1000000);
	while (wait(NULL) > 0)
		;
}

/* The last close frees the DRM device, after fbdev has let go of the module. */
static void close_against_rmmod(int pause_us)
{
	int go[2];

	must(pipe(go));
	if (!must(fork())) {
		munmap(fb.buffers[0].pixels, fb.size);
		close(fb.fd);
		must(write(go[1], "", 1));
		while (syscall(SYS_delete_module, "ssd1306", O_NONBLOCK))
			usleep(200);
		_exit(0);
	}

	must(read(go[0], &(char){ 0 }, 1));
	must(syscall(SYS_delete_module, "ssd1306_i2c", O_NONBLOCK));
	for (int i = 0; i < 3; i++) {
		fb.buffers[0].pixels[0]++;
		fsync(fb.fd);
		usleep(i == 1 ? 100 + pause_us : 100);
	}
	munmap(fb.buffers[0].pixels, fb.size);
	close(fb.fd);
	must(wait(NULL));
}

/* The second picture has to wait for a vblank, and the machine does not. */
static void write_and_halt(void)
{
	static uint8_t pixels[1 << 15];

	must(pwrite(fb.fd, pixels, fb.size, 0));
	sleep_ms(2);
	memset(pixels, 0xff, fb.size);
	must(pwrite(fb.fd, pixels, fb.size, 0));
	must(reboot(RB_POWER_OFF));
}

int main(int argc, char **argv)
{
	static const char *const races[] = { "fence", "close", "halt" };

	if (argc < 3)
		errx(2, "usage: fbrace fence|close|halt LABEL [pause=US]");

	screen_open(&fb, argv[2], (char *[]){ "method=fbmmap", NULL });
	switch (choice(argv[1], races, COUNT_OF(races))) {
	case 0:
		pan_behind_fence(argv[2]);
		break;
	case 1:
		close_against_rmmod(number(option(argv, "pause", "0")));
		break;
	default:
		write_and_halt();
	}
	return 0;
}
