-- Which vessels will pass too close to each other, when, and how close?  Metres and m/s.
CREATE EXTENSION IF NOT EXISTS vpindex;

-- For real ships, skip the INSERT and run: scripts/load FILE --table vessels
CREATE TABLE vessels (id text PRIMARY KEY, motion vp_point);
CREATE INDEX ON vessels USING vptpr (motion) WITH (horizon = 600);

INSERT INTO vessels VALUES
	('ferry', vp_from_course(0, 0, 5, 0, '2026-01-05 08:00:00+00')),
	('tanker', vp_from_course(-2000, 2000, 5, 90, '2026-01-05 08:00:00+00')),   -- crossing
	('dredger', vp_point(100, 1000, 0, 0, '2026-01-05 07:57:00+00')),           -- at anchor
	('barge', vp_point(130, 1040, 0, 0, '2026-01-05 07:58:00+00')),             -- alongside it
	('yacht', vp_from_course(400, -300, 3, 135, '2026-01-05 08:00:00+00'));     -- already past

-- vp_dwithin searches the index once for each vessel that is under way.  Two vessels that both
-- lie still are no news, and a pair that are both under way is listed once.
CREATE FUNCTION close_encounters(distance float8, since timestamptz, until timestamptz)
RETURNS TABLE (vessel text, other text, closest_at timestamptz, metres float8)
LANGUAGE sql STABLE AS $$
	SELECT a.id, b.id, vp_cpa_time(a.motion, b.motion, since, until),
		vp_cpa_distance(a.motion, b.motion, since, until)
	FROM vessels a JOIN vessels b ON vp_dwithin(a.motion, b.motion, distance, since, until)
	WHERE vp_speed(a.motion) > 0.25 AND (vp_speed(b.motion) <= 0.25 OR a.id < b.id)
$$;

SELECT vessel, other, closest_at, round(metres) AS metres
FROM close_encounters(200, '2026-01-05 08:00:00+00', '2026-01-05 08:10:00+00')
ORDER BY closest_at;
