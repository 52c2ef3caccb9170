\set ECHO none
-- What every script needs, so that each can run alone.  All of it ends with the session.
SET client_min_messages = warning;
CREATE EXTENSION IF NOT EXISTS vpindex;
SET timezone = 'UTC';
SET datestyle = 'ISO, MDY';
SET jit = off;
SET max_parallel_workers_per_gather = 0;
DO $$ BEGIN PERFORM setseed(0.25); END $$;

CREATE FUNCTION pg_temp.t(seconds float8) RETURNS timestamptz LANGUAGE sql IMMUTABLE
RETURN (timestamp '2026-01-01' + seconds * interval '1 second') AT TIME ZONE 'UTC';

CREATE FUNCTION pg_temp.seconds(at timestamptz) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN CASE WHEN isfinite(at) THEN extract(epoch FROM at) - 1767225600 ELSE 'infinity' END;

CREATE FUNCTION pg_temp.stays(times tstzmultirange) RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(pg_temp.seconds(lower(r)) || '..' || pg_temp.seconds(upper(r)), ' ')
		FROM unnest(times) r);

CREATE FUNCTION pg_temp.uniform(low float8, high float8) RETURNS float8 LANGUAGE sql VOLATILE
RETURN low + (high - low) * random();

-- An expression's value, or its error.
CREATE FUNCTION pg_temp.outcome(expression text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	result text;
BEGIN
	EXECUTE format('SELECT (%s)::text', expression) INTO result;
	RETURN result;
EXCEPTION WHEN OTHERS THEN
	RETURN SQLSTATE || ' ' || SQLERRM;
END $$;

CREATE FUNCTION pg_temp.plan(query text) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
	plan jsonb;
BEGIN
	EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan;
	RETURN plan -> 0 -> 'Plan';
END $$;
\set ECHO all
