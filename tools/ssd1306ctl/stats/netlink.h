/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NETLINK_H
#define NETLINK_H

#include <linux/rtnetlink.h>
#include <stdbool.h>
#include <stddef.h>

/* Questions to the kernel about its routes and addresses. Nothing goes onto a network. */

struct netlink_question {
	struct nlmsghdr header;
	union {
		struct rtmsg route;
		struct ifaddrmsg address;
	};
	char attributes[64];
};

void netlink_add(struct netlink_question *question, int type, const void *value, size_t size);
/* Calls @take for each answer; a refusal has none. Returns false if the kernel cannot be asked. */
bool netlink_ask(const struct netlink_question *question,
		 void (*take)(const struct nlmsghdr *answer, void *context), void *context);
/* The value of an attribute of @answer, whose own header has @header_size, or NULL */
const void *netlink_find(const struct nlmsghdr *answer, size_t header_size, int type);
/* Whether that interface is up and has a link */
bool netlink_is_running(const char *interface);

#endif
