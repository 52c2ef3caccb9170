\set ECHO none
-- Holds index scans against a sequential scan.
\i sql/include/prelude.sql
\set ECHO none
\pset format unaligned
\pset tuples_only on

-- The kinds of scan that a plan makes of the table "fleet".
CREATE FUNCTION pg_temp.scans(query text) RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(DISTINCT concat(node ->> 'Node Type',
			CASE WHEN node ? 'Order By' THEN ' in order' END,
			CASE WHEN node ->> 'Node Type' = 'Index Scan' AND NOT node ?| '{Index Cond,Order By}'
				THEN ' of everything' END), ', ')
		FROM jsonb_path_query(pg_temp.plan(query), 'strict $.** ? (@."Relation Name" == "fleet")') node);

-- A query's rows, got by one kind of scan of "fleet" or not at all.
CREATE FUNCTION pg_temp.rows_by(scan text, query text) RETURNS text[] LANGUAGE plpgsql
SET enable_seqscan = off SET enable_indexscan = off SET enable_bitmapscan = off AS $$
DECLARE
	result text[];
BEGIN
	PERFORM set_config('enable_' || lower(split_part(scan, ' ', 1)) || 'scan', 'on', true);
	query := format('SELECT ARRAY(SELECT q::text COLLATE "C" FROM (%s) q ORDER BY 1)', query);
	IF pg_temp.scans(query) IS DISTINCT FROM scan THEN
		RAISE 'planned as %, not as %', pg_temp.scans(query), scan;
	END IF;
	EXECUTE query INTO result;
	RETURN result;
END $$;

CREATE FUNCTION pg_temp.agreed(query text, scans text[] = '{Index Scan,Bitmap Heap Scan}')
RETURNS text[] LANGUAGE plpgsql AS $$
DECLARE
	truth text[] := pg_temp.rows_by('Seq Scan', query);
	answer text[];
	scan text;
BEGIN
	FOREACH scan IN ARRAY scans LOOP
		answer := pg_temp.rows_by(scan, query);
		IF answer <> truth THEN
			RAISE '% lacks % and adds %', scan,
				left(ARRAY(SELECT unnest(truth) EXCEPT ALL SELECT unnest(answer))::text, 200),
				left(ARRAY(SELECT unnest(answer) EXCEPT ALL SELECT unnest(truth))::text, 200)
				USING DETAIL = query;
		END IF;
	END LOOP;
	RETURN truth;
END $$;

-- For a query whose rows are too many to show: there must be some.
CREATE FUNCTION pg_temp.verdict(query text, scans text[] = '{Index Scan,Bitmap Heap Scan}')
RETURNS text LANGUAGE sql
RETURN CASE WHEN cardinality(pg_temp.agreed(query, scans)) > 0 THEN 'agree' ELSE 'no rows' END;

-- Traffic on a square of the given side: along two axes, in any direction, and standing.
CREATE FUNCTION pg_temp.traffic(corner float8, side float8, at float8) RETURNS vp_point
LANGUAGE sql VOLATILE
RETURN vp_from_course(corner + random() * side, corner + random() * side,
	CASE WHEN random() < 0.2 THEN 0 ELSE random() * side / 1000 END,
	CASE WHEN random() < 0.2 THEN random() * 360 ELSE 20 + 90 * floor(random() * 4) + random() END,
	pg_temp.t(at - random() * 120));

CREATE PROCEDURE pg_temp.index_fleet(method text, options text = 'fillfactor = 20', columns text = 'm')
LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE format('CREATE INDEX fleet_index ON fleet USING %I (%s) WITH (%s)', method, columns, options);
	ANALYZE fleet;
END $$;
