-- For either space: every kind of question, asked with each row of the table "probes".
CREATE FUNCTION pg_temp.ask_all() RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(pg_temp.verdict(format(
		'SELECT n, f.* FROM probes, LATERAL (SELECT * FROM (%s) found (a) OFFSET 0) f', query), scans), ' ')
	FROM (VALUES
		('SELECT id FROM fleet WHERE m && r', '{Index Scan,Bitmap Heap Scan}'::text[]),
		('SELECT id FROM fleet WHERE r @> m AND id % 5 <= n % 9 AND vp_time(m) > pg_temp.t(-10 * n)', '{Index Scan,Bitmap Heap Scan}'),
		('SELECT id FROM fleet WHERE r && m AND m <@ wider AND m && wider', '{Index Scan,Bitmap Heap Scan}'),
		('SELECT m <-> r FROM fleet WHERE id % 5 <= n % 9 ORDER BY 1 LIMIT 12', '{Index Scan in order}')) v (query, scans));

-- Any magnitude up to the limit, and often the limit itself.
CREATE FUNCTION pg_temp.extreme(most float8) RETURNS float8 LANGUAGE sql VOLATILE
RETURN sign(random() - 0.5) * (ARRAY[0, most, most * random(), most * 1e-20 ^ random(), 1e-300 ^ random(),
	5e-324])[1 + floor(random() * 6)];
CREATE FUNCTION pg_temp.extreme_time() RETURNS timestamptz LANGUAGE sql VOLATILE
RETURN (ARRAY['4714-11-24 BC', '294276-12-31 23:59:59.999999', 'epoch', pg_temp.t(0),
	pg_temp.t(1e12 ^ random())])[1 + floor(random() * 5)];
