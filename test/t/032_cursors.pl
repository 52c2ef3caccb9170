# A cursor that stays open across vacuum, page reuse and a change of axes returns the rows of its
# snapshot, each once, and holds none of that up.
use strict;
use warnings FATAL => 'all';

use Fleet;
use Test::More;

my $rows   = 6000;
my $node   = new_primary('cursors', "autovacuum = off\nlock_timeout = 60s");
my $region = "vp_circle(510000, 5010000, 8000, '2026-01-01 00:01+00')";

for my $method (@METHODS)
{
	my $range   = "SELECT id FROM $method WHERE motion && $region";
	my %cursors = (
		range   => [ $range,                                              'Index Scan' ],
		bitmap  => [ $range,                                              'Bitmap Index Scan' ],
		nearest => [ "SELECT motion <-> $region FROM $method ORDER BY 1", 'Index Scan' ]);
	my (%got, %want);

	# These rows are dead before the snapshot, so vacuum can remove them from under the cursors.
	create_fleet($node, $method, $rows, table => 'vacuum_truncate = off');
	$node->safe_psql('postgres', "DELETE FROM $method WHERE id % 3 > 0");

	my $reader = $node->background_psql('postgres');
	my $fetch  = sub { split /\n/, $reader->query_safe("\\pset null none\n$_[0]") };

	$reader->query_safe('BEGIN ISOLATION LEVEL REPEATABLE READ');
	for my $name (sort keys %cursors)
	{
		my ($query, $scan) = @{ $cursors{$name} };

		$reader->query_safe("SELECT force_plan(\$\$$query\$\$, 'Seq Scan')");
		$want{$name} = [ $fetch->($query) ];
		$reader->query_safe(
			"SELECT force_plan(\$\$$query\$\$, '$scan'); DECLARE $name NO SCROLL CURSOR FOR $query"
		);
	}

	my $entries = "SELECT sum(entries) FROM vp_index_stats('${method}_idx')";
	my $advance =
	  sub { push @{ $got{$_} }, $fetch->("FETCH $_[0] FROM $_") for sort keys %cursors };

	$advance->(100);
	$node->safe_psql('postgres', "VACUUM $method");
	cmp_ok($node->safe_psql('postgres', $entries), '<', $rows / 2,
		"$method: vacuum is not held up");
	$advance->(100);
	$node->safe_psql('postgres', "SELECT enlist('$method', 0, $rows)");
	$advance->(100);
	churn($node, $method, $rows);
	$advance->('ALL');
	$reader->quit;

	@$_ = sort @$_ for @got{qw(range bitmap)}, @want{qw(range bitmap)};
	for my $name (sort keys %cursors)
	{
		cmp_ok(scalar @{ $want{$name} }, '>', 300, "$method: the $name cursor was open throughout");
		is_deeply($got{$name}, $want{$name}, "$method: the $name cursor returns its snapshot");
	}
	verify_ok($node, $method, 'after the cursors');
}

done_testing();
