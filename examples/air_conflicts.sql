-- Which aircraft will come within 5 nautical miles and 1,000 ft of each other in the next five minutes?
--
-- To ask at one moment of real traffic, give a CSV file with the columns of "reports":
--   zcat FILE.csv.gz | psql -v moment='2018-08-01 11:40+00' -f examples/air_conflicts.sql
CREATE EXTENSION IF NOT EXISTS vpindex;

-- ADS-B reports: Unix milliseconds, feet, knots, degrees, and feet a minute.
CREATE TABLE reports (timestamp bigint, altitude float8, callsign text, groundspeed float8,
	icao24 text, latitude float8, longitude float8, track float8, vertical_rate float8);

\if :{?moment}
	\copy reports FROM pstdin (FORMAT csv, HEADER match)
\else
	\set moment '2026-01-05 08:00+00'
	INSERT INTO reports VALUES
		(1767600000000, 35000, 'LEVEL', 450, 'a1', 0, 179.7, 90, 0),
		(1767600000000, 32000, 'CLIMBING', 450, 'b2', 0, -179.7, 270, 1000),  -- head-on, across 180 degrees
		(1767600000000, 39000, 'ABOVE', 450, 'c3', 0, -179.7, 270, 0),
		(1767600000000, 35000, 'DIVING', 450, 'd4', 0.3, 180, 180, -3000);    -- far below when it crosses
\endif

-- Each aircraft's latest report, if that is under a minute old, in metres and seconds.
CREATE TABLE aircraft AS
SELECT DISTINCT ON (icao24) icao24, callsign,
	vp_geopoint(longitude, latitude, groundspeed * 1852 / 3600, track, at,
		altitude => altitude * 0.3048, climb => vertical_rate * 0.3048 / 60) AS motion
FROM reports, to_timestamp(timestamp / 1000.0) at
WHERE at <= :'moment' AND at > timestamptz :'moment' - interval '1 minute'
ORDER BY icao24, at DESC;

CREATE INDEX ON aircraft USING vptpr (motion) WITH (horizon = 300);
ANALYZE aircraft;

-- vp_dwithin searches the index once for each aircraft, and vp_when tells when each conflict begins.
-- The limits are inclusive, so 1,000 ft takes in the next flight level, and 900 ft leaves it out.
CREATE FUNCTION conflicts(miles float8, feet float8, since timestamptz, until timestamptz)
RETURNS TABLE (one text, other text, begins timestamptz)
LANGUAGE sql STABLE AS $$
	SELECT a.callsign, b.callsign,
		lower(vp_when(a.motion, vp_around(b.motion, miles * 1852, feet * 0.3048, since, until)))
	FROM aircraft a JOIN aircraft b
		ON vp_dwithin(a.motion, b.motion, miles * 1852, feet * 0.3048, since, until)
	WHERE a.icao24 < b.icao24
$$;

SELECT one, other, round(extract(epoch FROM begins - :'moment')) AS in_seconds
FROM conflicts(5, 1000, :'moment', timestamptz :'moment' + interval '5 minutes')
ORDER BY begins, one, other;
