\i sql/include/prelude.sql

CREATE TABLE estimated AS
SELECT x, y, vx, vy, at, CASE WHEN i % 5 > 0 THEN vp_point(x, y, vx, vy, at) END AS m
FROM (SELECT i, pg_temp.uniform(0, 2e4) x, pg_temp.uniform(0, 2e4) y, pg_temp.uniform(-9, 9) vx,
		pg_temp.uniform(-9, 9) vy, now() - random() * interval '1 minute' AS at
	  FROM generate_series(1, 20000) i) v;
CREATE INDEX ON estimated (vp_point(x, y, vx, vy, at));
CREATE TEMP TABLE places AS
SELECT x, y, at, m, vp_circle(x, y, 900, at) AS area FROM estimated WHERE m IS NOT NULL LIMIT 20;
ANALYZE estimated, places;

CREATE FUNCTION pg_temp.estimate(query text) RETURNS float8 LANGUAGE sql
RETURN (pg_temp.plan(query) ->> 'Plan Rows')::float8;
CREATE FUNCTION pg_temp.judge(query text, factor float8) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	actual float8 := pg_temp.outcome(format('SELECT count(*) FROM (%s) q', query));
	estimate float8 := pg_temp.estimate(query);
BEGIN
	RETURN CASE WHEN greatest(actual, 1) BETWEEN estimate / factor AND estimate * factor THEN 'near'
		ELSE format('%s for %s', estimate, actual) END;
END $$;
\pset format unaligned

SELECT pg_temp.judge('SELECT FROM estimated WHERE ' || clause, factor), clause FROM (VALUES
	($$m && vp_circle(1e4, 1e4, 400, now())$$, 4),
	($$m && vp_circle(1e4, 1e4, 100, now(), now() + '5 minutes')$$, 4),
	($$m && vp_circle(1e4, 1e4, 100, now(), 'infinity')$$, 5),
	($$vp_circle(1e4, 1e4, 9000, now()) && m$$, 1.3),
	($$m && vp_box(-1e5, -1e5, 1e5, 1e5, now())$$, 1.01),
	($$m && vp_box(9e6, 0, 9.1e6, 1e5, now())$$, 10),
	($$m <@ vp_box(0, 0, 1e4, 1e4, now(), now() + '10 minutes')$$, 1.6),
	($$vp_contains(vp_circle(1e4, 1e4, 1500, now(), now() + '1 minute'), m)$$, 4),
	($$m && vp_polygon('((0,0),(2e4,0),(0,2e4))', now(), now())$$, 1.3),
	($$vp_dwithin(vp_point(1e4, 1e4, 5, 5, now()), m, 8000, now(), now() + '1 minute')$$, 1.3),
	($$vp_point(x, y, vx, vy, at) && vp_box(0, 0, 1e4, 2e4, now())$$, 1.2)) v (clause, factor);

SELECT pg_temp.judge('SELECT FROM estimated e, places p WHERE ' || clause, 2), clause FROM (VALUES
	($$e.m && vp_circle(p.x, p.y, 200, p.at)$$),
	($$e.m && vp_circle(p.x, p.y, 9000, p.at)$$),
	($$e.m && vp_circle(p.x, p.y, 100, p.at, p.at + '10 minutes')$$),
	($$e.m && vp_box(p.x - 3000, p.y - 1000, p.x + 3000, p.y + 1000, p.at)$$),
	($$e.m && vp_polygon('((0,0),(9e3,0),(9e3,9e3),(0,9e3))', p.at, p.at)$$),
	($$e.m && p.area$$),
	($$vp_dwithin(e.m, p.m, 1000, now(), now() + '1 minute')$$)) v (clause);
SELECT pg_temp.judge('SELECT FROM estimated e WHERE EXISTS (SELECT FROM places WHERE e.m && area)', 2);

-- The table is kept up to date for six hours, and its statistics are not.
ALTER TABLE estimated SET (autovacuum_enabled = off);
UPDATE estimated SET m = vp_point(x, y, vx, vy, at + '6 hours') WHERE m IS NOT NULL;
VACUUM estimated;
SELECT radius, pg_temp.judge(format(
	$$SELECT FROM estimated WHERE m && vp_circle(1e4, 1e4, %s, now() + '6 hours')$$, radius), factor)
FROM (VALUES (400, 4), (20000, 1.1)) v (radius, factor);

-- New statistics replace the ones that the session remembers; common values count.
UPDATE estimated SET m = vp_point(-5e4, 0, 0, 0, now()) WHERE x < 1e4;
ANALYZE estimated;
\set depot 'SELECT FROM estimated WHERE m && vp_circle(-5e4, 0, 0, now())'
SELECT pg_temp.judge(:'depot', 1.1);

-- A role that may not see every row gets the default, wherever the rows are.
CREATE ROLE regress_vpindex_estimates;
GRANT SELECT ON estimated TO regress_vpindex_estimates;
SET ROLE regress_vpindex_estimates;
SELECT pg_temp.judge(:'depot', 1.1);
RESET ROLE;
ALTER TABLE estimated ENABLE ROW LEVEL SECURITY;
CREATE POLICY some_rows ON estimated USING (x > 0);
SET ROLE regress_vpindex_estimates;
SELECT pg_temp.estimate('SELECT FROM estimated WHERE ' || clause) FROM (VALUES
	('m && vp_circle(-5e4, 0, 0, now())'), ('m && vp_circle(5e9, 0, 0, now())'),
	('vp_point(x, y, vx, vy, at) && vp_circle(0, 0, 1e9, now())'),
	('vp_dwithin(m, vp_point(0, 0, 0, 0, now()), 1e9, now(), now())')) v (clause);
RESET ROLE;

-- The estimators do not take another type's statistics for their own.
CREATE OPERATOR pg_temp.### (LEFTARG = float8, RIGHTARG = float8, FUNCTION = float8lt,
	RESTRICT = vp_restriction_selectivity, JOIN = vp_join_selectivity);
SELECT pg_temp.estimate('SELECT FROM estimated WHERE x OPERATOR(pg_temp.###) 5');

DROP TABLE estimated;
DROP ROLE regress_vpindex_estimates;
