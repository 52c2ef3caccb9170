-- Which ships will enter the port in the next hour, and when?  Metres and m/s.
CREATE EXTENSION IF NOT EXISTS vpindex;

CREATE TABLE ships (id text PRIMARY KEY, motion vp_point);
CREATE INDEX ON ships USING vptpr (motion) WITH (horizon = 3600);

INSERT INTO ships VALUES
	('coaster', vp_point(-6000, 500, 5, 0, '2026-01-05 08:00:00+00')),
	('trawler', vp_point(1500, 4000, 0, -2, '2026-01-05 08:00:00+00')),   -- into the inner corner
	('tug', vp_point(500, 500, 0, 0, '2026-01-05 07:55:00+00')),          -- in port already
	('liner', vp_point(-3000, 2500, 10, 0, '2026-01-05 08:00:00+00')),    -- passing by
	('bulker', vp_point(-30000, 500, 5, 0, '2026-01-05 08:00:00+00'));    -- due after the hour

CREATE FUNCTION arrivals(port polygon, since timestamptz, until timestamptz)
RETURNS TABLE (ship text, arrives timestamptz)
LANGUAGE sql STABLE AS $$
	SELECT id, lower(vp_when(motion, vp_polygon(port, since, until)))
	FROM ships
	WHERE motion && vp_polygon(port, since, until)
		AND NOT motion && vp_polygon(port, since, since)
$$;

-- An L-shaped basin.  For a PostGIS polygon, use vp_area in place of vp_polygon.
SELECT * FROM arrivals('((0,0), (2000,0), (2000,1000), (1000,1000), (1000,2000), (0,2000))',
	'2026-01-05 08:00:00+00', '2026-01-05 09:00:00+00')
ORDER BY arrives;
