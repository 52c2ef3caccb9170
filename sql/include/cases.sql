-- Small cases with known answers, among other rows, for the access method :method.
\set others 'INSERT INTO fleet SELECT -i, pg_temp.traffic(5e6, 1e5, 0) FROM generate_series(1, 20000) i'

-- Temporary, so that no other session's snapshot can keep a dead row alive.
CREATE TEMP TABLE fleet (id int, m vp_point);

\echo one row each: found by &&, found by <@
:others;
INSERT INTO fleet VALUES (1, vp_point(0, 0, 2, 0, pg_temp.t(0))),
	(2, vp_point(0, 1, 0.1, 0, pg_temp.t(0))), (3, vp_point(0, 0, 5, 0, pg_temp.t(0))),
	(4, vp_point(1, 0, -1e-7, 0, pg_temp.t(0))), (5, vp_point(0, 0, 0, 0, pg_temp.t(0))),
	(6, vp_point(0, 0, 0, 5, pg_temp.t(0))), (7, vp_from_course(0, 0, 1852 / 360.0, 30, pg_temp.t(0))),
	(8, vp_from_course(0, 0, 1852 / 360.0, 90, pg_temp.t(0)));
CALL pg_temp.index_fleet(:'method');
SELECT 'several levels', max(height) > 1 FROM vp_index_stats('fleet_index');
SELECT name, format('(%s)', id) = ANY (pg_temp.agreed(format('SELECT id FROM fleet WHERE m && %L::vp_region', r))),
	format('(%s)', id) = ANY (pg_temp.agreed(format('SELECT id FROM fleet WHERE m <@ %L::vp_region', r)))
FROM (VALUES
	('inside only mid-period', 1, vp_circle(1, 0, 0.5, pg_temp.t(0), pg_temp.t(1))),
	('fixed place, just wide enough', 2, vp_circle(0.35, 1.1, 0.1000001, pg_temp.t(0), pg_temp.t(10))),
	('fixed place, just too narrow', 2, vp_circle(0.35, 1.1, 0.0999999, pg_temp.t(0), pg_temp.t(10))),
	('nearly no motion', 4, vp_circle(0, 0, 0.001, pg_temp.t(0), 'infinity')),
	('course 30', 7, vp_circle(926, 1603.879, 0.001, pg_temp.t(360))),
	('course 90', 8, vp_circle(1852, 0, 0.001, pg_temp.t(360)))) v (name, id, r);
SELECT 'nearest to the fixed place', pg_temp.agreed($$
	SELECT id, round((m <-> vp_circle(0.35, 1.1, 0, pg_temp.t(0), pg_temp.t(10)))::numeric, 9) FROM fleet
	ORDER BY m <-> vp_circle(0.35, 1.1, 0, pg_temp.t(0), pg_temp.t(10)) LIMIT 1$$, '{Index Scan in order}');

\echo encounters: within the distance, in either order
SELECT name, distance, array_agg(format('(%s)', id) = ANY (pg_temp.agreed(format(
	'SELECT id FROM fleet WHERE vp_dwithin(' || pair || ', %s, pg_temp.t(0), pg_temp.t(600))', other, distance))))
FROM (VALUES
	('no relative motion', 3, vp_point(300, 400, 5, 0, pg_temp.t(0)), '{500,499.999}'::float8[]),
	('already past', 5, vp_point(400, 300, 10, 0, pg_temp.t(0)), '{500,350}'),
	('one stopped', 6, vp_point(100, 1000, 0, 0, pg_temp.t(0)), '{100,99.999}')) v (name, id, other, distances),
	unnest(distances) distance, unnest('{"m, %L", "%L, m"}'::text[]) pair
GROUP BY id, name, distance ORDER BY id, distance;

\echo not a number
CREATE OR REPLACE FUNCTION pg_temp.report(vx float8) RETURNS int LANGUAGE sql
AS 'INSERT INTO fleet VALUES (9, vp_point(0, 0, vx, 0, pg_temp.t(0))) RETURNING id';
SELECT pg_temp.outcome($$pg_temp.report('NaN')$$);
SELECT pg_temp.outcome($$SELECT id FROM fleet WHERE m && vp_circle(0, 0, 'Infinity', now())$$);
SELECT pg_temp.agreed('SELECT id FROM fleet WHERE m && vp_circle(0, 0, 0, pg_temp.t(0))');

\echo a clock that is years fast
DELETE FROM fleet WHERE id > 0;
CREATE TEMP VIEW leaves AS SELECT sum(leaf_pages) FROM generate_series(1, 40) i,
	vp_explain('fleet_index', vp_circle(5e6 + 2400 * i, 5.05e6, 500, pg_temp.t(60)));
SELECT sum AS leaves_before FROM leaves \gset
INSERT INTO fleet SELECT id, vp_point(0, 0, 10, 0, pg_temp.t(at))
FROM unnest('{0,3e8,10}'::float8[]) WITH ORDINALITY v (at, id);
SELECT pg_temp.agreed('SELECT id FROM fleet WHERE m && vp_circle(550, 0, 60, pg_temp.t(60))');
SELECT 'no slower', sum <= 1.1 * :leaves_before FROM leaves;
DROP VIEW leaves;

\echo deleting after time has passed
TRUNCATE fleet;
INSERT INTO fleet SELECT i, vp_point(10 * i, 0, i % 7 - 3, i % 5 - 2, pg_temp.t(0))
FROM generate_series(0, 999) i;
:others;
UPDATE fleet SET m = vp_point(p[0], p[1], id % 7 - 3, id % 5 - 2, pg_temp.t(3600))
FROM (SELECT id AS odd, vp_position(m, pg_temp.t(3600)) AS p FROM fleet WHERE id % 2 = 1) moved
WHERE id = odd;
DELETE FROM fleet WHERE id >= 0 AND id % 2 = 0;
VACUUM (INDEX_CLEANUP ON) fleet;
SELECT pg_temp.agreed('SELECT id FROM fleet WHERE m && vp_circle(0, 0, 1e5, pg_temp.t(3600))')
	= ARRAY(SELECT format('(%s)', i) COLLATE "C" FROM generate_series(1, 999, 2) i ORDER BY 1);
SELECT sum(entries) - 20000 FROM vp_index_stats('fleet_index');

\echo identical points
TRUNCATE fleet;
INSERT INTO fleet SELECT i, vp_point(5, 5, 0, 0, pg_temp.t(0)) FROM generate_series(1, 10000) i;
\set all 'SELECT cardinality(pg_temp.agreed($$SELECT id FROM fleet WHERE m && vp_circle(5, 5, 0, pg_temp.t(0))$$))'
:all;
REINDEX INDEX fleet_index;
:all;
SELECT pg_temp.agreed('SELECT m <-> vp_circle(8, 9, 0, pg_temp.t(0)) FROM fleet ORDER BY 1 LIMIT 3',
	'{Index Scan in order}');

\echo a fleet that leaves its first area
TRUNCATE fleet;
INSERT INTO fleet SELECT i, vp_point(i, 0, 10, 0, pg_temp.t(0)) FROM generate_series(0, 9999) i;
DROP INDEX fleet_index;
CALL pg_temp.index_fleet(:'method', 'horizon = 120');
CREATE TEMP TABLE rounds (round int, bytes bigint, pages numeric);
SELECT format('UPDATE fleet SET m = vp_point(id + 600 * %s, 0, 10, 0, pg_temp.t(60 * %1$s))', round),
	'VACUUM fleet',
	format($$INSERT INTO rounds SELECT %s, pg_relation_size('fleet_index'), sum(inner_pages + leaf_pages)
		FROM generate_series(500, 9500, 500) x,
			vp_explain('fleet_index', vp_circle(x + 600 * %1$s, 0, 10, pg_temp.t(60 * %1$s)))$$, round)
FROM generate_series(1, 200) round \gexec
SELECT pg_temp.agreed('SELECT id FROM fleet WHERE m && vp_circle(125000, 0, 10, pg_temp.t(12000))');
SELECT 'size and pages stay level', last.bytes <= 2 * tenth.bytes, last.pages <= 2 * tenth.pages
FROM rounds tenth, rounds last WHERE tenth.round = 10 AND last.round = 200;
SELECT vp_index_check('fleet_index', true);

DROP TABLE fleet, rounds;
