# A standby promoted in the middle of a change has a sound index, and carries on from there.
use strict;
use warnings FATAL => 'all';

use Changes;
use File::Path qw(rmtree);
use Fleet;
use Stepper;
use Test::More;

my $primary  = new_changing_primary('primary', allows_streaming => 1);
my $standbys = 0;

$primary->backup('empty');
for my $method (@METHODS)
{
	for my $change (grep { $_->{name} !~ /journal|leaf|root/ } changes_of($method))
	{
		my $name = "$method: $change->{name}";

		prepare_change($primary, $method, $change);

		my $start = Stepper::mark($primary);

		change_ok($primary, $change, $name);

		# In the middle: a record of several pages, that the index's next record follows at once.
		my @records = Stepper::records($primary, $start, Stepper::mark($primary));
		my @midway  = grep {
			     $records[$_]{blocks} > 2
			  && $records[$_]{manager} eq 'Generic'
			  && $records[ $_ + 1 ]{manager} eq 'Generic'
		} 0 .. $#records - 1;
		my $stop    = $records[ $midway[ $change->{name} =~ /split/ ? 0 : @midway / 2 ] ];
		my $standby = Stepper->new($primary, 'empty', 'standby' . ++$standbys);
		my $node    = $standby->node;

		$standby->replay_to($stop->{end});
		$standby->promote;
		verify_ok($node, 'fleet', "promoted during $name");

		$node->safe_psql(
			'postgres', qq{
			SELECT setseed(0.5), enlist('fleet', 100000, 1000), move('fleet', 0, 500);
			$change->{sql};
			VACUUM fleet;
		});
		verify_ok($node, 'fleet', "writes after promotion during $name");
		$node->stop('immediate');
		rmtree($node->data_dir);
	}
}

done_testing();
