// SPDX-License-Identifier: GPL-2.0-only
/* The room on file systems, and the traffic of drives. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "machine.h"

/* In a block device's stat file, whatever the size of its own sectors */
#define SECTOR_SIZE 512
enum { SECTORS_READ = 2, SECTORS_WRITTEN = 6 };

/* A service's sandbox mounts folders of the root, such as /home and /tmp, on themselves. */
static bool is_root_again(const struct statx *folder)
{
	char *line = NULL;
	bool again = false;
	struct stat root;
	FILE *mounts;
	size_t size;

	if (stat("/", &root) ||
	    root.st_dev != makedev(folder->stx_dev_major, folder->stx_dev_minor) ||
	    root.st_ino == folder->stx_ino)
		return false;

	mounts = fopen("/proc/self/mountinfo", "re");
	while (mounts && getline(&line, &size, mounts) > 0) {
		char from[LINE_SIZE], to[LINE_SIZE];

		if (strtoull(line, NULL, 10) == folder->stx_mnt_id &&
		    sscanf(line, "%*s %*s %*s %255s %255s", from, to) == 2)
			again = skip_prefix(from, to);
	}
	free(line);
	if (mounts)
		fclose(mounts);
	return again;
}

/* As df has it: the share is rounded up, and without the blocks that are kept for root. */
static bool measure(struct reading *reading, struct usage *usage, int fd, const char *folder)
{
	unsigned long long used, usable;
	struct statvfs disk;
	struct statx about;

	if (statx(fd, "", AT_EMPTY_PATH | AT_STATX_DONT_SYNC, STATX_INO | STATX_MNT_ID, &about) ||
	    fstatvfs(fd, &disk))
		return reading_fail_at(reading, folder);
	/* The root of a chroot need not be a mount. */
	if (strcmp(folder, "/") != 0 &&
	    (!(about.stx_attributes & STATX_ATTR_MOUNT_ROOT) || is_root_again(&about)))
		return reading_fail(reading, NOT_MOUNTED, "nothing is mounted on %s", folder);

	used = disk.f_blocks - disk.f_bfree;
	usable = used + disk.f_bavail;
	if (!usable || disk.f_bfree > disk.f_blocks)
		return reading_fail(reading, FAILED, "%s tells this user no size", folder);

	usage->used = used * disk.f_frsize;
	usage->total = (unsigned long long)disk.f_blocks * disk.f_frsize;
	usage->percent = (int)howmany(100 * used, usable);
	return true;
}

/* Through one descriptor, so that an unmount meanwhile cannot give the parent's figure */
bool machine_disk(struct reading *reading, struct usage *usage, const char *folder)
{
	int fd = open(folder, O_PATH | O_DIRECTORY | O_CLOEXEC);
	bool measured;

	if (fd < 0 && errno == ENOENT)
		return reading_fail(reading, NOT_MOUNTED, "there is no folder %s", folder);
	if (fd < 0)
		return reading_fail_at(reading, folder);

	measured = measure(reading, usage, fd, folder);
	close(fd);
	return measured;
}

void machine_drive_name(char found[LINE_SIZE], const char *name)
{
	char path[PATH_MAX];

	snprintf(found, LINE_SIZE, "%s",
		 basename(name[0] == '/' && realpath(name, path) ? path : name));
}

static void add_traffic(struct counts *bytes, const char *folder, const char *name)
{
	char line[LINE_SIZE], *next = line;

	if (!read_line(line, folder, name))
		return;

	for (int column = 0; column <= SECTORS_WRITTEN; column++) {
		unsigned long long count = SECTOR_SIZE * strtoull(next, &next, 10);

		if (column == SECTORS_READ)
			bytes->first += count;
		if (column == SECTORS_WRITTEN)
			bytes->second += count;
	}
	bytes->of++;
}

/* Only drives have a device, so nothing is counted again for a partition, RAID or loop. */
bool machine_drive_traffic(struct reading *reading, struct counts *bytes, const char *name)
{
	char drive[LINE_SIZE], path[PATH_MAX];
	glob_t found = {};

	*bytes = (struct counts){};
	if (name) {
		machine_drive_name(drive, name);
		snprintf(path, sizeof(path), "/sys/class/block/%s", drive);
		add_traffic(bytes, path, "stat");
		return bytes->of || reading_fail(reading, NOT_FOUND, "there is no drive %s", name);
	}

	glob("/sys/block/*/device", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		*strrchr(found.gl_pathv[i], '/') = '\0';
		add_traffic(bytes, found.gl_pathv[i], "stat");
	}
	globfree(&found);
	return bytes->of || reading_fail(reading, NOT_FOUND, "the machine has no drive");
}
