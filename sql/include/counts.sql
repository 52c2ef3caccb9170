-- A fleet on a grid of streets, and what searches of its index read.

-- On one of 40 streets each way, in a square of 20 km turned by "turn" degrees.
CREATE FUNCTION pg_temp.on_street(at float8, turn float8 = 30, speed float8 = 100,
	wobble float8 = 0, scale float8 = 1, shift float8 = 0) RETURNS vp_point LANGUAGE sql VOLATILE
RETURN (SELECT vp_point(p[0] + shift, p[1] + shift, v[0], v[1], pg_temp.t(at - 10 * random()))
		FROM (SELECT point(cosd(turn + 90 * way), sind(turn + 90 * way)) * point(scale, 0) AS axis
			  FROM floor(random() * 4) way OFFSET 0) a,
			LATERAL (SELECT point(pg_temp.uniform(-1e4, 1e4), 500 * floor(random() * 40) - 1e4) * axis AS p,
				point(speed * pg_temp.uniform(0.1, 1), wobble * pg_temp.uniform(-1, 1)) * axis AS v
				OFFSET 0) m);

-- Means over circles a minute ahead.
CREATE FUNCTION pg_temp.reads(index regclass, at float8, scale float8 = 1, shift float8 = 0,
	OUT leaves numeric, OUT pages numeric) LANGUAGE sql
BEGIN ATOMIC
	SELECT sum(leaf_pages) / 200, sum(leaf_pages + inner_pages) / 200
	FROM generate_series(1, 200) i, vp_explain(index, vp_circle(
		(i * 7919 % 12000 - 6000) * scale + shift, (i * 6007 % 12100 - 6000) * scale + shift,
		100 * scale, pg_temp.t(at + 60)));
END;

CREATE FUNCTION pg_temp.total(index regclass, OUT entries numeric, OUT pages numeric, OUT height int)
LANGUAGE sql
BEGIN ATOMIC
	SELECT sum(entries), sum(pages), max(height) FROM vp_index_stats(index);
END;

CREATE FUNCTION pg_temp.axes(index regclass) RETURNS text LANGUAGE sql
RETURN (SELECT coalesce(string_agg(round(angle) || CASE WHEN retired THEN ' retired' ELSE '' END,
			', ' ORDER BY retired, angle), 'none')
		FROM vp_index_stats(index) WHERE partition > 0);

CREATE FUNCTION pg_temp.exact(at float8) RETURNS text LANGUAGE sql
RETURN pg_temp.verdict(format(
	'SELECT id FROM fleet WHERE m && vp_circle(0, 0, 3000, %L)', pg_temp.t(at + 30)));

-- Every object reports once a minute, a sixth of them at a time.
CREATE PROCEDURE pg_temp.drive(since int, minutes int, turn float8 = 30) LANGUAGE plpgsql AS $$
BEGIN
	FOR step IN since * 6 + 1 .. (since + minutes) * 6 LOOP
		UPDATE fleet SET m = pg_temp.on_street(step * 10, turn) WHERE id % 6 = step % 6;
		COMMIT;
	END LOOP;
END $$;

-- The same, with the mean of the leaves a query after each minute but the first. In so small a
-- Bx-tree, one moment's count can be a quarter off.
CREATE PROCEDURE pg_temp.drive_and_count(since int, minutes int, INOUT mean numeric DEFAULT 0)
LANGUAGE plpgsql AS $$
BEGIN
	CALL pg_temp.drive(since, 1);
	FOR minute IN since + 1 .. since + minutes - 1 LOOP
		CALL pg_temp.drive(minute, 1);
		mean := mean + (pg_temp.reads('fleet_index', 60 * (minute + 1))).leaves / (minutes - 1);
	END LOOP;
END $$;
