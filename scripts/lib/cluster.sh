# shellcheck shell=bash
# A private copy of the server with the extension in it, and a throwaway cluster on that copy.
# Nothing is written to the system's PostgreSQL, and nothing listens on the network.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# shellcheck source=scripts/lib/packages.sh
. "$root/scripts/lib/packages.sh"
# shellcheck source=scripts/lib/conda.sh
. "$root/scripts/lib/conda.sh"

# PostgreSQL refuses to run as root. A nested script keeps its caller's choice, whose files it uses,
# even if the user postgres has been installed since.
server_user=$(id -un)
if [ "$(id -u)" = 0 ]; then
	server_user=${VPINDEX_SERVER_USER:-$(id -un postgres 2>/dev/null || echo nobody)}
	export VPINDEX_SERVER_USER=$server_user
fi

# as_server_user COMMAND...: runs in $work, because that user may be unable to read the checkout.
as_server_user() (
	cd "$work" || exit
	if [ "$(id -u)" = 0 ]; then
		exec setpriv --reuid "$server_user" --regid "$(id -g "$server_user")" --clear-groups \
			env HOME="$work" USER="$server_user" LOGNAME="$server_user" "$@"
	fi
	exec "$@"
)

give_to_server_user() {
	[ "$(id -u)" != 0 ] || chown -hR "$server_user" "$@"
}

# Sets work to a new directory that goes, with every server in it, when the script exits.
make_work_directory() {
	work=$(mktemp -d "${TMPDIR:-/tmp}/vpindex.XXXXXX")
	trap remove_work_directory EXIT
	give_to_server_user "$work"
}

remove_work_directory() {
	local pid_file

	while IFS= read -r -d '' pid_file; do
		as_server_user pg_ctl -s -D "${pid_file%/*}" -m immediate stop 2>/dev/null || true
	done < <(find "$work" -name postmaster.pid -print0)
	rm -rf "$work"
}

# copy_checkout DIRECTORY: the sources as they are now, committed or not, with nothing built.
copy_checkout() {
	tar -C "$root" -c --exclude ./.git --exclude ./build --exclude '*.[od]' --exclude '*.so' \
		--exclude './vpindex*--*.sql' --exclude __pycache__ . | tar -C "$1" -x --no-same-owner
}

# copy_server STAGE: copies the server under that directory. PostgreSQL finds its directories
# relative to the real path of its programs, so those are copied and the rest is linked.
copy_server() {
	local stage=$1 bindir option directory

	bindir=$("$PG_CONFIG" --bindir)
	if [ -d "$bindir/../conda-meta" ]; then
		copy_conda_server "${bindir%/*}" "$stage${bindir%/*}"
		return
	fi
	mkdir -p "$stage$bindir"
	cp -RL "$bindir/." "$stage$bindir"
	for option in --pkglibdir --sharedir --pkgincludedir --includedir-server; do
		directory=$("$PG_CONFIG" $option)
		[ ! -e "$stage$directory" ] || continue
		mkdir -p "$stage$directory"
		cp -Rs "$directory/." "$stage$directory"
	done
	# Never install through a link to a system-wide vpindex.
	find "$stage" -type l -name 'vpindex*' -delete
}

# install_in_copy SOURCES STAGE: builds the extension, and installs it into a new copy of the server.
install_in_copy() (
	umask 022
	copy_server "$2"
	make -s -C "$1" -j "$(nproc)" PG_CONFIG="$PG_CONFIG" >&2 &&
		make -s -C "$1" install PG_CONFIG="$PG_CONFIG" DESTDIR="$2" >&2
)

# Installs the checkout into a copy of the server under $work, and points PATH and PG_CONFIG at that.
stage_server() {
	local bindir

	bindir=$work/install$("$PG_CONFIG" --bindir)
	install_in_copy "$root" "$work/install"
	export PATH=$bindir:$PATH PG_CONFIG=$bindir/pg_config
}

# start_cluster [NAME=VALUE]...: starts a cluster with those settings, and exports the way to it.
start_cluster() {
	local setting value

	unset PGHOSTADDR PGSERVICE PGSSLMODE
	export PGHOST=$work PGPORT=5432 PGUSER=postgres PGDATABASE=postgres
	export PGDATA=$work/data VPINDEX_LOG=$work/server.log

	as_server_user initdb --no-sync --auth trust --username postgres --no-locale \
		--encoding UTF8 >/dev/null
	for setting in listen_addresses= "unix_socket_directories=$work" "$@"; do
		[[ $setting == *=* ]] || die "a setting must be NAME=VALUE: $setting"
		value=${setting#*=}
		value=${value//\\/\\\\}
		echo "${setting%%=*} = '${value//\'/\'\'}'"
	done >>"$PGDATA/postgresql.conf"
	if ! as_server_user pg_ctl -s -w -l "$VPINDEX_LOG" start </dev/null; then
		cat "$VPINDEX_LOG" >&2
		die "the server did not start"
	fi
}

# Prints the directory of PostgreSQL's Perl modules for tests. conda-forge's servers come without
# them, and borrow those of the newest packaged server.
find_tap_modules() {
	local directory

	for directory in "$(dirname "$("$PG_CONFIG" --pgxs)")/../test/perl" \
		$(printf '%s\n' /usr/lib/postgresql/*/lib/pgxs/src/test/perl | sort -rV); do
		[ ! -d "$directory/PostgreSQL" ] || { echo "$directory" && return; }
	done
	die "the TAP tests need PostgreSQL's Perl modules: install postgresql-server-dev-all"
}

# Copies the TAP tests to where the server's user can read them. Call stage_server first.
stage_tap_tests() {
	need_packages perl libipc-run-perl
	tap_modules=$(find_tap_modules)
	mkdir "$work/tap"
	cp -R "$root/test/t" "$root/test/perl" "$root/test/releases" "$work/tap"
	make -s -C "$root" build/modules/hold.so >&2
	cp -R "$root/build/modules" "$work/tap"
	give_to_server_user "$work/tap"
}

# run_tap_test FILE: a test of test/t, which makes its own clusters. Logs go to $work/tap/log.
run_tap_test() {
	local tests scratch=$work/tap/${1%.pl}

	tests=$(dirname "$("$PG_CONFIG" --pgxs)")/../test
	as_server_user mkdir -p "$scratch" "$work/tap/log"
	# PostgreSQL 15 reads TESTDIR, and later versions the other two.
	as_server_user ln -s "$work/tap/log" "$scratch/log"
	as_server_user ln -s . "$scratch/tmp_check"
	as_server_user env TESTDIR="$scratch" TESTDATADIR="$scratch" TESTLOGDIR="$work/tap/log" \
		TMPDIR="$work" PG_REGRESS="$tests/regress/pg_regress" \
		perl -I "$tap_modules" -I "$work/tap/perl" "$work/tap/t/$1" </dev/null
}
