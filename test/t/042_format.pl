# The files that each release wrote can still be read and changed, and its SQL is still there.
#
# This makes the same tables every time, then puts a release's files in place of its own. They are
# in test/releases/VERSION, and are never rewritten. For a new release, name an empty directory that
# anyone may write to in VPINDEX_RECORD_RELEASE, and copy what this test leaves there.
use strict;
use warnings FATAL => 'all';

use Config;
use File::Basename qw(basename dirname);
use Fleet;
use IO::Compress::Gzip     qw(gzip);
use IO::Uncompress::Gunzip qw(gunzip);
use PostgreSQL::Test::Utils;
use Test::More;

plan skip_all => 'the recorded files are 64-bit and little-endian'
  if $Config{byteorder} ne '12345678';

my $rows   = 2400;
my $node   = new_primary('format', 'autovacuum = off', no_data_checksums => 1);
my $values = q{
	SELECT vp_point(1.5, -2, 3, -4, since), region
	FROM (VALUES (timestamptz '2026-01-01 00:00+00', timestamptz '2026-01-01 00:01+00'))
			t(since, until),
		unnest(ARRAY[
			vp_circle(1, 2, 3, since), vp_circle(1, 2, 3, since, 'infinity', 4, 5),
			vp_box(1, 2, 3, 4, since, until), vp_box(1, 2, 3, 4, since, until, 5, 6),
			vp_around(vp_point(1, 2, 3, 4, until), 5, since, until),
			vp_polygon('((0,0),(4,0),(4,4),(2,1),(0,4))', since, until)]) region
};

# Unlogged pages carry no WAL position, which could lie in this cluster's future.
sub make_relations
{
	$node->safe_psql('postgres',
		"DROP TABLE IF EXISTS stored; CREATE UNLOGGED TABLE stored AS $values; VACUUM FREEZE stored"
	);
	for my $method (@METHODS)
	{
		my $insert = qq{
			INSERT INTO $method SELECT id, CASE WHEN id % 500 > 0 THEN vp_point(
				500000 + id * 7919 % 20000, 5000000 + id * 6007 % 19000,
				CASE id % 2 WHEN 0 THEN id % 41 - 20 ELSE (id % 19 = 0)::int * 9 END,
				CASE id % 2 WHEN 1 THEN id % 37 - 18 ELSE 0 END,
				timestamptz '2026-01-01 00:00+00' + id * interval '0.1 s') END
			FROM generate_series};

		$node->safe_psql(
			'postgres', qq{
			DROP TABLE IF EXISTS $method;
			CREATE UNLOGGED TABLE $method (id int PRIMARY KEY, motion vp_point);
			$insert(1, $rows / 2) id;
			CREATE INDEX ${method}_idx ON $method USING $method (motion) WITH (axes = 1);
			SELECT retune('$method', 2);
			$insert($rows / 2 + 1, $rows) id;
			DELETE FROM $method WHERE id % 7 = 0;
			VACUUM $method;
		});
	}
	return;
}

# Calls $action with the name and file of each relation, while the server is down.
sub with_files
{
	my ($action) = @_;
	my %file =
	  map { $_ => $node->safe_psql('postgres', "SELECT pg_relation_filepath('$_')") } 'stored',
	  map { "${_}_idx" } @METHODS;

	$node->stop;
	$action->($_, $node->data_dir . "/$file{$_}") or die "cannot copy $_" for sort keys %file;
	$node->start;
	return;
}

# A line for each of the extension's objects, with what a caller relies on.
sub objects_of
{
	my ($extension) = @_;

	return $node->safe_psql(
		'postgres', qq{
		CREATE EXTENSION IF NOT EXISTS $extension CASCADE;
		SELECT coalesce(
			proname || '(' || pg_get_function_arguments(p.oid) || ') '
				|| pg_get_function_result(p.oid),
			pg_describe_object(classid, objid, 0))
		FROM pg_depend JOIN pg_extension e ON refobjid = e.oid
			LEFT JOIN pg_proc p ON classid = 'pg_proc'::regclass AND objid = p.oid
		WHERE refclassid = 'pg_extension'::regclass AND deptype = 'e' AND extname = '$extension'
			AND NOT (classid = 'pg_type'::regclass AND objid IN (SELECT typarray FROM pg_type))
		ORDER BY 1;
	}) . "\n";
}

my @extensions = split /\n/, $node->safe_psql(
	'postgres', q{
	SELECT 'vpindex' UNION ALL
	SELECT 'vpindex_postgis' FROM pg_available_extensions WHERE name = 'postgis'
});

if (my $directory = $ENV{VPINDEX_RECORD_RELEASE})
{
	append_to_file("$directory/$_.txt", objects_of($_)) for @extensions;
	make_relations();
	with_files(sub { gzip($_[1] => "$directory/$_[0].gz", Minimal => 1, Level => 9) });
}

for my $release (glob dirname(__FILE__) . '/../releases/*')
{
	my $version = basename($release);

	for my $extension (@extensions)
	{
		my %present = map { $_ => 1 } split /\n/, objects_of($extension);

		is(join("\n", grep { !$present{$_} } split /\n/, slurp_file("$release/$extension.txt")),
			'', "every object of $extension $version is still there");
	}
	make_relations();
	with_files(sub { unlink "$_[1]_fsm"; gunzip("$release/$_[0].gz" => $_[1]) });
	is( $node->safe_psql('postgres', 'TABLE stored'),
		$node->safe_psql('postgres', $values),
		"values stored by $version");
	for my $method (@METHODS)
	{
		verify_ok($node, $method, "an index written by $version");
		churn($node, $method, $rows);
		verify_ok($node, $method, "after changes to an index written by $version");
	}
}

done_testing();
