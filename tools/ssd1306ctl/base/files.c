// SPDX-License-Identifier: GPL-2.0-only
/* Small files in sysfs and debugfs, and failures that end the program. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "files.h"

int open_in(const char *folder, const char *name, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return open(path, flags | O_CLOEXEC | O_NOCTTY);
}

long read_file(char *text, size_t size, const char *folder, const char *name)
{
	int fd = open_in(folder, name, O_RDONLY);
	long length = 0, piece;

	text[0] = '\0';
	if (fd < 0)
		return -1;

	while ((piece = read(fd, text + length, size - 1 - length)) > 0)
		length += piece;
	close(fd);
	text[length] = '\0';
	return piece < 0 ? -1 : length;
}

bool read_line(char line[LINE_SIZE], const char *folder, const char *name)
{
	if (read_file(line, LINE_SIZE, folder, name) < 0)
		return false;

	line[strcspn(line, "\n")] = '\0';
	return true;
}

bool has_line(const char *folder, const char *name, const char *wanted)
{
	char line[LINE_SIZE];

	return read_line(line, folder, name) && !strcmp(line, wanted);
}

bool write_line(const char *folder, const char *name, const char *line)
{
	int fd = open_in(folder, name, O_WRONLY);
	bool done;

	if (fd < 0)
		return false;

	done = dprintf(fd, "%s\n", line) >= 0;
	close(fd);
	return done;
}

bool find_name(char found[LINE_SIZE], const char *folder, const char *pattern)
{
	char path[PATH_MAX];
	glob_t matches;

	found[0] = '\0';
	snprintf(path, sizeof(path), "%s/%s", folder, pattern);
	if (!glob(path, 0, NULL, &matches) && realpath(matches.gl_pathv[0], path))
		snprintf(found, LINE_SIZE, "%s", basename(path));
	globfree(&matches);
	return found[0];
}

long long number_after(const char *text, const char *name)
{
	const char *line = strstr(text, name);

	return line ? strtoll(line + strlen(name), NULL, 10) : 0;
}

const char *skip_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

bool find_line(char rest[LINE_SIZE], const char *path, const char *prefix)
{
	FILE *file = fopen(path, "re");
	const char *found = NULL;
	char line[PATH_MAX];

	if (!file)
		return false;

	while (!found && fgets(line, sizeof(line), file))
		found = skip_prefix(line + strspn(line, " \t\xef\xbb\xbf"), prefix);
	if (found)
		snprintf(rest, LINE_SIZE, "%.*s", (int)strcspn(found, "\r\n"), found);
	fclose(file);
	return found;
}

dev_t device_number(const char *folder, const char *name)
{
	char path[PATH_MAX], line[LINE_SIZE];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	if (!read_line(line, path, "dev"))
		return 0;
	return makedev(strtoul(line, NULL, 10), number_after(line, ":"));
}

dev_t device_at(const char *path)
{
	struct stat info;

	return !stat(path, &info) && S_ISCHR(info.st_mode) ? info.st_rdev : 0;
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size ?: 1);

	if (!memory)
		errx(1, "out of memory");
	return memory;
}

void *reallocate(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count, size);
	if (!memory)
		errx(1, "out of memory");
	return memory;
}

noreturn void cannot(const char *verb, const char *what)
{
	int error = errno;

	errx(1, "unable to %s %s: %s%s", verb, what, strerror(error),
	     (error == EACCES || error == EPERM) && geteuid() ? " (try sudo)" : "");
}
