# A scan that cannot keep up with moves finishes from the table, with its snapshot's rows.
use strict;
use warnings FATAL => 'all';

use Changes;
use Fleet;
use Test::More;

my $node   = new_changing_primary('outrun');
my $reader = $node->background_psql('postgres', on_error_stop => 0);
my $at     = "'2026-01-01 00:00+00'";
my $region = "vp_circle(510000, 5010000, 9000, $at)";
my $place  = "vp_circle(505000, 5010000, 0, $at)";

# The index's key and predicate.
my %kinds = (
	'on a column'                  => [ 'motion',                        'true' ],
	'partial and on an expression' => [ 'coalesce(motion, last_known)', 'id % 3 > 0' ]);

$reader->set_query_timer_restart;
for my $method (@METHODS)
{
	for my $kind (sort keys %kinds)
	{
		my ($key, $predicate) = @{ $kinds{$kind} };
		my %queries = (
			ranged  => "0::float8 AS distance FROM fleet WHERE $predicate AND $key && $region",
			nearest => "$key <-> $place AS distance FROM fleet WHERE $predicate ORDER BY 2");
		my $table_scans = "SELECT pg_stat_get_xact_numscans('fleet'::regclass)";

		# The update leaves HOT chains, whose entries point to their first versions.
		$node->safe_psql(
			'postgres', qq{
			SET client_min_messages = warning;
			DROP TABLE IF EXISTS fleet;
			CREATE TABLE fleet (id int, motion vp_point, last_known vp_point, note int)
				WITH (fillfactor = 70);
			SELECT setseed(0.5), setval('clock', 1), enlist('fleet', 0, 6000);
			CREATE INDEX fleet_idx ON fleet USING $method (($key)) WHERE $predicate;
			UPDATE fleet SET note = 1 WHERE id % 5 = 0;
		});
		for my $scan (sort keys %queries)
		{
			my $name = "$method, $kind: a $scan scan";
			my $rows =
			  $node->safe_psql('postgres', "SELECT count(*) FROM (SELECT id, $queries{$scan}) s");

			$reader->query_safe(
				"BEGIN ISOLATION LEVEL REPEATABLE READ;
				SELECT start_scan('$scan', \$\$SELECT id, $queries{$scan}\$\$, 0)");

			my $before = $reader->query_safe($table_scans);

			for my $round (1 .. 4)
			{
				$node->safe_psql('postgres',
					"SELECT move('fleet', $round * 100, 20);"
					  . "SELECT retune('fleet', i) FROM generate_series(1, 2) i");
				$reader->query_safe("SELECT advance_scan('$scan', $rows / 5)");
			}
			$reader->query_safe("SELECT advance_scan('$scan', NULL)");
			cmp_ok($reader->query_safe($table_scans), '>', $before, "$name goes over to the table");
			is($reader->query_safe("SELECT finish_scans(''); COMMIT"), '', "$name has its rows");
		}
	}
}
$reader->quit;

done_testing();
