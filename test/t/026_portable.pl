# A portable build and a default one replay each other's WAL, and go on with each other's files.
#
# VPINDEX_PORTABLE is the prefix of a server that has the portable build. scripts/test makes one.
use strict;
use warnings FATAL => 'all';

use Fleet;
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;
use Test::More;

my $prefix = $ENV{VPINDEX_PORTABLE} or plan skip_all => 'there is no portable build';
my $rows   = 2000;

my $primary = new_primary(
	'portable', "wal_consistency_checking = all\nautovacuum = off",
	install_path     => $prefix,
	allows_streaming => 1);
my $library = slurp_file(
	$primary->safe_psql(
		'postgres', "SELECT setting || '/vpindex.so' FROM pg_config WHERE name = 'PKGLIBDIR'"));

ok($library =~ /\bGenericXLogFinish\b/, 'the portable library calls GenericXLog');
ok($library !~ /\b$_\0/, "and does not use $_")
  for qw(XLogInsert BufTableLookup BufferDescriptors ReadRecentBuffer);

# Writes on the first server, and holds the second's pages and answers against it.
sub follows_ok
{
	my ($writer, $follower) = @_;
	my $name = $follower->name . ' follows ' . $writer->name;

	churn($writer, $_, $rows) for @FLEETS;
	$writer->wait_for_catchup($follower);
	for my $fleet (@FLEETS)
	{
		my $bounds = "SELECT * FROM vp_index_bounds('${fleet}_idx')";

		is( $follower->safe_psql('postgres', $bounds),
			$writer->safe_psql('postgres', $bounds),
			"$fleet: $name, to the same bounds");
		verify_ok($follower, $fleet, $name);
		verify_ok($writer,   $fleet, $writer->name . ' writes');
	}
	return;
}

my $default = new_standby($primary, 'default');

create_fleet($primary, $_, $rows) for @FLEETS;
follows_ok($primary, $default);

$primary->stop;
$default->promote;
follows_ok($default, new_standby($default, 'portable_again', install_path => $prefix));

done_testing();
