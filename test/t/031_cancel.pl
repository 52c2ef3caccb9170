# Every long loop heeds a cancel, and leaves a sound index behind.
#
# No time is asserted. A loop that ignored interrupts would do none of its work or all of it, so
# the timeout grows until the statement completes, and some attempt must have stopped midway.
use strict;
use warnings FATAL => 'all';

use Fleet;
use Test::More;

my $rows       = 150000;
my $settings   = "autovacuum = off\nshared_buffers = 128MB\nmax_prepared_transactions = 1";
my $node       = new_primary('cancel', $settings);
my $everywhere = "vp_circle(0, 0, 1e17, '2026-01-01 00:00+00')";

# Runs the statement under ever longer timeouts. Returns the value of the query $progress after each
# attempt, of which only the last completed.
sub attempts
{
	my ($sql, $progress, $setup) = @_;
	my @progress;

	$setup //= '';
	for (my $timeout = 1;; $timeout *= 2)
	{
		my $error =
		  error_of($node, "LOAD 'vpindex'; $setup; SET statement_timeout = $timeout; $sql");

		die "$sql: $error" if $error !~ /^(57014|$)/;
		push @progress, $node->safe_psql('postgres', $progress);
		last unless $error;
	}
	return @progress;
}

# For a statement that changes nothing, progress is the number of the index's pages that it read.
# The backend counts them as it exits, which may be after its client has gone.
sub reading_stops_ok
{
	my ($index, $name, $sql, $setup) = @_;
	my $reads = qq{
		DO \$\$ BEGIN
			WHILE EXISTS (SELECT FROM pg_stat_activity
				WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()) LOOP
				PERFORM pg_sleep(0.001), pg_stat_clear_snapshot();
			END LOOP;
		END \$\$;
		SELECT pg_stat_get_blocks_fetched('$index'::regclass);
	};
	my $midway;

	# The quickest of these take about as long as the shortest timeout.
	for (1 .. 20)
	{
		my @total = ($node->safe_psql('postgres', $reads), attempts($sql, $reads, $setup));
		my @pages = map { $total[$_] - $total[ $_ - 1 ] } 1 .. $#total;

		last if $midway = grep { $_ > 0.1 * $pages[-1] && $_ < 0.9 * $pages[-1] } @pages;
	}
	return ok($midway, "$index: $name stops midway");
}

for my $method (@METHODS)
{
	my $index = "${method}_idx";
	my $trees = "FROM vp_index_stats('$index'), vp_index_check('$index')";
	my $range = "SELECT count(id) FROM $method WHERE motion && $everywhere";
	my $only  = 'SET enable_seqscan = off; SET enable_sort = off; SET';

	create_fleet($node, $method, $rows, index => 'axes = 0, fillfactor = 10');

	my @files = attempts("REINDEX INDEX $index", "SELECT pg_relation_filenode('$index')");
	is($files[-2], $files[0], "$index: a cancelled build leaves the old index");

	reading_stops_ok($index, 'vp_index_check',  "SELECT vp_index_check('$index')");
	reading_stops_ok($index, 'vp_index_stats',  "SELECT vp_index_stats('$index')");
	reading_stops_ok($index, 'vp_index_bounds', "SELECT vp_index_bounds('$index')");
	reading_stops_ok($index, 'vp_explain',      "SELECT vp_explain('$index', $everywhere)");
	reading_stops_ok($index, 'a bitmap scan',   $range, "$only enable_indexscan = off");

	# The call that changes the axes retires the old trees, and the next one empties them.
	my $retune = "SELECT vp_analyze('$index', axes => 2, sample_size => 1000)";
	$node->safe_psql('postgres', $retune);
	my @moved = attempts($retune, "SELECT coalesce(sum(entries) FILTER (WHERE retired), 0) $trees");
	ok(grep({ $_ > 0 && $_ < $moved[0] } @moved), "$index: a change of axes stops midway");
	is($moved[-1], 0, "$index: and the next call finishes it");
	verify_ok($node, $method, 'after cancelled changes of axes');

	# With every row deleted, a scan never returns to the executor, which has checks of its own.
	# An older transaction keeps the scans from pruning the entries.
	$node->safe_psql('postgres',
		"BEGIN; SELECT pg_current_xact_id(); PREPARE TRANSACTION 'older'; DELETE FROM $method");
	reading_stops_ok($index, 'a range scan', $range, "$only enable_bitmapscan = off");
	reading_stops_ok(
		$index,
		'an ordered scan',
		"SELECT id FROM $method ORDER BY motion <-> $everywhere",
		"$only enable_bitmapscan = off");
	$node->safe_psql('postgres', "ROLLBACK PREPARED 'older'");

	my @left = attempts("VACUUM $method", "SELECT sum(entries) $trees");
	ok(grep({ $_ > 0 && $_ < $left[0] } @left), "$index: vacuum stops midway")
	  or diag "entries after each attempt: @left";
	is($left[-1], 0, "$index: and the next one finishes");

	attempts("SELECT enlist('$method', 0, 4000)", "SELECT count(*) $trees");
	verify_ok($node, $method, 'after cancelled inserts');
}

done_testing();
