// SPDX-License-Identifier: GPL-2.0-only
/* The one place where files are read, so that all cope with how editors save them. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>

#include "files.h"
#include "input.h"

/* Room for whatever one character becomes */
#define LONGEST_CHARACTER 16

static const struct mark {
	const char *bytes;
	size_t length;
	const char *encoding;
} marks[] = {
	{ "\xef\xbb\xbf", 3, NULL },
	{ "\xff\xfe\0\0", 4, "UTF-32LE" },
	{ "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
};

static void drop(struct bytes *bytes, size_t count)
{
	bytes->length -= count;
	memmove(bytes->data, bytes->data + count, bytes->length);
}

static void input_open_fd(struct input *input, int fd, const char *name, const char *encoding)
{
	if (fd < 0)
		cannot("open", name);

	*input = (struct input){ .fd = fd, .name = name, .encoding = encoding, .copy = -1 };
}

void input_open(struct input *input, const char *path, const char *encoding)
{
	if (!strcmp(path, "-"))
		input_open_fd(input, dup(STDIN_FILENO), "standard input", encoding);
	else
		input_open_fd(input, open(path, O_RDONLY | O_CLOEXEC), path, encoding);
}

void input_open_bytes(struct input *input, const char *bytes, size_t size, const char *name,
		      const char *encoding)
{
	input_open_fd(input, memfd_create("text", MFD_CLOEXEC), name, encoding);
	if (pwrite(input->fd, bytes, size, 0) < 0)
		cannot("keep", name);
}

void input_close(struct input *input)
{
	if (input->begun && input->encoding)
		iconv_close(input->converter);
	if (input->copy >= 0)
		close(input->copy);
	close(input->fd);
}

static void keep(const struct input *input, const char *bytes, size_t count)
{
	if (input->copy >= 0 && write(input->copy, bytes, count) != (ssize_t)count)
		cannot("keep", input->name);
}

void input_mark(struct input *input)
{
	input->mark = lseek(input->fd, 0, SEEK_CUR) -
		      (off_t)(input->ready.length + input->raw.length);
	if (input->mark >= 0)
		return;

	input->mark = 0;
	input->copy = memfd_create("picture", MFD_CLOEXEC);
	if (input->copy < 0)
		cannot("keep", input->name);
	keep(input, input->ready.data, input->ready.length);
	keep(input, input->raw.data, input->raw.length);
}

void input_rewind(struct input *input)
{
	if (input->copy >= 0) {
		close(input->fd);
		input->fd = input->copy;
		input->copy = -1;
	}
	if (lseek(input->fd, input->mark, SEEK_SET) < 0)
		cannot("read", input->name);
	input->raw.length = 0;
	input->ready.length = 0;
	input->drained = false;
}

/* Waits for more only while the bytes so far could be the start of a mark. */
static void look_for_mark(struct input *input)
{
	for (const struct mark *mark = marks; mark < marks + ARRAY_SIZE(marks); mark++) {
		if (memcmp(input->raw.data, mark->bytes, MIN(input->raw.length, mark->length)) != 0)
			continue;
		if (input->raw.length >= mark->length) {
			input->encoding = mark->encoding;
			drop(&input->raw, mark->length);
			break;
		}
		if (!input->drained)
			return;
	}

	input->begun = true;
	if (!input->encoding)
		return;
	input->converter = iconv_open("UTF-8", input->encoding);
	if ((long)input->converter == -1)
		errx(2, "there is no encoding '%s'; 'iconv -l' lists them", input->encoding);
}

static size_t unit_size(const char *encoding)
{
	return strcasestr(encoding, "UTF-32") ? 4 : strcasestr(encoding, "UTF-16") ? 2 : 1;
}

static void convert(struct input *input)
{
	char *from = input->raw.data, *to = input->ready.data + input->ready.length;
	size_t left = input->raw.length, room = INPUT_BUFFER - input->ready.length;

	while (iconv(input->converter, &from, &left, &to, &room) == (size_t)-1) {
		size_t skipped = MIN(left, unit_size(input->encoding));

		if (errno == E2BIG || !room || (errno == EINVAL && !input->drained))
			break;
		*to++ = (char)INPUT_INVALID;
		room--;
		from += skipped;
		left -= skipped;
	}
	/* A letter may have been held back in case an accent followed. */
	if (!left && input->drained)
		iconv(input->converter, NULL, NULL, &to, &room);
	drop(&input->raw, input->raw.length - left);
	input->ready.length = INPUT_BUFFER - room;
}

/* Returns whether anything got through. */
static bool pass_on(struct input *input)
{
	size_t before = input->ready.length, count = MIN(input->raw.length, INPUT_BUFFER - before);

	if (!input->begun)
		return false;

	if (input->encoding) {
		convert(input);
	} else {
		memcpy(input->ready.data + before, input->raw.data, count);
		input->ready.length += count;
		drop(&input->raw, count);
	}
	return input->ready.length > before;
}

void input_fill(struct input *input)
{
	struct bytes *raw = &input->raw;
	ssize_t count;

	if (pass_on(input) || input->drained ||
	    input->ready.length > INPUT_BUFFER - LONGEST_CHARACTER)
		return;

	/* So little that it all gets through, even if it grows threefold on its way to UTF-8. */
	count = read(input->fd, raw->data + raw->length, INPUT_BUFFER / 4);
	if (count < 0 && errno == EAGAIN && input_is_waiting(input, -1))
		return;
	if (count < 0)
		cannot("read", input->name);

	keep(input, raw->data + raw->length, count);
	raw->length += count;
	input->drained = !count;
	if (!input->begun)
		look_for_mark(input);
	pass_on(input);
}

bool input_is_waiting(const struct input *input, int timeout_ms)
{
	struct pollfd file = { .fd = input->fd, .events = POLLIN };

	return input->drained || poll(&file, 1, timeout_ms) > 0;
}

bool input_is_over(const struct input *input)
{
	return input->drained && !input->raw.length;
}

void input_consume(struct input *input, size_t count)
{
	drop(&input->ready, count);
}

size_t input_peek(struct input *input, size_t size)
{
	size = MIN(size, INPUT_BUFFER - LONGEST_CHARACTER);
	while (input->ready.length < size && !input_is_over(input))
		input_fill(input);
	return MIN(size, input->ready.length);
}

size_t input_read(struct input *input, void *buffer, size_t size)
{
	size_t done = 0, count;

	while ((count = input_peek(input, size - done))) {
		memcpy((char *)buffer + done, input->ready.data, count);
		input_consume(input, count);
		done += count;
	}
	return done;
}

noreturn void input_cut_short(const struct input *input)
{
	errx(1, "%s: the file is cut short", input->name);
}

void input_read_all(struct input *input, void *buffer, size_t size)
{
	if (input_read(input, buffer, size) < size)
		input_cut_short(input);
}
