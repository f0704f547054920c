# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's packages for other architectures and suites, through an apt state of our
# own: they are unpacked into the cache and nothing is installed on the host.

# The guest is Debian 12 on any host, since that release carries both 6.1 and 6.12.
GUEST_SUITE=bookworm
GUEST_ARCH=arm64
KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg

# mirror LABEL: the host's own mirror of the archive with that label.
mirror() {
	# shellcheck disable=SC2016 # apt expands this
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" 'Created-By: Packages' | sed -n 1p
}

# apt_sources SUITE
apt_sources() {
	local main security
	[[ -n $(mirror Debian) ]] || as_root apt-get -qq update >&2
	main=$(mirror Debian)
	security=$(mirror Debian-Security)
	[[ -n $main ]] || die "apt has no Debian mirror configured"
	echo "deb [signed-by=$KEYRING] $main $1 main"
	[[ $1 == "$GUEST_SUITE" ]] || return 0
	echo "deb-src [signed-by=$KEYRING] $main $1 main"
	[[ -z $security ]] || echo "deb [signed-by=$KEYRING] $security $1-security main"
}

# private_apt SUITE ARCH apt-get|apt-cache ARGUMENT...
private_apt() {
	local suite=$1 arch=$2 tool=$3 state=$CACHE/apt/$1-$2 options
	shift 3
	options=(-o "Dir::Etc::sourcelist=$state/sources.list" -o Dir::Etc::sourceparts=-
		-o "Dir::State::lists=$state/lists" -o "Dir::State::status=$state/status"
		-o "Dir::State::extended_states=$state/extended_states" -o "Dir::Cache=$state"
		-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o APT::Install-Recommends=false -o Debug::NoLocking=true
		-o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3)
	# Mirrors drop superseded versions, so an index of another day names missing files.
	mkdir -p "$state/lists/partial" "$state/archives/partial"
	(
		flock 9
		[[ $(cat "$state/updated" 2>/dev/null) != "$(date +%F)" ]] || exit 0
		: >"$state/status"
		apt_sources "$suite" >"$state/sources.list"
		apt-get "${options[@]}" -q update >&2
		date +%F >"$state/updated"
	) 9>"$state.lock"
	"$tool" "${options[@]}" "$@"
}

# unpack_packages DIR SUITE ARCH PACKAGE...: these packages alone.
unpack_packages() {
	local dir=$1 suite=$2 arch=$3 downloads deb
	shift 3
	mkdir -p "$dir"
	downloads=$(mktemp -d "$CACHE/download.XXXXXX")
	(cd "$downloads" && private_apt "$suite" "$arch" apt-get -q download "$@") ||
		{ rm -r "$downloads"; return 1; }
	for deb in "$downloads"/*.deb; do
		echo "unpacking ${deb##*/}"
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C "$dir"
	done
	rm -r "$downloads"
}

# unpack_root DIR PACKAGE...: a root for GUEST_ARCH, of these packages and all that they need.
unpack_root() {
	local dir=$1 part closure link
	shift
	rm -rf "$dir"
	for part in bin sbin lib; do
		mkdir -p "$dir/usr/$part"
		ln -s "usr/$part" "$dir/$part"
	done
	closure=$(private_apt "$GUEST_SUITE" "$GUEST_ARCH" apt-get -s install "$@" |
		awk '$1 == "Inst" { print $2 }')
	# shellcheck disable=SC2086 # one package a word
	unpack_packages "$dir" "$GUEST_SUITE" "$GUEST_ARCH" $closure
	rm -rf "$dir"/usr/share/{doc,man,locale,info,lintian}
	# The cross linker would follow an absolute link out into the host.
	find "$dir" -type l -lname '/*' | while read -r link; do
		ln -sfnr "$dir$(readlink "$link")" "$link"
	done
}
