\i sql/include/prelude.sql
\pset format unaligned

-- Accessors
SELECT m, vp_position(m, pg_temp.t(10)) AS later, vp_position(m, pg_temp.t(-0.5)) AS earlier,
	vp_velocity(m), vp_time(m), vp_speed(m), round(vp_course(m)::numeric, 4) AS course
FROM vp_point(x => 100, y => 200, vx => 3, vy => -4, at => pg_temp.t(0)) m;

-- Courses are exact at the cardinal points, and always come back in [0, 360).
SELECT course, vp_velocity(m), vp_course(m)
FROM unnest('{0,90,180,270,360,-90,450}'::float8[]) course,
	vp_from_course(0, 0, 2, course, pg_temp.t(0)) m;
SELECT vp_course(vp_point(0, 0, -1e-30, 1, now())) AS nearly_north,
	vp_course(vp_from_course(0, 0, 0, 180, now())) AS standing;

-- Ten knots for six minutes
SELECT course, round(p[0]::numeric, 3) AS x, round(p[1]::numeric, 3) AS y
FROM unnest('{30,90}'::float8[]) course,
	vp_position(vp_from_course(0, 0, 10 * 1852 / 3600.0, course, pg_temp.t(0)), pg_temp.t(360)) p;

-- The limits themselves are allowed, over the whole span of time.
SELECT vp_position('(1e12,-1e12,1e9,-1e9)@4714-11-24 BC', '294276-12-31 23:59:59.999999');

-- Each error names its argument.
SELECT call, pg_temp.outcome(call) FROM unnest(ARRAY[
	$$vp_point('NaN', 0, 0, 0, now())$$, $$vp_point(0, 'Infinity', 0, 0, now())$$,
	$$vp_point(0, 0, '-Infinity', 0, now())$$, $$vp_point(0, 0, 0, 'NaN', now())$$,
	$$vp_point(0, 0, 0, 0, 'infinity')$$, $$vp_point(0, 0, 0, 0, '-infinity')$$,
	$$vp_point(1.000001e12, 0, 0, 0, now())$$, $$vp_point(0, 0, 0, -1.1e9, now())$$,
	$$vp_from_course(0, 0, -1, 0, now())$$, $$vp_from_course(0, 0, 'NaN', 0, now())$$,
	$$vp_from_course(0, 0, 2e9, 45, now())$$, $$vp_from_course(0, 0, 1, 'Infinity', now())$$,
	$$vp_position(vp_point(0, 0, 0, 0, now()), 'infinity')$$]) call;

-- Text input
SELECT input, pg_temp.outcome(format('%L::vp_point', input)) FROM unnest(ARRAY[
	' ( 1 , +2.50 , -3e0 , .4 ) @ January 8, 2026 04:05:06 PST ', '(1,2,3,4)@2026-01-01T00:00:00Z',
	'(1,2,3,4)@"epoch"', '(-0,5e-324,0.1,1e9)@J2451187', '', '(1,2,3)@epoch', '(1,2,3,4,5)@epoch',
	'(1,2,3,4)', '(1,2,3,4)@', '(1,2,3,4)@soon', '(1,2,3,4)@"epoch" x', '(1,two,3,4)@epoch',
	'(nan,2,3,4)@epoch', '(1,2,1e999,4)@epoch', '(1,2e12,3,4)@epoch', '(1,2,3,4)@infinity']) input;
SELECT '(1,2;3,4)@epoch'::vp_point;

-- Equality goes by the report, and the two zeros are one.
SELECT a = b AS eq, a <> b AS ne, a < b AS lt, a <= b AS le, a > b AS gt, a >= b AS ge,
	vp_point_hash(a) = vp_point_hash(b) AS same_hash,
	vp_point_hash_extended(a, 7) = vp_point_hash_extended(b, 7) AS same_long_hash
FROM vp_point(0, 0, 0, 0, pg_temp.t(0)) a, unnest(ARRAY[
	vp_point('-0', '-0', '-0', '-0', pg_temp.t(0)), vp_point(0, 0, 0, 0, pg_temp.t(1)),
	vp_point(0, 0, 0, -1, pg_temp.t(1))]) b;

CREATE TEMP TABLE reports AS
SELECT i % 2 AS x, i % 3 AS y, i % 5 AS vx, i % 7 AS vy, i % 11 AS s,
	vp_point(i % 2, i % 3, i % 5, i % 7, pg_temp.t(i % 11)) AS motion
FROM generate_series(1, 5000) i;
SELECT array_agg(motion ORDER BY motion) = array_agg(motion ORDER BY x, y, vx, vy, s) AS sorted,
	count(DISTINCT motion)
FROM reports;
SET enable_sort = off;
SELECT count(*) AS hashed FROM (SELECT DISTINCT motion FROM reports) d;
SELECT bool_and(vp_point_hash(motion)::bit(32) = vp_point_hash_extended(motion, 0)::bit(32))
FROM reports;
