\i sql/include/fences.sql

-- Fences 1 to 9 are asked about.  The rest make a tree of several levels.
CREATE TEMP TABLE fences (id int, area vp_region);
INSERT INTO fences VALUES
	(1, vp_box(1000, -50, 1100, 50, pg_temp.t(0), 'infinity')),
	(2, vp_polygon('(1000,-50),(1100,-50),(1100,50),(1000,50)', pg_temp.t(0), 'infinity')),
	(3, vp_box(1000, -50, 1100, 50, pg_temp.t(102), pg_temp.t(104))),
	(4, vp_box(3000, -50, 3100, 50, pg_temp.t(0), 'infinity', -10, 0)),
	(5, vp_polygon('(0,30),(500,30)', pg_temp.t(0), pg_temp.t(20))),
	(6, NULL);
INSERT INTO fences SELECT i, vp_circle(i % 70 * 300, 500 + i / 70 * 300, 90, pg_temp.t(0), 'infinity')
FROM generate_series(10, 3000) i;
CREATE INDEX fences_area ON fences USING gist (area);
ANALYZE fences;
\set car '''(0,0,10,0)@2026-01-01 00:00Z''::vp_point'
CREATE FUNCTION pg_temp.fences(clause text) RETURNS text[] LANGUAGE sql
RETURN pg_temp.agreed('SELECT id FROM fences WHERE ' || format(clause, 'vp_point(0, 0, 10, 0, pg_temp.t(0))'), 'fences_area');

-- "Ever" is not "now".  The box that drives towards the car meets it from 150 to 155 s.
SELECT clause, pg_temp.fences(clause) FROM unnest(ARRAY[
	'area && %s', '%s && area', 'vp_overlaps(%s, area)', 'vp_overlaps_commuted(area, %s)',
	'vp_overlaps(%s, area, pg_temp.t(0), pg_temp.t(60))',
	'vp_overlaps(%s, area, pg_temp.t(0), pg_temp.t(100))',
	'vp_overlaps(%s, area, pg_temp.t(0), pg_temp.t(105))',
	'vp_overlaps(%s, area, pg_temp.t(110), pg_temp.t(150))',
	'vp_overlaps(%s, area, pg_temp.t(110.000001), pg_temp.t(149.999999))',
	'vp_overlaps(%s, area, pg_temp.t(155), ''infinity'')',
	'vp_overlaps(%s, area, ''-infinity'', pg_temp.t(101))',
	'vp_overlaps(%s, area, ''infinity'', ''infinity'')',
	'vp_overlaps(%s, area, pg_temp.t(-9), pg_temp.t(-1))',
	'vp_overlaps(until => pg_temp.t(101), since => pg_temp.t(0), region => area, motion => %s)',
	'vp_overlaps(%s, area, (SELECT NULL::timestamptz), pg_temp.t(105))',
	'area @> %s', '%s <@ area', 'vp_within(%s, area)', 'vp_contains(area, %s)',
	'vp_dwithin(%s, area, 29.999)', 'vp_dwithin(%s, area, 30)',
	'area ?# (%s, 30, pg_temp.t(10), pg_temp.t(97))::vp_passage',
	'area && %s AND area && vp_point(1050, 0, 0, 0, pg_temp.t(0)) AND vp_dwithin(vp_point(0, 0, 0, 0, now()), area, 9)',
	'area IS NULL']) clause;

SELECT id, pg_temp.stays(vp_when(:car, area, pg_temp.t(0), pg_temp.t(60))),
	pg_temp.stays(vp_when(:car, area, pg_temp.t(0), pg_temp.t(105))),
	pg_temp.stays(vp_when(:car, area, pg_temp.t(103), 'infinity')),
	vp_when(:car, area, '-infinity', '-infinity'),
	vp_during(area, pg_temp.t(50), pg_temp.t(103))
FROM fences WHERE id < 7 ORDER BY id;
SELECT vp_expand(area, 0.5) @> vp_point(999.5, 50.5, 0, 0, now()),
	vp_expand(area, 0.5) && vp_point(999.499, 0, 0, 0, now()) FROM fences WHERE id = 2;

-- On the earth, across 180 degrees: at 100 m/s on the equator, 0.01 degrees take 11.132 s.
CREATE TEMP TABLE zones (id int, area vp_georegion);
INSERT INTO zones VALUES
	(1, vp_geobox(179.99, -1, -179.99, 1, pg_temp.t(0), 'infinity')),
	(2, vp_layer(vp_geopolygon('(179.99,-1),(-179.99,-1),(-179.99,1),(179.99,1)', pg_temp.t(0), 'infinity'), 1200, 5000)),
	(3, vp_geocircle(0, 90, 10000, pg_temp.t(0), 'infinity')),
	(4, vp_around(vp_geopoint(-179.9, 0, 100, 270, pg_temp.t(0)), 100, pg_temp.t(0), pg_temp.t(600))),
	(5, vp_geocircle(0, 0, 3e7, pg_temp.t(50), pg_temp.t(51)));
INSERT INTO zones SELECT i, vp_geocircle(i % 360 - 180, 2 + i / 40, 900, pg_temp.t(0), 'infinity')
FROM generate_series(10, 3000) i WHERE i % 360 NOT IN (30, 210);
CREATE INDEX zones_area ON zones USING gist (area);
\set jet 'vp_geopoint(179.98, 0, 100, 90, pg_temp.t(0), 1000, 10)'
SELECT since, until, pg_temp.agreed(format(
	'SELECT id FROM zones WHERE vp_overlaps(%s, area, pg_temp.t(%s), pg_temp.t(%s))', :'jet', since, until), 'zones_area')
FROM (VALUES (0, 11), (0, 12), (0, 20), (34, 49), (34, 66), (34, 67)) periods (since, until);
SELECT id, round(pg_temp.seconds(lower(stay))::numeric, 2), round(pg_temp.seconds(upper(stay))::numeric, 2)
FROM zones, unnest(vp_when(:jet, area, pg_temp.t(15), pg_temp.t(100))) stay ORDER BY id;
SELECT clause, pg_temp.agreed('SELECT id FROM zones WHERE ' || clause, 'zones_area') FROM unnest(ARRAY[
	'vp_overlaps(vp_geopoint(30, 89, 100, 0, pg_temp.t(0)), area, pg_temp.t(1000), pg_temp.t(1020))',
	'vp_overlaps(vp_geopoint(30, 89, 100, 0, pg_temp.t(0)), area, pg_temp.t(1000), pg_temp.t(1010))',
	'area @> vp_geopoint(180, 0, 0, 0, pg_temp.t(0))',
	'vp_dwithin(vp_geopoint(179.98, 0.5, 0, 0, pg_temp.t(0), 0), area, 1113)',
	'vp_dwithin(vp_geopoint(179.98, 0.5, 0, 0, pg_temp.t(0), 0), area, 1114)']) clause;

-- Errors name the argument, with or without an index.
SET enable_seqscan = off;
SELECT pg_temp.outcome(format('SELECT count(*) FROM %s WHERE %s', fences, format(clause, motion)))
FROM (VALUES ('fences', :'car'), ('zones', :'jet')) spaces (fences, motion), unnest(ARRAY[
	'vp_overlaps(%s, area, pg_temp.t(1), pg_temp.t(0))', 'vp_when(%s, area, pg_temp.t(1), pg_temp.t(0)) IS NULL',
	'vp_during(area, pg_temp.t(1), pg_temp.t(0)) IS NULL', 'vp_dwithin(%s, area, -1)',
	'vp_dwithin(%s, area, ''NaN'')', 'vp_expand(area, 1e24) IS NULL']) clause;
SELECT pg_temp.outcome($$vp_during(vp_circle(1e23, 0, 1, pg_temp.t(0), 'infinity', 1e9, 0), pg_temp.t(1e9), 'infinity')$$);

-- An untyped motion beside a typed region is still a motion.
SELECT count(*) FROM fences WHERE area && '(0,0,10,0)@2026-01-01 00:00Z';
SELECT count(*) FROM zones WHERE area && '(180,0,0,0)@2026-01-01 00:00Z';

-- A prepared statement, row locks, an upsert and a trigger.
SET plan_cache_mode = force_generic_plan;
PREPARE met AS SELECT array_agg(id ORDER BY id) FROM fences WHERE vp_overlaps($1, area, $2, $3);
SELECT pg_temp.searched('EXECUTE met(NULL, NULL, NULL)');
EXECUTE met(:car, pg_temp.t(0), pg_temp.t(101));
EXECUTE met(:car, pg_temp.t(150), pg_temp.t(150));
EXECUTE met(NULL, pg_temp.t(0), pg_temp.t(101));
\set claim 'SELECT id FROM fences WHERE vp_overlaps(' :car ', area, pg_temp.t(0), pg_temp.t(101)) FOR UPDATE SKIP LOCKED'
SELECT pg_temp.agreed(:'claim', 'fences_area');
CREATE UNIQUE INDEX ON fences (id);
CREATE FUNCTION pg_temp.tell() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
	RAISE WARNING '%', ARRAY(SELECT id FROM fences WHERE area && vp_point(-9000, 0, 0, 0, now()) AND id <> 4);
	RETURN NULL;
END $$;
CREATE TRIGGER tell AFTER UPDATE ON fences FOR EACH ROW EXECUTE FUNCTION pg_temp.tell();
INSERT INTO fences VALUES (1, vp_circle(-9000, 0, 1, pg_temp.t(0), 'infinity'))
ON CONFLICT (id) DO UPDATE SET area = excluded.area;
DELETE FROM fences WHERE vp_overlaps(:car, area, pg_temp.t(0), pg_temp.t(101)) RETURNING id;
RESET enable_seqscan;

-- Polygons of the most vertices, which are stored out of line, by the index on either side.
CREATE TEMP TABLE coasts AS
SELECT n AS id, vp_polygon(polygon(250000, circle(point(n * 3000, 0), 1000)), pg_temp.t(0), 'infinity') AS area
FROM generate_series(0, 1) n;
CREATE TEMP TABLE boats AS SELECT n AS id, vp_point(n * 100, 995, 0, 1, pg_temp.t(0)) AS motion
FROM generate_series(-5, 35) n;
\set join 'SELECT s, c.id, b.id FROM (VALUES (1), (4), (9)) v (s), boats b, LATERAL (SELECT * FROM coasts WHERE vp_overlaps(motion, area, pg_temp.t(s), pg_temp.t(99)) OFFSET 0) c'
CREATE INDEX coasts_area ON coasts USING gist (area);
SELECT pg_temp.agreed(:'join', 'coasts_area');
\set join 'SELECT s, c.id, b.id FROM (VALUES (1), (4), (9)) v (s), coasts c, LATERAL (SELECT * FROM boats WHERE vp_overlaps(motion, area, pg_temp.t(s), pg_temp.t(99)) OFFSET 0) b'
CREATE INDEX boats_motion ON boats USING vptpr (motion);
SELECT pg_temp.agreed(:'join', 'boats_motion');

-- A result of vp_during() outlives the next call from its place.
SELECT pg_temp.seconds(vp_since(lag(vp_during(area, pg_temp.t(s), 'infinity')) OVER w))
FROM coasts, generate_series(1, 2) s WINDOW w AS (ORDER BY id, s);
