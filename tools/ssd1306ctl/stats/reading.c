// SPDX-License-Identifier: GPL-2.0-only
/* The words of a reading, and the reasons for having none. */

#include <errno.h>
#include <pwd.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include "../text/unicode.h"
#include "reading.h"

bool reading_fail(struct reading *reading, enum trouble trouble, const char *why, ...)
{
	va_list values;

	reading->trouble = trouble;
	va_start(values, why);
	vsnprintf(reading->why, sizeof(reading->why), why, values);
	va_end(values);
	return false;
}

/* A desktop mounts disks in a folder that only its own user may enter. */
static bool blame_folder(struct reading *reading, const char *path)
{
	const struct passwd *user = getpwuid(geteuid());
	char folder[PATH_MAX];

	for (const char *end = path; user && (end = strchr(end + 1, '/'));) {
		snprintf(folder, sizeof(folder), "%.*s", (int)(end - path), path);
		if (euidaccess(folder, X_OK))
			return reading_fail(reading, NO_ACCESS,
					    "%s may not enter %s; run: sudo setfacl -m u:%s:x '%s'",
					    user->pw_name, folder, user->pw_name, folder);
	}
	return reading_fail(reading, NO_ACCESS, "%s: %s", path, strerror(EACCES));
}

bool reading_fail_at(struct reading *reading, const char *path)
{
	if (errno == EACCES)
		return blame_folder(reading, path);
	return reading_fail(reading, errno == ENOENT ? NOT_FOUND : FAILED, "%s: %s", path,
			    strerror(errno));
}

void reading_decode(wchar_t text[TEXT_LENGTH], const char *bytes, size_t size)
{
	wchar_t all[INPUT_BUFFER], *start;
	struct input input;
	size_t length;

	input_open_bytes(&input, bytes, size, "an item", NULL);
	unicode_read(all, ARRAY_SIZE(all), &input, false);
	input_close(&input);

	start = all + wcsspn(all, L" \t\n");
	length = wcscspn(start, L"\n");
	while (length && wcschr(L" \t", start[length - 1]))
		length--;
	if (length >= TEXT_LENGTH) {
		length = TEXT_LENGTH - 1;
		start[length - 1] = ELLIPSIS;
	}
	start[length] = L'\0';
	wcscpy(text, start);
}
