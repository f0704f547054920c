// SPDX-License-Identifier: GPL-2.0-only
/* How the camera was held. That is one number of Exif's, for which libexif would add 2.6 MB. */

#include <string.h>

#include "../base/files.h"
#include "internal.h"

#define PREFIX		"Exif"
#define PREFIX_SIZE	6
#define ENTRY_SIZE	12
#define ORIENTATION_TAG	0x112
#define TYPE_LONG	4

/* From the first directory of a TIFF structure, or 0 */
static uint32_t find_orientation(const uint8_t *tiff, size_t size)
{
	size_t at;
	bool big;

	if (size < ENTRY_SIZE || (memcmp(tiff, "MM", 2) != 0 && memcmp(tiff, "II", 2) != 0))
		return 0;

	big = tiff[0] == 'M';
	at = number_at(tiff + 4, 4, big);
	if (at > size - 2)
		return 0;

	for (uint32_t count = number_at(tiff + at, 2, big); count && at + 2 + ENTRY_SIZE <= size;
	     count--, at += ENTRY_SIZE) {
		const uint8_t *entry = tiff + at + 2;
		bool is_long = number_at(entry + 2, 2, big) == TYPE_LONG;

		if (number_at(entry, 2, big) == ORIENTATION_TAG)
			return number_at(entry + 8, is_long ? 4 : 2, big);
	}
	return 0;
}

void load_exif(struct picture *picture, const uint8_t *bytes, size_t size)
{
	static const struct {
		bool mirrored;
		int degrees;
	} orientations[] = {
		[2] = { true, 0 }, { false, 180 }, { true, 180 }, { true, 270 }, { false, 90 },
		{ true, 90 }, { false, 270 },
	};
	size_t skipped = size >= PREFIX_SIZE && !memcmp(bytes, PREFIX, sizeof(PREFIX)) ?
			 PREFIX_SIZE : 0;
	uint32_t orientation = find_orientation(bytes + skipped, size - skipped);

	if (orientation && orientation < ARRAY_SIZE(orientations)) {
		picture->mirrored = orientations[orientation].mirrored;
		picture->degrees = orientations[orientation].degrees;
	}
}
