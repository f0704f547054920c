/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FILES_H
#define FILES_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>
#include <sys/types.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define LINE_SIZE 256

/* Paths and patterns are @folder/@name. Each of these returns false if there is no such file. */
bool read_line(char line[LINE_SIZE], const char *folder, const char *name);
bool has_line(const char *folder, const char *name, const char *wanted);
bool write_line(const char *folder, const char *name, const char *line);
/* The last part of the first path that matches, with links followed */
bool find_name(char found[LINE_SIZE], const char *folder, const char *pattern);
/* Returns a descriptor, or -1 with errno set. */
int open_in(const char *folder, const char *name, int flags);
/* Reads what fits and ends it with a NUL. Returns the length, or -1 with errno set. */
long read_file(char *text, size_t size, const char *folder, const char *name);
/* The number that follows @name in @text, or 0 */
long long number_after(const char *text, const char *name);
/* What follows @prefix, or NULL if @text does not start with it */
const char *skip_prefix(const char *text, const char *prefix);
/* The rest of the first line that starts with @prefix, after any blanks or byte-order mark */
bool find_line(char rest[LINE_SIZE], const char *path, const char *prefix);
/* The major and minor of a device in sysfs, and of a character device's node; 0 if it is none */
dev_t device_number(const char *folder, const char *name);
dev_t device_at(const char *path);

/* These never return NULL. allocate() zeroes. */
void *allocate(size_t count, size_t size);
void *reallocate(void *memory, size_t count, size_t size);
/* Exits with errno's message, and a hint if privileges would help. */
noreturn void cannot(const char *verb, const char *what);

#endif
