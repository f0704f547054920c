// SPDX-License-Identifier: GPL-2.0-only
/* As much of rtnetlink as the status screen needs. */

#include <net/if.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

#include "internal.h"

/* The kernel fills no more than this for a reader that has never offered more. */
#define ANSWER_SIZE 8192

static int kernel(void)
{
	static int fd = -1;

	if (fd < 0)
		fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);
	return fd;
}

void netlink_add(struct netlink_question *question, int type, const void *value, size_t size)
{
	struct rtattr *attribute = (void *)((char *)question + question->header.nlmsg_len);

	*attribute = (struct rtattr){ .rta_len = RTA_LENGTH(size), .rta_type = type };
	memcpy(RTA_DATA(attribute), value, size);
	question->header.nlmsg_len += RTA_SPACE(size);
}

bool netlink_ask(const struct netlink_question *question,
		 void (*take)(const struct nlmsghdr *answer, void *context), void *context)
{
	struct nlmsghdr answers[ANSWER_SIZE / sizeof(struct nlmsghdr)];
	ssize_t left;

	if (send(kernel(), question, question->header.nlmsg_len, 0) < 0)
		return false;

	while ((left = recv(kernel(), answers, sizeof(answers), MSG_DONTWAIT)) > 0) {
		for (const struct nlmsghdr *answer = answers; NLMSG_OK(answer, (size_t)left);
		     answer = NLMSG_NEXT(answer, left)) {
			if (answer->nlmsg_type == NLMSG_DONE || answer->nlmsg_type == NLMSG_ERROR)
				return true;
			take(answer, context);
			if (!(answer->nlmsg_flags & NLM_F_MULTI))
				return true;
		}
	}
	return false;
}

const void *netlink_find(const struct nlmsghdr *answer, size_t header_size, int type)
{
	const struct rtattr *attribute = (const void *)((const char *)answer +
							NLMSG_SPACE(header_size));
	long left = (long)NLMSG_PAYLOAD(answer, header_size);

	for (; RTA_OK(attribute, left); attribute = RTA_NEXT(attribute, left))
		if (attribute->rta_type == type)
			return RTA_DATA(attribute);
	return NULL;
}

bool netlink_is_running(const char *interface)
{
	struct ifreq request = {};

	snprintf(request.ifr_name, sizeof(request.ifr_name), "%s", interface);
	return !ioctl(kernel(), SIOCGIFFLAGS, &request) && request.ifr_flags & IFF_RUNNING;
}
