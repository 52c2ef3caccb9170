-- Find and claim the nearest taxi of one fleet that is free, and was heard from lately.
-- Metres and m/s.
CREATE EXTENSION IF NOT EXISTS vpindex;

CREATE TABLE taxis (
	id integer PRIMARY KEY, fleet integer NOT NULL, free boolean NOT NULL, motion vp_point NOT NULL);

-- The index tests all three filters itself, so a taxi that fails one costs no visit to the table.
CREATE INDEX taxis_motion_idx ON taxis USING vptpr (motion, fleet, free, vp_time(motion));

INSERT INTO taxis VALUES
	(1, 1, true, vp_point(50, 0, 15, 0, '2026-01-05 08:00:00+00')),      -- close, but driving away
	(2, 1, true, vp_point(0, -400, 0, 12, '2026-01-05 08:00:00+00')),    -- far, but coming
	(3, 1, false, vp_point(5, 5, 0, 0, '2026-01-05 08:00:00+00')),       -- taken
	(4, 1, true, vp_point(-120, 160, 0, 0, '2026-01-05 07:59:00+00')),   -- waiting at a rank
	(5, 2, true, vp_point(9, 9, 0, 0, '2026-01-05 08:00:00+00')),        -- another fleet's
	(6, 1, true, vp_point(0, 20, 0, 0, '2026-01-05 07:30:00+00'));       -- silent for half an hour

CREATE FUNCTION nearest_taxis(of_fleet integer, x float8, y float8, at timestamptz, how_many integer)
RETURNS TABLE (taxi integer, metres float8)
LANGUAGE sql STABLE AS $$
	SELECT id, motion <-> vp_circle(x, y, 0, at) FROM taxis
	WHERE fleet = of_fleet AND free AND vp_time(motion) > at - interval '2 minutes'
	ORDER BY motion <-> vp_circle(x, y, 0, at) LIMIT how_many
$$;

-- SKIP LOCKED passes over a taxi that another dispatcher is claiming.  NULL if there is none left.
CREATE FUNCTION claim_taxi(of_fleet integer, x float8, y float8, at timestamptz) RETURNS integer
LANGUAGE sql AS $$
	UPDATE taxis SET free = false
	WHERE id = (SELECT id FROM taxis
		WHERE fleet = of_fleet AND free AND vp_time(motion) > at - interval '2 minutes'
		ORDER BY motion <-> vp_circle(x, y, 0, at) LIMIT 1 FOR UPDATE SKIP LOCKED)
	RETURNING id
$$;

-- With live data: now() + interval '30 seconds'.
SELECT * FROM nearest_taxis(1, 0, 0, '2026-01-05 08:00:30+00', 3);

-- Four callers, and three taxis for them.
SELECT claim_taxi(1, 0, 0, '2026-01-05 08:00:30+00') FROM generate_series(1, 4);
