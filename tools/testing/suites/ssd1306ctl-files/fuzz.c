// SPDX-License-Identifier: GPL-2.0-only
/*
 * fuzz SEED ROUNDS FILE... -- ARGUMENT...
 *
 * Takes the place of ssd1306ctl's main(), and runs that with damaged copies of the files as its
 * standard input. It must take or refuse each. One that it does not is left in "fuzz-case", and
 * what was said of it in "fuzz-said".
 */

#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define MAX_SIZE	65536
#define MAX_CPU_S	20
/* A picture of more is all time and no new path. */
#define MAX_PIXELS	(1 << 18)

/* The linker's --wrap gives these names. */
int real_main(int argc, char **argv) __asm__("__real_main");
int fuzz_main(int argc, char **argv) __asm__("__wrap_main");
void real_begin(void *picture, unsigned long width, unsigned long height)
	__asm__("__real_picture_begin_frame");
void fuzz_begin(void *picture, unsigned long width, unsigned long height)
	__asm__("__wrap_picture_begin_frame");

static uint8_t bytes[MAX_SIZE];
static size_t size;

void fuzz_begin(void *picture, unsigned long width, unsigned long height)
{
	real_begin(picture, width, height);
	if (width * height > MAX_PIXELS)
		_exit(1);
}

static size_t below(size_t limit)
{
	return limit ? random() % limit : 0;
}

static void repeat(size_t to, size_t from, size_t count)
{
	for (size_t times = below(4) ? 1 : below(600); times-- && size + count <= MAX_SIZE;) {
		memmove(bytes + to + count, bytes + to, size - to);
		memmove(bytes + to, bytes + from, count);
		size += count;
	}
}

static void damage(void)
{
	static const uint8_t edges[] = { 0, 1, 2, 3, 4, 8, 16, 32, 127, 128, 255, '0', '9', ';' };
	/* Headers decide the most. */
	size_t at = below(below(2) ? MIN(size, 64) : size), count = below(MIN(size - at, 24) + 1);

	switch (below(8)) {
	case 0:
		bytes[at] ^= 1 << below(8);
		break;
	case 1:
		bytes[at] = below(256);
		break;
	case 2:
		memset(bytes + at, edges[below(sizeof(edges))], MIN(count, 4));
		break;
	case 3:
		size -= count;
		memmove(bytes + at, bytes + at + count, size - at);
		break;
	case 4:
		repeat(below(size), at, count);
		break;
	case 5:
		size -= below(2) ? count : below(size);
		break;
	default:
		bytes[at] = edges[below(sizeof(edges))];
	}
}

static void make_case(const char *path)
{
	FILE *file = fopen(path, "r");

	if (!file)
		err(2, "%s", path);
	size = fread(bytes, 1, MAX_SIZE, file);
	fclose(file);

	for (size_t count = 1 + below(1 + below(8)); count; count--)
		damage();
	file = fopen("fuzz-case", "w");
	if (!file || fwrite(bytes, 1, size, file) != size || fclose(file))
		err(2, "fuzz-case");
}

static int run(int argc, char **argv)
{
	pid_t child = fork();
	int status;

	if (!child) {
		setrlimit(RLIMIT_CPU, &(struct rlimit){ MAX_CPU_S, MAX_CPU_S });
		dup2(open("fuzz-case", O_RDONLY), STDIN_FILENO);
		dup2(creat("fuzz-said", 0644), STDERR_FILENO);
		_exit(real_main(argc, argv));
	}
	if (child < 0 || waitpid(child, &status, 0) < 0)
		err(2, "fork");
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int fuzz_main(int argc, char **argv)
{
	long rounds, taken = 0;
	int dashes = 3;

	while (dashes < argc && strcmp(argv[dashes], "--") != 0)
		dashes++;
	if (dashes == 3 || dashes >= argc)
		errx(2, "usage: fuzz SEED ROUNDS FILE... -- ARGUMENT...");

	srandom(strtoul(argv[1], NULL, 0));
	rounds = strtol(argv[2], NULL, 0);
	for (long round = 0; round < rounds; round++) {
		const char *path = argv[3 + round % (dashes - 3)];
		int status;

		make_case(path);
		status = run(argc - dashes, argv + dashes);
		if (status > 1)
			errx(1, "round %ld, from %s: status %d", round, path, status);
		taken += !status;
	}
	printf("%ld of %ld were taken\n", taken, rounds);
	/* Otherwise the files or the arguments are wrong, and nothing was tried. */
	return !taken;
}
