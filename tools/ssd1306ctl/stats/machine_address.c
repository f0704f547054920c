// SPDX-License-Identifier: GPL-2.0-only
/* The machine's address, and the traffic of its interfaces. */

#include <arpa/inet.h>
#include <glob.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

/* The columns of /proc/net/dev */
enum { BYTES_RECEIVED = 0, BYTES_SENT = 8 };

/* Merits of an address, the weightiest last */
enum { USABLE = 1, CURRENT = 2, IPV4 = 4, OUTWARD = 8, ASSIGNED = 16 };

struct choice {
	const char *name;	/* of the interface or the address's label that was asked for */
	unsigned int wanted;	/* that interface */
	int merit;
	unsigned int interface;
	char address[INET6_ADDRSTRLEN];
	char outward[INET6_ADDRSTRLEN];
};

/* A bridge, bond or VLAN is as good as the port below it. */
static bool is_physical(const char *interface)
{
	char pattern[PATH_MAX];
	glob_t found = {};
	bool physical;

	snprintf(pattern, sizeof(pattern), "/sys/class/net/%s/{,lower_*/,lower_*/lower_*/}device",
		 interface);
	physical = !glob(pattern, GLOB_BRACE, NULL, &found);
	globfree(&found);
	return physical;
}

static void consider(struct choice *choice, unsigned int interface, int family,
		     const void *address, int merit)
{
	char name[IF_NAMESIZE], text[INET6_ADDRSTRLEN];

	if (!address || !inet_ntop(family, address, text, sizeof(text)) ||
	    (family == AF_INET6 && IN6_IS_ADDR_LINKLOCAL((const struct in6_addr *)address)))
		return;

	merit |= USABLE | (family == AF_INET ? IPV4 : 0);
	if (!skip_prefix(text, "169.254."))
		merit |= ASSIGNED;
	if (!strcmp(text, choice->outward))
		merit |= OUTWARD;

	/* A route outlives its cable. */
	if (merit <= choice->merit || !if_indextoname(interface, name) ||
	    !netlink_is_running(name) || !(choice->name || merit & OUTWARD || is_physical(name)))
		return;

	choice->merit = merit;
	choice->interface = interface;
	memcpy(choice->address, text, sizeof(text));
}

static void take_route(const struct nlmsghdr *answer, void *context)
{
	const struct rtmsg *route = NLMSG_DATA(answer);
	const unsigned int *interface = netlink_find(answer, sizeof(*route), RTA_OIF);
	const void *source = netlink_find(answer, sizeof(*route), RTA_PREFSRC);
	struct choice *choice = context;

	if (route->rtm_type != RTN_UNICAST || !interface || !source)
		return;

	/* An interface with no address borrows another's, so a named one's must be in its list. */
	if (choice->name)
		inet_ntop(route->rtm_family, source, choice->outward, sizeof(choice->outward));
	else
		consider(choice, *interface, route->rtm_family, source, OUTWARD);
}

static void take_address(const struct nlmsghdr *answer, void *context)
{
	const struct ifaddrmsg *entry = NLMSG_DATA(answer);
	const char *label = netlink_find(answer, sizeof(*entry), IFA_LABEL);
	struct choice *choice = context;

	if (entry->ifa_scope == RT_SCOPE_HOST || entry->ifa_flags & IFA_F_TENTATIVE ||
	    (choice->name && entry->ifa_index != choice->wanted) ||
	    (choice->name && strchr(choice->name, ':') && strcmp(label ?: "", choice->name) != 0))
		return;

	consider(choice, entry->ifa_index, entry->ifa_family,
		 netlink_find(answer, sizeof(*entry), IFA_LOCAL) ?:
		 netlink_find(answer, sizeof(*entry), IFA_ADDRESS),
		 entry->ifa_flags & IFA_F_DEPRECATED ? 0 : CURRENT);
}

/* These lie outside and are nobody's, so no machine has a route of its own to them. */
static bool ask_route(struct choice *choice, int family)
{
	struct netlink_question question = {
		.header = { NLMSG_LENGTH(sizeof(struct rtmsg)), RTM_GETROUTE, NLM_F_REQUEST, 0, 0 },
		.route.rtm_family = family,
	};
	struct in6_addr outside;

	inet_pton(family, family == AF_INET ? "192.88.99.255" : "2000::1", &outside);
	netlink_add(&question, RTA_DST, &outside,
		    family == AF_INET ? sizeof(struct in_addr) : sizeof(outside));
	if (choice->name)
		netlink_add(&question, RTA_OIF, &choice->wanted, sizeof(choice->wanted));
	return netlink_ask(&question, take_route, choice);
}

static bool ask_addresses(struct choice *choice, int family)
{
	const struct netlink_question question = {
		.header = { NLMSG_LENGTH(sizeof(struct ifaddrmsg)), RTM_GETADDR,
			    NLM_F_REQUEST | NLM_F_DUMP, 0, 0 },
		.address.ifa_family = family,
	};

	return netlink_ask(&question, take_address, choice);
}

static bool choose(struct reading *reading, struct choice *choice, const char *name)
{
	static const int families[] = { AF_INET, AF_INET6 };

	*choice = (struct choice){ .name = name, .wanted = name ? if_nametoindex(name) : 0 };
	if (name && !choice->wanted)
		return reading_fail(reading, NOT_FOUND, "there is no interface %s", name);

	for (size_t i = 0; i < ARRAY_SIZE(families) && choice->merit < (ASSIGNED | OUTWARD); i++)
		if (!ask_route(choice, families[i]) ||
		    (choice->merit < (ASSIGNED | OUTWARD) && !ask_addresses(choice, families[i])))
			return reading_fail(reading, FAILED, "unable to ask the kernel: %m");
	return true;
}

bool machine_address(struct reading *reading, char address[LINE_SIZE], const char *name)
{
	struct choice choice;

	if (!choose(reading, &choice, name))
		return false;

	snprintf(address, LINE_SIZE, "%s", choice.address);
	return true;
}

static bool read_traffic(struct counts *bytes, const char *interface)
{
	FILE *file = fopen("/proc/net/dev", "re");
	char line[2 * LINE_SIZE];
	bool found = false;

	while (file && !found && fgets(line, sizeof(line), file)) {
		char *next = line + strspn(line, " ");

		found = !strcmp(strsep(&next, ":"), interface) && next;
		for (int column = 0; found && column <= BYTES_SENT; column++) {
			bytes->second = strtoull(next, &next, 10);
			if (column == BYTES_RECEIVED)
				bytes->first = bytes->second;
		}
	}
	if (file)
		fclose(file);
	return found;
}

bool machine_traffic(struct reading *reading, struct counts *bytes, const char *name)
{
	char interface[IF_NAMESIZE];
	struct choice choice;

	if (!choose(reading, &choice, name))
		return false;

	*bytes = (struct counts){ .of = name ? choice.wanted : choice.interface };
	return !bytes->of ||
	       (if_indextoname(bytes->of, interface) && read_traffic(bytes, interface)) ||
	       reading_fail(reading, FAILED, "/proc/net/dev does not give it");
}
