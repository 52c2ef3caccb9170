# When a file cannot grow, the statement fails, the server stays up and the index stays sound.
#
# A limit on the size of one backend's files stands in for a full disk, and needs no privilege.
use strict;
use warnings FATAL => 'all';

use Fleet;
use Test::More;

my $rows = 20000;
my $node = do
{
	# Ignored, the signal becomes a failed write.
	local $SIG{XFSZ} = 'IGNORE';
	new_primary('full', "autovacuum = off\nshared_buffers = 64MB\nwal_level = minimal");
};

# The error of the statement, when no file may grow past that many bytes.
sub error_with_limit
{
	my ($bytes, $sql) = @_;

	return error_of(
		$node, qq{
		SELECT pg_backend_pid() AS pid, $bytes AS bytes \\gset
		\\setenv PID :pid
		\\setenv BYTES :bytes
		\\! prlimit --pid "\$PID" --fsize="\$BYTES"
		$sql
	});
}

# The limit would stop WAL too, so the tables are unlogged. It stops the heap as well, unless that
# has room already: hence the last row, which keeps VACUUM from truncating it.
for my $method (@METHODS)
{
	my $size = "pg_relation_size('${method}_idx')";
	my $file;

	create_fleet($node, $method, 4 * $rows, kind => 'UNLOGGED');
	$file = $node->safe_psql(
		'postgres', qq{
		ALTER TABLE $method DROP CONSTRAINT ${method}_pkey;
		DELETE FROM $method WHERE id BETWEEN $rows AND 4 * $rows - 2;
		VACUUM $method;
		REINDEX INDEX ${method}_idx;
		SELECT pg_relation_filepath('${method}_idx');
	});

	# Each further page moves the failure to another step of a split or of a change of axes.
	for my $spare (0 .. 3)
	{
		my $limit = "$size + $spare * 8192";

		like(
			error_with_limit($limit, "SELECT retune('$method', 3 + $spare);" x 2),
			qr/could not extend file "$file"/,
			"$method: retuning fails with $spare pages left");
		verify_ok($node, $method, 'and loses nothing');
		like(
			error_with_limit($limit, "SELECT enlist('$method', $rows, 2 * $rows)"),
			qr/could not extend file "$file"/,
			"$method: inserts fail with $spare pages left");
		verify_ok($node, $method, 'and lose nothing');
		$file = $node->safe_psql(
			'postgres', qq{
			VACUUM $method;
			SELECT FROM vp_index_check('${method}_idx', true);
			REINDEX INDEX ${method}_idx;
			SELECT pg_relation_filepath('${method}_idx');
		}) =~ s/^\s+//r;
	}

	like(
		error_with_limit("$size / 2", "REINDEX INDEX ${method}_idx"),
		qr/could not (extend|write)/,
		"$method: a build fails");
	$node->safe_psql('postgres', "ALTER TABLE $method ADD PRIMARY KEY (id)");
	churn($node, $method, $rows / 4);
	verify_ok($node, $method, 'all is well once there is room');
}

done_testing();
