# shellcheck shell=bash
# Debian roots made by debootstrap, and kept for the next run.

# shellcheck source=scripts/lib/cluster.sh
. "$(dirname "${BASH_SOURCE[0]}")/cluster.sh"

# in_root [--discard] DIRECTORY COMMAND...: runs it there, with $work/mnt as /mnt. Its mounts and
# processes end with it, and with --discard so do its changes to the root.
in_root() {
	local layer=

	if [ "$1" = --discard ]; then
		layer=$(mktemp -d "$work/layer.XXXXXX")
		shift
	fi
	mkdir -p "$work/mnt"
	# shellcheck disable=SC2016
	as_root unshare --mount --pid --ipc --fork --kill-child sh -ec '
		shared=$0 layer=$1 root=$2
		shift 2
		if [ -n "$layer" ]; then
			mount -t tmpfs tmpfs "$layer"
			mkdir -m 755 "$layer/upper" "$layer/work" "$layer/root"
			mount -t overlay -o "lowerdir=$root,upperdir=$layer/upper,workdir=$layer/work" \
				overlay "$layer/root"
			root=$layer/root
		fi
		mount --bind "$shared" "$root/mnt"
		mount -t proc proc "$root/proc"
		mount -t tmpfs tmpfs "$root/dev/shm"
		chroot "$root" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"
	' "$work/mnt" "$layer" "$@"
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
