\set ECHO none
-- Feeds bytes to a receive function, through a table named TYPE_copy, and damages them.
\i sql/include/prelude.sql
\set ECHO none

CREATE FUNCTION pg_temp.copy_binary(query text, target text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
	file text := current_setting('data_directory') || '/pg_stat_tmp/vpindex_forms';
BEGIN
	EXECUTE format('DELETE FROM %I', target);
	EXECUTE format('COPY (%s) TO %L (FORMAT binary)', query, file);
	EXECUTE format('COPY %I FROM %L (FORMAT binary)', target, file);
END $$;

CREATE FUNCTION pg_temp.receive(type text, bytes bytea) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
	PERFORM pg_temp.copy_binary(format('SELECT %L::bytea', bytes), type || '_copy');
	RETURN pg_temp.outcome(format('TABLE %I', type || '_copy'));
EXCEPTION WHEN OTHERS THEN
	RETURN SQLSTATE || ' ' || SQLERRM;
END $$;

CREATE FUNCTION pg_temp.damage(bytes bytea, alphabet bytea) RETURNS bytea LANGUAGE sql VOLATILE
RETURN overlay(bytes PLACING substr(alphabet, 1 + (random() * length(alphabet))::int, (random() * 2)::int)
	FROM 1 + (random() * length(bytes))::int FOR (random() * 2)::int);

\set ECHO all
