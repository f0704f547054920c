/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INPUT_H
#define INPUT_H

#include <iconv.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdnoreturn.h>
#include <sys/types.h>

#define INPUT_BUFFER	4096
/* Stands for bytes that are wrong in the file's encoding. UTF-8 never has it. */
#define INPUT_INVALID	0xff

struct bytes {
	char data[INPUT_BUFFER];
	size_t length;
};

/* A file, read past any byte-order mark. If it has another encoding, it is read as UTF-8. */
struct input {
	int fd;
	const char *name;
	const char *encoding;		/* NULL if the bytes come as they are */
	iconv_t converter;
	bool begun;			/* the mark, or the lack of one, has been seen */
	bool drained;			/* the file has no more */
	off_t mark;			/* where input_rewind() goes back to */
	int copy;			/* what a pipe has given since then, or -1 */
	struct bytes raw;
	struct bytes ready;
};

/* "-" is standard input. @encoding, if not NULL, holds for a file with no mark. */
void input_open(struct input *input, const char *path, const char *encoding);
void input_open_bytes(struct input *input, const char *bytes, size_t size, const char *name,
		      const char *encoding);
void input_close(struct input *input);

/* Adds to @input->ready, with one read at most. Exits if the file cannot be read. */
void input_fill(struct input *input);
/* Whether input_fill() would return at once */
bool input_is_waiting(const struct input *input, int timeout_ms);
/* Whether input_fill() has no more to add */
bool input_is_over(const struct input *input);
void input_consume(struct input *input, size_t count);

/* What has been read and not yet consumed */
static inline char *input_data(struct input *input)
{
	return input->ready.data;
}

static inline size_t input_length(const struct input *input)
{
	return input->ready.length;
}

/* These wait for @size bytes, and return fewer only at the end. */
size_t input_peek(struct input *input, size_t size);
size_t input_read(struct input *input, void *buffer, size_t size);
/* Exits if the file ends first. */
void input_read_all(struct input *input, void *buffer, size_t size);
noreturn void input_cut_short(const struct input *input);

/* For a binary file that is read twice. Of a pipe, only what was read comes again. */
void input_mark(struct input *input);
void input_rewind(struct input *input);

#endif
