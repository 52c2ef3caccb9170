-- What applications do with an index on the earth, for the access method :method.
CREATE TEMP TABLE fleet (id int PRIMARY KEY, kind text, taken bool DEFAULT false, m vp_geopoint);
CREATE INDEX fleet_index ON fleet USING :method (m, kind, taken);

\echo a search of an empty index
SELECT pg_temp.agreed('SELECT id FROM fleet WHERE m && vp_geocircle(0, 0, 3e7, pg_temp.t(0))');

-- Row i stands on the equator, i thousandths of a degree (111.319 m each) east of 178 degrees.
INSERT INTO fleet SELECT i, (ARRAY['car', 'van'])[1 + i % 2], false,
	vp_geopoint(pg_temp.wrapped(178 + i / 1000.0), 0, 0, 0, pg_temp.t(0), i)
FROM generate_series(1, 4000) i;
ANALYZE fleet;

\echo radii from 0 to the whole earth
SELECT radius, cardinality(pg_temp.agreed(format(
	'SELECT id FROM fleet WHERE m && vp_geocircle(-180, 0, %s, pg_temp.t(0))', radius)))
FROM unnest('{0,111,112,1e5,2.1e7,1e15}'::float8[]) radius;

\echo layers and filters
SELECT pg_temp.agreed($$SELECT id FROM fleet WHERE kind = 'van' AND NOT taken
	AND m && vp_layer(vp_geobox(179.99, -1, -179.99, 1, pg_temp.t(0)), 1999, 2003)$$);
SELECT pg_temp.agreed($$SELECT id, round(m <-> vp_layer(vp_geocircle(180, 0, 0, pg_temp.t(0)), 2010, 2011))
	FROM fleet ORDER BY m <-> vp_layer(vp_geocircle(180, 0, 0, pg_temp.t(0)), 2010, 2011) LIMIT 2$$,
	'{Index Scan in order}');

\echo at default settings the index serves all but the last, which takes every row
SELECT pg_temp.scans('SELECT id FROM fleet WHERE ' || condition) ~ 'Index|Bitmap', condition
FROM unnest(ARRAY['m && vp_geocircle(180, 0, 500, now())', 'vp_geocircle(180, 0, 500, now()) @> m',
	'vp_overlaps(m, vp_geobox(179, 0, 179.01, 1, now()))', 'vp_within(m, vp_geocircle(180, 0, 500, now()))',
	'vp_dwithin(m, vp_geopoint(180, 0, 0, 0, now()), 500, now(), now())',
	'vp_dwithin(vp_geopoint(180, 0, 0, 0, now(), 0), m, 500, 300, now(), now())',
	'm && vp_geocircle(180, 0, 1e7, now())']) condition;

\echo claiming the nearest, either side of 180 degrees
SELECT pg_relation_size('fleet') AS size \gset
\set nearest 'FROM fleet ORDER BY m <-> vp_geocircle(-179.9996, 0, 0, pg_temp.t(0))'
SELECT lock, pg_temp.scans(query), pg_temp.outcome(query)
FROM unnest('{UPDATE SKIP LOCKED,SHARE}'::text[]) lock, format('SELECT id %s LIMIT 1 FOR %s', :'nearest', lock) query;
SELECT 'locking adds no page', pg_relation_size('fleet') = :size;
SET plan_cache_mode = force_generic_plan;
PREPARE claim AS UPDATE fleet SET taken = true WHERE ctid = (SELECT ctid FROM fleet WHERE NOT taken AND kind = $4
	ORDER BY m <-> vp_geocircle($1, $2, 0, $3) LIMIT 1 FOR UPDATE SKIP LOCKED) RETURNING id;
SELECT 'prepared', pg_temp.scans('EXECUTE claim(-179.9996, 0, pg_temp.t(0), ''van'')');
EXECUTE claim(-179.9996, 0, pg_temp.t(0), 'van');
EXECUTE claim(-179.9996, 0, pg_temp.t(0), 'van');
EXECUTE claim(-179.9996, 0, pg_temp.t(0), 'van');

\echo untyped parameters take the type that suits the column
PREPARE near AS SELECT array_agg(id ORDER BY id) FROM fleet WHERE m && $1 AND vp_dwithin(m, $2, $3, $4, $4);
\set call 'EXECUTE near(''circle(180,0,120)@epoch'', ''(179.999,0,0,0)@epoch'', 120, ''epoch'')'
SELECT pg_temp.scans(:'call') ~ 'Index|Bitmap';
:call;
EXECUTE near(NULL, NULL, 120, 'epoch');
DEALLOCATE ALL;
RESET plan_cache_mode;

\echo an upsert derives the velocity from fixes, and ignores a late one: 11.132 m/s north
PREPARE fix AS INSERT INTO fleet AS f (id, m) VALUES ($1, vp_geopoint($2, $3, NULL, NULL, pg_temp.t($4)))
ON CONFLICT (id) DO UPDATE SET m = vp_from_fixes(f.m, excluded.m) WHERE vp_time(f.m) < vp_time(excluded.m);
EXECUTE fix(0, 9, 55, 0);
EXECUTE fix(0, 9, 55.001, 10);
EXECUTE fix(0, 9, 54, 5);
DEALLOCATE fix;
SELECT pg_temp.agreed($$SELECT id, vp_speed(m)::numeric(9, 3) FROM fleet
	WHERE m && vp_geocircle(9, 55.011, 1, pg_temp.t(110))$$);

\echo joins, all over the world
INSERT INTO fleet (id, m) SELECT id, pg_temp.worldwide(0) FROM generate_series(1, 4000) id
ON CONFLICT (id) DO UPDATE SET m = excluded.m;
CREATE TEMP TABLE few AS SELECT id, m, vp_geocircle(p[0], p[1], 3e4, pg_temp.t(0), pg_temp.t(300)) AS zone
FROM fleet, vp_position(m, pg_temp.t(0)) p WHERE id % 200 = 1;
ANALYZE fleet, few;
SELECT pg_temp.scans(query) ~ 'Index|Bitmap', pg_temp.verdict(query), condition
FROM unnest(ARRAY['few.zone && f.m', 'vp_dwithin(few.m, f.m, 9260, pg_temp.t(0), pg_temp.t(300))',
		'vp_dwithin(f.m, few.m, 9260, 304.8, pg_temp.t(0), pg_temp.t(300))']) condition,
	format('SELECT few.id, f.id FROM few LEFT JOIN fleet f ON %s', condition) query;
SELECT pg_temp.verdict($$SELECT few.id, metres FROM few, LATERAL (SELECT f.m <->
	vp_around(few.m, 0, pg_temp.t(0), pg_temp.t(60)) FROM fleet f ORDER BY 1 LIMIT 5) near (metres)$$,
	'{Index Scan in order}');
DROP TABLE few, fleet;

\echo the axes of a city, counter-clockwise from east, wherever it is
CREATE TEMP TABLE fleet (id int, m vp_geopoint);
CREATE INDEX fleet_index ON fleet USING :method (m) WITH (axes = 2);
SELECT format($$TRUNCATE fleet;
	INSERT INTO fleet SELECT id, pg_temp.in_city(%L, %s, 0) FROM generate_series(1, 1500) id$$, middle, turn),
	format($$SELECT %L, array_agg(round(angle) ORDER BY angle) FROM vp_analyze('fleet') WHERE partition > 0$$, middle)
FROM (VALUES ('(-87.6,41.9)', 20), ('(151.2,-33.9)', 70), ('(180,65)', 45)) cities (middle, turn) \gexec
DROP INDEX fleet_index;

\echo they are chosen where they pay
TRUNCATE fleet;
INSERT INTO fleet SELECT id, pg_temp.in_city('(9,55)', 20, 0) FROM generate_series(1, 24000) id;
CALL pg_temp.index_fleet(:'method', 'fillfactor = 85');
CREATE INDEX plain ON fleet USING :method (m) WITH (axes = 0);
SELECT partition, round(angle), entries / 1000 BETWEEN 11 AND 12 FROM vp_index_stats('fleet_index')
WHERE partition > 0 ORDER BY 2;
SELECT 'fewer leaves', sum(leaf_pages) FILTER (WHERE index = 'plain') > 1.3 * sum(leaf_pages) FILTER (WHERE index <> 'plain')
FROM unnest('{plain,fleet_index}'::text[]) index, generate_series(-20, 20) i,
	vp_explain(index, vp_geocircle(9 + i / 200.0, 55 + i % 7 / 100.0, 200, pg_temp.t(120)));
DROP INDEX plain;

\echo inspection
SELECT 'the candidates include every row', sum(candidates) >= (SELECT count(*) FROM fleet WHERE m && region),
	sum(candidates) BETWEEN 100 AND 400
FROM vp_geocircle(9, 55, 1000, pg_temp.t(60)) region, vp_explain('fleet_index', region) GROUP BY region;
SELECT pg_temp.outcome($$SELECT count(*) FROM vp_explain('fleet_index', vp_circle(0, 0, 1, now()))$$);
SELECT 'bounds are in metres from the middle, and slow across an axis', sum(entries) FILTER (WHERE level = 0),
	max(greatest(-along_min, along_max, -across_min, across_max)) BETWEEN 1e4 AND 2e4,
	max(v_along_max) FILTER (WHERE partition > 0) BETWEEN 29 AND 31,
	max(v_across_max) FILTER (WHERE partition > 0) < 1
FROM vp_index_bounds('fleet_index');

\echo the fleet moves to the other side of the earth
DELETE FROM fleet WHERE id > 3000;
UPDATE fleet SET m = pg_temp.in_city('(-171,-55)', 60, 60);
SELECT array_agg(round(angle) ORDER BY angle), bool_and(changed) FROM vp_analyze('fleet', axes => 2) WHERE partition > 0;
VACUUM fleet;
SELECT pg_temp.verdict('SELECT id FROM fleet WHERE m && vp_geocircle(-171, -55, 3000, pg_temp.t(120))'),
	vp_index_check('fleet_index', true);
DROP INDEX fleet_index;
SELECT 'with no index', array_agg(round(angle) ORDER BY angle) FROM vp_analyze('fleet', axes => 2) WHERE partition > 0;
DROP TABLE fleet;
