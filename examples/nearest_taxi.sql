-- Which free taxis will be nearest to a caller half a minute from now?  Metres and m/s.
CREATE EXTENSION IF NOT EXISTS vpindex;

CREATE TABLE taxis (id integer PRIMARY KEY, free boolean NOT NULL, motion vp_point NOT NULL);

-- Dispatch never asks about a taxi with a fare, so the index leaves those out.
CREATE INDEX ON taxis USING vptpr (motion) WHERE free;

INSERT INTO taxis VALUES
	(1, true, vp_point(50, 0, 15, 0, '2026-01-05 08:00:00+00')),      -- close, but driving away
	(2, true, vp_point(0, -400, 0, 12, '2026-01-05 08:00:00+00')),    -- far, but coming
	(3, false, vp_point(5, 5, 0, 0, '2026-01-05 08:00:00+00')),       -- taken
	(4, true, vp_point(-120, 160, 0, 0, '2026-01-05 07:58:00+00')),   -- waiting at a rank
	(5, true, vp_point(900, 900, -5, 0, '2026-01-05 08:00:00+00'));

CREATE FUNCTION nearest_taxis(x float8, y float8, at timestamptz, how_many integer)
RETURNS TABLE (taxi integer, metres float8)
LANGUAGE sql STABLE AS $$
	SELECT id, motion <-> vp_circle(x, y, 0, at) FROM taxis WHERE free
	ORDER BY motion <-> vp_circle(x, y, 0, at) LIMIT how_many
$$;

-- With live data: now() + interval '30 seconds'.
SELECT * FROM nearest_taxis(0, 0, '2026-01-05 08:00:30+00', 3);
