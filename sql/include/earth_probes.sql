-- Random reports and regions on the earth.
\i sql/include/asking.sql

CREATE FUNCTION pg_temp.one_of(VARIADIC choices float8[]) RETURNS float8 LANGUAGE sql VOLATILE
RETURN choices[1 + floor(random() * cardinality(choices))];

CREATE FUNCTION pg_temp.wrapped(lon float8) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN lon - 360 * round(lon / 360);

-- The place that is so far from another, on a course.
CREATE FUNCTION pg_temp.beyond(place point, metres float8, course float8) RETURNS point LANGUAGE sql
RETURN vp_position(vp_geopoint(place[0], place[1], 100, course, pg_temp.t(0)), pg_temp.t(metres / 100));

-- Anywhere, round and on the poles, and beside and on 180 degrees.  A few are years old.
CREATE FUNCTION pg_temp.worldwide(at float8) RETURNS vp_geopoint LANGUAGE plpgsql AS $$
DECLARE
	area float8 := random();
	side float8 := sign(random() - 0.5);
	near float8 := greatest(random() - 0.1, 0) ^ 3;
BEGIN
	RETURN vp_geopoint(
		CASE WHEN area < 0.7 THEN pg_temp.uniform(-180, 180) ELSE side * (180 - near) END,
		CASE WHEN area < 0.4 THEN asind(pg_temp.uniform(-1, 1)) WHEN area < 0.7 THEN side * (90 - near)
			ELSE pg_temp.uniform(-17, -16) END,
		CASE WHEN random() < 0.005 THEN 1e4 ELSE pg_temp.one_of(0, 0.01, 30, 300, 300) * random() END,
		pg_temp.one_of(0, 90, 360 * random(), 360 * random()),
		pg_temp.t(at - CASE WHEN random() < 0.01 THEN 3e8 ELSE 120 END * random()),
		pg_temp.one_of(NULL, 0, 12000 * random(), 12000 * random(), 1e5 * random()),
		pg_temp.one_of(0, 0, 0.001, pg_temp.uniform(-20, 20), pg_temp.uniform(-300, 300)));
END $$;

-- On a grid of streets 20 km wide, whose axes are "turn" degrees counter-clockwise from east and north.
CREATE FUNCTION pg_temp.in_city(middle point, turn float8, at float8) RETURNS vp_geopoint
LANGUAGE sql VOLATILE
RETURN vp_geopoint(pg_temp.wrapped(middle[0] + pg_temp.uniform(-0.09, 0.09) / cosd(middle[1])),
	middle[1] + pg_temp.uniform(-0.09, 0.09), pg_temp.uniform(5, 30),
	90 * floor(random() * 4) - turn + pg_temp.uniform(-0.5, 0.5), pg_temp.t(at - 60 * random()));

CREATE FUNCTION pg_temp.extreme_report() RETURNS vp_geopoint LANGUAGE sql VOLATILE
RETURN vp_geopoint(pg_temp.extreme(180), pg_temp.extreme(90), abs(pg_temp.extreme(1e4)), pg_temp.extreme(180),
	pg_temp.extreme_time(), nullif(pg_temp.extreme(1e8), 5e-324), pg_temp.extreme(1e4));

CREATE TEMP TABLE probes (n serial, r vp_georegion, wider vp_georegion);

-- Each region is near a row's track, in place and altitude, and many just touch it.  At 300 m/s a
-- lap of the earth takes 134,000 s.  A polygon's period is short, because its distances are slow.
CREATE PROCEDURE pg_temp.make_probes(count int, clock float8) LANGUAGE plpgsql AS $$
DECLARE
	target vp_geopoint;
	other vp_geopoint;
	since timestamptz;
	until timestamptz;
	soon timestamptz;
	size float8;
	degrees float8;
	height float8;
	here point;
	near point;
	r vp_georegion;
BEGIN
	TRUNCATE probes;
	FOR target IN EXECUTE 'SELECT m FROM fleet WHERE m IS NOT NULL ORDER BY random() LIMIT $1' USING count LOOP
		since := pg_temp.t(clock + pg_temp.one_of(0, 60, 60, 600, -600, 5e5, -1e9, 1e11) * random());
		until := CASE WHEN random() < 0.05 THEN 'infinity'
			ELSE since + pg_temp.one_of(0, 0, 0, 0, 1e-6, 60, 60, 60, 600, 3600, 2e5) * interval '1 s' END;
		soon := least(until, since + '1 hour');
		size := pg_temp.one_of(0, 0.01, 300, 5e3, 1e5, 3e6, 1.99e7, 3e7);
		degrees := least(size / 111e3, 179);
		here := vp_position(target, since);
		near := pg_temp.beyond(here, size * random(), 360 * random());
		height := coalesce(vp_altitude(target, since), 0);
		other := vp_geopoint(near[0], near[1], 300 * random(), 360 * random(), since,
			greatest(least(height + 100, 1e8), -1e8), pg_temp.one_of(0, -5));
		r := CASE floor(random() * 8)
			WHEN 0 THEN vp_geocircle(near[0], near[1], size, since, until)
			WHEN 1 THEN vp_geocircle(near[0], near[1], target <-> vp_geocircle(near[0], near[1], 0, since, until),
				since, until)
			WHEN 2 THEN vp_geobox(here[0], here[1], pg_temp.wrapped(here[0] + 2 * degrees),
				least(here[1] + degrees, 90), since, until)
			WHEN 3 THEN vp_geobox(-180, greatest(here[1] - degrees, -90), 180, here[1], since, until)
			WHEN 4 THEN vp_around(target, size, since, soon)
			WHEN 5 THEN vp_around(other, vp_cpa_distance(target, other, since, soon), pg_temp.one_of(100, 3000),
				since, soon)
			ELSE (SELECT vp_geopolygons(array_agg(ring), since, least(until, since + '10 min')) FROM (
				SELECT string_agg(pg_temp.beyond(here, least(size, 4e6) * reach * (0.5 + random()), 40 * i)::text,
					',' ORDER BY i)::polygon
				FROM unnest('{1,0.1}'::float8[]) reach, generate_series(0, 8) i GROUP BY reach) rings (ring))
			END;
		INSERT INTO probes (r, wider) VALUES (CASE floor(random() * 8)
			WHEN 0 THEN vp_layer(r, height, height + 300)
			WHEN 1 THEN vp_layer(r, '-infinity', height - 0.5)
			WHEN 2 THEN vp_layer(r, height - 3000, 'infinity')
			ELSE r END, vp_around(target, 2e5, since + '1 min', since + '2 min'));
	END LOOP;
END $$;
