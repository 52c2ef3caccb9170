-- What the planner chooses at default settings, for the access method :method.
CREATE TABLE fleet WITH (autovacuum_enabled = off) AS
SELECT id, m, p[0] AS x, p[1] AS y, v[0] AS vx, v[1] AS vy, vp_time(m) AS at
FROM (SELECT id, pg_temp.traffic(0, 1e5, pg_temp.seconds(now())) AS m FROM generate_series(1, 30000) id) s,
	vp_position(m, vp_time(m)) p, vp_velocity(m) v;
CREATE INDEX ON fleet USING :method (vp_point(x, y, vx, vy, at));
CALL pg_temp.index_fleet(:'method', 'horizon = 120');
CREATE TEMP TABLE places AS SELECT x, y, at, m, vp_circle(x, y, 500, at) AS small,
	vp_circle(x, y, 2e5, at) AS huge FROM fleet LIMIT 20;
ANALYZE places;

CREATE OR REPLACE FUNCTION pg_temp.choice(query text) RETURNS text LANGUAGE sql
RETURN regexp_replace(pg_temp.scans(query), '^(Index|Bitmap Heap) Scan$', 'index');

\echo for a small size, and a huge one
SELECT name, pg_temp.choice(format(query, 500)), pg_temp.choice(format(query, 2e5))
FROM (VALUES
	('now()', $$SELECT * FROM fleet WHERE m && vp_circle(5e4, 5e4, %s, now() + '1 minute')$$),
	('constant', format($$SELECT * FROM fleet WHERE vp_circle(5e4, 5e4, %%s, %L) && m$$, now())),
	('<@', $$SELECT * FROM fleet WHERE m <@ vp_circle(5e4, 5e4, %s, now(), now() + '1 minute')$$),
	('polygon', $$SELECT * FROM fleet WHERE m && vp_polygon(polygon(9, '<(5e4,5e4),%s>'), now(), now())$$),
	('expression', $$SELECT * FROM fleet WHERE vp_point(x, y, vx, vy, at) && vp_circle(5e4, 5e4, %s, now())$$),
	('vp_dwithin', $$SELECT * FROM fleet WHERE vp_dwithin(vp_point(5e4, 5e4, 1, 1, now()), m, %s, now(), now())$$),
	('join', $$SELECT * FROM places p JOIN fleet f ON f.m && vp_circle(p.x, p.y, %s, p.at)$$),
	('lateral', $$SELECT * FROM places p, LATERAL (SELECT count(*) FROM fleet
		WHERE m && vp_box(p.x - %s, p.y - %1$s, p.x + %1$s, p.y + %1$s, p.at)) f$$),
	('encounters', $$SELECT * FROM places p, fleet f WHERE vp_dwithin(p.m, f.m, %s, now(), now() + '1 minute')$$)
) v (name, query);
SELECT 'column', pg_temp.choice('SELECT * FROM places p JOIN fleet f ON f.m && small'),
	pg_temp.choice('SELECT * FROM places p JOIN fleet f ON f.m && huge');

PREPARE small AS SELECT * FROM fleet WHERE m && vp_circle($1, $2, 500, $3);
PREPARE huge AS SELECT * FROM fleet WHERE m && vp_circle($1, $2, 2e5, $3);
PREPARE sized AS SELECT * FROM fleet WHERE m && vp_circle(5e4, 5e4, $1, now());
SELECT 'parameter', pg_temp.choice('EXECUTE sized(500)'), pg_temp.choice('EXECUTE sized(2e5)');
SET plan_cache_mode = force_generic_plan;
SELECT 'generic plan', pg_temp.choice('EXECUTE small(0, 0, now())'), pg_temp.choice('EXECUTE huge(0, 0, now())');
SELECT 'generic plan of unknown size', pg_temp.choice('EXECUTE sized(500)');
RESET plan_cache_mode;
DEALLOCATE ALL;

SELECT 'few rows, and some', pg_temp.scans(format(query, 500)), pg_temp.scans(format(query, 22000))
FROM (VALUES ($$SELECT * FROM fleet WHERE m && vp_circle(5e4, 5e4, %s, now())$$)) v (query);
SELECT 'nearest', pg_temp.choice('SELECT * FROM fleet ORDER BY m <-> vp_circle(5e4, 5e4, 0, now()) LIMIT 10');

UPDATE fleet SET m = vp_point(x, y, vx, vy, at + '6 hours');
VACUUM fleet;
SELECT 'stale statistics', pg_temp.choice(format(query, 500)), pg_temp.choice(format(query, 2e5))
FROM (VALUES ($$SELECT * FROM fleet WHERE m && vp_circle(5e4, 5e4, %s, now() + '6 hours')$$)) v (query);

DROP TABLE fleet, places;
