/* SPDX-License-Identifier: GPL-2.0-only */
/* What the model takes from the kernel's headers, so that it builds in user space. */
#ifndef REPLAY_KERNEL_H
#define REPLAY_KERNEL_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#define u8	uint8_t
#define s8	int8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	unsigned long long

#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK_ULL(high, low)	(~0ULL << (low) & ~0ULL >> (63 - (high)))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define hweight64		__builtin_popcountll
#define min			MIN
#define max			MAX
#define likely(condition)	(condition)
#define unlikely(condition)	(condition)
#define noinline
#define __printf(...)		/* NOLINT: the kernel's name */
#define scnprintf		snprintf
#define strscpy(to, from, size)	snprintf(to, size, "%s", from)

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

static inline u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

static inline u64 div64_u64_rem(u64 dividend, u64 divisor, u64 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

#endif
