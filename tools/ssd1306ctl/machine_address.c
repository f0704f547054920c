// SPDX-License-Identifier: GPL-2.0-only
/* Picks one of the machine's addresses. */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "machine.h"

#define LINK_LOCAL_NETWORK 0xa9fe

/* Merits of an address, the weightiest last. Bridges for containers have none but IPV4. */
enum { USABLE = 1, ROUTED = 2, PHYSICAL = 4, IPV4 = 8, OUTWARD = 16, ASSIGNED = 32 };

static bool has_default_route(const char *interface)
{
	char routes[4096], wanted[LINE_SIZE];

	snprintf(wanted, sizeof(wanted), "\n%s\t00000000\t", interface);
	read_file(routes, sizeof(routes), "/proc/net", "route");
	return strstr(routes, wanted);
}

static int merit_of_interface(const char *interface)
{
	char device[PATH_MAX];
	int merit = has_default_route(interface) ? ROUTED | OUTWARD : 0;

	snprintf(device, sizeof(device), "/sys/class/net/%s/device", interface);
	return access(device, F_OK) ? merit : merit | PHYSICAL | OUTWARD;
}

/* The address itself, or NULL if it is of no use to others */
static const void *judge(const struct ifaddrs *entry, int *merit)
{
	const struct sockaddr_in *four = (const void *)entry->ifa_addr;
	const struct sockaddr_in6 *six = (const void *)entry->ifa_addr;

	if (!entry->ifa_addr || (entry->ifa_flags & (IFF_LOOPBACK | IFF_RUNNING)) != IFF_RUNNING)
		return NULL;

	*merit = USABLE | ASSIGNED;
	if (entry->ifa_addr->sa_family == AF_INET6)
		return IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr) ? NULL : &six->sin6_addr;
	if (entry->ifa_addr->sa_family != AF_INET)
		return NULL;

	*merit |= IPV4;
	if (ntohl(four->sin_addr.s_addr) >> 16 == LINK_LOCAL_NETWORK)
		*merit &= ~ASSIGNED;
	return &four->sin_addr;
}

bool machine_address(char address[LINE_SIZE], const char *interface)
{
	struct ifaddrs *list;
	int best = 0;

	if (getifaddrs(&list))
		return false;

	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		int merit;
		const void *found = judge(entry, &merit);

		if (!found || (interface && strcmp(interface, entry->ifa_name) != 0))
			continue;
		merit |= merit_of_interface(entry->ifa_name);
		if (merit > best &&
		    inet_ntop(entry->ifa_addr->sa_family, found, address, LINE_SIZE))
			best = merit;
	}
	freeifaddrs(list);
	return best;
}
