-- Filter columns of every type, for the access method :method.
-- Each table has the values below in turn, among moving rows and rows whose motion is NULL.
CREATE OR REPLACE FUNCTION pg_temp.try_type(method text, type text, samples text[], comparands text[],
	operators text[]) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	tests text[] := '{f IS NULL,f IS NOT NULL}';
	test text;
	query text;
	found int := 0;
BEGIN
	EXECUTE format('CREATE TEMP TABLE fleet (id int, f %s, m vp_point)', type);
	EXECUTE format('INSERT INTO fleet SELECT i, ($1)[i %% (cardinality($1) + 1)]::%s,
		CASE WHEN i %% 50 > 0 THEN pg_temp.traffic(0, 1e4, 0) END FROM generate_series(1, 400) i', type)
		USING samples;
	EXECUTE format('CREATE INDEX fleet_index ON fleet USING %I (f, m) WITH (fillfactor = 20)', method);
	INSERT INTO fleet SELECT -id, f, m FROM fleet WHERE id <= 100;
	PERFORM vp_index_check('fleet_index', true);

	-- A sub-select keeps the planner from simplifying the comparison.
	tests := tests || ARRAY(SELECT format('f %s (SELECT %s)', o, c) FROM unnest(operators) o, unnest(comparands) c)
		|| ARRAY(SELECT format('f %s ANY (ARRAY[%s, %s, NULL, %2$s])', o, comparands[1], comparands[2])
			FROM unnest(operators) o);
	FOREACH test IN ARRAY tests LOOP
		found := found + cardinality(pg_temp.agreed('SELECT id FROM fleet WHERE ' || test));
	END LOOP;
	query := format('SELECT ARRAY(SELECT m <-> vp_circle(5e3, 5e3, 0, pg_temp.t(9)) FROM fleet WHERE %s
		ORDER BY 1 LIMIT 20)', tests[cardinality(tests)]);
	PERFORM pg_temp.agreed(query, '{Index Scan in order}');
	DROP TABLE fleet;
	RETURN format('%s tests agree%s', cardinality(tests), CASE WHEN found = 0 THEN ', on no rows' END);
END $$;

SELECT type, pg_temp.try_type(:'method', type, samples, comparands,
	CASE WHEN ordered THEN '{<,<=,=,>=,>}'::text[] ELSE '{=}' END)
FROM (VALUES
	('boolean', '{t,f}'::text[], '{true,NULL::bool,false}'::text[], false),
	('pg_temp.status', '{free,soon,taken}', ARRAY['''free''::pg_temp.status', '''taken''::pg_temp.status'], false),
	('text', ARRAY['', 'a', 'A', 'a ', repeat('long', 3000)], ARRAY['''a''', '''''', '''b''', 'repeat(''long'', 3000)'], false),
	('varchar(9)', '{a,b}', ARRAY['''a''::varchar', '''c''::varchar'], false),
	('uuid', ARRAY[md5('1'), md5('2')], ARRAY['md5(''1'')::uuid', 'md5(''3'')::uuid'], false),
	('smallint', '{-32768,-1,0,1,32767}', '{0::int2,32767::int2,-32768,32768,-5000000000}', true),
	('integer', '{-2147483648,-1,0,7,2147483645,2147483646,2147483647}',
		'{7,2147483647,2147483646,-2147483648,2147483648,-2147483649,-1::int2}', true),
	('pg_temp.positive', '{1,2,3}', '{2,5}', true),
	('bigint', '{-9223372036854775808,-1,0,4294967296,4294967297,8589934592,8589934593,9223372036854775806,9223372036854775807}',
		'{4294967297,8589934592,0,9223372036854775807,9223372036854775806,-9223372036854775807-1}', true),
	('real', '{-Infinity,-3.4028235e38,-0,0,1e-45,0.1,3.4028235e38,Infinity,NaN}',
		ARRAY['0.1::real', '''NaN''::real', '0.1::float8', '0.09999999999::float8', '''-0''::float8', '1e-300::float8',
			'-1e-300::float8', '1e300::float8', '-1e300::float8', '''Infinity''::float8'], true),
	('float8', '{-Infinity,-1,-0,0,0.1,0.10000000000000002,Infinity,NaN,-NaN}',
		ARRAY['0.1::float8', '''NaN''::float8', '0::float8', '0.1::real', '''-Infinity''::real'], true),
	('timestamptz', '{-infinity,1970-01-01,2026-01-01 00:00:00.000001,2026-01-01 00:00:00.000002,infinity}',
		ARRAY['pg_temp.t(0.000001)', '''infinity''::timestamptz', 'pg_temp.t(0)', '''-infinity''::timestamptz'], true)
) v (type, samples, comparands, ordered);

-- Seven filters round the motion, under updates.
CREATE TABLE fleet (id int PRIMARY KEY, team int, status pg_temp.status, free bool, plate text, big bigint,
	load real, m vp_point) WITH (autovacuum_enabled = off);
INSERT INTO fleet SELECT i, i % 50, (enum_range(NULL::pg_temp.status))[1 + i % 3], nullif(i % 7, 0) > 3, 'p' || i % 100,
	(i % 10)::bigint << 40 | i % 4, i % 11, CASE WHEN i % 99 > 0 THEN pg_temp.traffic(0, 1e4, 0) END
FROM generate_series(1, 9000) i;
CREATE INDEX fleet_index ON fleet USING :method (team, status, free, m, plate, big, load, vp_time(m));
UPDATE fleet SET team = (team + 1) % 50, m = pg_temp.traffic(0, 1e4, 60) WHERE id % 2 = 0;
ANALYZE fleet;
SELECT 'checked', vp_index_check('fleet_index', true);

\set circle 'vp_circle(5e3, 5e3, 3e3, pg_temp.t(70))'
\set nearest 'ORDER BY m <-> vp_circle(5e3, 5e3, 0, pg_temp.t(70)) LIMIT 10'
SELECT test, pg_temp.verdict(format('SELECT id FROM fleet WHERE m && %s AND %s', :'circle', test)),
	pg_temp.verdict(format('SELECT ARRAY(%s)', nearest), '{Index Scan in order}'),
	CASE WHEN jsonb_path_exists(pg_temp.plan(nearest), '$.**.Filter') THEN 'in the table' ELSE 'in the index' END
FROM (VALUES ('team = 7'), ('free'), ('NOT free'), ('free IS TRUE AND team < 9'), ('free IS FALSE'), ('free IS NULL'),
	('team BETWEEN 3 AND 5 AND team <> 4'),
	('team = 7 AND status IN (''free'', ''soon'') AND vp_time(m) > pg_temp.t(-60)'),
	('plate = ANY (''{p1,p2}'') AND load <= 5.5'), ('big = 1099511627777'),
	('team = ANY (ARRAY(SELECT generate_series(1, 100, 4)))')) v (test),
	format('SELECT id FROM fleet WHERE %s %s', test, :'nearest') nearest;
SELECT 'no motion', pg_temp.verdict('SELECT id FROM fleet WHERE m IS NULL AND team > 20');
SELECT 'nothing', pg_temp.agreed('SELECT id FROM fleet WHERE ' || test)
FROM unnest(ARRAY['team = ANY (''{}'')', 'team = ANY ((SELECT NULL::int[])::int[])', 'team > 7 AND team < (SELECT 3)']) test;

-- Several regions, which overlap.
SELECT 'regions', pg_temp.verdict(format('SELECT id FROM fleet WHERE m %s ANY (%s) AND %s', operator, regions, more)),
	pg_temp.verdict(format('SELECT ARRAY(SELECT id FROM fleet WHERE m %s ANY (%s) AND %s %s)', operator, regions, more,
		:'nearest'), '{Index Scan in order}')
FROM format('ARRAY[vp_circle(4e3, 5e3, 900, pg_temp.t(0)), NULL, %s]', :'circle') regions,
	unnest('{&&,<@}'::text[]) operator,
	unnest(ARRAY['team < 20', 'm && ANY (ARRAY[vp_box(0, 0, 5e3, 5e3, pg_temp.t(0)), vp_box(0, 0, 9, 9, pg_temp.t(0))])']) more;

CREATE TEMP TABLE callers AS SELECT i AS team, ARRAY['p' || i, 'p' || i + 50] AS plates, i * 200.0 AS x FROM generate_series(1, 20) i;
ANALYZE callers;
SELECT 'join', pg_temp.verdict($$SELECT c.team, f.id FROM callers c JOIN fleet f
	ON f.team = c.team AND f.m && vp_circle(c.x, 5e3, 2e3, pg_temp.t(70))$$);
SELECT 'lateral', pg_temp.verdict($$SELECT c.team, ARRAY(SELECT id FROM fleet f WHERE f.plate = ANY (c.plates) AND f.free
	ORDER BY m <-> vp_circle(c.x, 5e3, 0, pg_temp.t(70)) LIMIT 3) FROM callers c$$, '{Index Scan in order}');
DROP TABLE callers;

-- No row passes, and the table is not visited.
BEGIN;
SET LOCAL plan_cache_mode = force_generic_plan;
PREPARE nearest(int, text[], bigint, timestamptz) AS SELECT id FROM fleet
WHERE team >= $1 AND plate = ANY ($2) AND big <= $3 AND vp_time(m) > $4 AND free :nearest;
SELECT 'prepared', pg_temp.scans('EXECUTE nearest(0, NULL, 0, now())');
SELECT pg_stat_get_xact_blocks_fetched('fleet'::regclass) AS before \gset
EXECUTE nearest(50, '{p1}', 1e15, '-infinity');
EXECUTE nearest(0, '{q1,q2}', 1e15, '-infinity');
EXECUTE nearest(0, '{p1}', 1099511627776, '-infinity');
EXECUTE nearest(0, '{p1,p2}', 1e15, pg_temp.t(60));
SELECT 'table pages read', pg_stat_get_xact_blocks_fetched('fleet'::regclass) - :before;
DEALLOCATE nearest;
COMMIT;

-- The check finds a key that is not the row's.
CREATE FUNCTION pg_temp.shifted(int) RETURNS int IMMUTABLE LANGUAGE plpgsql AS 'BEGIN RETURN $1; END';
CREATE INDEX stale ON fleet USING :method (m, pg_temp.shifted(team));
CREATE OR REPLACE FUNCTION pg_temp.shifted(int) RETURNS int IMMUTABLE LANGUAGE plpgsql AS 'BEGIN RETURN $1 + 1; END';
SELECT regexp_replace(pg_temp.outcome('vp_index_check(''stale'', true)'), '[0-9]+(:|,[0-9]+)', 'N', 'g');
DROP INDEX stale;
DROP FUNCTION pg_temp.shifted;

\set VERBOSITY default
CREATE INDEX bad ON fleet USING :method (m, (load::numeric));
-- From PostgreSQL 17 this message names the type's schema too.
\set VERBOSITY sqlstate
CREATE INDEX bad ON fleet USING :method (m, vp_circle(0, 0, 1, vp_time(m)));
SELECT replace(:'LAST_ERROR_MESSAGE', 'public.', '');
\set VERBOSITY terse
CREATE INDEX bad ON fleet USING :method (team, free);
CREATE INDEX bad ON fleet USING :method (m, team, m);
CREATE INDEX bad ON fleet USING :method (m, id, team, status, free, plate, big, load, vp_time(m));
DROP TABLE fleet;
