\i sql/include/fences.sql
\set ECHO none

-- VPINDEX_FENCE_PROBES (up to 1500) and VPINDEX_FENCE_SEED (from -1 to 1) make a longer or another run.
\set fences 2000
\set probes 120
\set seed 0.25
\getenv probes VPINDEX_FENCE_PROBES
\getenv seed VPINDEX_FENCE_SEED
SELECT setseed(:seed);

CREATE FUNCTION pg_temp.any_scale(low float8, high float8) RETURNS float8 LANGUAGE sql
RETURN exp(pg_temp.uniform(ln(low), ln(high)));
CREATE FUNCTION pg_temp.any_length() RETURNS interval LANGUAGE sql
RETURN CASE WHEN random() < 0.1 THEN 0 ELSE pg_temp.any_scale(1, 3000) END * interval '1 second';
CREATE FUNCTION pg_temp.any_speed() RETURNS float8 LANGUAGE sql
RETURN CASE WHEN random() < 0.2 THEN 0 ELSE pg_temp.any_scale(0.1, 300) END;

-- Most fences are small, and most are for all time.
CREATE FUNCTION pg_temp.any_size(most float8) RETURNS float8 LANGUAGE sql
RETURN pg_temp.any_scale(1, CASE WHEN random() < 0.03 THEN most ELSE 3000 END);
CREATE FUNCTION pg_temp.any_end(since timestamptz) RETURNS timestamptz LANGUAGE sql
RETURN CASE WHEN random() < 0.6 THEN 'infinity' ELSE since + pg_temp.any_length() END;
CREATE FUNCTION pg_temp.any_corners() RETURNS int LANGUAGE sql
RETURN CASE WHEN random() < 0.01 THEN 200 ELSE pg_temp.any_scale(1, 12) END;

\echo == the plane
CREATE FUNCTION pg_temp.any_motion() RETURNS vp_point LANGUAGE sql
RETURN vp_from_course(pg_temp.uniform(5e5, 5.2e5), pg_temp.uniform(6e6, 6.02e6), pg_temp.any_speed(),
	CASE WHEN random() < 0.2 THEN 90 * floor(4 * random()) ELSE 360 * random() END, pg_temp.t(600 * random()));
CREATE FUNCTION pg_temp.any_fence() RETURNS vp_region LANGUAGE plpgsql AS $$
DECLARE
	centre vp_point := pg_temp.any_motion();
	since timestamptz := vp_time(centre);
	until timestamptz := pg_temp.any_end(since);
	p point := vp_position(centre, since);
	v point := CASE WHEN random() < 0.2 THEN vp_velocity(centre) ELSE '(0,0)' END;
	size float8 := pg_temp.any_size(1e22);
BEGIN
	RETURN CASE floor(3 * random())
		WHEN 0 THEN vp_circle(p[0], p[1], size, since, until, v[0], v[1])
		WHEN 1 THEN vp_box(p[0], p[1], p[0] + size, p[1] + pg_temp.any_size(1e22), since, until, v[0], v[1])
		ELSE vp_polygon((SELECT string_agg((p + point(random() - 0.5, random() - 0.5) * point(size, 0))::text, ',')
			FROM generate_series(1, pg_temp.any_corners()))::polygon, since, until) END;
END $$;
\i sql/include/fence_random.sql

\echo == the earth: at both poles, on both sides of 180 degrees, in a city, and anywhere
DROP FUNCTION pg_temp.any_motion, pg_temp.any_fence;
CREATE FUNCTION pg_temp.near(place point, metres float8) RETURNS point LANGUAGE sql
RETURN vp_position(vp_geopoint(place[0], place[1], metres / 1e4, 360 * random(), pg_temp.t(0)), pg_temp.t(1e4));
CREATE FUNCTION pg_temp.any_motion() RETURNS vp_geopoint LANGUAGE plpgsql AS $$
DECLARE
	p point := pg_temp.near(('{"(0,90)","(0,-90)","(180,-17)","(10,50)"}'::point[])[1 + floor(4 * random())],
		CASE WHEN random() < 0.1 THEN 2e7 ELSE 8000 END * random());
BEGIN
	RETURN vp_geopoint(p[0], p[1], pg_temp.any_speed(), 360 * random(), pg_temp.t(600 * random()),
		CASE WHEN random() < 0.7 THEN 3000 * random() END, CASE WHEN random() < 0.5 THEN pg_temp.uniform(-9, 9) END);
END $$;
CREATE FUNCTION pg_temp.any_fence() RETURNS vp_georegion LANGUAGE plpgsql AS $$
DECLARE
	centre vp_geopoint := pg_temp.any_motion();
	since timestamptz := vp_time(centre);
	until timestamptz := pg_temp.any_end(since);
	p point := vp_position(centre, since);
	size float8 := pg_temp.any_size(3e7);
	q point := pg_temp.near(p, size);
	floor float8 := 3000 * random();
	area vp_georegion := CASE floor(4 * random())
		WHEN 0 THEN vp_geocircle(p[0], p[1], size, since, until)
		WHEN 1 THEN vp_geobox(p[0], least(p[1], q[1]), q[0], greatest(p[1], q[1]), since, until)
		WHEN 2 THEN vp_around(centre, size, pg_temp.any_scale(10, 1e5), since, least(until, since + '3 hours'))
		ELSE vp_geopolygon((SELECT string_agg(pg_temp.near(p, least(size, 9e6) * random())::text, ',')
			FROM generate_series(1, pg_temp.any_corners()))::polygon, since, until) END;
BEGIN
	RETURN CASE WHEN random() < 0.3 THEN vp_layer(area, floor, floor + 1000) ELSE area END;
END $$;
\i sql/include/fence_random.sql
