/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef READING_H
#define READING_H

#include <wchar.h>

#include "../base/files.h"

#define TEXT_LENGTH	128
#define ELLIPSIS	0x2026

enum trouble {
	NO_TROUBLE, NOT_YET, NOT_FOUND, NOT_MOUNTED, NO_ACCESS, NO_ANSWER, FAILED,
};

/* What one look at a source gave */
struct reading {
	enum trouble trouble;
	int percent;			/* for a gauge */
	wchar_t text[TEXT_LENGTH];	/* empty if there is nothing to show */
	char why[2 * LINE_SIZE];	/* for the journal */
};

#define reading_say(reading, ...) swprintf((reading)->text, TEXT_LENGTH, __VA_ARGS__)

/* These two return false. The second takes the trouble from errno. */
bool reading_fail(struct reading *reading, enum trouble trouble, const char *why, ...)
	__attribute__((format(printf, 3, 4)));
bool reading_fail_at(struct reading *reading, const char *path);
/* The first line of @bytes that is not blank, with an ellipsis if it is too long */
void reading_decode(wchar_t text[TEXT_LENGTH], const char *bytes, size_t size);

#endif
