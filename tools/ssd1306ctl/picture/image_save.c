// SPDX-License-Identifier: GPL-2.0-only
/* Writes a PNG file of one bit a pixel. */

#include <err.h>
#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/files.h"
#include "image.h"

static void give_up(png_structp png, const char *message)
{
	cannot("write to", png_get_error_ptr(png));
}

static bool write_png(const struct image *image, FILE *file, const char *name)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, (void *)name, give_up,
						  NULL);
	png_infop info = png_create_info_struct(png);

	if (!info)
		errx(1, "out of memory");

	png_init_io(png, file);
	png_set_IHDR(png, info, image->width, image->height, 1, PNG_COLOR_TYPE_GRAY,
		     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	png_write_info(png, info);
	png_set_packing(png);
	for (int y = 0; y < image->height; y++)
		png_write_row(png, image_at(image, 0, y));
	png_write_end(png, NULL);
	png_destroy_write_struct(&png, &info);
	return !(file == stdout ? fflush(file) : fclose(file));
}

/* So that a viewer never finds half a file. Not for a link, a device or a closed folder. */
static bool replace(const struct image *image, const char *path)
{
	char temporary[PATH_MAX];
	struct stat old;
	FILE *file;
	int error;

	if (!lstat(path, &old) && (!S_ISREG(old.st_mode) || access(path, W_OK)))
		return false;

	snprintf(temporary, sizeof(temporary), "%s.%d", path, getpid());
	file = fopen(temporary, "wxe");
	if (!file)
		return false;
	if (write_png(image, file, path) && !rename(temporary, path))
		return true;

	error = errno;
	unlink(temporary);
	errno = error;
	cannot("write to", path);
}

void image_save(const struct image *image, const char *path)
{
	FILE *file = stdout;

	if (strcmp(path, "-") != 0) {
		if (replace(image, path))
			return;
		file = fopen(path, "we");
	}
	if (!file || !write_png(image, file, path))
		cannot("write to", path);
}
