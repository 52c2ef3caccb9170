# Upkeep removes entries of rows that have not been pruned. On a standby without feedback, it must
# first cancel the snapshots that see those rows, and no others.
use strict;
use warnings FATAL => 'all';

use Changes;
use Fleet;
use PostgreSQL::Test::Utils;
use Stepper;
use Test::More;

my $primary = new_changing_primary('primary', allows_streaming => 1);

$primary->backup('empty');

my $standby = Stepper->new($primary, 'empty', 'standby', 'cancels');
my $node    = $standby->node;
my $entries = "SELECT sum(entries) FROM vp_index_stats('fleet_idx')";
my $compare = "SELECT compare('fleet', 'range', vp_circle(0, 0, 1e17, '2026-01-01 00:00+00'))";

# A session that holds a snapshot, and a query of whether it is still there.
sub start_reader
{
	my $reader = $node->background_psql('postgres', on_error_stop => 0);
	my $pid = $reader->query_safe('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT pg_backend_pid()');

	return ($reader, "SELECT count(backend_xmin) FROM pg_stat_activity WHERE pid = $pid");
}

for my $method (@METHODS)
{
	prepare_change($primary, $method, { rows => 1500 });

	# Leaves nothing to prune elsewhere, which would be a conflict too.
	$primary->safe_psql('postgres', 'VACUUM FREEZE');
	$standby->replay_to(Stepper::mark($primary));

	my ($old, $old_is_there) = start_reader();

	$primary->safe_psql('postgres', 'DELETE FROM fleet WHERE id % 2 = 0');

	my $start = Stepper::mark($primary);

	$standby->replay_to($start);

	my ($new, $new_is_there) = start_reader();

	$primary->safe_psql('postgres', "SELECT setseed(0.5), enlist('fleet', 1500, 1000)");

	my $end     = Stepper::mark($primary);
	my @records = Stepper::records($primary, $start, $end);
	my ($first) = grep { $records[$_]{manager} eq 'Gist' } 0 .. $#records;

	cmp_ok($primary->safe_psql('postgres', $entries), '<', 2000, "$method: upkeep removes entries");
	ok(defined $first, "$method: and logs a conflict") or last;

	$standby->replay_to($records[ $first - 1 ]{end});
	cmp_ok($old->query_safe($compare), '>', 1400, "$method: until then, the old snapshot is whole");

	my $logged = -s $node->logfile;

	$standby->replay_to($records[$first]{end});
	is($node->safe_psql('postgres', $old_is_there), 0, "$method: the record ends that snapshot");
	ok($node->wait_for_log(qr/row versions that must be removed/, $logged),
		"$method: and says why");

	$standby->replay_to($end);
	is($node->safe_psql('postgres', $new_is_there), 1, "$method: a later snapshot stays");
	cmp_ok($new->query_safe($compare), '>', 700, "$method: and is whole");
	$_->quit for $old, $new;
	verify_ok($node, 'fleet', "$method: after the conflict");
}
$standby->stop;

done_testing();
