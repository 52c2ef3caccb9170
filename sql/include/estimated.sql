\set ECHO none
-- Tables with statistics of every kind that the estimators read, and queries that read them.
\i sql/include/prelude.sql
\set ECHO none
\pset format unaligned
\pset tuples_only on

CREATE DOMAIN pg_temp.report AS vp_point;
CREATE TEMP TABLE fleet AS
SELECT i AS id, m, m::pg_temp.report AS d, (vp_position(m, pg_temp.t(0)))[0] AS x,
	vp_around(m, 500, pg_temp.t(0), pg_temp.t(60)) AS r
FROM generate_series(1, 600) i,
	vp_point(CASE WHEN i % 3 = 0 THEN i % 9 ELSE i END * 10, i % 3 * 100, 1, 0, pg_temp.t(0)) m;
CREATE INDEX fleet_m ON fleet USING vptpr (m);
CREATE INDEX fleet_x ON fleet USING vpbx (vp_point(x, 0, 1, 0, '2026-01-01 00:00+00'));
CREATE STATISTICS pg_temp.fleet_y ON (vp_point(0, x, 1, 0, '2026-01-01 00:00+00')) FROM fleet;
ANALYZE fleet;

CREATE TEMP VIEW queries AS
SELECT format(query, format(motion, 'a.')) AS query
FROM unnest(ARRAY['%sm', '%sd', $$vp_point(%sx, 0, 1, 0, '2026-01-01 00:00+00')$$,
		$$vp_point(0, %sx, 1, 0, '2026-01-01 00:00+00')$$]) motion,
	unnest(ARRAY[
		'SELECT FROM fleet a WHERE %s && vp_circle(0, 0, 900, pg_temp.t(0))',
		'SELECT FROM fleet a WHERE %s <@ vp_box(0, 0, 900, 900, pg_temp.t(0), ''infinity'')',
		'SELECT FROM fleet a, fleet b WHERE %s && b.r',
		'SELECT FROM fleet a, fleet b WHERE vp_overlaps(%s, b.r, pg_temp.t(5), ''infinity'')',
		'SELECT FROM fleet a, fleet b WHERE vp_dwithin(%s, b.m, 50, pg_temp.t(0), pg_temp.t(9))',
		'SELECT FROM fleet b WHERE EXISTS (SELECT FROM fleet a '
			'WHERE %s && vp_circle(b.x, 0, 50, pg_temp.t(0)))']) query
UNION ALL VALUES
	('SELECT FROM fleet WHERE r && vp_point(0, 0, 1e9, 1, pg_temp.t(0))'),
	('SELECT FROM fleet WHERE vp_dwithin(vp_point(x, x, x, x, now()), r, 1e23)');

-- The queries whose plan has a cost that is not a number, or more rows than there can be.  The
-- planner turns a NaN count of rows into 1e100.
CREATE FUNCTION pg_temp.badly_estimated() RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
	query text;
	line text;
BEGIN
	FOR query IN TABLE queries LOOP
		FOR line IN EXECUTE 'EXPLAIN ' || query LOOP
			IF line ~ 'cost=[^ ]*(NaN|Infinity|-)' OR substring(line, 'rows=(\d+)')::numeric > 600 * 600 THEN
				RETURN NEXT query || ': ' || line;
				EXIT;
			END IF;
		END LOOP;
	END LOOP;
END $$;

CREATE FUNCTION pg_temp.verdict() RETURNS text LANGUAGE sql
RETURN coalesce((SELECT min(query) FROM pg_temp.badly_estimated() query), 'sound');

CREATE FUNCTION pg_temp.estimate(condition text) RETURNS float8 LANGUAGE sql
RETURN (pg_temp.plan('SELECT FROM fleet WHERE ' || condition) ->> 'Plan Rows')::float8;

-- The rows of an index scan, in a table said to have so many.  If that is infinite, the server's
-- genericcostestimate() gives a NaN for any index, and so the plan may be any.
CREATE FUNCTION pg_temp.scanned(tuples float4) RETURNS text LANGUAGE plpgsql
SET enable_seqscan = off SET enable_bitmapscan = off AS $$
DECLARE
	query text := 'SELECT id FROM fleet WHERE m && vp_circle(20, 200, 35, pg_temp.t(0))';
	plan text;
	ids int[];
BEGIN
	-- PostgreSQL 15 casts a join's count of loops to int, which stops a server built with sanitizers.
	IF pg_temp.estimate('true') < 2e9 THEN
		PERFORM pg_temp.badly_estimated();
	END IF;
	EXECUTE 'EXPLAIN ' || query INTO plan;
	IF tuples <> 'Infinity' AND (plan ~ 'NaN' OR plan !~ 'fleet_m') THEN
		RETURN plan;
	END IF;
	EXECUTE format('SELECT ARRAY(SELECT * FROM (%s OFFSET 0) found ORDER BY 1)', query) INTO ids;
	RETURN ids;
END $$;

CREATE TEMP TABLE odd_numbers AS
SELECT unnest('{NaN,-Infinity,Infinity,-3e38,3e38,-1,0,1e-45,1,2}'::float4[]) AS number;

-- Valid values at the ends of their ranges.
CREATE TEMP TABLE odd_values AS
SELECT m, vp_box(-1e23, -1e23, side, side, vp_time(m), 'infinity', 1e9, -1e9) AS r
FROM unnest('{-1e12,1e-300,1e12}'::float8[]) x, unnest('{-1e9,0}'::float8[]) v,
	unnest('{4714-11-24 00:00+00 BC,294276-12-31 23:59:59+00}'::timestamptz[]) at,
	vp_point(x, -x, v, -v, at) m, LATERAL (SELECT sign(x) * 1e23) s (side);
