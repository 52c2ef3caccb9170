# No index option and no setting, at either end of its range, crashes the server or changes a row.
#
# VPINDEX_EXTREMES_SEED and VPINDEX_EXTREMES_CASES choose the random combinations.
use strict;
use warnings FATAL => 'all';

use Fleet;
use Test::More;

my $seed  = $ENV{VPINDEX_EXTREMES_SEED}  // 1;
my $cases = $ENV{VPINDEX_EXTREMES_CASES} // 6;
my $rows  = 1200;
my $node  = new_primary('extremes', "autovacuum = off\nrestart_after_crash = on");

my %options = (
	fillfactor => [ 10,    100 ],
	axes       => [ 0,     8 ],
	tau        => [ 0,     2e9 ],
	horizon    => [ 0.001, 1e9 ],
	query_size => [ 1e-6,  2e12 ],
	report_gap => [ 0.1,   1e9 ]);
my @memory = qw(maintenance_work_mem work_mem effective_cache_size);
my @costs  = qw(seq_page_cost random_page_cost cpu_tuple_cost cpu_index_tuple_cost cpu_operator_cost);
my @simd   = grep { error_of($node, "LOAD 'vpindex'; SET vpindex.simd = $_") eq '' }
  qw(off avx2 avx512 auto);
my %settings = map {
	$_ => [
		split /\|/,
		$node->safe_psql('postgres', "SELECT min_val, max_val FROM pg_settings WHERE name = '$_'") ]
} @memory, @costs;

$node->safe_psql(
	'postgres', q{
	CREATE TABLE fleet ();
	CREATE FUNCTION one_of(choices anyarray) RETURNS anyelement LANGUAGE sql
	AS 'SELECT choices[1 + below(cardinality(choices))]';

	CREATE FUNCTION extreme(most float8) RETURNS float8 LANGUAGE sql
	RETURN one_of(ARRAY[-most, most, 0, 5e-324, most * random(), random()]);

	CREATE FUNCTION extreme_time() RETURNS timestamptz LANGUAGE sql
	RETURN one_of('{4714-11-24 00:00+00 BC, 294276-12-31 23:59:59.999999+00, 2000-01-01 00:00+00,
		2026-01-01 00:00+00}'::timestamptz[]);

	-- That share of the reports is extreme.
	CREATE FUNCTION mixed(share float8) RETURNS vp_point LANGUAGE sql
	RETURN CASE WHEN random() < share
		THEN vp_point(extreme(1e12), extreme(1e12), extreme(1e9), extreme(1e9), extreme_time())
		ELSE report('2026-01-01 00:00+00', 30, 2) END;

	CREATE FUNCTION compare_extremes() RETURNS bigint LANGUAGE sql AS $$
		SELECT sum(compare('fleet', kind, region))
		FROM unnest('{range,bitmap,nearest}'::text[]) kind, unnest(ARRAY[
			vp_circle(510000, 5010000, 3000, '2026-01-01 00:01+00'),
			vp_circle(extreme(1e12), extreme(1e12), abs(extreme(1e23)), extreme_time()),
			vp_box(-1e12, 0, 0, 1e12, extreme_time(), 'infinity', extreme(1e9), extreme(1e9))]) region
	$$;

	CREATE FUNCTION mixed_on_earth(share float8) RETURNS vp_geopoint LANGUAGE sql
	RETURN CASE WHEN random() < share
		THEN vp_geopoint(extreme(180), extreme(90), abs(extreme(1e4)), extreme(180), extreme_time(),
			extreme(1e8), extreme(1e4))
		ELSE to_earth(report('2026-01-01 00:00+00', 30, 2)) END;

	CREATE FUNCTION compare_extremes_on_earth() RETURNS bigint LANGUAGE sql AS $$
		SELECT sum(compare('fleet', kind, region))
		FROM unnest('{range,bitmap,nearest}'::text[]) kind, extreme_time() at, unnest(ARRAY[
			vp_geocircle(180, -17, 3000, '2026-01-01 00:01+00'),
			vp_geocircle(extreme(180), extreme(90), abs(extreme(3e7)), at),
			vp_around(coalesce(mixed_on_earth(1), '(0,0,0,0)@epoch'), 1e6, abs(extreme(1e8)), at, at),
			vp_layer(vp_geobox(extreme(180), -90, extreme(180), extreme(90), at), extreme(1e8), 'infinity')
		]) region
	$$;
});

# Builds an index, writes to it, vacuums and retunes it, and compares it with a sequential scan.
sub survives_ok
{
	my ($method, $share, $with, $set, $on_earth) = @_;
	my $space  = $on_earth ? '_on_earth'            : '';
	my $circle = $on_earth ? 'vp_geocircle(180, 0' : 'vp_circle(0, 0';
	my $list = join ', ', map { "$_ = $with->{$_}" }
	  grep { $method eq 'vpbx' || $_ ne 'report_gap' } sort keys %$with;
	my $setup = join ' ', map { "SET $_ = '$set->{$_}';" } sort keys %$set;
	my $plain = join ' ', map { "SET LOCAL $_ TO DEFAULT;" } @costs;
	my $query = "SELECT id FROM fleet WHERE motion && $circle, 6e6, '2026-01-01 00:00+00')";

	# compare() forces each kind of scan, which the greatest costs would outweigh.
	my $compare = qq{
		BEGIN ISOLATION LEVEL REPEATABLE READ;
		$plain
		SELECT 'some rows' FROM vp_index_check('fleet_idx', true) WHERE compare_extremes$space() > 0;
		COMMIT;};
	my (undef, $output, $errors) = $node->psql(
		'postgres', qq{
		SELECT FROM setseed(${\ rand});
		DROP TABLE fleet;
		CREATE TABLE fleet AS SELECT id, mixed$space($share) AS motion FROM generate_series(1, $rows) id;
		$setup
		CREATE INDEX fleet_idx ON fleet USING $method (motion) WITH ($list);
		$compare
		UPDATE fleet SET motion = mixed$space($share) WHERE id % 2 = 0;
		DELETE FROM fleet WHERE id % 5 = 0;
		VACUUM ANALYZE fleet;
		SELECT FROM vp_analyze('fleet', axes => ${\ int rand 9}, sample_size => ${\ (1, 300)[ rand 2 ]});
		INSERT INTO fleet SELECT $rows + id, mixed$space($share) FROM generate_series(1, $rows / 2) id;
		SELECT FROM vp_analyze('fleet', sample_size => 300);
		$compare
		SELECT ARRAY($query ORDER BY id) = ARRAY($query IS TRUE ORDER BY id);
	});

	is($errors . $output =~ s/^\n+//mgr, "some rows\nsome rows\nt",
		"$method$space, $share extreme: $list; $setup")
	  or $node->poll_query_until('postgres', 'SELECT true');
	return;
}

sub ends
{
	my ($ranges, $choose) = @_;

	return { map { $_ => $ranges->{$_}[ $choose->() ] } sort keys %$ranges };
}

srand $seed;
for my $method (@METHODS)
{
	for my $end (0, 1)
	{
		survives_ok($method, 0.1, ends(\%options, sub { $end }), ends(\%settings, sub { $end }), $_)
		  for 0, 1;
		survives_ok($method, 0.1, { $_ => $options{$_}[$end] }, {})
		  for grep { $method eq 'vpbx' || $_ ne 'report_gap' } sort keys %options;
	}
	for my $case (1 .. $cases)
	{
		my $set = ends(\%settings, sub { int rand 2 });

		$set->{'vpindex.simd'} = $simd[ $case % @simd ];
		survives_ok($method, (0, 0.5, 1)[ $case % 3 ], ends(\%options, sub { int rand 2 }), $set, $_)
		  for 0, $case % 6 < 3 ? 1 : ();
	}

	for my $name (grep { $method eq 'vpbx' || $_ ne 'report_gap' } sort keys %options)
	{
		like(error_of($node, "ALTER INDEX fleet_idx SET ($name = '$_')"),
			qr/^22023/, "$method: $name = $_ is refused")
		  for 'NaN', 'Infinity', -1, $options{$name}[1] * 2;
	}
}

done_testing();
