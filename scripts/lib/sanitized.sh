# shellcheck shell=bash
# A server built from Debian's source with assertions, and with the address and
# undefined-behaviour sanitizers. PGXS passes the same flags on to the extension.

# shellcheck source=scripts/lib/packages.sh
. "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

# fetch_source PACKAGE: unpacks it into ./source, leaving the system's package lists alone.
fetch_source() {
	local apt=(
		-qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=/dev/null
		-o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o APT::Sandbox::User="$(id -un)"
	)

	mkdir -p lists/partial
	# shellcheck disable=SC2016
	apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) main' \
		'Created-By: Packages' | grep -F '/debian/ ' | sort -u >sources.list
	apt-get "${apt[@]}" update
	apt-get "${apt[@]}" source --download-only "$1"
	mkdir source
	tar -xf "$1"_*.orig.tar.bz2 -C source --strip-components 1
}

# Points PG_CONFIG at such a server, of the same major version. Call need_server first.
need_sanitized_server() {
	local prefix=$cache/sanitized-$pg_major
	local sanitize='-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'

	# The server leaves its memory to the system at exit, and measures the depth of the real stack.
	export ASAN_OPTIONS=detect_leaks=0:detect_stack_use_after_return=0:abort_on_error=1
	export UBSAN_OPTIONS=print_stacktrace=1:abort_on_error=1
	export PG_TEST_TIMEOUT_DEFAULT=900

	if ! [ -e "$prefix.done" ]; then
		need_packages bison flex bzip2 perl libipc-run-perl zlib1g-dev pkg-config
		echo "${0##*/}: building PostgreSQL $pg_major in $prefix, once; see $prefix.log" >&2
		rm -rf "$prefix" "$prefix.build"
		mkdir -p "$prefix.build"
		(
			cd "$prefix.build" || exit
			fetch_source "postgresql-$pg_major"
			cd source || exit
			./configure --prefix="$prefix" --enable-cassert --enable-tap-tests --without-readline \
				--without-icu CFLAGS="-O1 -g1 -fno-omit-frame-pointer $sanitize"
			make -s -j "${JOBS:-$(nproc)}" world-bin
			make -s install-world-bin
		) >"$prefix.log" 2>&1
		rm -rf "$prefix.build"
		touch "$prefix.done"
	fi

	# The packaged PostGIS loads into this server as it is.
	find "$("$PG_CONFIG" --pkglibdir)" -maxdepth 1 -name 'postgis-*' \
		-exec ln -sft "$("$prefix/bin/pg_config" --pkglibdir)" {} +
	find "$("$PG_CONFIG" --sharedir)/extension" \( -name 'postgis--*' -o -name postgis.control \) \
		-exec ln -sft "$("$prefix/bin/pg_config" --sharedir)/extension" {} +
	export PG_CONFIG=$prefix/bin/pg_config
}
