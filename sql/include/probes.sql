-- Random regions on the plane.
\i sql/include/asking.sql

CREATE TEMP TABLE probes (n serial, r vp_region, wider vp_region);

-- Each region's edge is near a row's track, and a third of the circles and boxes just touch it.
CREATE PROCEDURE pg_temp.make_probes(unit float8, clock float8) LANGUAGE plpgsql AS $$
DECLARE
	target vp_point;
	since timestamptz;
	until timestamptz;
	size float8;
	x float8;
	y float8;
	v point;
	i int := 0;
BEGIN
	TRUNCATE probes;
	FOR target IN EXECUTE 'SELECT m FROM fleet WHERE m IS NOT NULL ORDER BY random() LIMIT 70' LOOP
		i := i + 1;
		since := pg_temp.t(clock + (ARRAY[0, 60, 60, 120, -600, 1e5, -1e9, 1e11])[1 + floor(random() * 8)] * random());
		until := (ARRAY[since, since, since + '1 us', since + '1 min', since + '1 hour', 'infinity'])[1 + floor(random() * 6)];
		size := unit * (ARRAY[0, 1e-6, 0.005, 0.02, 0.1])[1 + floor(random() * 5)];
		x := (vp_position(target, since))[0] + size * CASE WHEN i % 3 = 0 THEN 1 ELSE pg_temp.uniform(-1, 1) END;
		y := (vp_position(target, since))[1];
		v := point(pg_temp.uniform(-1, 1), pg_temp.uniform(-1, 1)) * point(unit / 1000, 0);
		INSERT INTO probes (r, wider) VALUES (CASE i % 7
			WHEN 0 THEN vp_circle(x, y, size, since, until)
			WHEN 1 THEN vp_circle(x, y, size, since, until, v[0], v[1])
			WHEN 2 THEN vp_box(x - size, y, x + size, y + size, since, until)
			WHEN 3 THEN vp_box(x - size, y - size, x, y, since, until, v[0], v[1])
			WHEN 4 THEN vp_around(target, size, since, until)
			WHEN 5 THEN vp_polygon(format('%s,%s,%s,%s', point(x - size, y - size), point(x, y),
				point(x + size, y - size), point(x, y + 2 * size))::polygon, since, until)
			ELSE vp_polygons(ARRAY[polygon(40, circle(point(x, y), size + unit / 99)),
				polygon(5, circle(point(x, y), unit / 200))], since, until)
			END, vp_around(target, unit / 10, since + '1 min', since + '2 min'));
	END LOOP;
END $$;

CREATE FUNCTION pg_temp.extreme_motion() RETURNS vp_point LANGUAGE sql VOLATILE
RETURN vp_point(pg_temp.extreme(1e12), pg_temp.extreme(1e12), pg_temp.extreme(1e9),
	pg_temp.extreme(1e9), pg_temp.extreme_time());
