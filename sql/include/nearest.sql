-- Nearest-first scans and encounters, for the access method :method.
CREATE TABLE fleet (id int, m vp_point) WITH (autovacuum_enabled = off);
INSERT INTO fleet SELECT i, CASE WHEN i % 50 > 0 THEN pg_temp.traffic(5e6, 1e4, 0) END
FROM generate_series(1, 4000) i;
CALL pg_temp.index_fleet(:'method');
UPDATE fleet SET m = pg_temp.traffic(5e6, 1e4, 60) WHERE id % 7 = 0;

-- Ties can come in any order, so the distances are compared, in order, and then the set of rows.
SELECT name, pg_temp.verdict(format($$
	SELECT array_agg(d), array_agg(id ORDER BY id) FILTER (WHERE d > 0 OR d IS NULL)
	FROM (SELECT id, %s AS d FROM fleet WHERE %s ORDER BY 2 LIMIT %s) nearest HAVING count(*) > 0$$,
	distance, filter, most), '{Index Scan in order}')
FROM format('%L::vp_region', vp_circle(5.004e6, 5.003e6, 0, pg_temp.t(90))) here, LATERAL (VALUES
	('at an instant', 'm <-> ' || here, 'true', '10'),
	('commuted', here || ' <-> m', 'true', '10'),
	('over a period', 'm <-> vp_circle(5.004e6, 5.003e6, 0, pg_temp.t(0), pg_temp.t(300))', 'true', '50'),
	('to a moving point', 'm <-> vp_around(vp_point(5e6, 5e6, 3, 4, pg_temp.t(0)), 0, pg_temp.t(0), ''infinity'')', 'true', '50'),
	('to a far polygon', 'm <-> vp_polygon(''0,0,9,0,0,9'', pg_temp.t(0), pg_temp.t(60))', 'true', '20'),
	('with a filter', 'm <-> ' || here, 'id % 11 = 0', '10'),
	('with a key', 'm <-> ' || here, 'm && vp_box(5e6, 5e6, 5.002e6, 5.002e6, pg_temp.t(0))', 'ALL'),
	('no limit, NULLs last', 'm <-> ' || here, 'true', 'ALL'),
	('no limit, from a box', 'm <-> vp_box(5e6, 5e6, 5.002e6, 5.002e6, pg_temp.t(0), pg_temp.t(99))', 'true', 'ALL'),
	('NULL region', 'm <-> (SELECT NULL::vp_region)', 'true', 'ALL')) v (name, distance, filter, most);

SELECT 'two keys', pg_temp.verdict($$
	SELECT ARRAY(SELECT id FROM fleet ORDER BY m <-> vp_box(5e6, 5e6, 5.002e6, 5.002e6, pg_temp.t(0)),
		m <-> vp_circle(5.004e6, 5.003e6, 0, pg_temp.t(90)) LIMIT 400)$$, '{Index Scan in order}');
SELECT 'lateral', pg_temp.verdict($$
	SELECT i, ARRAY(SELECT m <-> vp_circle(5e6 + 300 * nullif(i, 7), 5.005e6, 0, pg_temp.t(i)) FROM fleet
		ORDER BY 1 LIMIT 5) FROM generate_series(1, 30) i$$, '{Index Scan in order}');
SELECT 'NULL key', pg_temp.agreed('SELECT id FROM fleet WHERE m && (SELECT NULL::vp_region)');

CREATE TEMP TABLE watched AS SELECT id, m, id % 90 AS range FROM fleet WHERE id <= 150;
ANALYZE watched;
SELECT clause, pg_temp.verdict('SELECT w.id, f.id FROM watched w JOIN fleet f ON ' || clause)
FROM (VALUES ('vp_dwithin(w.m, f.m, 50, pg_temp.t(60), pg_temp.t(120))'),
	('vp_dwithin(f.m, w.m, w.range, vp_time(w.m), ''infinity'')'),
	('vp_overlaps(f.m, vp_around(w.m, 50, pg_temp.t(0), pg_temp.t(9)))'),
	('vp_overlaps_commuted(vp_around(w.m, 50, pg_temp.t(0), pg_temp.t(9)), f.m)'),
	('vp_within(f.m, vp_around(w.m, 150, pg_temp.t(0), pg_temp.t(9)))'),
	('vp_contains(vp_around(w.m, 150, pg_temp.t(0), pg_temp.t(9)), f.m)')) v (clause);

-- At default settings a self-join scans one side and searches the other.
\set pairs 'SELECT a.id, b.id FROM fleet a JOIN fleet b ON a.id < b.id AND a.id < 300 AND vp_dwithin(a.m, b.m, 50, pg_temp.t(60), pg_temp.t(120))'
SELECT 'self-join', pg_temp.scans(:'pairs') ~ '^(Index|Bitmap Heap) Scan, Seq Scan$',
	pg_temp.outcome(format('ARRAY(SELECT q::text COLLATE "C" FROM (%s) q ORDER BY 1)', :'pairs'))
	= pg_temp.rows_by('Seq Scan', :'pairs')::text;

-- The planner calls the extension's vp_around, whatever comes first in the path.
CREATE SCHEMA planted;
CREATE FUNCTION planted.vp_around(vp_point, float8, timestamptz, timestamptz) RETURNS vp_region
LANGUAGE sql RETURN vp_circle(0, 0, 0, now());
SET search_path = planted, public;
SELECT 'planted', pg_temp.verdict(
	'SELECT f.id FROM watched w, fleet f WHERE vp_dwithin(w.m, f.m, 9, pg_temp.t(0), pg_temp.t(9))');
RESET search_path;
DROP SCHEMA planted CASCADE;

-- An argument that depends on the row itself cannot be a search key.
SET enable_seqscan = off;
SELECT 'not a key', pg_temp.plan('SELECT id FROM fleet WHERE ' || clause)::text !~ 'Index Cond'
FROM (VALUES ('vp_dwithin(m, m, 1, now(), now())'),
	('vp_dwithin(m, ''(0,0,0,0)@epoch'', id, now(), now())'),
	('vp_dwithin(m, ''(0,0,0,0)@epoch'', random(), now(), now())'),
	('vp_dwithin(m, ''(0,0,0,0)@epoch'', 1, vp_time(m), ''infinity'')')) v (clause);
RESET enable_seqscan;

DROP TABLE fleet, watched;
