# shellcheck shell=bash
# Debian roots made by debootstrap, and kept for the next run.

# shellcheck source=scripts/lib/packages.sh
. "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

# in_root DIRECTORY COMMAND...: its mounts and processes end with it.
in_root() {
	local directory=$1

	shift
	# shellcheck disable=SC2016
	as_root unshare --mount --pid --ipc --fork --kill-child sh -ec '
		mount --bind "$0" "$0"
		mount -t proc proc "$0/proc"
		mount -t tmpfs tmpfs "$0/dev/shm"
		chroot "$0" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"
	' "$directory" "$@"
}

# need_root SUITE: makes $cache/SUITE, a bare system.
need_root() {
	local directory=$cache/$1

	[ ! -e "$directory.done" ] || return 0
	need_packages debootstrap debian-archive-keyring
	echo "${0##*/}: making a Debian $1 root in $directory" >&2
	mkdir -p "$cache"
	as_root rm -rf --one-file-system "$directory"
	as_root debootstrap --variant=minbase "$1" "$directory" ${VPINDEX_MIRROR:+"$VPINDEX_MIRROR"} \
		>"$directory.log" || die "debootstrap failed: see $directory.log"
	as_root cp /etc/hosts "$directory/etc/hosts"
	printf '#!/bin/sh\nexit 101\n' | as_root install /dev/stdin "$directory/usr/sbin/policy-rc.d"
	echo force-unsafe-io | as_root tee "$directory/etc/dpkg/dpkg.cfg.d/unsafe-io" >/dev/null
	touch "$directory.done"
}
