# Index scans that keep meeting dead rows remove their entries, but none that a snapshot needs.
use strict;
use warnings FATAL => 'all';

use Fleet;
use Test::More;

my $rows = 4000;
my $node = new_primary('pruning', 'autovacuum = off');

sub sql { return $node->safe_psql('postgres', $_[0]); }

for my $case ([qw(vptpr range)], [qw(vpbx nearest)], [qw(filtered nearest)], [qw(earth range)])
{
	my ($fleet, $kind) = @$case;
	my $circle  = $fleet eq 'earth' ? 'vp_geocircle' : 'vp_circle';
	my $all     = "$circle(0, 0, 1e17, '2026-01-01 00:00+00')";
	my $entries = "SELECT sum(entries) FROM vp_index_stats('${fleet}_idx')";
	my $search  = "SELECT id, 0 AS distance FROM $fleet "
	  . ($kind eq 'range' ? "WHERE motion && $all" : "ORDER BY motion <-> $all");
	my $scans = "BEGIN READ ONLY;
		SELECT scan(\$\$$search\$\$, 'Index Scan', 0) IS NULL FROM generate_series(1, 8); COMMIT";
	my $found = sub {
		"SELECT array_agg(id ORDER BY id) FROM unnest((scan(\$\$$search\$\$, '$_[0]', 0)).ids) id";
	};
	my $reader = $node->background_psql('postgres');

	create_fleet($node, $fleet, $rows);
	my $before = $reader->query_safe('BEGIN ISOLATION LEVEL REPEATABLE READ;' . $found->('Seq Scan'));
	sql("DELETE FROM $fleet WHERE id % 2 = 0");

	sql($scans);
	is(sql($entries), $rows, "$fleet: entries stay while a snapshot sees their rows");
	is($reader->query_safe($found->('Index Scan')), $before, "$fleet: and it finds them");
	$reader->query_safe('COMMIT');
	$reader->quit;

	sql($scans);
	cmp_ok(sql($entries), '<', 0.6 * $rows, "$fleet: $kind scans then remove most dead entries");
	verify_ok($node, $fleet, 'and no other');
}

crash($node);
$node->start;
verify_ok($node, $_, 'after a crash') for @FLEETS;

done_testing();
