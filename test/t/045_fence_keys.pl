# The keys of an index on regions are as src/fences/README.md has them. They outlast a crash, and a
# damaged one is refused.
use strict;
use warnings FATAL => 'all';

use Config;
use Fleet;
use Pages;
use PostgreSQL::Test::Utils;
use Test::More;

plan skip_all => 'this test reads pages as 64-bit and little-endian'
  if $Config{byteorder} ne '12345678';

my $node     = new_primary('fences', 'autovacuum = off', no_data_checksums => 1);
my $period   = q{'2000-01-01 00:00:01+00', '2000-01-01 00:00:11+00'};
my $infinity = 9**9**9;
my $radius   = 6378137;

# Where the first key of the root page is, in the file and in the page.
sub first_key
{
	my ($index) = @_;
	my $file = $node->data_dir . '/'
	  . $node->safe_psql('postgres', "CHECKPOINT; SELECT pg_relation_filepath('$index')");
	my $page = substr slurp_file($file), 0, $BLOCK_SIZE;
	my $at   = (unpack('x24 L', $page) & 0x7FFF) + 8;

	return ($file, $at, substr $page, $at);
}

# The length, version and shape; the extent; the period; and the shape's fields.
sub key_ok
{
	my ($index, $wanted, $name) = @_;
	my $key    = (first_key($index))[2];
	my $length = ord($key) & 1 ? ord($key) >> 1 : unpack('L', $key) >> 2;
	my @found  = ($length, unpack 'x4 C C x2 d8 q2 d*', substr $key, 0, $length);

	return ok(
		@found == @$wanted
		  && !grep({ defined $wanted->[$_] && abs($found[$_] - $wanted->[$_]) > 0.05 } 0 .. $#found),
		$name) || diag("@found");
}

my @times = (1e6, 11e6);
my @cases = (
	[   'a moving circle', "vp_circle(1, 2, 3, $period, 4, -5)",
		[ 168, 1, 1, -2, 44, -51, 5, 0, 0, 0, 0, @times, 1, 2, 1, 2, 3, 4, -5, 0, 0, 0 ]
	],
	[   'a box', "vp_box(1, 2, 3, 4, $period)",
		[ 168, 1, 2, 1, 3, 2, 4, 0, 0, 0, 0, @times, 1, 2, 3, 4, (0) x 6 ]
	],
	[   'a polygon', "vp_polygon('(1,2),(7,3),(2,9)', $period)",
		[ 88, 1, 0, 1, 7, 2, 9, 0, 0, 0, 0, @times ]
	],
	[   'a layer of a circle on the earth',
		"vp_layer(vp_geocircle(90, 0, 100, $period), 5, 6)",
		[   168, 1, 1, -100, 100, $radius - 100, $radius, -100, 100, 5, 6,
			@times, 100, 100, undef, 0, $radius, (0) x 5
		]
	],
	[   'a circle that follows a point',
		"vp_around(vp_geopoint(0, 0, 10, 90, '2000-01-01 00:00+00', 7, 8), 100, 30, $period)",
		[   168, 1, 4, $radius - 100, $radius, -90, 210, -100, 100, -$infinity, $infinity,
			@times, 100, 100, 30, 0, 0, 10, 90, 0, 7, 8
		]
	],
	[   'a polygon on the earth',
		"vp_geopolygon('(0,0),(0.001,0),(0,0.001)', $period)",
		[ 88, 1, 0, $radius, $radius, 0, 111.32, 0, 110.57, -$infinity, $infinity, @times ]
	]);

for my $n (0 .. $#cases)
{
	my ($name, $region, $wanted) = @{ $cases[$n] };

	$node->safe_psql('postgres',
		"CREATE TABLE one_$n AS SELECT $region AS area; CREATE INDEX one_${n}_idx ON one_$n USING gist (area)"
	);
	key_ok("one_${n}_idx", $wanted, $name);
}

# Fence n is a square of 10 at x = 100 n.
my $add = qq{
	INSERT INTO fences SELECT n, vp_polygon(polygon(box(point(100 * n, 0), point(100 * n + 10, 10))), $period)
	FROM generate_series};
my $search = q{
	SET enable_seqscan = off;
	SELECT string_agg(id::text, ' ' ORDER BY id) FROM fences
	WHERE vp_overlaps(vp_point(149800, 5, 100, 0, '2000-01-01 00:00+00'), area, '-infinity', '2000-01-01 00:00:04+00');
	SELECT pg_stat_get_xact_numscans('fences_idx'::regclass)};

$node->safe_psql(
	'postgres', qq{
	CREATE TABLE fences (id int, area vp_region);
	CREATE INDEX fences_idx ON fences USING gist (area);
	$add(1, 1500) n;
	CHECKPOINT;
	$add(1501, 3000) n;
});
crash($node);
$node->start;
is($node->safe_psql('postgres', "BEGIN; $search"), "1499 1500 1501 1502\n1", 'after a crash');
key_ok(
	'fences_idx',
	[ 168, 1, 0, undef, undef, 0, 10, 0, 0, 0, 0, @times, (0) x 10 ],
	'an inner key');

# The index, the key's offset, and the bytes to put there; then a statement that must refuse them.
my $point = q{vp_point(1, 2, 0, 0, now())};
my $fly   = q{vp_geopoint(0, 0, 10, 90, '2000-01-01 00:00+00')};
my $nan   = pack 'd', $infinity - $infinity;
for my $damage (
	[ 'a later version',    'fences', 4,   "\2",        "SELECT FROM fences WHERE area && $point" ],
	[ 'a shape, if short',  'one_2',  5,   "\1",        "SELECT FROM one_2 WHERE area && $point" ],
	[ 'an unknown shape',   'one_1',  5,   "\11",       "SELECT FROM one_1 WHERE area && $point" ],
	[ 'a speed that is NaN', 'one_4', 128, $nan,        "SELECT FROM one_4 WHERE area && $fly" ],
	[ 'a NaN in a split',   'one_0',  8,   $nan,        'INSERT INTO one_0 SELECT area FROM one_0, generate_series(1, 99)' ])
{
	my ($name, $table, $offset, $bytes, $statement) = @$damage;
	my ($file, $at) = first_key("${table}_idx");

	$node->stop;
	open my $handle, '+<:raw', $file or die "cannot open $file: $!";
	seek $handle, $at + $offset, 0;
	print {$handle} $bytes;
	close $handle or die "cannot write $file: $!";
	$node->start;

	like(error_of($node, "SET enable_seqscan = off; $statement"),
		qr/^XX002: an index on regions/, "$name is refused");
	is(error_of($node, "REINDEX TABLE $table; SET enable_seqscan = off; $statement"),
		'', "$name is mended by REINDEX");
}

done_testing();
