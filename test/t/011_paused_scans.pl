# Scans that are stopped part of the way while pages change return their snapshot's rows, each once.
use strict;
use warnings FATAL => 'all';

use Changes;
use Fleet;
use Test::More;

my $node   = new_changing_primary('paused');
my $reader = $node->background_psql('postgres', on_error_stop => 0);
my $begin  = 'BEGIN ISOLATION LEVEL REPEATABLE READ';

$reader->set_query_timer_restart;
for my $method (@METHODS)
{
	for my $change (changes_of($method))
	{
		my $name   = "$method: $change->{name}";
		my $radius = $change->{radius} // 5000;
		my $wide   = $change->{radius} ? 4 * $radius : 1e17;

		prepare_change($node, $method, $change);
		$reader->query_safe(
			qq{
			$begin;
			SELECT setseed(0.5);
			SELECT start_scans('some' || i, 'fleet', $radius, i / 8.0) FROM generate_series(0, 7) i;
			SELECT start_scans('wide' || i, 'fleet', $wide, i / 2.0) FROM generate_series(0, 1) i
		});
		change_ok($node, $change, $name);
		is($reader->query_safe("SELECT finish_scans(''); COMMIT"), '', "$name, under scans");
		verify_ok($node, 'fleet', "after $name");
	}

	# Ten rows move to a tree that the scan has finished, out of a leaf whose bound then shrinks
	# away from the region. The scan reads neither leaf, so only the parent's stamp can warn it.
	my $at     = "'2026-01-01 00:00+00'";
	my $region = "vp_box(29000, 0, 31000, 20000, $at)";
	my $leaves = "SELECT leaf_pages FROM vp_explain('fleet_idx', $region) WHERE partition = 0";
	my $query  = "SELECT id, 0::float8 AS distance FROM fleet WHERE motion && $region";
	my $reads  = "SELECT pg_stat_get_xact_blocks_fetched('fleet_idx'::regclass)";

	$node->safe_psql(
		'postgres', qq{
		DROP TABLE fleet;
		CREATE TABLE fleet (id int, motion vp_point);
		SELECT setseed(0.5);
		INSERT INTO fleet SELECT id, vp_point(
			CASE WHEN id <= 110 THEN 30000 ELSE random() * 20000 END,
			CASE WHEN id <= 110 THEN 10000 ELSE random() * 20000 END, 10,
			CASE WHEN id <= 10 THEN 0.5 WHEN id <= 200 THEN 0 ELSE 2 END * (id % 2 * 2 - 1), $at)
		FROM generate_series(1, 1200) id;
		CREATE INDEX fleet_idx ON fleet USING $method (motion) WITH (axes = 1, tau = 0.25);
		DELETE FROM fleet WHERE id > 200 AND id % 20 = 0;
		VACUUM (FREEZE, INDEX_CLEANUP OFF) fleet;
	});
	cmp_ok($node->safe_psql('postgres', $leaves), '>', 0, "$method: the outliers have matches");

	my $before = $reader->query_safe("$begin; $reads");

	$reader->query_safe("SELECT start_scan('edge', \$\$$query\$\$, 0)");
	is($reader->query_safe($reads) - $before,
		2, "$method: the scan has read the metapage and a leaf");
	$node->safe_psql('postgres',
		"ALTER INDEX fleet_idx SET (tau = 1); SELECT vp_analyze('fleet_idx'); VACUUM fleet");
	is($node->safe_psql('postgres', $leaves), 0, "$method: the outliers' bounds have shrunk");
	is($reader->query_safe("SELECT finish_scans(''); COMMIT"),
		'', "$method: the scan finds the rows that left a leaf it does not read");
}
$reader->quit;

done_testing();
