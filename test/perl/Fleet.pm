# What the TAP tests share: nodes that have fleet.sql, a fleet for each access method, and load.
#
# A fleet's table is named after its kind of index, and the index has the suffix _idx.
package Fleet;

use strict;
use warnings FATAL => 'all';

use Exporter 'import';
use File::Basename qw(dirname);
use IPC::Run;
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;
use Test::More;
use Time::HiRes qw(sleep time);

our @METHODS = qw(vptpr vpbx);

# The fleets that are named after a method have the motion alone. fleet.sql queries the filters.
our %INDEX = (
	(map { $_ => "$_ (motion)" } @METHODS),
	filtered => 'vptpr ((id % 7), motion, ((id % 3)::text), vp_time(motion))',
	earth    => 'vptpr (motion)',
	earth_bx => 'vpbx (motion, (id % 7), vp_time(motion))');
our @FLEETS = (@METHODS, qw(filtered earth));

our @EXPORT = qw(@METHODS @FLEETS %INDEX new_primary new_standby create_fleet churn verify_ok error_of
  start_clients stop_clients crash motion_type);

sub motion_type { return $_[0] =~ /^earth/ ? 'vp_geopoint' : 'vp_point'; }

# new_primary(name, settings, install_path and options of init...)
sub new_primary
{
	my ($name, $settings, %options) = @_;
	my $node = PostgreSQL::Test::Cluster->new($name, install_path => delete $options{install_path});

	$node->init(%options);
	$node->append_conf('postgresql.conf', "log_statement = none\njit = off\n" . ($settings // ''));
	$node->start;
	$node->safe_psql('postgres',
		"CREATE EXTENSION vpindex;\n" . slurp_file(dirname(__FILE__) . '/fleet.sql'));

	# Release 1.0.0 has no types on the earth.
	$node->safe_psql('postgres', slurp_file(dirname(__FILE__) . '/earth.sql'))
	  if $node->safe_psql('postgres', "SELECT to_regtype('vp_geopoint')");
	return $node;
}

# new_standby(primary, name, install_path => prefix)
sub new_standby
{
	my ($primary, $name, %options) = @_;
	my $node = PostgreSQL::Test::Cluster->new($name, %options);

	$primary->safe_psql('postgres', "SELECT pg_create_physical_replication_slot('$name', true)");
	$primary->backup($name);
	$node->init_from_backup($primary, $name, has_streaming => 1);
	$node->append_conf('postgresql.conf', "primary_slot_name = '$name'");
	$node->start;
	return $node;
}

# create_fleet(node, name, rows, kind => 'UNLOGGED', table => options, index => options)
sub create_fleet
{
	my ($node, $method, $rows, %with) = @_;
	my $kind = $with{kind} // '';
	my ($table, $index) = map { $_ ? "WITH ($_)" : '' } @with{qw(table index)};

	$node->safe_psql(
		'postgres', qq{
		SELECT setseed(0.5);
		CREATE $kind TABLE $method (id int PRIMARY KEY, motion ${\ motion_type($method)}) $table;
		SELECT enlist('$method', 0, $rows);
		CREATE INDEX ${method}_idx ON $method USING $INDEX{$method} $index;
	});
	return;
}

# Splits, empties, dissolves and reuses pages, and changes the axes.
sub churn
{
	my ($node, $method, $rows) = @_;

	$node->safe_psql(
		'postgres', qq{
		SELECT setseed(0.25);
		SELECT move('$method', 0, $rows);
		SELECT retire('$method', 12000);
		VACUUM $method;
		SELECT turn_traffic();
		SELECT enlist('$method', 0, $rows);
		SELECT move('$method', 0, $rows / 2);
		SELECT retune('$method', 3);
		VACUUM $method;
		SELECT move('$method', $rows / 2, $rows / 2);
	});
	return;
}

# The index is sound, and gives the rows of a sequential scan, of which there are some.
sub verify_ok
{
	my ($node, $table, $name, $database) = @_;
	my (undef, $rows, $errors) = $node->psql(
		$database // 'postgres', qq{
		BEGIN ISOLATION LEVEL REPEATABLE READ;
		SELECT verify('$table') FROM setseed(0.75);
	});

	local $Test::Builder::Level = $Test::Builder::Level + 1;
	return ok($errors eq '' && $rows > 0, "$table: $name") || diag("rows: $rows\n$errors");
}

# The SQLSTATE and message of the first error, or '' if there is none.
sub error_of
{
	my ($node, $sql) = @_;
	my (undef, undef, $errors) = $node->psql('postgres', "\\set VERBOSITY verbose\n$sql");

	return $errors =~ /(?:ERROR|FATAL|PANIC):  (.*)/ ? $1 : $errors =~ /connection/ ? $errors : '';
}

# start_clients(node, count, seed, scripts...): pgbench, until stop_clients or a crash.
sub start_clients
{
	my ($node, $count, $seed, @scripts) = @_;
	my $directory = PostgreSQL::Test::Utils::tempdir;
	my @command   = ('pgbench', '-n', '-T', 600, '-c', $count, "--random-seed=$seed");
	my $output    = '';

	for my $i (0 .. $#scripts)
	{
		append_to_file("$directory/$i",
			"\\set seed random(0, 1000000)\nSELECT setseed(:seed / 1e6);\n$scripts[$i]\n");
		push @command, '-f', "$directory/$i";
	}
	return IPC::Run::start([ @command, $node->connstr('postgres') ], '<', \undef, '>&', \$output);
}

sub stop_clients
{
	$_->kill_kill for @_;
	return;
}

# The state and parent of a process, or nothing.
sub _process
{
	my ($pid) = @_;

	open my $file, '<', "/proc/$pid/stat" or return;
	my $line = <$file> // '';
	close $file;
	return $line =~ /.*\) (\S) (\d+)/;
}

# Kills every process of the node with signal 9, leaving it ready to start.
sub crash
{
	my ($node)       = @_;
	my $pid_file     = $node->data_dir . '/postmaster.pid';
	my ($postmaster) = slurp_file($pid_file) =~ /^(\d+)/;
	my $deadline     = time + $PostgreSQL::Test::Utils::timeout_default;

	kill 'STOP', $postmaster;
	my @children =
	  grep { ((_process($_))[1] // 0) == $postmaster } map { /(\d+)/ } glob '/proc/[0-9]*';
	kill 'KILL', @children;
	$node->kill9;
	while (grep { ((_process($_))[0] // 'Z') ne 'Z' } $postmaster, @children)
	{
		die 'the server outlived signal 9' if time > $deadline;
		sleep 0.01;
	}

	# Until somebody reaps the old postmaster, a new one would take it for alive.
	unlink $pid_file, $node->host . '/.s.PGSQL.' . $node->port . '.lock';
	return;
}

1;
