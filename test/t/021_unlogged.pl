# Indexes whose pages do not go through WAL.
use strict;
use warnings FATAL => 'all';

use Fleet;
use Test::More;

my $rows = 3000;
my $node = new_primary('minimal', "wal_level = minimal\nwal_skip_threshold = 0\nautovacuum = off");

sub crash_and_start
{
	crash($node);
	$node->start;
	return;
}

for my $method (@METHODS)
{
	create_fleet($node, $method, $rows, kind => 'UNLOGGED', index => 'axes = 2');
	churn($node, $method, $rows);
	verify_ok($node, $method, 'an unlogged index works');
}

crash_and_start();
for my $method (@METHODS)
{
	is($node->safe_psql('postgres', "SELECT sum(entries) FROM vp_index_stats('${method}_idx')"),
		0, "$method: a crash empties an unlogged index");
	$node->safe_psql('postgres', "SELECT enlist('$method', 0, $rows)");
	churn($node, $method, $rows);
	verify_ok($node, $method, 'the emptied index takes writes');
}

$node->restart;
for my $method (@METHODS)
{
	verify_ok($node, $method, 'a clean restart keeps an unlogged index');
	$node->safe_psql('postgres', "ALTER TABLE $method SET LOGGED; SELECT move('$method', 0, 500)");
}
crash_and_start();
verify_ok($node, $_, 'SET LOGGED makes it survive a crash') for @METHODS;

# With wal_level = minimal, a relation made in this transaction is synced in place of being logged.
for my $method (@METHODS)
{
	$node->safe_psql(
		'postgres', qq{
		BEGIN;
		TRUNCATE $method;
		SELECT enlist('$method', 0, $rows), retune('$method', 2), move('$method', 0, $rows);
		COMMIT;
		SELECT move('$method', 0, 500);
	});
}
crash_and_start();
verify_ok($node, $_, 'an index filled without WAL survives a crash') for @METHODS;

for my $method (@METHODS)
{
	cmp_ok(
		$node->safe_psql(
			'postgres', qq{
			SET default_transaction_isolation = 'repeatable read';
			CREATE TEMP TABLE brief (LIKE $method, PRIMARY KEY (id));
			CREATE INDEX brief_idx ON brief USING $method (motion);
			SELECT FROM enlist('brief', 0, $rows);
			SELECT FROM retune('brief', 2), retire('brief', 12000);
			VACUUM brief;
			SELECT FROM move('brief', 0, $rows);
			SELECT verify('brief');
		}),
		'>',
		0,
		"$method: a temporary index works");
}

done_testing();
