// SPDX-License-Identifier: GPL-2.0-only
/* Why the driver does not have a panel. */

#include <fts.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "../panel/kernel_log.h"
#include "../panel/node.h"
#include "internal.h"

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

static bool is_installed(const char *module)
{
	char path[PATH_MAX], wanted[2 * LINE_SIZE], line[PATH_MAX];
	struct utsname kernel;
	bool found = false;
	FILE *list;

	uname(&kernel);
	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", kernel.release);
	snprintf(wanted, sizeof(wanted), "/%s.ko", module);
	list = fopen(path, "re");
	if (!list)
		return false;

	while (!found && fgets(line, sizeof(line), list))
		found = strstr(line, wanted);
	fclose(list);
	return found;
}

static void explain_unbound(const struct panel *panel, const char *module)
{
	char reason[LINE_SIZE];

	if (explain_pin_clash(panel->folder))
		return;

	if (kernel_log_last(reason, kernel_log_open(false), panel, "error ")) {
		row("problem", "the driver refused the device: %s", reason);
		row("try", "correct the overlay's parameters or the device-tree node");
	} else if (!panel->node[0] && is_installed(module) &&
		   !panel_name_is_known(panel->compatible)) {
		row("problem", "the driver knows no panel called %s", panel->compatible);
		row("try", "one of the names that 'modinfo -F alias %s' gives after i2c:", module);
	} else {
		row("problem", "%s is loaded but not bound", module);
		row("try", "sudo dmesg | grep %s", panel->name);
		row("", "sudo cat /sys/kernel/debug/devices_deferred");
	}
}

/* The driver may never be asked about such a node, so it cannot be the one to say. */
static bool explain_compatible(const char *compatible)
{
	const char *ours = compatible_for(compatible);

	if (!ours || !strcmp(ours, compatible))
		return false;

	row("problem", "the driver does not know the compatible \"%s\"", compatible);
	row("try", "in the node, write compatible = \"%s\";", ours);
	return true;
}

void explain_not_ours(const struct panel *panel)
{
	char module[LINE_SIZE];
	struct utsname kernel;
	bool loaded;

	uname(&kernel);
	module_for(module, panel);
	loaded = is_loaded(panel, module);
	if (panel->driver[0])
		row("problem", "another driver is bound: %s", panel->driver);
	if (panel->node[0] && explain_compatible(panel->compatible))
		return;

	/* After a kernel upgrade, this is also why another driver got the panel. */
	if (!loaded && !is_installed(module)) {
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
	} else {
		explain_unbound(panel, module);
	}
}

/* A bus's own device, such as fe204000.spi, shares its node with the adapter that it makes. */
static void explain_unused_node(const char *node, const char *bus)
{
	char host[PATH_MAX], driver[LINE_SIZE];
	bool has_host = node_device(host, bus, "/sys/bus/platform/devices/*");

	if (explain_address_clash(node))
		return;

	if (has_host && find_name(driver, host, "driver")) {
		row("problem", "its bus, %s, made no device of it", basename(host));
		row("try", "check the node's reg against the bus; 'sudo dmesg' has the reason");
	} else if (!has_host || !explain_pin_clash(host)) {
		row("problem", "the node %s is enabled, but its bus is not running",
		    node + strlen(DEVICE_TREE));
		row("try", "load the bus's driver; if it is loaded, 'sudo dmesg' has the reason");
	}
}

static bool report_node(const char *node, const char *choice, bool even_disabled)
{
	char compatible[LINE_SIZE], bus[PATH_MAX], device[PATH_MAX];
	bool enabled;

	if (!node_compatible(compatible, node) || (choice && strcmp(choice, basename(node)) != 0) ||
	    node_device(device, node, "/sys/bus/{i2c,spi,platform}/devices/*"))
		return false;

	snprintf(bus, sizeof(bus), "%s/..", node);
	enabled = node_is_enabled(node) && node_is_enabled(bus);
	if (!enabled && !even_disabled)
		return false;

	printf("no panel from %s (%s)\n", compatible, basename(node));
	if (enabled) {
		explain_unused_node(node, bus);
	} else {
		row("problem", "the node %s is %s", node + strlen(DEVICE_TREE),
		    node_is_enabled(node) ? "on a bus that is disabled" : "disabled");
		row("try", "enable the node and its bus");
	}
	return true;
}

int explain_unused_nodes(const char *choice, bool even_disabled)
{
	FTS *tree = fts_open((char *[]){ DEVICE_TREE, NULL }, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
	const FTSENT *entry;
	int count = 0;

	if (!tree)
		return 0;

	while ((entry = fts_read(tree)))
		if (entry->fts_info == FTS_D)
			count += report_node(entry->fts_path, choice, even_disabled);
	fts_close(tree);
	return count;
}
