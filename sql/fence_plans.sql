\i sql/include/fences.sql
\set ECHO none

CREATE FUNCTION pg_temp.judge(query text, factor float8) RETURNS text LANGUAGE sql
RETURN (SELECT CASE WHEN greatest(actual, 1) BETWEEN estimate / factor AND estimate * factor THEN 'near'
			ELSE format('%s for %s', estimate, actual) END
		FROM cardinality(pg_temp.rows_of(query)) actual,
			float8((pg_temp.plan(query) -> 'Plan Rows')) estimate);

-- Each polygon is too wide for the standard statistics.
\echo == the plane
CREATE FUNCTION pg_temp.motion() RETURNS vp_point LANGUAGE sql
RETURN vp_from_course(2e4 * random(), 2e4 * random(), 10 * random(), 360 * random(), now());
CREATE FUNCTION pg_temp.fence() RETURNS vp_region LANGUAGE sql
RETURN vp_polygon(polygon(36, circle(point(2e4 * random(), 2e4 * random()), 200)), pg_temp.t(0), 'infinity');
\i sql/include/fence_plans.sql

\echo == the earth
CREATE FUNCTION pg_temp.motion() RETURNS vp_geopoint LANGUAGE sql
RETURN vp_geopoint(0.18 * random(), 0.18 * random(), 10 * random(), 360 * random(), now());
CREATE FUNCTION pg_temp.fence() RETURNS vp_georegion LANGUAGE sql
RETURN vp_geopolygon(polygon(16, circle(point(0.18 * random(), 0.18 * random()), 0.0018)), pg_temp.t(0), 'infinity');
\i sql/include/fence_plans.sql
