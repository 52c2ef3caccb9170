# Replay makes the same pages as the primary has, and a crash loses nothing that was committed.
use strict;
use warnings FATAL => 'all';

use Fleet;
use PostgreSQL::Test::Utils;
use Test::More;

my $rows = 3000;
my $primary =
  new_primary('primary', "wal_consistency_checking = all\nautovacuum = off", allows_streaming => 1);
my $standby = new_standby($primary, 'standby');

for my $method (@FLEETS)
{
	create_fleet($primary, $method, $rows);
	churn($primary, $method, $rows);
	$primary->wait_for_catchup($standby);
	verify_ok($standby, $method, 'a standby replays every kind of change');

	my $trees = "SELECT * FROM vp_index_stats('${method}_idx')";
	is( $standby->safe_psql('postgres', $trees),
		$primary->safe_psql('postgres', $trees),
		"$method: the standby has the same trees");
}

my $digest = join ' UNION ALL ',
  map { "SELECT md5(string_agg(f::text, '' ORDER BY id)) FROM $_ f" } @FLEETS;
my $before = $primary->safe_psql('postgres', $digest);

crash($primary);
$primary->start;
is($primary->safe_psql('postgres', $digest), $before, 'crash recovery keeps every row');
verify_ok($primary, $_, 'crash recovery replays every kind of change') for @FLEETS;

$standby->promote;
for my $method (@FLEETS)
{
	churn($standby, $method, $rows);
	verify_ok($standby, $method, 'a promoted standby takes writes');
}
unlike(slurp_file($_->logfile), qr/inconsistent page/, $_->name . ': replay is consistent')
  for $primary, $standby;

done_testing();
