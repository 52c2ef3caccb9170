# Entries move while VACUUM, or a concurrent build's validation, is in the middle of its pass over
# the file. Neither misses an entry.
use strict;
use warnings FATAL => 'all';

use Changes;
use Fleet;
use Pages;
use PostgreSQL::Test::Utils;
use Test::More;
use Time::HiRes qw(sleep);

my $node    = new_changing_primary('passes');
my $entries = "SELECT sum(entries) FROM vp_index_stats('fleet_idx')";
my $in_pass = "EXISTS (SELECT FROM pg_locks WHERE locktype = 'page' AND page = 1 AND granted
	AND mode = 'ExclusiveLock')";    # the vacuum lock
my ($worker, $writer, $other) =
  map { $node->background_psql('postgres', on_error_stop => 0) } 1 .. 3;
my $pid = $worker->query_safe('SELECT pg_backend_pid()');

$_->set_query_timer_restart for $worker, $writer, $other;

# With "hurry", each look cuts one of the worker's naps short.
sub wait_until
{
	my ($condition, $hurry) = @_;
	my $deadline = time + $PostgreSQL::Test::Utils::timeout_default;

	until ($other->query_safe("SELECT $condition") eq 't')
	{
		die "timed out before $condition" if time > $deadline;
		kill 'USR1', $pid if $hurry;
		sleep 0.001;
	}
	return;
}

sub start_work
{
	my ($sql) = @_;

	$worker->query_until(qr/started/, "\\echo started\n$sql;\n");
	return;
}

my %moves = (
	'splits and dissolving' => "SELECT enlist('fleet', 10000, 3000)",
	'a change of axes' => "SELECT vp_analyze('fleet_idx', axes => 2, sample_size => 500);" x 2);

for my $method (@METHODS)
{
	# So few rows are dead that upkeep would not look for them, were it not for the vacuum.
	for my $cause (sort keys %moves)
	{
		my $name = "$method: vacuum and $cause";

		prepare_change($node, $method, { rows => 9000, fillfactor => 10, dead => 'id % 30 = 0' });

		# It naps for 0.4 s at each of 300 pages, and so needs over a minute unless it is hurried.
		# A read-only VACUUM does not go on to sample the index, with a nap for each row.
		start_work('SET default_transaction_read_only = on;'
			  . 'SET vacuum_cost_delay = 100; SET vacuum_cost_limit = 1; SET vacuum_cost_page_hit = 10;'
			  . 'VACUUM (INDEX_CLEANUP ON) fleet; RESET ALL; SELECT pg_advisory_lock(1)');
		wait_until("$in_pass AND ($entries) < 8930", 'hurry');

		my $before = field(read_index($node, 'fleet_idx')->[0], 'moves');

		$writer->query_safe("SELECT setseed(0.25); $moves{$cause}");
		cmp_ok(field(read_index($node, 'fleet_idx')->[0], 'moves') - $before,
			'>', 20, "$name: entries move");
		is($other->query_safe("SELECT $in_pass"), 't', "$name: during the pass");

		wait_until("EXISTS (SELECT FROM pg_locks WHERE locktype = 'advisory')", 'hurry');
		$worker->query_safe('SELECT pg_advisory_unlock(1)');
		is( $other->query_safe($entries),
			$other->query_safe('SELECT count(*) FROM fleet'),
			"$name: no dead entry is left");
		$writer->query_safe("SELECT enlist('fleet', 0, 9000)");
		verify_ok($node, 'fleet', "$name: the row pointers are used again");
	}
}

sub wait_in_phase
{
	my ($phase) = @_;

	wait_until(
		"EXISTS (SELECT FROM pg_stat_progress_create_index WHERE phase = '$phase')
		AND cardinality(pg_blocking_pids($pid)) > 0");
	return;
}

# The validation sorts what it reads. When that outgrows 1 MB, after about 43,000 entries, the sort
# looks up its tablespace, and there a lock on the catalog holds it. To take that lock after the
# build's own sorts, two open transactions hold the statement before and after the build.
for my $method (@METHODS)
{
	my $hold   = 'BEGIN; LOCK fleet IN ROW EXCLUSIVE MODE';
	my $size   = "SELECT pg_relation_size('fleet_idx')";
	my $second = $node->background_psql('postgres', on_error_stop => 0);

	$node->safe_psql(
		'postgres', q{
		DROP TABLE fleet;
		CREATE TABLE fleet (id int, motion vp_point);
		SELECT setseed(0.5), enlist('fleet', 0, 60000);
	});
	$writer->query_safe($hold);
	start_work(
		qq{
		SET maintenance_work_mem = '1MB'; SET temp_tablespaces = pg_default;
		CREATE INDEX CONCURRENTLY fleet_idx ON fleet USING $method (motion)
			WITH (axes = 0, fillfactor = 100)
	});
	wait_in_phase('waiting for writers before build');
	$second->query_safe($hold);
	$writer->query_safe('COMMIT');
	wait_in_phase('waiting for writers before validation');
	$writer->query_safe('BEGIN; LOCK pg_tablespace');
	$second->query_safe('COMMIT');
	$second->quit;
	wait_in_phase('index validation: scanning index');
	is( $other->query_safe(
			"SELECT $in_pass AND blocks_done BETWEEN blocks_total * 0.1 AND blocks_total * 0.9
			FROM pg_stat_progress_create_index"),
		't',
		"$method: validation stops midway");

	my $before = $writer->query_safe($size);

	$writer->query_safe("SELECT setseed(0.25), enlist('fleet', 60000, 8000)");
	cmp_ok($writer->query_safe($size), '>', $before, "$method: leaves split during validation");
	$writer->query_safe('COMMIT');
	$worker->query_safe('RESET ALL');
	verify_ok($node, 'fleet', "$method: validation gives no row a second entry");
}
$_->quit for $worker, $writer, $other;

done_testing();
