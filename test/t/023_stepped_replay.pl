# Replay stops between the WAL records of each change. At each stop the standby's index is sound,
# and its scans, open across one step or many, return the rows of a sequential scan.
use strict;
use warnings FATAL => 'all';

use Changes;
use Fleet;
use Stepper;
use Test::More;

my $primary = new_changing_primary('primary', allows_streaming => 1);

$primary->backup('empty');

my $standby  = Stepper->new($primary, 'empty', 'standby');
my $feedback = $primary->background_psql('postgres', on_error_stop => 0);

$feedback->set_query_timer_restart;

# The ends of the index's records that have several pages, and of those next to them. Of too many,
# runs of five are taken at even intervals.
sub stops_among
{
	my ($most, @records) = @_;

	@records = grep { $_->{manager} eq 'Generic' } @records;

	my %near = map { ($_ - 1 => 1, $_ => 1, $_ + 1 => 1) }
	  grep { $records[$_]{blocks} > 1 } 0 .. $#records;
	my @stops  = map { $records[$_]{end} } grep { $near{$_} } 0 .. $#records;
	my $period = 1 + int($#stops / $most);

	return @stops[ grep { int($_ / 5) % $period == 0 } 0 .. $#stops ];
}

for my $method (@METHODS)
{
	for my $change (changes_of($method))
	{
		my $name   = "$method: $change->{name}";
		my $radius = $change->{radius} // 7000;
		my $wide   = $change->{radius} // 1e17;
		my @faults;

		prepare_change($primary, $method, $change);

		# As feedback would, this keeps the catalog's rows that the standby's snapshot is to see.
		$feedback->query_safe('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1');

		my $start = Stepper::mark($primary);

		change_ok($primary, $change, $name);
		$feedback->query_safe('COMMIT');

		my $end   = Stepper::mark($primary);
		my @stops = stops_among($change->{stops} // 40, Stepper::records($primary, $start, $end));

		$standby->replay_to($start);

		my $reader = $standby->node->background_psql('postgres', on_error_stop => 0);

		$reader->set_query_timer_restart;
		$reader->query_safe(
			qq{
			BEGIN ISOLATION LEVEL REPEATABLE READ;
			SELECT setseed(0.5), start_scans('idle', 'fleet', $wide, 0.3),
				start_scans('slow', 'fleet', $radius, 0), start_scans('step', 'fleet', $radius, 0)
		});
		for my $stop (@stops)
		{
			$standby->replay_to($stop);
			push @faults, map { "at $stop: $_" } split /\n/, $reader->query_safe(
				qq{
				SELECT finish_scans('step');
				DO \$\$ BEGIN
					PERFORM vp_index_check('fleet_idx', heapallindexed => true);
					PERFORM advance_scan(scan::refcursor, 5) FROM open_scans('slow') scan;
					PERFORM start_scans('step', 'fleet', $radius, random() ^ 2);
				END \$\$
			});
		}
		push @faults, split /\n/, $reader->query_safe("SELECT finish_scans(''); COMMIT");
		$reader->quit;
		cmp_ok(scalar @stops, '>=', 4, "$name is stopped " . @stops . ' times');
		is(join("\n", @faults), '', "$name, replayed under scans");

		$standby->replay_to($end);
		verify_ok($standby->node, 'fleet', "after replay of $name");
	}
}
$feedback->quit;
$standby->stop;

done_testing();
