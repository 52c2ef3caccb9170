# Whatever is done with a damaged index ends, and any error has a hint to REINDEX, which mends it.
# vp_index_check finds all damage that changes an answer.
use strict;
use warnings FATAL => 'all';

use File::Copy qw(copy);
use Fleet;
use Pages;
use PostgreSQL::Test::Utils;
use Test::More;

my $seed    = $ENV{VPINDEX_DAMAGE_SEED}  // 1;
my $randoms = $ENV{VPINDEX_DAMAGE_CASES} // 20;
my $nan     = 9**9**9 / 9**9**9;
my $node    = new_primary(
	'damage',
	"autovacuum = off\nstatement_timeout = ${PostgreSQL::Test::Utils::timeout_default}s",
	no_data_checksums => 1);

# The pages of the file that is being damaged, and the blocks of some of them.
my (@pages, %block);

# For each fleet: a leaf's slots, a row's words, an entry's words, an inner page's slots, dimensions.
my %layouts = (
	(map { $_ => [ 304, 5, 5, 144, 2 ] } @METHODS),
	filtered => [ 192, 9, 5, 144, 2 ],
	earth    => [ 192, 9, 9, 112, 3 ]);

# Elements of the fields, by name, in the layout of the fleet at hand.
my %span;

sub use_layout_of
{
	my ($rows, $row_words, $entry_words, $children, $dimensions) = @{ $layouts{ $_[0] } };

	use_layout($rows, $row_words, $children, 4 * $dimensions + 2);
	%span = (
		rows     => [ 0 .. $rows - 1 ],
		children => [ 0 .. $children - 1 ],
		bounds   => [ 0 .. $children * (4 * $dimensions + 2) - 1 ],
		entries  => [ 0 .. $rows * $entry_words - 1 ],
		speeds   => [ $rows * $dimensions .. $rows * 2 * $dimensions - 1 ],
		heights  => [ $rows * ($entry_words - 1) .. $rows * $entry_words - 1 ],
		places   => [ 0 .. $rows * $dimensions - 1 ],
		filters  => [ $rows * $entry_words .. $rows * $row_words - 1 ]);
	return;
}

sub set
{
	my ($which, $field, $value, @elements) = @_;

	return sub {
		set_field(\$pages[ $block{$which} ], $field, $value, map { @{ $span{$_} // [$_] } } @elements);
	};
}

# Points the first or all of the page's links at another page, or at a block number.
sub relink
{
	my ($which, $target, @slots) = @_;

	return sub { set($which, 'children', $block{$target} // $target, @slots)->() };
}

sub fill
{
	my ($which, $from, $byte) = @_;

	return sub {
		substr $pages[ $block{$which} ], $from, $BLOCK_SIZE, join '',
		  map { chr($byte // rand 256) } $from .. $BLOCK_SIZE - 1;
	};
}

# A few bytes, mostly of the fields at the start of a page, on one page or on many.
sub scatter
{
	for (0 .. (rand() < 0.5 ? 0 : 30))
	{
		my $page = rand() < 0.4 ? rand @pages : $block{ (qw(meta root inner free))[ rand 4 ] };

		substr $pages[$page], 24 + rand(rand() < 0.5 ? 100 : rand() < 0.5 ? 700 : 8000), 1,
		  chr rand 256
		  for 0 .. rand 3;
	}
	return;
}

# Damage that a scan of the whole index must report.
my %plain = (
	'an empty file'         => sub { @pages = () },
	'a truncated file'      => sub { splice @pages, @pages / 2 },
	'an unknown version'    => set(meta => version     => 3),
	'too many trees'        => set(meta => tree_count  => 65),
	'too many axes'         => set(meta => axis_count  => 9),
	'too many blocks'       => set(meta => block_count => 1e9),
	'no blocks'             => set(meta => block_count => 0),
	'a count of moves of 0' => set(meta => moves       => 0),
	'a count about to wrap' => set(meta => moves       => ~0),
	'a NaN clock'           => set(meta => clock       => $nan),
	'a wild clock sample'   => set(meta => next_sample => 15),
	'a NaN label'           => set(meta => tree_label  => $nan, 0 .. 2),
	'a wild partition'      => set(meta => tree_partition => 11),
	'a root past the end'   => set(meta => tree_root      => 1e6),
	'a root at block 0'     => set(meta => tree_root      => 0),
	'a link past the end'   => relink(inner => 1e6),
	'a link to no block'    => relink(inner => $NO_BLOCK),
	'a link to block 0'     => relink(inner => 'meta'),
	'a link to itself'      => relink(root  => 'root',  'children'),
	'a link to the root'    => relink(inner => 'root',  'children'),
	'a link to a free page' => relink(inner => 'free',  'children'),
	'a link past a level'   => relink(root  => 'leaf',  'children'),
	'a level out of range'  => set(root  => level     => 12),
	'a root too high'       => set(root  => level     => 11),
	'a leaf called inner'   => set(leaf  => level     => 1),
	'an inner called leaf'  => set(inner => level     => 0),
	'an inner called free'  => set(inner => flags     => $FLAG{free}),
	'a leaf of NULLs'       => set(leaf  => flags     => $FLAG{nulls}),
	'slots beyond a leaf'   => set(leaf  => used      => ~0, 4),
	'slots beyond an inner' => set(inner => used      => ~0, 2),
	'a stamp to come'       => set(leaf  => stamp     => 1e9),
	'a shortened page'      => set(leaf  => pd_lower  => 24),
	'an invalid header'     => set(leaf  => pd_upper  => 8),
	'a row at line 0'       => set(leaf  => row_line  => 0,     'rows'),
	'a row past the table'  => set(leaf  => row_block => 60000, 'rows'),
	map {
		(
			"a zeroed $_ page" => fill($_, 0, 0),
			"a random $_ page" => fill($_, 0),
			"a random $_ body" => fill($_, 24))
	} qw(meta inner leaf));

# Damage that a scan may not notice, or has no cause to read.
my %subtle = (
	'another method'         => set(meta => method      => 3),
	'too few trees'          => set(meta => tree_count  => 1),
	'too few blocks'         => set(meta => block_count => 2),
	'trees of one id'        => set(meta => tree_id     => 1, 0 .. 2),
	'NaN frames'             => set(meta => tree_frame  => $nan, 0 .. 2),
	'NaN axes'               => set(meta => axis_frame  => $nan, 0, 1),
	'a NaN profile'          => set(meta => profile     => $nan, 1 .. 4),
	'NaN clock samples'      => set(meta => samples     => $nan, 0 .. 14),
	'a free list too long'   => set(meta => first_free  => 1e6),
	'a lost free list'       => set(meta => first_free  => $NO_BLOCK),
	'a free list in use'     => sub { set(meta => first_free => $block{root})->() },
	'a circular free list'   => sub { set(free => link       => $block{free})->() },
	'a free link too far'    => set(free => link => 1e6),
	'a free page with slots' => set(free => used => 1),
	'a zeroed free page'     => fill('free', 0, 0),
	'a random free body'     => fill('free', 24),
	'links to one child'     => relink(inner => 'leaf', 'children'),
	'an emptied inner page'  => set(inner => used   => 0, 0 .. 2),
	'a root that is not'     => set(root  => flags  => 0),
	'a leaf called root'     => set(leaf  => flags  => $FLAG{root}),
	'a leaf of no tree'      => set(leaf  => tree   => 999),
	'a wild parent hint'     => set(leaf  => link   => 1e6),
	'a NaN frame'            => set(inner => frame  => $nan),
	'NaN bounds'             => set(root  => floats => $nan,    'children'),
	'infinite bounds'        => set(inner => floats => 9**9**9, 'children'),
	'NaN entries'            => set(leaf  => floats => $nan,    'entries'),
	'infinite speeds'        => set(leaf  => floats => 9**9**9, 'speeds'),
	'huge entries'           => set(leaf  => floats => 3e38,    'entries'),
	'random bounds'          => fill('inner', 128),
	'random entries'         => fill('leaf',  128));

# Damage to what only an index with filter columns has.
my %of_filters = (
	'format 1'         => set(meta => version => 1),
	'another capacity' => set(meta => columns => 16, 4),
	'another key'      => set(meta => columns => 1,  8),
	'false keys'       => set(leaf => floats  => 1,  'filters'));

# Damage to what only an index on the earth has.
my %of_earth = (
	'another space'           => set(meta => columns => 0, 0),
	'false altitudes'         => set(leaf => floats  => 1, 'heights'),
	'places inside the earth' => set(leaf => floats  => 5, 'places'));

my %random = map { ("random bytes $seed.$_" => \&scatter) } 1 .. $randoms;
my %damage = (%plain, %subtle, %of_filters, %of_earth, %random);

# The earth shares the code for links and headers, so it gets only what depends on a page's layout.
sub cases_of
{
	my ($fleet) = @_;
	my @cases = sort keys %damage;

	return grep {
		$of_earth{$_} || $random{$_} && /[05]$/
		  || /^slots|a row|link past the|bounds|entries|speeds|frame|random \w+ body/
	} @cases if $fleet eq 'earth';
	return grep { !$of_earth{$_} && (!$of_filters{$_} || $INDEX{$fleet} =~ /,/) } @cases;
}

my $at      = "'2026-01-01 00:00+00'";
my %regions = (
	vp_point    => { all => "vp_circle(0, 0, 1e17, $at)",   one => "vp_circle(510000, 5010000, 0, $at)" },
	vp_geopoint => { all => "vp_geocircle(0, 0, 3e7, $at)", one => "vp_geocircle(180, -17, 0, $at)" });

# In order, on the table "%s", with its regions for "<all>" and "<one>". The answers are compared if
# the check has found nothing.
my $everywhere = '<all>';
my $somewhere  = '<one>';
my $nearest    = "SELECT id, motion <-> $somewhere AS distance FROM %s ORDER BY 2";
my $range      = "SELECT id, 0::float8 AS distance FROM %s WHERE motion && $everywhere";
my @uses       = (
	range   => "SELECT FROM scan(\$\$$range\$\$, 'Index Scan', 0)",
	bitmap  => "SELECT FROM scan(\$\$$range\$\$, 'Bitmap Index Scan', 0)",
	nearest => "SELECT FROM scan(\$\$$nearest\$\$, 'Index Scan', 0)",
	stats   => "SELECT FROM vp_index_stats('%s_idx')",
	bounds  => "SELECT FROM vp_index_bounds('%s_idx')",
	explain => "SELECT FROM vp_explain('%s_idx', $everywhere)",
	check   => "SELECT vp_index_check('%s_idx', heapallindexed => true)",
	answers => "\\if :ERROR\n\\else\nBEGIN ISOLATION LEVEL REPEATABLE READ; SELECT verify('%s');"
	  . "COMMIT;\n\\endif\n",
	insert  => "SELECT enlist('%s', 10000, 300)",
	vacuum  => 'DELETE FROM %s WHERE id % 16 > 0; VACUUM %s',
	analyze => "SELECT FROM vp_analyze('%s_idx', axes => 2, sample_size => 300);"
	  . "SELECT FROM vp_analyze('%s_idx', axes => 2, sample_size => 300)",
	reindex => "REINDEX INDEX %s_idx; SELECT vp_index_check('%s_idx', heapallindexed => true);"
	  . "BEGIN ISOLATION LEVEL REPEATABLE READ;"
	  . "SELECT compare('%s', 'range', $everywhere); COMMIT");

# The errors of each use, or '' where there was none.
sub errors_of_uses
{
	my ($table) = @_;
	my $script = "\\set VERBOSITY verbose\nSELECT setseed(0.5);\n";

	for (my $i = 0; $i < @uses; $i += 2)
	{
		$script .= "\\warn USE $uses[$i]\n" . ($uses[ $i + 1 ] =~ s/%s/$table/gr) . ";\n";
	}
	$script =~ s/<(all|one)>/$regions{ motion_type($table) }{$1}/g;

	my (undef, undef, $errors) = $node->psql(
		'postgres', $script,
		on_error_stop => 0,
		timeout       => 2 * $PostgreSQL::Test::Utils::timeout_default);
	my (undef, %errors) = split /^USE (\w+)\n?/m, $errors, -1;

	return %errors;
}

# Finds a path from a root of level 2 down to a leaf, and the head of the free list.
sub find_blocks
{
	my ($root) = grep { field($pages[$_], 'level') == 2 } blocks_where(\@pages, 'root');
	my $child = sub {
		my ($slot) = grep { field($pages[ $_[0] ], 'used') >> $_ & 1 } 0 .. 63;

		return field($pages[ $_[0] ], 'children', $slot);
	};

	%block = (meta => 0, root => $root, free => field($pages[0], 'first_free'));
	$block{inner} = $child->($root);
	$block{leaf}  = $child->($block{inner});
	die 'no page is free' if $block{free} == $NO_BLOCK;
	return;
}

srand $seed;
for my $method (@FLEETS)
{
	my @cases = cases_of($method);
	my $rows  = $method eq 'earth' ? 2500 : 5500;    # for a root of level 2

	use_layout_of($method);

	# Each case gets an empty table and index, whose files are replaced while the server is down.
	$node->safe_psql(
		'postgres', qq{
		SELECT setseed(0.5);
		CREATE TABLE $method (id int, motion ${\ motion_type($method)});
		UPDATE traffic SET roads = 1;
		SELECT enlist('$method', 0, $rows);
		CREATE INDEX ${method}_idx ON $method USING $INDEX{$method}
			WITH (axes = 1, fillfactor = 10);
		DELETE FROM $method WHERE id % 500 = 0;
		VACUUM (FREEZE, INDEX_CLEANUP ON) $method;
		UPDATE traffic SET heading = heading + 45;
	} . join '',
		map {
			"CREATE TABLE $method$_ (LIKE $method);
			CREATE INDEX $method${_}_idx ON $method$_ USING $INDEX{$method} WITH (axes = 1);"
		} 0 .. $#cases);

	my %path = map { split /\|/ } split /\n/,
	  $node->safe_psql('postgres',
		"SELECT relname, current_setting('data_directory') || '/' || pg_relation_filepath(oid)
		FROM pg_class WHERE relname LIKE '$method%' AND relkind IN ('r', 'i')");

	$node->stop;

	my @sound = unpack "(a$BLOCK_SIZE)*", slurp_file($path{"${method}_idx"});

	for my $i (0 .. $#cases)
	{
		@pages = @sound;
		find_blocks();
		$damage{ $cases[$i] }->();
		copy($path{$method}, $path{"$method$i"}) or die "copy: $!";
		truncate $path{"$method${i}_idx"}, 0 or die "truncate: $!";
		append_to_file($path{"$method${i}_idx"}, join '', @pages);
	}
	$node->start;

	for my $i (0 .. $#cases)
	{
		my $case   = $cases[$i];
		my %errors = errors_of_uses("$method$i");

		my @faults = map { "$_: $errors{$_}" } grep {
			grep { !/^ERROR:  XX00[12]: .*^HINT:  [^\n]*REINDEX/ms }
			  split /^psql:<stdin>:\d+: /m, $errors{$_} =~ s/^psql:<stdin>:\d+: //r
		} sort keys %errors;

		push @faults, 'the session ended early' unless exists $errors{reindex};
		push @faults, "REINDEX does not mend it: $errors{reindex}" if $errors{reindex};
		push @faults, 'a scan reports nothing'   if $plain{$case}   && !$errors{nearest};
		push @faults, 'the check reports nothing' if !$random{$case} && !$errors{check};
		is(join("\n", @faults), '', "$method: $case");
	}
}
unlike(slurp_file($node->logfile), qr/terminated by signal|PANIC/, 'the server never crashed');

done_testing();
