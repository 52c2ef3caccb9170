\i sql/include/prelude.sql

-- All forms of one question agree.
SELECT name, m && r AS "&&", m <@ r AS "<@", round((m <-> r)::numeric, 9)::float8 AS "<->",
	pg_temp.stays(vp_when(m, r)) AS stays,
	(r && m, r @> m, r <-> m) = (m && r, m <@ r, m <-> r) AS commutes
FROM (VALUES
	('mid-period', 0, 0, 2, 0, vp_circle(1, 0, 0.5, pg_temp.t(0), pg_temp.t(1))),
	('fixed place', 0, 1, 0.1, 0, vp_circle(0.35, 1.1, 0, pg_temp.t(0), pg_temp.t(10))),
	('nearly still', 1, 0, -1e-7, 0, vp_circle(0, 0, 0.001, pg_temp.t(0), 'infinity')),
	('before the report', 0, 0, 1, 0, vp_circle(-10, 0, 1, pg_temp.t(-20), pg_temp.t(0))),
	('on the rim', 3, 4, 0, 0, vp_circle(0, 0, 5, pg_temp.t(0), 'infinity')),
	('tangent', -7, 5, 1, 0, vp_circle(0, 0, 5, pg_temp.t(0), 'infinity')),
	('diagonal, no radius', 0, 0, 0.3, 0.3, vp_circle(1, 1, 0, pg_temp.t(0), 'infinity')),
	('between two ticks', 0, 0, 1e9, 0, vp_circle(1300, 0, 1, pg_temp.t(0), pg_temp.t(1))),
	('at the last moment', 0, 0, 1, 0, vp_circle(11, 0, 1, pg_temp.t(0), pg_temp.t(10))),
	('just too late', 0, 0, 1, 0, vp_circle(11, 0, 1, pg_temp.t(0), pg_temp.t(9.999999))),
	('overtaken', 10, 0, 1, 0, vp_circle(0, 0, 2, pg_temp.t(0), pg_temp.t(60), 3, 0)),
	('kept up with', 1, 1, 3, 4, vp_box(0, 0, 2, 2, pg_temp.t(0), 'infinity', 3, 4)),
	('through a corner', -1, 1, 1, -1, vp_box(0, 0, 2, 2, pg_temp.t(0), pg_temp.t(9))),
	('along a side', -1, 2, 1, 0, vp_box(0, 0, 2, 2, pg_temp.t(0), pg_temp.t(9))),
	('past a corner', -7, -1, 4, -3, vp_box(0, 0, 2, 2, pg_temp.t(-9), pg_temp.t(9))),
	('time slice', 0, 0, 1, 1, vp_box(4, 4, 6, 6, pg_temp.t(5)))
) v (name, x, y, vx, vy, r), vp_point(x, y, vx, vy, pg_temp.t(0)) m;

SELECT name, round(vp_cpa_distance(a, b, pg_temp.t(0), until)::numeric, 9)::float8 AS distance,
	pg_temp.seconds(vp_cpa_time(a, b, pg_temp.t(0), until)) AS time,
	vp_dwithin(a, b, 500, pg_temp.t(0), until) AS within_500,
	vp_dwithin(b, a, 499.999, pg_temp.t(0), until) AS within_less,
	vp_dwithin(a, b, 350, pg_temp.t(0), until) AS within_350
FROM (VALUES
	('fixed place', 0, 1, 0.1, 0, 0.35, 1.1, 0, 0, pg_temp.t(10)),
	('no relative motion', 0, 0, 5, 0, 300, 400, 5, 0, pg_temp.t(600)),
	('already past', 0, 0, 0, 0, 400, 300, 10, 0, pg_temp.t(600)),
	('one stopped', 0, 0, 0, 5, 100, 1000, 0, 0, pg_temp.t(600)),
	('still closing', 0, 0, 1, 0, 1000, 0, 0, 0, pg_temp.t(600)),
	('head on', 0, 0, 1, 0, 1e6, 0, -1, 0, 'infinity')
) v (name, ax, ay, avx, avy, bx, by, bvx, bvy, until),
	vp_point(ax, ay, avx, avy, pg_temp.t(0)) a, vp_point(bx, by, bvx, bvy, pg_temp.t(0)) b;

-- An endless period ends where timestamptz does.
SELECT vp_cpa_time('(1,0,-1e-20,0)@epoch', '(0,0,0,0)@epoch', 'epoch', 'infinity');

-- vp_dwithin is the operator to the last bit, even at the very distance of closest approach.
CREATE TEMP TABLE fleet AS
SELECT vp_point(5e6 + pg_temp.uniform(0, 900), pg_temp.uniform(0, 900), pg_temp.uniform(-9, 9),
	pg_temp.uniform(-9, 9), pg_temp.t(pg_temp.uniform(-60, 0))) AS m
FROM generate_series(1, 150);
SELECT bool_and(vp_dwithin(a.m, b.m, d, s, u) AND vp_dwithin(b.m, a.m, d, s, u)
		AND a.m && vp_around(b.m, d, s, u) AND b.m && vp_around(a.m, d, s, u)) AS at_it,
	bool_or(vp_dwithin(a.m, b.m, less, s, u) OR vp_dwithin(b.m, a.m, less, s, u)
		OR a.m && vp_around(b.m, less, s, u) OR b.m && vp_around(a.m, less, s, u)) AS under_it,
	bool_and(abs((vp_position(a.m, cpa) <-> vp_position(b.m, cpa)) - d) < 1e-4) AS at_that_time
FROM fleet a, fleet b, pg_temp.t(0) s, pg_temp.t(60) u, vp_cpa_distance(a.m, b.m, s, u) d,
	vp_cpa_time(a.m, b.m, s, u) cpa, float8mul(d, 1 - 2e-16) less
WHERE a.m <> b.m;
