# The stored format of src/storage/page.h and meta.h, for tests that read or damage pages.
package Pages;

use strict;
use warnings FATAL => 'all';

use Exporter 'import';

our $BLOCK_SIZE     = 8192;
our $NO_BLOCK       = 0xFFFFFFFF;
our $JOURNAL_LENGTH = 768;
our %FLAG           = (free => 1, root => 2, nulls => 4, reinserted => 8);
our @EXPORT = qw($BLOCK_SIZE $NO_BLOCK $JOURNAL_LENGTH %FLAG field set_field blocks_where
  read_index use_layout);

# Offset, pack() template and, of an array, the distance between its elements.
my %fields = (
	pd_lower => [ 12, 'S' ],
	pd_upper => [ 14, 'S' ],

	magic     => [ 24,   'S' ],
	flags     => [ 26,   'S' ],
	level     => [ 28,   'S' ],
	partition => [ 30,   'S' ],
	stamp     => [ 32,   'Q' ],
	tree      => [ 40,   'L' ],
	link      => [ 44,   'L' ],
	frame     => [ 48,   'f', 4 ],
	used      => [ 56,   'Q', 8 ],
	born      => [ 96,   'd' ],
	floats    => [ 128,  'f', 4 ],    # 5 columns of 304 in a leaf, and else 10 of 144
	row_block => [ 6210, 'S', 6 ],
	row_line  => [ 6212, 'S', 6 ],
	keys      => [ 5888, 'Q', 8 ],
	children  => [ 7040, 'L', 4 ],

	version        => [ 28,   'S' ],
	method         => [ 30,   'S' ],
	moves          => [ 32,   'Q' ],
	block_count    => [ 40,   'L' ],
	first_free     => [ 44,   'L' ],
	last_tree_id   => [ 48,   'L' ],
	tree_count     => [ 52,   'L' ],
	clock          => [ 56,   'd' ],
	next_sample    => [ 72,   'L' ],
	samples        => [ 80,   'd', 8 ],
	profile        => [ 200,  'd', 8 ],
	axis_count     => [ 304,  'l' ],
	axis_frame     => [ 328,  'f', 24 ],
	tree_id        => [ 504,  'L', 48 ],
	tree_root      => [ 508,  'L', 48 ],
	tree_partition => [ 512,  'S', 48 ],
	tree_frame     => [ 520,  'f', 48 ],
	tree_label     => [ 528,  'd', 48 ],
	journal        => [ 3576, 'L', 4 ],
	columns        => [ 7616, 'C', 1 ]);

# Moves the fields of the slots to where another descriptor has them. The default is format 1's.
sub use_layout
{
	my ($leaf_slots, $row_words, $inner_slots, $bound_words) = @_;
	my $tids = 128 + 4 * $row_words * $leaf_slots;
	my $keys = 128 + 4 * $bound_words * $inner_slots;

	$fields{row_block}[0] = $tids + 2;
	$fields{row_line}[0]  = $tids + 4;
	$fields{keys}[0]      = $keys;
	$fields{children}[0]  = $keys + 8 * $inner_slots;
	return;
}

sub _place
{
	my ($name, $element) = @_;
	my ($offset, $template, $stride) = @{ $fields{$name} };

	return ($offset + ($element ? $element * $stride : 0), $template);
}

# field(page, name, element)
sub field
{
	my ($page, @which) = @_;
	my ($offset, $template) = _place(@which);

	return unpack "x$offset $template", $page;
}

# set_field(reference to a page, name, value, elements...)
sub set_field
{
	my ($page, $name, $value, @elements) = @_;

	for my $element (@elements ? @elements : 0)
	{
		my ($offset, $template) = _place($name, $element);
		my $bytes = pack $template, $value;

		substr $$page, $offset, length $bytes, $bytes;
	}
	return;
}

# The blocks after the metapage that have the flag.
sub blocks_where
{
	my ($pages, $flag) = @_;

	return grep { field($pages->[$_], 'flags') & $FLAG{$flag} } 1 .. $#$pages;
}

# The metapage, and the header of each other page. Needs pageinspect.
sub read_index
{
	my ($node, $index) = @_;
	my $pages = $node->safe_psql(
		'postgres', qq{
		SELECT encode(substr(get_raw_page('$index', block), 1,
			CASE block WHEN 0 THEN $BLOCK_SIZE ELSE 128 END), 'hex')
		FROM generate_series(0, pg_relation_size('$index') / $BLOCK_SIZE - 1) block ORDER BY block
	});

	return [ map { pack 'H*', $_ } split /\n/, $pages ];
}

1;
