# A hot standby that replays exactly as far as it is told. It has no connection to the primary: WAL
# is written into its pg_wal, up to the end of a record, and it waits there for more.
package Stepper;

use strict;
use warnings FATAL => 'all';

use Fcntl      qw(O_CREAT O_RDWR SEEK_SET);
use List::Util qw(min);
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;
use Time::HiRes qw(sleep);

my $segment_size = 16 * 1024 * 1024;

# Positions in the WAL are numbers of bytes.
sub _lsn
{
	my ($position) = @_;

	return "('0/0'::pg_lsn + $position)";
}

# The end of a new, flushed commit record.
sub mark
{
	my ($primary) = @_;
	my $start = $primary->safe_psql('postgres', "SELECT pg_logical_emit_message(true, '', '')");

	return $primary->safe_psql(
		'postgres', qq{
		SELECT min(end_lsn) - '0/0'
		FROM pg_get_wal_records_info('$start', pg_current_wal_flush_lsn())
		WHERE resource_manager = 'Transaction'
	});
}

# The records that begin between two marks: the start, end, resource manager and blocks of each.
sub records
{
	my ($primary, $from, $to) = @_;
	my $rows = $primary->safe_psql(
		'postgres', qq{
		SELECT start_lsn - '0/0', end_lsn - '0/0', resource_manager,
			regexp_count(coalesce(block_ref, ''), 'blkref')
		FROM pg_get_wal_records_info(@{[ _lsn($from) ]}, @{[ _lsn($to) ]}) ORDER BY 1
	});

	return map { +{ start => $_->[0], end => $_->[1], manager => $_->[2], blocks => $_->[3] } }
	  map { [ split /\|/ ] } split /\n/, $rows;
}

# new(primary, name of one of its backups, name of the node, whether replay cancels queries)
sub new
{
	my ($class, $primary, $backup, $name, $cancels) = @_;
	my $node = PostgreSQL::Test::Cluster->new($name);

	$node->init_from_backup($primary, $backup);
	$node->set_standby_mode;
	$node->append_conf('postgresql.conf',
		"wal_retrieve_retry_interval = 2ms\nmax_standby_archive_delay = " . ($cancels ? 0 : -1));
	$node->start;

	my $self = bless { primary => $primary, node => $node }, $class;

	# A conflict may end a session, so there each question gets a connection of its own.
	unless ($cancels)
	{
		$self->{session} = $node->background_psql('postgres', on_error_stop => 0);
		$self->{session}->set_query_timer_restart;
	}

	# A backup's WAL ends with a whole segment.
	my ($high, $low) = map { /([0-9A-F]{8})([0-9A-F]{8})$/ }
	  reverse sort glob $primary->backup_dir . "/$backup/pg_wal/0*";

	$self->{fed} = (hex($high) * 256 + hex($low) + 1) * $segment_size;
	return $self;
}

# Zero if replay cancels the question.
sub _replayed
{
	my ($self) = @_;
	my $sql = "SELECT pg_last_wal_replay_lsn() - '0/0'";

	return $self->{session}->query($sql) if $self->{session};
	return ($self->{node}->psql('postgres', $sql))[1] || 0;
}

sub node
{
	my ($self) = @_;

	return $self->{node};
}

sub _copy
{
	my ($self, $offset, $length, $segment) = @_;
	my $name = sprintf 'pg_wal/%08X%08X%08X', 1, $segment / 256, $segment % 256;
	my $path = $self->{node}->data_dir . "/$name";

	open my $source, '<:raw', $self->{primary}->data_dir . "/$name" or die "$name: $!";
	seek $source, $offset, SEEK_SET or die "$name: $!";
	read($source, my $bytes, $length) == $length or die "$name: $!";
	close $source;

	sysopen my $target, $path, O_RDWR | O_CREAT, oct 600 or die "$path: $!";
	truncate $target, $segment_size or die "$path: $!";
	sysseek $target, $offset, SEEK_SET or die "$path: $!";
	syswrite($target, $bytes) == $length or die "$path: $!";
	close $target or die "$path: $!";
	return;
}

# Replays up to the end of a record, and no further.
sub replay_to
{
	my ($self, $end) = @_;

	while ($self->{fed} < $end)
	{
		my $offset = $self->{fed} % $segment_size;
		my $length = min($end - $self->{fed}, $segment_size - $offset);

		$self->_copy($offset, $length, int($self->{fed} / $segment_size));
		$self->{fed} += $length;
	}

	my $deadline = time + $PostgreSQL::Test::Utils::timeout_default;
	my $replayed = 0;

	while ($replayed < $end)
	{
		die "replay is at $replayed, not $end" if time > $deadline;
		sleep 0.003;
		$replayed = $self->_replayed;
	}
	die "replay passed $end, to $replayed" if $replayed > $end;
	return;
}

sub promote
{
	my ($self) = @_;

	$self->{session}->quit if $self->{session};
	$self->{node}->promote;
	return;
}

sub stop
{
	my ($self) = @_;

	$self->{session}->quit if $self->{session};
	$self->{node}->stop('immediate');
	return;
}

1;
