# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Which address is shown.

# link NAME [ADDRESS]: with a cable
link() {
	ip link add name "$1" type veth peer name "$1-peer"
	[[ -z ${2-} ]] || ip address add "$2" dev "$1"
	ip link set "$1" up
	ip link set "$1-peer" up
	until ip link show "$1" | grep -q 'state UP'; do sleep 0.05; done
}

# keeps_current TEXT COMMAND...
keeps_current() {
	comes_to --items X:ip && "${@:2}" && comes_to --command "echo $1" --label X
}

# Datagrams to the far end of the cable, which is on this machine and drops them
shows_traffic() {
	local idle='↓0B/s ↑0B/s' end=$((SECONDS + 60))
	comes_to --command "echo $idle" --label NET || return
	while pngtopnm live.png | cmp -s - wanted.pbm; do
		((SECONDS < end)) || return
		echo data >/dev/udp/10.9.0.2/9
		sleep 0.1
	done
	comes_to --command "echo $idle" --label NET
}

link docker0 172.17.0.1/16
ip address add 2001:db8::7/64 dev eth0 nodad
check "with no route, a physical interface's IPv4 address goes first" reads ip 192.168.1.42
check "an interface can be named" reads ip=docker0 172.17.0.1
check "one with no address does not borrow another's" reads ip=switch 'no network'
check "a missing one is marked" reads ip=end0 'not found'
check "and explained" says 0 'no interface end0' stats --once --items ip=end0
ip address del 192.168.1.42/24 dev eth0
ip address add 169.254.3.4/16 dev eth0
ip address add 2001:db8::8/64 dev eth0 nodad preferred_lft 0
check "IPv6 goes before a link-local address, and is not a deprecated one" reads ip 2001:db8::7
ip route add default via 2001:db8::1
check "nor is it with a route" reads ip 2001:db8::7
ip address flush dev eth0
check "a container's address is no network" reads ip 'no network'

ip address add 10.42.0.1/24 dev eth0
link br0 192.168.1.42/24
ip route add default via 192.168.1.1 metric 200
check "the default route goes before a hotspot" reads ip 192.168.1.42
ip address add 10.1.1.57/24 dev eth0 label eth0:1
ip route add default via 10.1.1.1 metric 100
check "the lower metric wins, with its own source" reads ip 10.1.1.57
check "a named interface has that source too" reads ip=eth0 10.1.1.57
check "an address's label can be named" reads ip=eth0:1 10.1.1.57
ip route add default via 172.17.0.2 table 7
ip rule add table 7
check "routing rules count" reads ip 172.17.0.1
ip rule del table 7
ip link del br0
check "a pulled cable is shown, though its route stays" \
	while_running '--items X:ip' keeps_current 'no network' ip link set switch down
check "an address that comes late is shown" \
	while_running '--items X:ip' keeps_current 10.1.1.57 ip link set switch up

ip address flush dev eth0
mkdir -p /sys/class/net/docker0/lower_eth0/device
check "a bridge over a port is physical" reads ip 172.17.0.1

echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6
link quiet 10.9.0.1/24
ip neighbour add 10.9.0.2 lladdr 02:00:00:00:00:02 dev quiet
ip route add default dev quiet
check "the network's rate follows its traffic" while_running '--items net' shows_traffic
