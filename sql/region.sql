\i sql/include/prelude.sql
\pset format unaligned

-- Constructors
SELECT r, pg_temp.seconds(vp_since(r)) AS since, pg_temp.seconds(vp_until(r)) AS until
FROM unnest(ARRAY[
	vp_circle(1, 2, 0, pg_temp.t(0)), vp_circle(1, 2, 3, pg_temp.t(0), 'infinity'),
	vp_circle(1, 2, 3, pg_temp.t(0), pg_temp.t(1.5), 4, 5), vp_box(1, 2, 1, 2, pg_temp.t(0)),
	vp_box(1, 2, 3, 4, pg_temp.t(0), pg_temp.t(9)),
	vp_box(1, 2, 3, 4, pg_temp.t(0), pg_temp.t(9), 0, -6),
	vp_around(vp_point(1, 2, 3, 4, pg_temp.t(0)), 5, pg_temp.t(10), pg_temp.t(20)),
	vp_polygon('((0,0),(4,0),(0,4))', pg_temp.t(0), pg_temp.t(0)),
	vp_polygons('{"((0,0),(9,0),(0,9))","((1,1),(2,1),(1,2))"}', pg_temp.t(0), 'infinity')]) r;

SELECT call, pg_temp.outcome(call) FROM unnest(ARRAY[
	$$vp_circle(0, 0, -5, now())$$, $$vp_circle(0, 0, 'NaN', now())$$,
	$$vp_circle(0, 0, 'Infinity', now())$$, $$vp_circle('NaN', 0, 1, now())$$,
	$$vp_circle(0, 1e24, 1, now())$$, $$vp_circle(0, 0, 1, 'infinity')$$,
	$$vp_circle(0, 0, 1, '-infinity', now())$$, $$vp_circle(0, 0, 1, 'infinity', 'infinity')$$,
	$$vp_circle(0, 0, 1, now(), '-infinity')$$, $$vp_circle(0, 0, 1, now(), 'epoch')$$,
	$$vp_circle(0, 0, 1, now(), now(), 2e9, 0)$$, $$vp_box(2, 0, 1, 1, now())$$,
	$$vp_box(0, 2, 1, 1, now())$$, $$vp_box(0, 0, 'Infinity', 1, now())$$,
	$$vp_box(0, 0, 1, 1, now(), now(), 0, 'NaN')$$,
	$$vp_around('(0,0,0,0)@epoch', -1, now(), now())$$,
	$$vp_dwithin('(0,0,0,0)@epoch', '(0,0,0,0)@epoch', -1, now(), now())$$,
	$$vp_cpa_time('(0,0,0,0)@epoch', '(0,0,0,0)@epoch', now(), 'epoch')$$,
	$$vp_polygon('((0,0),(NaN,1),(1,1))', now(), now())$$, $$vp_polygons('{}', now(), now())$$,
	$$vp_polygons('{"((0,0))",NULL}', now(), now())$$]) call;

-- Text input
SELECT input, pg_temp.outcome(format('%L::vp_region', input)) FROM unnest(ARRAY[
	' CIRCLE ( 1 , 2 , 3 ) @ [ "January 8, 2026" , infinity ] ', 'Box(1,2,3,4,0,0)@[epoch,epoch]',
	'polygon( ( 0 0 , 1  0,1 1 ) , (5 5) )@January 8, 2026', 'sphere(1,2,3)@epoch',
	'circle(1,2)@epoch', 'circle(1,2,3,4)@epoch', 'circle(1,2,-3)@epoch', 'box(3,2,1,4)@epoch',
	'circle(1,2,3)@[epoch,infinity)', 'circle(1,2,3)@[epoch]', 'circle(1,2,3)@[epoch,epoch]x',
	'polygon()@epoch', 'polygon(())@epoch', 'polygon((1-2))@epoch', 'polygon((1 inf))@epoch']) input;

-- Regions that differ in any one part are unequal, by order and by hash.
CREATE TEMP TABLE regions AS SELECT r FROM generate_series(1, 2), unnest(ARRAY[
	'circle(0,0,0)@epoch', 'circle(0,0,1)@epoch', 'circle(1,0,0)@epoch', 'circle(0,1,0)@epoch',
	'circle(0,0,0,1,0)@epoch', 'circle(0,0,0,0,1)@epoch', 'circle(0,0,0)@[epoch,infinity]',
	'circle(0,0,0)@[2000-01-01,infinity]', 'box(0,0,0,0)@epoch', 'box(0,0,1,0)@epoch',
	'box(0,0,0,1)@epoch', 'polygon((0 0,0 0,0 0))@epoch', 'polygon((0 0),(0 0))@epoch',
	'polygon((0 0,1 1,0 1))@epoch', 'polygon((0 0,1 1,1 0))@epoch']::vp_region[]) r;
INSERT INTO regions VALUES ('circle(-0,-0,-0,-0,-0)@epoch'), ('polygon((-0 -0),(-0 0))@epoch');
SELECT count(DISTINCT r) AS sorted, count(DISTINCT vp_region_hash(r)) AS hashes FROM regions;
SELECT bool_and((a.r = b.r) = (a.r::text = b.r::text) AND (a.r < b.r) = (b.r > a.r)
	AND (a.r <= b.r) <> (a.r > b.r) AND (a.r >= b.r) <> (a.r < b.r) AND (a.r <> b.r) <> (a.r = b.r))
FROM regions a, regions b;
