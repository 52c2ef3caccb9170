# Concurrent builds under writes, and parallel vacuum.
use strict;
use warnings FATAL => 'all';

use Fleet;
use PostgreSQL::Test::Utils;
use Test::More;

my $rows = 5000;
my $node = new_primary('ddl', "autovacuum = off\nmin_parallel_index_scan_size = 0");

# Runs the statement while writers are at work, from before its start until after its end.
sub under_writes
{
	my ($method, $sql) = @_;
	my $clients = start_clients($node, 3, 1, "CALL write('$method', $rows);\n\\sleep 2 ms");
	my $wait    = sub {
		my $clock = $node->safe_psql('postgres', 'SELECT last_value FROM clock');

		$node->poll_query_until('postgres', "SELECT last_value > $clock + 20 FROM clock")
		  or die 'the writers have stopped';
	};

	$wait->();
	$node->safe_psql('postgres', $sql);
	$wait->();
	stop_clients($clients);
	return;
}

for my $method (@METHODS)
{
	create_fleet($node, $method, $rows);

	$node->safe_psql('postgres', "DROP INDEX ${method}_idx");
	under_writes($method,
		"CREATE INDEX CONCURRENTLY ${method}_idx ON $method USING $method (motion)");
	verify_ok($node, $method, 'CREATE INDEX CONCURRENTLY misses no write');

	under_writes($method, "REINDEX INDEX CONCURRENTLY ${method}_idx;" x 3);
	verify_ok($node, $method, 'REINDEX CONCURRENTLY misses no write');

	# The leader takes indexes too, so give the workers several to choose from.
	$node->safe_psql('postgres', "CREATE INDEX ${method}_$_ ON $method USING $method (motion)")
	  for 1 .. 3;
	my (undef, undef, $report) = $node->psql('postgres',
		"SELECT move('$method', 0, $rows), turn_traffic(); VACUUM (VERBOSE, PARALLEL 2) $method");
	like($report, qr/launched [12] parallel vacuum worker/, "$method: vacuum runs in parallel");
	under_writes($method, "VACUUM (PARALLEL 2, INDEX_CLEANUP ON) $method;" x 3);
	is(error_of($node, "SELECT vp_index_check('${method}_$_', true); DROP INDEX ${method}_$_"),
		'', "$method: parallel vacuum leaves index $_ sound")
	  for 1 .. 3;
	verify_ok($node, $method, 'parallel vacuum loses nothing');
}
unlike(slurp_file($node->logfile), qr/ERROR|WARNING/, 'no writer met an error');

done_testing();
