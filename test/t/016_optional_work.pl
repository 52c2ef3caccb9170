# The retuning that ANALYZE and VACUUM do obeys the cost delay, and is left out where the command
# may not write or is urgent.
use strict;
use warnings FATAL => 'all';

use Fleet;
use Test::More;

my $node = new_primary('optional', 'autovacuum_naptime = 1s');

sub sql { return $node->safe_psql('postgres', $_[0]); }

for my $method (@METHODS)
{
	my $axes    = "SELECT max(partition) FROM vp_index_stats('${method}_idx') WHERE NOT retired";
	my $no_dead = "SELECT sum(entries) = (SELECT count(*) FROM $method)
		FROM vp_index_stats('${method}_idx')";
	my $make_old = "UPDATE pg_class SET relfrozenxid =
		((txid_current() - 300000000 + 2 ^ 32)::bigint % (2 ^ 32)::bigint)::text::xid
		WHERE relname = '$method'";

	create_fleet($node, $method, 3000, table => 'autovacuum_enabled = off', index => 'axes = 1');

	# Only the sampling reads any page in these phases.
	for my $case ([ 'vacuum', 'cleaning up indexes' ], [ 'analyze', 'finalizing analyze' ])
	{
		my ($command, $phase) = @$case;
		my $worker = $node->background_psql('postgres', on_error_stop => 0);
		my $pid    = $worker->query_safe('SELECT pg_backend_pid()');
		my $naps   = 0;

		$worker->query_until(
			qr/started/, "SET vacuum_cost_delay = 10; SET vacuum_cost_limit = 2;\n\\echo started
			$command $method; SELECT pg_advisory_lock(1);\n");
		until ($naps > 2 || sql("SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'"))
		{
			$naps += sql(
				"SELECT count(*) FROM pg_stat_activity JOIN pg_stat_progress_$command USING (pid)
				WHERE phase = '$phase' AND wait_event = 'VacuumDelay'");
		}
		cmp_ok($naps, '>', 2, "$method: the sampling of $command naps");
		sql("SELECT pg_cancel_backend($pid)");
		$worker->quit;
		$node->poll_query_until('postgres',
			"SELECT NOT EXISTS (SELECT FROM pg_stat_activity WHERE pid = $pid)");
	}

	sql("ALTER INDEX ${method}_idx SET (axes = 3)");
	sql("BEGIN READ ONLY; ANALYZE $method; ROLLBACK");
	is(sql($axes), 1, "$method: a read-only ANALYZE leaves the layout");

	sql("DELETE FROM $method WHERE id % 3 = 0; $make_old");
	$node->poll_query_until('postgres',
		"SELECT age(relfrozenxid) < 1e6 FROM pg_class WHERE relname = '$method'")
	  or die 'autovacuum did not come';
	is(sql($axes), 1, "$method: so does an autovacuum against wraparound");

	sql('ALTER SYSTEM SET autovacuum = off');
	$node->restart;
	sql("DELETE FROM $method WHERE id % 3 = 1; $make_old; VACUUM $method");
	is(sql($axes),    1,   "$method: and a VACUUM of a table that is as old");
	is(sql($no_dead), 't', "$method: which still removes dead entries");

	sql("VACUUM $method");
	is(sql($axes), 3, "$method: an ordinary VACUUM retunes");
	verify_ok($node, $method, 'after all of these');
	sql('ALTER SYSTEM RESET autovacuum; SELECT pg_reload_conf()');
}

done_testing();
