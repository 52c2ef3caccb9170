-- Hard cases on the earth, by sequential scan and by an index of the access method :method.
-- The other rows are in the South Pacific, where no case looks.
CREATE TEMP TABLE fleet (id int, m vp_geopoint);
INSERT INTO fleet SELECT -i, vp_geopoint(pg_temp.uniform(-170, -110), pg_temp.uniform(-60, -25),
	pg_temp.uniform(0, 30), pg_temp.uniform(0, 360), pg_temp.t(0))
FROM generate_series(1, 4000) i;
CALL pg_temp.index_fleet(:'method', 'fillfactor = 10');
SELECT 'several levels', max(height) > 2 FROM vp_index_stats('fleet_index');

\echo head-on across 180 degrees: 2226.39 m apart, and they meet after 222.64 s
INSERT INTO fleet VALUES (1, vp_geopoint(179.99, 0, 5, 90, pg_temp.t(0))),
	(2, vp_geopoint(-179.99, 0, 5, 270, pg_temp.t(0)));
SELECT vp_cpa_distance(a.m, b.m, pg_temp.t(0), pg_temp.t(0))::numeric(9, 2),
	vp_cpa_distance(a.m, b.m, pg_temp.t(0), pg_temp.t(600)),
	pg_temp.seconds(vp_cpa_time(a.m, b.m, pg_temp.t(0), pg_temp.t(600)))::numeric(9, 2)
FROM fleet a, fleet b WHERE (a.id, b.id) = (1, 2);
SELECT until, pg_temp.agreed(format($$SELECT id FROM fleet WHERE vp_dwithin(m,
	vp_geopoint(179.99, 0, 5, 90, pg_temp.t(0)), 0, pg_temp.t(0), pg_temp.t(%s))$$, until))
FROM unnest('{222,223}'::int[]) until;

\echo degrees are not metres: 837.00 m, then 1114.12 m
DELETE FROM fleet WHERE id > 0;
INSERT INTO fleet VALUES (1, vp_geopoint(0.015, 60, 0, 0, pg_temp.t(0))),
	(2, vp_geopoint(0, 60.01, 0, 0, pg_temp.t(0)));
SELECT n, pg_temp.agreed(format($$SELECT id, (m <-> vp_geocircle(0, 60, 0, pg_temp.t(0)))::numeric(9, 2)
	FROM fleet ORDER BY m <-> vp_geocircle(0, 60, 0, pg_temp.t(0)) LIMIT %s$$, n), '{Index Scan in order}')
FROM generate_series(1, 2) n;

\echo over the pole: within 1 m of (-150, 89.9)
DELETE FROM fleet WHERE id > 0;
INSERT INTO fleet VALUES (1, vp_geopoint(30, 89.9, 100, 0, pg_temp.t(0)));
SELECT p[0]::numeric(9, 5), p[1]::numeric(9, 5) FROM fleet, vp_position(m, pg_temp.t(223.388)) p WHERE id = 1;
SELECT pg_temp.agreed('SELECT id FROM fleet WHERE m && vp_geocircle(-150, 89.9, 1, pg_temp.t(223.388))');

\echo a very large radius: the first only
DELETE FROM fleet WHERE id > 0;
INSERT INTO fleet VALUES (1, vp_geopoint(80, 0, 0, 0, pg_temp.t(0))),
	(2, vp_geopoint(82, 0, 0, 0, pg_temp.t(0)));
SELECT pg_temp.agreed('SELECT id FROM fleet WHERE m && vp_geocircle(0, 0, 9e6, pg_temp.t(0))');

\echo nearest first to a circle that ends near its antipode, where chords grow but distances do not
DELETE FROM fleet WHERE id > 0;
INSERT INTO fleet SELECT i, vp_geopoint(180 - i * 0.005, 0, 0, 0, pg_temp.t(0)) FROM generate_series(1, 900) i;
SELECT radius, pg_temp.agreed(format($$SELECT md5(array_agg(id)::text), count(*) FROM (
		SELECT id FROM fleet
		ORDER BY m <-> vp_geocircle(0, 0, %s, pg_temp.t(0)), m <-> vp_geocircle(180, 0, 0, pg_temp.t(0)) OFFSET 0
	) ordered WHERE id > 0$$, radius), '{Index Scan in order}')
FROM unnest('{2.0005e7,2.0014e7,2.1e7}'::float8[]) radius;

CREATE TEMP VIEW fences AS
SELECT west, kind, region
FROM (VALUES (179.5, -17.5, -179.5, -16.5), (-109, 37, -102, 41)) sides (west, south, east, north),
	format('[[%1$s,%2$s],[%3$s,%2$s],[%3$s,%4$s],[%1$s,%4$s],[%1$s,%2$s]]', west, south, east, north) ring,
	LATERAL (VALUES
		('box', vp_geobox(west, south, east, north, pg_temp.t(0))),
		('GeoJSON', vp_from_geojson(format('{"type": "Polygon", "coordinates": [%s]}', ring)::jsonb,
			pg_temp.t(0), pg_temp.t(0))),
		('polygon', vp_geopolygon(translate(ring, '[]', '()')::polygon, pg_temp.t(0), pg_temp.t(0)))
	) kinds (kind, region);

\echo a fence across 180 degrees: the first two
DELETE FROM fleet WHERE id > 0;
INSERT INTO fleet SELECT id, vp_geopoint(lon, -17, 0, 0, pg_temp.t(0))
FROM unnest('{179.9,-179.9,-150,40}'::float8[]) WITH ORDINALITY places (lon, id);
SELECT kind, pg_temp.agreed(format('SELECT id FROM fleet WHERE m && %L::vp_georegion', region))
FROM fences WHERE west = 179.5;

\echo a large fence of four corners: the first two, but the last two for a polygon of arcs
DELETE FROM fleet WHERE id > 0;
INSERT INTO fleet SELECT id, vp_geopoint(-105.5, lat, 0, 0, pg_temp.t(0))
FROM unnest('{37.02,39,41.02}'::float8[]) WITH ORDINALITY places (lat, id);
SELECT kind, pg_temp.agreed(format('SELECT id FROM fleet WHERE m <@ %L::vp_georegion', region))
FROM fences WHERE west = -109;
DROP VIEW fences;

\echo near, but not at the same moment: only the second
DELETE FROM fleet WHERE id > 0;
INSERT INTO fleet SELECT id, vp_geopoint(0.36, 0, 200, 270, pg_temp.t(0), altitude, climb)
FROM (VALUES (1, 11000, 0), (2, 9000, 10), (3, 10000, 10)) flights (id, altitude, climb);
SELECT pg_temp.agreed($$SELECT id FROM fleet WHERE vp_dwithin(
	vp_geopoint(0, 0, 200, 90, pg_temp.t(0), 10000), m, 9260, 300, pg_temp.t(0), pg_temp.t(300))$$);

\echo parked with no heading: both stand still, and are found
DELETE FROM fleet WHERE id > 0;
INSERT INTO fleet VALUES (1, vp_geopoint(9, 55, 0, NULL, pg_temp.t(0))),
	(2, vp_geopoint(9, 55, -1, -1, pg_temp.t(0)));
SELECT pg_temp.agreed($$SELECT id FROM fleet WHERE m <@ vp_geocircle(9, 55, 0, pg_temp.t(0), 'infinity')$$);

\echo a code taken for a course: an error that names it
SELECT pg_temp.outcome('vp_geopoint(9, 55, 5, 511, pg_temp.t(0))');

\echo no velocity sent: 11.132 m/s on course 0
SELECT vp_speed(m)::numeric(9, 3), vp_course(m)
FROM vp_from_fixes(vp_geopoint(9, 55, NULL, NULL, pg_temp.t(0)),
	vp_geopoint(9, 55.001, NULL, NULL, pg_temp.t(10))) m;

DROP TABLE fleet;
