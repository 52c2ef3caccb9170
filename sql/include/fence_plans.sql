-- Plans and estimates in one space.  pg_temp.motion() and pg_temp.fence() place things in a 20 km square.
CREATE TEMP TABLE fences AS SELECT id, pg_temp.fence() AS area FROM generate_series(1, 2000) id;
CREATE TEMP TABLE vehicles AS SELECT id, pg_temp.motion() AS motion FROM generate_series(1, 5000) id;
CREATE INDEX fences_area ON fences USING gist (area);
CREATE INDEX vehicles_motion ON vehicles USING vptpr (motion);
ANALYZE fences, vehicles;
CREATE TEMP TABLE unknown AS SELECT * FROM vehicles LIMIT 100;
VACUUM unknown;
SELECT quote_literal(motion) || '::' || pg_typeof(motion) AS motion FROM vehicles WHERE id = 1 \gset

\echo the few are looked up among the many
SELECT clause, pg_temp.searched(query || ' AND v.id <= 100'), pg_temp.searched(query || ' AND f.id <= 20')
FROM unnest(ARRAY['motion && area', 'area @> motion', 'vp_overlaps(motion, area)',
		'vp_overlaps(motion, area, now(), now() + ''1 minute'')', 'vp_dwithin(motion, area, 100)']) clause,
	concat('SELECT v.*, f.* FROM vehicles v, fences f WHERE ', clause) query;

-- For one motion, each fence of the sample that it meets stands for 20.
\echo estimates
SELECT name, pg_temp.judge(query, factor) FROM (VALUES
	('a minute', 'SELECT FROM vehicles, fences WHERE vp_overlaps(motion, area, now(), now() + ''1 minute'')', 2.5),
	('from each report', 'SELECT FROM vehicles v, fences WHERE v.id <= 500 AND '
		'vp_overlaps(motion, area, vp_time(motion), vp_time(motion) + ''5 minutes'')', 2.5),
	('before the fences', 'SELECT FROM vehicles, fences WHERE vp_overlaps(motion, area, ''-infinity'', pg_temp.t(-1))', 1),
	('near', 'SELECT FROM vehicles, fences f WHERE f.id <= 50 AND vp_dwithin(motion, vp_during(area, now(), now()), 900)', 2.5),
	('one motion', format('SELECT FROM fences WHERE vp_overlaps(%s, area, now(), now() + ''5 minutes'')', :'motion'), 8),
	('one motion, far', format('SELECT FROM fences WHERE vp_dwithin(%s, area, 1e5)', :'motion'), 1.1),
	('motions without statistics', 'SELECT FROM unknown, fences '
		'WHERE vp_overlaps(motion, area, now(), now())', 3)
) v (name, query, factor);
DROP TABLE fences, vehicles, unknown;
DROP FUNCTION pg_temp.motion, pg_temp.fence;
