# Writers, vacuum, retuning and readers run together on a primary and a hot standby, one of which
# is killed at the end of each round. Every scan must equal a sequential scan in its snapshot.
#
# The seed fixes what each client asks for and when the kills come, but not the interleaving.
use strict;
use warnings FATAL => 'all';

use Fleet;
use List::Util qw(max min);
use PostgreSQL::Test::Utils;
use Test::More;
use Time::HiRes qw(sleep time);

my $seconds = $ENV{VPINDEX_STRESS_SECONDS} // 20;
my $seed    = $ENV{VPINDEX_STRESS_SEED}    // 1;
my $rows    = $ENV{VPINDEX_STRESS_ROWS}    // 10000;
my $pause   = $ENV{VPINDEX_STRESS_PAUSE}   // 5;      # milliseconds between a client's transactions
my $longest_round = min(15, $seconds / 6);
my $least_rounds = max(4, $seconds / 36);    # 100 an hour, however slow the machine

# The vehicles in each fleet. Those on the earth take longer to compare.
my %size   = ((map { $_ => $rows } @FLEETS), map { $_ => int($rows / 3) } qw(earth earth_bx));
my @fleets = sort keys %size;

# What a kill, a recovery conflict or a busy machine may put in a log. Anything else is a fault.
my $harmless = qr{
	conflict\ with\ recovery
	| database\ system\ is\ (starting\ up|not\ yet\ accepting|in\ recovery|shutting\ down)
	| could\ not\ (receive\ data\ from|send\ data\ to)\ WAL\ stream
	| could\ not\ send\ end-of-streaming | could\ not\ connect\ to\ the\ primary
	| replication\ slot\ "\w+"\ is\ active
	| connection\ to\ client\ lost | canceling\ autovacuum\ task
	| autovacuum\ worker\ (took\ too\ long|started\ without)
}x;

# Small buffers write pages and WAL out in the middle of a change.
my $primary = new_primary(
	'primary', q{
	shared_buffers = 4MB
	wal_buffers = 64kB
	synchronous_commit = off
	max_connections = 30
	max_wal_size = 64MB
	autovacuum_naptime = 2s
	log_checkpoints = off
	log_replication_commands = off
}, allows_streaming => 1);

# A truncation's lock would block the check of a paused standby.
create_fleet($primary, $_, $size{$_}, table => 'vacuum_truncate = off') for @fleets;
my $standby = new_standby($primary, 'standby');
my %count;

sub random_seed { return int rand 1e9; }

sub start_readers
{
	my ($node) = @_;

	local $ENV{PGOPTIONS} = '-c default_transaction_isolation=repeatable\ read';
	return start_clients($node, 2, random_seed(),
		map { "SELECT read('$_');\n\\sleep $pause ms" } @fleets);
}

sub start_load
{
	my @writes = map { "CALL write('$_', $size{$_});\n\\sleep $pause ms" } @fleets;
	my @upkeep = map { "$_\n\\sleep " . 20 * $pause . ' ms' } map {
		(   "VACUUM (INDEX_CLEANUP ON) $_;\nSELECT tally('vacuums');",
			"VACUUM (ANALYZE) $_;\nSELECT tally('vacuums');",
			"SELECT retune('$_', nullif(below(6), 5));",
			"SELECT turn_traffic() WHERE random() < 0.2;\nSELECT retune('$_', NULL);")
	} @fleets;

	return (
		start_clients($primary, 4, random_seed(), @writes),
		start_clients($primary, 2, random_seed(), @upkeep),
		start_readers($primary), start_readers($standby));
}

sub verify_node
{
	my ($node, $when) = @_;

	for my $method (@fleets)
	{
		verify_ok($node, $method, $node->name . " $when");
		$count{'checks of a whole index'}++;
	}
	return;
}

# Replay may cancel any statement that has a snapshot, even the one that resumes it.
sub tell_standby
{
	my ($sql) = @_;

	while (1)
	{
		my ($status, undef, $error) = $standby->psql('postgres', $sql);

		return if $status == 0;
		die $error unless $error =~ /conflict with recovery/;
	}
}

# Replay stops between any two records, which is every state that a crash could leave.
sub verify_standby
{
	my ($when) = @_;

	tell_standby('SELECT pg_wal_replay_pause()');
	$standby->poll_query_until('postgres', "SELECT pg_get_wal_replay_pause_state() = 'paused'")
	  or die 'replay did not pause';
	verify_node($standby, $when);
	tell_standby('SELECT pg_wal_replay_resume()');
	return;
}

# Adds up the tallies that the node has logged since the last call, and returns its complaints.
my %log_read;

sub read_log
{
	my ($node, $place) = @_;
	my $log = slurp_file($node->logfile, $log_read{ $node->name } // 0) =~ s/[^\n]*\z//r;

	$log_read{ $node->name } += length $log;
	$count{"$2, $place"} += $1 while $log =~ /LOG:  tally (\d+) (.*)/g;
	$count{"scans cancelled by recovery, $place"}++ while $log =~ /conflict with recovery/g;
	return
	  grep { !/$harmless/ }
	  $log =~ /^(.*(?:(?:WARNING|ERROR|FATAL|PANIC):  |TRAP:|by signal).*(?:\n.*DETAIL.*)?)/mg;
}

srand $seed;
note "seed $seed";
my $start = time;
for (my $round = 1; $round <= $least_rounds || time - $start < $seconds; $round++)
{
	my $feedback = $round % 2 ? 'off'    : 'on';
	my $victim   = $round % 3 ? $primary : $standby;
	my $length   = $longest_round * (0.3 + rand 0.7);
	my $delay    = (20, 200, 1000)[ rand 3 ];

	tell_standby(
		qq{
		ALTER SYSTEM SET hot_standby_feedback = $feedback;
		ALTER SYSTEM SET max_standby_streaming_delay = $delay;
		SELECT pg_reload_conf();
	});

	my @clients = start_load();
	sleep $length / 2;
	verify_standby("under load in round $round");
	sleep $length / 2;
	crash($victim);
	stop_clients(@clients);
	$count{ 'crashes, ' . $victim->name }++;

	$victim->start;
	verify_standby("after crash $round");
	verify_node($primary, "after crash $round") if $victim == $primary;
	$primary->wait_for_catchup($standby, 'replay', $primary->lsn('flush'));

	my @complaints =
	  (read_log($primary, 'primary'), read_log($standby, "standby, feedback $feedback"));
	is(join("\n", @complaints), '', "no wrong row and no error in round $round");
	last unless Test::More->builder->is_passing;
}

note sprintf '%12d  seconds', time - $start;
note sprintf '%12d  %s', $count{$_}, $_ for sort keys %count;

ok($count{$_}, "there were $_")
  for (map { "$_, primary" } 'rows updated', 'vacuums', 'changes of axes', 'rows compared on the earth'),
  map { "rows compared, $_" } 'primary', 'standby, feedback on', 'standby, feedback off';

done_testing();
