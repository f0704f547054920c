// SPDX-License-Identifier: GPL-2.0-only
/* What the status screen can show, and in which words. */

#include <math.h>
#include <string.h>
#include <unistd.h>

#include "../base/clock.h"
#include "internal.h"

#define MINUTE	60L
#define HOUR	(60 * MINUTE)
#define DAY	(24 * HOUR)

#define NO_NETWORK	L"no network"
#define SIZE_LENGTH	16

static void say_percent(struct reading *reading, int percent)
{
	reading->percent = percent;
	reading_say(reading, L"%d%%", percent);
}

/* In three digits at most, and powers of 1024 */
static const wchar_t *size_in_words(wchar_t text[SIZE_LENGTH], double bytes)
{
	const char *unit = "BKMGTPE";

	for (; bytes >= 999.5 && unit[1]; unit++)
		bytes /= 1024;
	swprintf(text, SIZE_LENGTH, L"%.*f%c", *unit != 'B' && bytes < 9.95, bytes, *unit);
	return text;
}

static void say_usage(struct reading *reading, const struct usage *usage)
{
	wchar_t used[SIZE_LENGTH], total[SIZE_LENGTH];

	reading_say(reading, L"%ls/%ls", size_in_words(used, (double)usage->used),
		    size_in_words(total, (double)usage->total));
}

/* Turns @counts into their growth since the last look, and returns the time of that, or 0. */
static long long take_growth(struct reading *reading, struct source *source, struct counts *counts)
{
	const struct counts last = source->counts;
	long long then = source->counted_at;

	source->counts = *counts;
	source->counted_at = now_ms();
	if (!then || then == source->counted_at || counts->of != last.of ||
	    counts->first < last.first || counts->second < last.second) {
		reading->trouble = NOT_YET;
		return 0;
	}
	counts->first -= last.first;
	counts->second -= last.second;
	return source->counted_at - then;
}

static void say_rates(struct reading *reading, struct source *source, struct counts *bytes,
		      const wchar_t *format)
{
	double seconds = (double)take_growth(reading, source, bytes) / 1000;
	wchar_t first[SIZE_LENGTH], second[SIZE_LENGTH];

	if (seconds > 0)
		reading_say(reading, format, size_in_words(first, (double)bytes->first / seconds),
			    size_in_words(second, (double)bytes->second / seconds));
}

/* The gauge is full at 100 degrees Celsius. */
static void say_degrees(struct reading *reading, const struct source *source, int milli)
{
	reading->percent = milli / 1000;
	reading_say(reading, L"%ld°",
		    lround(source->fahrenheit ? milli * 0.0018 + 32 : milli / 1000.0));
}

static void say_time(struct reading *reading, const char *format)
{
	const struct tm now = local_time();
	char text[4 * LINE_SIZE];

	reading_decode(reading->text, text, strftime(text, sizeof(text), format, &now));
}

static void read_host(struct reading *reading, struct source *source)
{
	char name[HOST_NAME_MAX + 1] = "";

	gethostname(name, sizeof(name));
	reading_decode(reading->text, name, strcspn(name, "."));
}

static void read_ip(struct reading *reading, struct source *source)
{
	char address[LINE_SIZE];

	if (machine_address(reading, address, source->argument))
		reading_say(reading, address[0] ? L"%s" : NO_NETWORK, address);
}

static void read_uptime(struct reading *reading, struct source *source)
{
	long seconds;

	if (!machine_uptime(reading, &seconds))
		return;

	if (seconds >= 100 * DAY)
		reading_say(reading, L"up %ldd", seconds / DAY);
	else if (seconds >= DAY)
		reading_say(reading, L"up %ldd %ldh", seconds / DAY, seconds % DAY / HOUR);
	else if (seconds >= HOUR)
		reading_say(reading, L"up %ldh %ldm", seconds / HOUR, seconds % HOUR / MINUTE);
	else
		reading_say(reading, L"up %ldm", seconds / MINUTE);
}

static void read_cpu(struct reading *reading, struct source *source)
{
	struct counts ticks;

	if (machine_cpu(reading, &ticks) && take_growth(reading, source, &ticks))
		say_percent(reading, percent_of(ticks.first, ticks.second));
}

static void read_temp(struct reading *reading, struct source *source)
{
	int milli;

	if (machine_temperature(reading, &milli, &source->sensor, source->argument))
		say_degrees(reading, source, milli);
}

static void read_drive_temp(struct reading *reading, struct source *source)
{
	int milli;

	if (machine_drive_temperature(reading, &milli, &source->sensor, source->argument))
		say_degrees(reading, source, milli);
}

static void read_memory(struct reading *reading, struct source *source)
{
	struct usage usage;

	if (machine_memory(reading, &usage))
		say_percent(reading, usage.percent);
}

static void read_memory_bytes(struct reading *reading, struct source *source)
{
	struct usage usage;

	if (machine_memory(reading, &usage))
		say_usage(reading, &usage);
}

static void read_disk(struct reading *reading, struct source *source)
{
	struct usage usage;

	if (machine_disk(reading, &usage, source->argument ?: "/"))
		say_percent(reading, usage.percent);
}

static void read_disk_bytes(struct reading *reading, struct source *source)
{
	struct usage usage;

	if (machine_disk(reading, &usage, source->argument ?: "/"))
		say_usage(reading, &usage);
}

static void read_load(struct reading *reading, struct source *source)
{
	double load[3];

	if (machine_load(reading, load))
		reading_say(reading, L"%.2f %.2f %.2f", load[0], load[1], load[2]);
}

static void read_clock(struct reading *reading, struct source *source)
{
	say_time(reading, source->argument ?: "%H:%M");
}

static void read_date(struct reading *reading, struct source *source)
{
	say_time(reading, source->argument ?: "%a %-d %b");
}

static void read_net(struct reading *reading, struct source *source)
{
	struct counts bytes;

	if (!machine_traffic(reading, &bytes, source->argument))
		return;

	say_rates(reading, source, &bytes, L"↓%ls/s ↑%ls/s");
	if (!bytes.of)
		*reading = (struct reading){ .text = NO_NETWORK };
}

static void read_io(struct reading *reading, struct source *source)
{
	struct counts bytes;

	/* With spaces that do not break */
	if (machine_drive_traffic(reading, &bytes, source->argument))
		say_rates(reading, source, &bytes, L"R\u00a0%ls/s W\u00a0%ls/s");
}

/* The kernel's alarm lasts only as long as the dip, which nobody may have seen. */
static void read_power(struct reading *reading, struct source *source)
{
	long seconds = (long)((now_ms() - source->low_at) / 1000);
	bool is_low;

	if (!machine_undervoltage(reading, &is_low, &source->sensor))
		return;

	if (is_low) {
		source->low_at = now_ms();
		reading_say(reading, L"TOO LOW");
	} else if (!source->low_at || seconds >= DAY) {
		reading_say(reading, L"ok");
	} else if (seconds >= HOUR) {
		reading_say(reading, L"low %ldh ago", seconds / HOUR);
	} else {
		reading_say(reading, L"low %ldm ago", seconds / MINUTE);
	}
}

static void read_own_file(struct reading *reading, struct source *source)
{
	own_line_read(reading, source->argument);
}

const struct kind kinds[] = {
	{ "host", NULL, read_host, ROLE_HOST, IS_DEFAULT | NEEDS_NO_LABEL, .label = L"HOST" },
	{ "ip", "INTERFACE", read_ip, ROLE_ADDRESS, IS_DEFAULT | NEEDS_NO_LABEL | IS_WATCHED,
	  .label = L"IP" },
	{ "uptime", NULL, read_uptime, ROLE_UPTIME, IS_DEFAULT | NEEDS_NO_LABEL,
	  .label = L"UPTIME" },
	{ "cpu", NULL, read_cpu, ROLE_GAUGE, IS_DEFAULT | IS_RATE, L"CPU", .widest = L"100%" },
	{ "temp", "SENSOR", read_temp, ROLE_GAUGE, IS_DEFAULT | MAY_HANG | HAS_DEGREES, L"TEMP",
	  .widest = L"00°" },
	{ "memory", NULL, read_memory, ROLE_GAUGE, IS_DEFAULT, L"RAM", .widest = L"100%" },
	{ "disk", "FOLDER", read_disk, ROLE_GAUGE, IS_DEFAULT | MAY_HANG, L"DISK",
	  .widest = L"100%" },
	{ "memory-bytes", NULL, read_memory_bytes, ROLE_LINE, 0, L"RAM", L"000M/0.0G", L"used" },
	{ "disk-bytes", "FOLDER", read_disk_bytes, ROLE_LINE, MAY_HANG, L"DISK", NULL, L"used" },
	{ "load", NULL, read_load, ROLE_LINE, 0, L"LOAD", .widest = L"0.00 0.00 0.00" },
	{ "clock", "FORMAT", read_clock, ROLE_LINE, NEEDS_NO_LABEL | IS_WATCHED | HAS_FORMAT,
	  L"TIME", .widest = L"00:00" },
	{ "date", "FORMAT", read_date, ROLE_LINE, NEEDS_NO_LABEL | IS_WATCHED | HAS_FORMAT,
	  .label = L"DATE" },
	{ "net", "INTERFACE", read_net, ROLE_LINE, IS_RATE, L"NET", L"↓000M/s ↑000M/s",
	  L"rate" },
	{ "io", "DRIVE", read_io, ROLE_LINE, IS_RATE, L"I/O", L"R\u00a0000M/s W\u00a0000M/s",
	  L"I/O" },
	{ "drive-temp", "DRIVE", read_drive_temp, ROLE_GAUGE, MAY_HANG | HAS_DEGREES, L"DRIVE",
	  L"00°", L"temp" },
	{ "power", NULL, read_power, ROLE_LINE, IS_WATCHED, .label = L"POWER" },
	{}
};

const struct kind file_kind = {
	"--file", "FILE", read_own_file, ROLE_LINE, NEEDS_NO_LABEL | MAY_HANG, .label = L"FILE",
};

const struct kind command_kind = {
	"--command", "COMMAND", NULL, ROLE_LINE, NEEDS_NO_LABEL | MAY_HANG, .label = L"COMMAND",
};
