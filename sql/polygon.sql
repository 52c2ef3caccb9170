\i sql/include/prelude.sql

CREATE TEMP TABLE shapes (shape, rings) AS VALUES
	('U', ARRAY['((0,0),(6,0),(6,6),(4,6),(4,2),(2,2),(2,6),(0,6))']::polygon[]),
	('notch', ARRAY['((0,0),(6,0),(6,6),(3,3),(0,6))']::polygon[]),
	('hole', ARRAY['((0,0),(6,0),(6,6),(0,6))', '((2,2),(4,2),(4,4),(2,4),(2,2))']::polygon[]),
	('twins', ARRAY['((0,0),(3,0),(3,6),(0,6))', '((3,0),(6,0),(6,6),(3,6))']::polygon[]),
	('bow tie', ARRAY['((0,0),(6,6),(6,0),(0,6))']::polygon[]),
	('line', ARRAY['((3,0),(3,6))']::polygon[]),
	('dot', ARRAY['((3,3))']::polygon[]);

SELECT shape, track, m && r AS "&&", m <@ r AS "<@", round((m <-> r)::numeric, 6)::float8 AS "<->",
	pg_temp.stays(vp_when(m, r)) AS stays
FROM shapes, vp_polygons(rings, pg_temp.t(0), pg_temp.t(6)) r, (VALUES
	('across', vp_point(0, 3, 1, 0, pg_temp.t(0))),
	('along y = 2', vp_point(0, 2, 1, 0, pg_temp.t(0))),
	('along the top', vp_point(-3, 6, 2, 0, pg_temp.t(0))),
	('grazing (0,0)', vp_point(-1, 1, 1, -1, pg_temp.t(0))),
	('standing', vp_point(3, 3.5, 0, 0, pg_temp.t(0)))) v (track, m);

-- The server's own polygon is an independent judge of a moment.
CREATE TEMP TABLE stars AS
SELECT id, (SELECT format('(%s)', string_agg(point(r * cos(a), r * sin(a))::text, ',' ORDER BY a))
			FROM (SELECT 2 * pi() * i / corners AS a, pg_temp.uniform(600, 1000) AS r
				  FROM generate_series(1, corners) i) v)::polygon AS shape
FROM generate_series(1, 80) id, int4mul(id, 8) corners;
CREATE TEMP TABLE fleet AS
SELECT vp_point(pg_temp.uniform(-999, 999), pg_temp.uniform(-999, 999), pg_temp.uniform(-9, 9),
	pg_temp.uniform(-9, 9), pg_temp.t(0)) AS m
FROM generate_series(1, 100);
CREATE TEMP TABLE fences AS
SELECT shape, vp_polygon(shape, pg_temp.t(20), pg_temp.t(20)) AS moment,
	vp_polygon(shape, pg_temp.t(0), 'infinity') AS ever
FROM stars;

-- There are more large shapes than a call site remembers; meet them in runs, and in cycles.
CREATE TEMP VIEW judged AS
SELECT shape, m, (m && moment) = inside AND (vp_when(m, ever) @> pg_temp.t(20)) = inside
	AND (m && vp_polygon(shape, vp_since(moment), vp_until(moment))) = inside
	AND abs((m <-> moment) - (shape <-> p)) < 1e-6 AS agrees, inside
FROM fences, fleet, vp_position(m, pg_temp.t(20)) p, poly_contain_pt(shape, p) inside;
SELECT bool_and(agrees), avg(inside::int) BETWEEN 0.3 AND 0.7 AS mixed FROM judged;
SELECT bool_and(agrees) FROM fleet, LATERAL (
	SELECT (m && moment) = (shape @> vp_position(m, pg_temp.t(20))) AS agrees FROM fences OFFSET 0) f;
SELECT bool_and(agrees) FROM fences, LATERAL (
	SELECT (m && moment) = (shape @> vp_position(m, pg_temp.t(20))) AS agrees FROM fleet OFFSET 0) f;

-- A remembered shape takes each call's period, and a variable is not taken for a constant.
SELECT count(DISTINCT vp_polygon(polygon(50, '<(0,0),1>'), pg_temp.t(i % 7), 'infinity'))
FROM generate_series(1, 100) i;
DO $$
DECLARE
	shape polygon;
BEGIN
	FOR radius IN 1..100 LOOP
		shape := polygon(48, circle('(0,0)', radius));
		ASSERT abs(('(200,0,0,0)@epoch'::vp_point <-> vp_polygon(shape, 'epoch', 'epoch'))
			- (200 - radius)) < 1e-9;
	END LOOP;
END $$;

-- The limit on vertices
CREATE TEMP TABLE largest AS
SELECT vp_polygon(polygon(250000, '<(0,0),1000>'), pg_temp.t(0), 'infinity') AS r;
SELECT pg_temp.stays(vp_when(vp_point(-2000, 0, 1, 0, pg_temp.t(0)), r)), r::text::vp_region = r
FROM largest;
SELECT count(*) = count(*) FILTER (WHERE (m && r) = (m && vp_circle(0, 0, 1000, vp_since(r), 'infinity')))
FROM fleet, largest;
SELECT vp_polygon(polygon(250001, '<(0,0),1>'), now(), now());
SELECT vp_polygons(array_fill(polygon(1000, '<(0,0),1>'), '{251}'), now(), now());
SELECT ('polygon((' || repeat('0 0,', 250000) || '0 0))@epoch')::vp_region;

-- A saw with 50,000 teeth
SELECT count(*), min(pg_temp.seconds(lower(stay))), max(pg_temp.seconds(upper(stay)))
FROM unnest(vp_when(vp_point(0, 1, 1, 0, pg_temp.t(0)), vp_polygon(
	(SELECT string_agg(point(i, i % 2 * 2)::text, ',' ORDER BY i)::polygon
	 FROM generate_series(0, 100000) i), pg_temp.t(0), 'infinity'))) stay;
