\set ECHO none
-- What the tests of fences share.
\i sql/include/prelude.sql
\set ECHO none
\pset format unaligned
\pset tuples_only on

CREATE FUNCTION pg_temp.rows_of(query text) RETURNS text[] LANGUAGE plpgsql AS $$
DECLARE
	result text[];
BEGIN
	EXECUTE format('SELECT ARRAY(SELECT found::text FROM (%s) found ORDER BY 1)', query) INTO result;
	RETURN result;
END $$;

-- Allows one kind of scan until the end of the transaction.
CREATE FUNCTION pg_temp.allow(scan text) RETURNS bigint LANGUAGE sql
RETURN (SELECT count(set_config('enable_' || kind, (kind = scan)::text, true))
		FROM unnest('{seqscan,indexscan,bitmapscan}'::text[]) kind);

-- The indexes that a query's plan searches.
CREATE FUNCTION pg_temp.searched(query text) RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(name #>> '{}', ' ' ORDER BY name)
		FROM jsonb_path_query(pg_temp.plan(query), 'strict $.** ? (exists (@."Index Cond"))."Index Name"') name);

-- The rows of a sequential scan.  Raises an error unless both kinds of scan of the index agree.
CREATE FUNCTION pg_temp.agreed(query text, index text) RETURNS text[] LANGUAGE plpgsql
SET enable_seqscan = on SET enable_indexscan = off SET enable_bitmapscan = off AS $$
DECLARE
	wanted text[] := pg_temp.rows_of(query);
	scan text;
BEGIN
	ASSERT pg_temp.searched(query) IS NULL, 'the oracle uses an index: ' || query;
	FOREACH scan IN ARRAY '{indexscan,bitmapscan}'::text[] LOOP
		PERFORM pg_temp.allow(scan);
		ASSERT pg_temp.searched(query) = index, format('no %s of %s: %s', scan, index, query);
		ASSERT pg_temp.rows_of(query) = wanted, format('a %s gives other rows: %s', scan, query);
	END LOOP;
	RETURN wanted;
END $$;
\set ECHO all
