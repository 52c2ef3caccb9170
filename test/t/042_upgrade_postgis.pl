# pg_upgrade recreates vpindex_postgis's bound function bodies one by one, and builds indexes while
# spatial_ref_sys is still empty: nothing may look an SRID up at that point.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;
use Test::More;

my ($old, $new) = map { PostgreSQL::Test::Cluster->new($_) } qw(old new);
$old->init;
$old->start;
plan skip_all => 'the server has no PostGIS'
  unless $old->safe_psql('postgres', "SELECT 1 FROM pg_available_extensions WHERE name = 'postgis'");

my $motion = 'bridge.vp_from_ais(lon, 55, 10, 90, at, 25832)';
$old->safe_psql(
	'postgres', qq{
	CREATE SCHEMA gis CREATE TABLE ships (lon float8, at timestamptz);
	CREATE SCHEMA bridge;
	CREATE EXTENSION postgis SCHEMA gis;
	CREATE EXTENSION vpindex;
	CREATE EXTENSION vpindex_postgis SCHEMA bridge;
	ALTER TABLE gis.ships ADD motion vp_point GENERATED ALWAYS AS ($motion) STORED;
	CREATE INDEX by_expression ON gis.ships USING vptpr ($motion);
	INSERT INTO gis.ships VALUES (9, '2026-01-05 08:00+00'), (10, '2026-01-05 08:00+00')});
$old->stop;

$new->init;
my $programs = $new->config_data('--bindir');
chdir $new->basedir or die "cannot enter the new node's directory: $!";
command_ok(
	[   qw(pg_upgrade --no-sync -b), $programs, '-B', $programs, '-s', $new->host,
		'-d', $old->data_dir, '-p', $old->port, '-D', $new->data_dir, '-P', $new->port
	],
	'pg_upgrade succeeds');
chdir '..';
$new->start;

my $query = qq{
	SELECT lon, $motion = motion FROM gis.ships
	WHERE $motion && bridge.vp_near(gis.ST_Point(500000, 6094791, 25832), 100,
		'2026-01-05 08:00+00', '2026-01-05 08:01+00')
	ORDER BY lon};
$new->safe_psql('postgres', "INSERT INTO gis.ships VALUES (8.997, '2026-01-05 08:00+00')");
like($new->safe_psql('postgres', "SET enable_seqscan = off; EXPLAIN $query"),
	qr/by_expression/, 'the expression index is used');
is($new->safe_psql('postgres', "SET enable_seqscan = off; $query"),
	"8.997|t\n9|t", 'it finds the old row and the new');

done_testing();
