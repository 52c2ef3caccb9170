-- Statistics are input: whatever pg_statistic holds, the estimators return a number.
\i sql/include/estimated.sql

CREATE TEMP VIEW ours AS
SELECT starelid, staattnum, stakind1, stakind2 FROM pg_statistic
WHERE (starelid, staattnum) IN (('fleet'::regclass, 2), ('fleet'::regclass, 3),
	('fleet'::regclass, 5), ('fleet_x'::regclass, 1));

-- Each has common values in its first slot and a histogram in its second.
SELECT starelid::regclass::text, staattnum, stakind1, stakind2 FROM ours ORDER BY 1, 2;
SELECT pg_temp.verdict();

-- Changes the statistics of the columns, the index and the statistics object, and undoes that.
CREATE FUNCTION pg_temp.after(assignments text, question text = 'pg_temp.verdict()') RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
	answer text;
BEGIN
	EXECUTE format('UPDATE pg_statistic SET %s
		WHERE (starelid, staattnum) IN (SELECT starelid, staattnum FROM ours)', assignments);
	UPDATE pg_statistic_ext_data
	SET stxdexpr = ARRAY(SELECT s FROM pg_statistic s WHERE starelid = 'fleet_x'::regclass)
	WHERE stxoid IN (SELECT oid FROM pg_statistic_ext WHERE stxrelid = 'fleet'::regclass);
	EXECUTE 'SELECT ' || question INTO answer;
	RAISE SQLSTATE 'UNDO0';
EXCEPTION WHEN SQLSTATE 'UNDO0' THEN
	RETURN answer;
END $$;

-- Frequencies and the share of NULLs.
SELECT number, pg_temp.after(format('stanullfrac = %L', number)),
	pg_temp.after(format('stanumbers1 = array_fill(%L::float4, ARRAY[cardinality(stanumbers1)])', number)),
	pg_temp.after(format('stanumbers1[1] = %L, stanullfrac = %1$L', number)),
	pg_temp.after(format('stanumbers1[1] = %L, stakind2 = 0', number))
FROM odd_numbers;

-- Arrays that are missing, empty, of unequal lengths or of another type.
SELECT name, pg_temp.after(assignments) FROM (VALUES
	('too few frequencies', 'stanumbers1 = stanumbers1[:1]'),
	('too many', 'stanumbers1 = stanumbers1 || stanumbers1'),
	('no histogram', 'stakind2 = 0'),
	('no common values', 'stakind1 = 0'),
	('neither', 'stakind1 = 0, stakind2 = 0'),
	('no hulls of regions', 'stakind4 = 0'),
	('hulls that are integers', $$stavalues4 = array_in('{1}', 'int'::regtype, -1)$$),
	('empty common values', $$stavalues1 = array_in('{}', 'vp_point'::regtype, -1)$$),
	('an empty histogram', $$stavalues2 = array_in('{}', 'vp_region'::regtype, -1)$$),
	('common integers', $$stavalues1 = array_in('{1}', 'int'::regtype, -1), stanumbers1 = '{0.5}'$$),
	('a histogram of integers', $$stavalues2 = array_in('{1,2}', 'int'::regtype, -1)$$),
	('a histogram of text', $$stavalues2 = array_in('{a,b}', 'text'::regtype, -1)$$)
) cases (name, assignments);

-- Extreme points and regions: first each in its own type of column, then in the other.
SELECT pg_temp.after(format('stakind1 = 0, stakind4 = 0, stavalues2 = CASE WHEN staattnum = %s '
		'THEN array_in(%L, %s, -1) ELSE array_in(%L, %s, -1) END',
	column_number, array_agg(r), 'vp_region'::regtype::oid, array_agg(m), 'vp_point'::regtype::oid))
FROM odd_values, unnest('{5,2}'::int[]) column_number GROUP BY column_number;

-- What is sound is still used: a domain's values, and the histogram beside bad frequencies.
SELECT pg_temp.after(assignments, $$pg_temp.estimate('d && vp_circle(0, 0, 1e6, pg_temp.t(0))')$$)
FROM unnest(ARRAY['stawidth = 40', $$stanumbers1[1] = '-Infinity'$$, $$stanullfrac = 'NaN'$$]) assignments;

-- The sizes of the table and its indexes.  They decide the estimates, but never the rows.
CREATE FUNCTION pg_temp.with_size(tuples float4, pages int) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
	UPDATE pg_class SET reltuples = tuples, relpages = pages, relallvisible = pages
	WHERE relnamespace = pg_my_temp_schema() AND relname ~ '^fleet';
	RETURN pg_temp.scanned(tuples);
END $$;
SELECT DISTINCT pg_temp.with_size(number, pages)
FROM odd_numbers, unnest('{-2147483648,0,1,2147483647}'::int[]) pages;
