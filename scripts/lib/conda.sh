# shellcheck shell=bash
# Servers from conda-forge, which has minor versions that Debian has replaced or never had.

# shellcheck source=scripts/lib/packages.sh
. "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

# create_environment PREFIX ARGUMENT...: the server may run as another user, who has to read it.
create_environment() (
	local prefix=$1

	shift
	umask 022
	micromamba create --yes --root-prefix "$cache/micromamba" --prefix "$prefix" \
		--override-channels --channel conda-forge "$@" || exit

	# PGXS remembers conda's compiler and C library. Make it use the system's, which may be older.
	sed -i -E -e 's/[a-z0-9_]+-conda-linux-gnu-cc\b/gcc/g' -e 's/[a-z0-9_]+-conda-linux-gnu-//g' \
		-e '/^CFLAGS =/s/ (-Wmissing-variable-declarations|-fdebug-prefix-map=[^ ]*)//g' \
		-e '/^CFLAGS =/s/ -isystem [^ ]*//g' "$prefix/lib/pgxs/src/Makefile.global"
	sed -i '/^#define HAVE_XLOCALE_H /d' "$prefix"/include/{,server/}pg_config.h
)

# need_conda_server VERSION: points PG_CONFIG at that server, such as 18.6. A major version alone
# stands for the newest minor version at the time of the first call.
need_conda_server() {
	local prefix=$cache/conda-$1

	[[ $1 =~ ^[0-9]+(\.[0-9]+)?$ ]] || die "not a version of PostgreSQL, such as 18.6: $1"
	command -v micromamba >/dev/null || die "install micromamba to test on conda-forge's servers"
	if ! [ -e "$prefix.done" ]; then
		echo "${0##*/}: installing PostgreSQL $1 in $prefix, once" >&2
		mkdir -p "$cache"
		rm -rf "$prefix"
		create_environment "$prefix" "postgresql=$1" >"$prefix.log" 2>&1 ||
			die "micromamba failed: see $prefix.log"
		touch "$prefix.done"
	fi
	export PG_CONFIG=$prefix/bin/pg_config
}

# copy_conda_server PREFIX NEW_PREFIX: conda writes the prefix into the programs, and a plain copy
# of them would go on using the old one. So the same packages are installed again, from the cache.
copy_conda_server() {
	mkdir -p "${2%/*}"
	micromamba env export --explicit --prefix "$1" >"$2.txt"
	create_environment "$2" --file "$2.txt" >"$2.log" 2>&1 ||
		die "micromamba failed: $(tail "$2.log")"
}
