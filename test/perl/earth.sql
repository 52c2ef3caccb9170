-- The fleet of fleet.sql, for a table whose motion is a vp_geopoint.  Its map lies across 180 degrees.

CREATE FUNCTION wrapped(lon float8) RETURNS float8 LANGUAGE sql RETURN lon - 360 * round(lon / 360);

-- One report in 50 is somewhere else on the earth, and some of those are on a pole.
CREATE FUNCTION to_earth(flat vp_point) RETURNS vp_geopoint LANGUAGE plpgsql STRICT AS $$
DECLARE
	p point := vp_position(flat, vp_time(flat)) - point(510000, 5010000);
	away boolean := random() < 0.02;
BEGIN
	RETURN vp_geopoint(
		CASE WHEN away THEN 360 * random() - 180 ELSE wrapped(180 + p[0] / 106000) END,
		CASE WHEN away THEN greatest(least(200 * random() - 100, 90), -90) ELSE p[1] / 111000 - 17 END,
		least(vp_speed(flat), 1e4), vp_course(flat), vp_time(flat),
		CASE WHEN random() < 0.8 THEN 3000 * random() END, below(3) - 1);
END $$;

-- So enlist() and move() serve both types.
CREATE CAST (vp_point AS vp_geopoint) WITH FUNCTION to_earth(vp_point) AS ASSIGNMENT;

CREATE FUNCTION easting(motion vp_geopoint) RETURNS float8 LANGUAGE sql
RETURN 510000 + 106000 * wrapped((vp_position(motion, vp_time(motion)))[0] - 180);

-- As some_region().  One in four is a layer.
CREATE FUNCTION some_georegion(fleet regclass) RETURNS vp_georegion LANGUAGE plpgsql AS $$
DECLARE
	near vp_geopoint;
	since timestamptz;
	until timestamptz;
	p point;
	r float8 := CASE WHEN random() < 0.2 THEN 3e7 ELSE 50 * 200 ^ random() END;
	degrees float8 := least(r / 111000, 40);
	west float8;
	east float8;
	south float8;
	north float8;
	region vp_georegion;
BEGIN
	EXECUTE format('SELECT motion FROM %s WHERE id >= (SELECT max(id) * $1 FROM %1$s)::int
		AND motion IS NOT NULL ORDER BY id LIMIT 1', fleet) INTO near USING random();
	near := coalesce(near, vp_geopoint(180, -17, 0, 0, '2026-01-01 00:00+00'));
	since := vp_time(near) + (random() * 180 - 30) * interval '1 s';
	until := since + below(2) * random() * interval '60 s';
	p := vp_position(near, since);
	west := wrapped(p[0] - degrees);
	east := wrapped(p[0] + degrees);
	south := greatest(p[1] - degrees, -90);
	north := least(p[1] + degrees, 90);
	region := CASE below(5)
		WHEN 0 THEN vp_geocircle(p[0], p[1], r, since, until)
		WHEN 1 THEN vp_geocircle(p[0], p[1], r, since, since + interval '1 day')
		WHEN 2 THEN vp_geobox(west, south, east, north, since, until)
		WHEN 3 THEN vp_around(near, r, 1000, since, until)
		ELSE vp_geopolygon(format('%s,%s,%s', point(west, south), point(east, south),
			point(p[0], north))::polygon, since, until) END;
	RETURN CASE WHEN random() < 0.25 THEN vp_layer(region, 500, 2000) ELSE region END;
END $$;
