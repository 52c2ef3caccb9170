-- Pages under endless updates, for the access method :method.

-- Temporary, so that no other session's snapshot can keep a dead row alive.
CREATE TEMP TABLE fleet AS SELECT id, pg_temp.on_street(0) AS m FROM generate_series(1, 12000) id;
CALL pg_temp.index_fleet(:'method', 'axes = 2');

CALL pg_temp.drive_and_count(0, 4) \gset early_
SELECT pg_relation_size('fleet_index') AS early_size \gset
CALL pg_temp.drive_and_count(4, 4) \gset late_
CREATE INDEX rebuilt ON fleet USING :method (m) WITH (axes = 2);
SELECT 'without VACUUM: dead entries leave', entries < 2 * 12000 FROM pg_temp.total('fleet_index');
SELECT 'leaves a query are level', :late_mean < 1.25 * :early_mean;
SELECT 'and near a rebuild''s', old.leaves < 2.5 * new.leaves
FROM pg_temp.reads('fleet_index', 480) old, pg_temp.reads('rebuilt', 480) new;
SELECT 'freed pages are reused', pg_relation_size('fleet_index') < 1.2 * :early_size;
SELECT pg_temp.exact(480), vp_index_check('fleet_index', true);
DROP INDEX rebuilt;

-- One long transaction keeps every version alive.
BEGIN;
UPDATE fleet SET m = pg_temp.on_street(480);
UPDATE fleet SET m = pg_temp.on_street(480);
UPDATE fleet SET m = pg_temp.on_street(480);
UPDATE fleet SET m = pg_temp.on_street(480);
SELECT 'a snapshot holds entries', entries >= 5 * 12000 FROM pg_temp.total('fleet_index');
COMMIT;
CALL pg_temp.drive(8, 2);
CALL pg_temp.drive_and_count(10, 4) \gset late_
SELECT 'and the index recovers by itself', entries < 2 * 12000 AND :late_mean < 1.25 * :early_mean
FROM pg_temp.total('fleet_index');
DROP TABLE fleet;

-- Objects that fall silent drift apart, but their leaves do not go on growing.
CREATE TEMP TABLE fleet AS SELECT id, pg_temp.on_street(0, speed => 5) AS m FROM generate_series(1, 12000) id;
CALL pg_temp.index_fleet(:'method', 'axes = 0');
INSERT INTO fleet SELECT -id, vp_point(3e4, 3e4, 0, 0, pg_temp.t(3000)) FROM generate_series(1, 40000) id;
CREATE INDEX rebuilt ON fleet USING :method (m) WITH (axes = 0);
SELECT 'silent objects are regrouped', old.leaves < 2 * new.leaves + 2
FROM pg_temp.reads('fleet_index', 3000) old, pg_temp.reads('rebuilt', 3000) new;
DROP TABLE fleet;

CREATE TEMP TABLE fleet AS SELECT id, pg_temp.on_street(0) AS m FROM generate_series(1, 12000) id;
CALL pg_temp.index_fleet(:'method', 'axes = 0, fillfactor = 10');
SELECT 'tall', height FROM pg_temp.total('fleet_index');
DELETE FROM fleet WHERE id > 100;
VACUUM fleet;
SELECT 'shrunk to one page', * FROM pg_temp.total('fleet_index');
SELECT pg_relation_size('fleet_index') AS size \gset
INSERT INTO fleet SELECT id, pg_temp.on_street(0) FROM generate_series(101, 12000) id;
SELECT 'and grown again in the same file', pg_relation_size('fleet_index') = :size;
SELECT pg_temp.exact(0), vp_index_check('fleet_index', true);
DELETE FROM fleet;
VACUUM fleet;
SELECT 'emptied', * FROM pg_temp.total('fleet_index');
SELECT count(*) FROM vp_explain('fleet_index', vp_circle(0, 0, 1e6, pg_temp.t(0))) WHERE leaf_pages > 0;
DROP TABLE fleet;

-- The unit, the origin and a few absurd rows make no difference.
CREATE OR REPLACE FUNCTION pg_temp.pages_for(method text, scale float8, shift float8, absurd bool)
RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
	result numeric;
	wild CONSTANT text := $wild$
		INSERT INTO fleet SELECT 0, vp_point(100 * i, 0, speed, speed / 3, pg_temp.t(at))
		FROM generate_series(1, 3) i, (VALUES (10, -1.7e9), (10, 3e8), (1e6, 0)) w(speed, at)$wild$;
BEGIN
	PERFORM setseed(0.5);
	CREATE TEMP TABLE fleet AS
	SELECT id, pg_temp.on_street(0, scale => scale, shift => shift) AS m FROM generate_series(1, 15000) id;
	IF absurd THEN EXECUTE wild; END IF;
	CALL pg_temp.index_fleet(method, 'axes = 2');
	IF absurd THEN EXECUTE wild; END IF;
	SELECT pages INTO result FROM pg_temp.reads('pg_temp.fleet_index'::text::regclass, 0, scale, shift);
	DROP TABLE fleet;
	RETURN result;
END $$;
SELECT pg_temp.pages_for(:'method', 1, 0, false) AS usual \gset
SELECT scale, shift, absurd, abs(pg_temp.pages_for(:'method', scale, shift, absurd) / :usual - 1) < 0.1
FROM (VALUES (1000, 0, false), (0.001, 0, false), (1, 5e6, false), (1, 0, true)) v(scale, shift, absurd);
