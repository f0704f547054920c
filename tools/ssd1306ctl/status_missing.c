// SPDX-License-Identifier: GPL-2.0-only
/* Why the driver does not have a panel. */

#include <ftw.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "kernel_log.h"
#include "status_missing.h"

#define DEVICE_TREE "/sys/firmware/devicetree/base"

/* The module, and the driver that it registers */
static void module_for(char module[LINE_SIZE], const struct panel *panel)
{
	snprintf(module, LINE_SIZE, "ssd1306-%s",
		 strcmp(panel->bus, "platform") ? panel->bus : "parallel");
}

static bool is_loaded(const struct panel *panel, const char *module)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/bus/%s/drivers/%s", panel->bus, module);
	return !access(path, F_OK);
}

static bool is_installed(const char *module, const char *release)
{
	char path[PATH_MAX], wanted[2 * LINE_SIZE], line[PATH_MAX];
	bool found = false;
	FILE *list;

	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", release);
	snprintf(wanted, sizeof(wanted), "/%s.ko", module);
	list = fopen(path, "re");
	if (!list)
		return false;

	while (!found && fgets(line, sizeof(line), list))
		found = strstr(line, wanted);
	fclose(list);
	return found;
}

void explain_not_ours(const struct panel *panel)
{
	char module[LINE_SIZE], reason[LINE_SIZE];
	struct utsname kernel;
	bool loaded;

	uname(&kernel);
	module_for(module, panel);
	loaded = is_loaded(panel, module);
	if (panel->driver[0])
		row("problem", "another driver is bound: %s", panel->driver);

	/* After a kernel upgrade, this is also why another driver got the panel. */
	if (!loaded && !is_installed(module, kernel.release)) {
		row("problem", "the module %s is not built for this kernel, %s", module,
		    kernel.release);
		row("try", "install this kernel's headers, run 'sudo dkms autoinstall' and reboot");
	} else if (panel->driver[0]) {
		row("try", "sudo modprobe %s", module);
		row("", "echo %s | sudo tee %s/driver/unbind", panel->name, panel->folder);
		row("", "echo %s | sudo tee /sys/bus/%s/drivers/%s/bind", panel->name, panel->bus,
		    module);
	} else if (!loaded) {
		row("problem", "the module %s is not loaded", module);
		row("try", "sudo modprobe %s", module);
	} else if (kernel_log_last(reason, kernel_log_open(false), panel, "error ")) {
		row("problem", "the driver refused the device: %s", reason);
		row("try", "correct the overlay's parameters or the device-tree node");
	} else {
		row("problem", "%s is loaded but not bound", module);
		row("try", "sudo dmesg | grep %s", panel->name);
		row("", "sudo cat /sys/kernel/debug/devices_deferred");
	}
}

static int explain_unused_node(const char *path, const struct stat *info, int type,
			       struct FTW *position)
{
	char compatible[LINE_SIZE];

	if (type != FTW_D || !node_compatible(compatible, path))
		return 0;

	path += strlen(DEVICE_TREE);
	row("problem", "the node %s is disabled, or its bus is not running", path);
	row("try", "enable the node and its bus, and load the bus's driver");
	return 1;
}

void explain_no_panel(void)
{
	puts("no panel");
	if (nftw(DEVICE_TREE, explain_unused_node, 16, FTW_PHYS) > 0)
		return;

	row("problem", "no overlay or device-tree node describes a panel");
	row("try", "on a Raspberry Pi, put dtoverlay=ssd1306-drm-i2c or");
	row("", "dtoverlay=ssd1306-drm-spi in config.txt and reboot");
	row("try", "with no device tree, for a panel on I2C bus N:");
	row("", "echo ssd1306 0x3c | sudo tee /sys/bus/i2c/devices/i2c-N/new_device");
}
