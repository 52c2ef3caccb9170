-- Index scans that stop part of the way, and are compared with a sequential scan when they end.
-- What a scan has returned is kept in settings, which a standby can write too.

CREATE EXTENSION pageinspect;
CREATE EXTENSION pg_walinspect;

-- Reads so many more rows, or all.
CREATE FUNCTION advance_scan(scan refcursor, count int) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
	ids int[] := current_setting('ids.' || scan);
	distances float8[] := current_setting('distances.' || scan);
	id int;
	distance float8;
BEGIN
	FOR i IN 1 .. coalesce(count, 1e9) LOOP
		FETCH scan INTO id, distance;
		EXIT WHEN NOT FOUND;
		ids := ids || id;
		distances := distances || distance;
	END LOOP;
	PERFORM set_config('ids.' || scan, ids::text, true),
		set_config('distances.' || scan, distances::text, true);
END $$;

-- Opens a cursor on a query of ids and distances, and reads a share of its rows: at least one.
CREATE FUNCTION start_scan(scan text, query text, share float8) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
	declaration text := format('DECLARE %I NO SCROLL CURSOR FOR %s', scan, query);
	total int := cardinality((scan(query, 'Seq Scan', 0)).ids);
BEGIN
	ASSERT current_setting('transaction_isolation') <> 'read committed', 'needs one snapshot';
	ASSERT total > 1, 'too few rows to stop between: ' || query;
	PERFORM force_plan(declaration, 'Index Scan');
	EXECUTE declaration;
	PERFORM set_config('query.' || scan, query, true), set_config('ids.' || scan, '{}', true),
		set_config('distances.' || scan, '{}', true);
	PERFORM advance_scan(scan::refcursor, 1 + floor((total - 1) * share)::int);
END $$;

-- Reads the rest and closes the cursor. Returns what is wrong with its rows, or NULL.
CREATE FUNCTION finish_scan(scan text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	query text := current_setting('query.' || scan);
	want record := scan(query, 'Seq Scan', 0);
	ids int[];
	missing int[];
	extra int[];
BEGIN
	PERFORM advance_scan(scan::refcursor, NULL);
	EXECUTE format('CLOSE %I', scan);
	ids := current_setting('ids.' || scan);
	missing := ARRAY(SELECT unnest(want.ids) EXCEPT ALL SELECT unnest(ids));
	extra := ARRAY(SELECT unnest(ids) EXCEPT ALL SELECT unnest(want.ids));
	RETURN CASE WHEN missing <> '{}' OR extra <> '{}' THEN
		format('%s: %s missing, %s extra: %s',
			scan, cardinality(missing), cardinality(extra), query)
	WHEN current_setting('distances.' || scan)::float8[] <> want.distances THEN
		format('%s: out of order: %s', scan, query) END;
END $$;

-- Starts a range scan and a nearest-first scan, from a random place in the fleet's area.
CREATE FUNCTION start_scans(prefix text, fleet regclass, radius float8, share float8)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
	x float8 := 505000 + random() * 10000;
	y float8 := 5005000 + random() * 10000;
	at timestamptz := '2026-01-01 00:00+00';
BEGIN
	PERFORM start_scan(prefix || '_range', format('SELECT id, 0::float8 AS distance FROM %s
		WHERE motion && %L::vp_region', fleet, vp_circle(x, y, radius, at)), share);
	PERFORM start_scan(prefix || '_nearest', format('SELECT id, motion <-> %L::vp_region AS distance
		FROM %s WHERE motion && %L::vp_region ORDER BY 2', vp_circle(x, y, 0, at), fleet,
		vp_circle(x, y, radius, at)), share);
END $$;

CREATE FUNCTION open_scans(prefix text) RETURNS SETOF text LANGUAGE sql AS $$
	SELECT name FROM pg_cursors WHERE starts_with(name, prefix) ORDER BY name
$$;

-- Returns a row for each scan that was wrong.
CREATE FUNCTION finish_scans(prefix text) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
	faults text[] := ARRAY(SELECT finish_scan(scan) FROM open_scans(prefix) scan);
BEGIN
	ASSERT cardinality(faults) > 0, 'no scan is open';
	RETURN QUERY SELECT unnest(array_remove(faults, NULL));
END $$;
