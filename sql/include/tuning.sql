-- Finding axes and following the traffic, for the access method :method.

-- As a migration makes it: the index first.
CREATE TEMP TABLE fleet (id int, m vp_point);
CREATE INDEX fleet_index ON fleet USING :method (m);
INSERT INTO fleet SELECT id, pg_temp.on_street(0) FROM generate_series(1, 24000) id;
SELECT 'before ANALYZE', pg_temp.axes('fleet_index');
ANALYZE fleet;
SELECT 'after it', pg_temp.axes('fleet_index'), pg_temp.exact(0);
SELECT 'the old tree still has the rows', sum(entries) FROM vp_index_stats('fleet_index') WHERE retired;
CALL pg_temp.drive(0, 2);
SELECT 'updates empty it', count(*) FROM vp_index_stats('fleet_index') WHERE retired;

CREATE INDEX plain ON fleet USING :method (m) WITH (axes = 0);
CALL pg_temp.drive(2, 3);
SELECT 'axes pay', plain.leaves > 1.3 * turned.leaves
FROM pg_temp.reads('plain', 300) plain, pg_temp.reads('fleet_index', 300) turned;
DROP INDEX plain;

SELECT 'steady traffic changes nothing', NOT bool_or(changed)
FROM generate_series(5000, 10000, 1000) n, vp_analyze('fleet', sample_size => n);

UPDATE fleet SET m = pg_temp.on_street(300, turn => 75);
SELECT 'a dry run', partition, round(angle), round(share::numeric, 1), changed
FROM vp_analyze('fleet_index', dry_run => true);
SELECT 'changes nothing', pg_temp.axes('fleet_index');
BEGIN;
SELECT 'a real one', index_name, partition, round(angle), changed FROM vp_analyze();
ROLLBACK;
SELECT 'survives a rollback', pg_temp.axes('fleet_index'), pg_temp.exact(300);

SELECT 'retired trees stay few', max((SELECT count(*) FROM vp_index_stats('fleet_index') WHERE retired AND n > 0)) <= 9
FROM unnest('{8,7,8,1,8,0,2}'::int[]) n, vp_analyze('fleet', axes => n);
VACUUM fleet;
SELECT 'VACUUM empties them', pg_temp.axes('fleet_index'), pg_temp.exact(300),
	vp_index_check('fleet_index', true);

ALTER INDEX fleet_index SET (axes = 2, tau = 7);
ANALYZE fleet;
SELECT 'a new tau applies at once', partition, tau, retired FROM vp_index_stats('fleet_index');
DROP TABLE fleet;

-- The file has no free page, so each move goes to a page that has just been added to it.
CREATE TEMP TABLE fleet AS SELECT id, pg_temp.on_street(0) AS m FROM generate_series(1, 24000) id;
CALL pg_temp.index_fleet(:'method', 'axes = 0');
ALTER INDEX fleet_index SET (axes = 2);
ANALYZE fleet;
VACUUM fleet;
SELECT 'one VACUUM empties the trees of a new index', count(*) FROM vp_index_stats('fleet_index') WHERE retired;
DROP TABLE fleet;

-- Tau follows the speeds.
CREATE TEMP TABLE fleet AS
SELECT id, pg_temp.on_street(0, speed => 10, wobble => 0.2) AS m FROM generate_series(1, 12000) id;
CALL pg_temp.index_fleet(:'method', 'axes = 2, tau = 0.25');
ALTER INDEX fleet_index RESET (tau);
UPDATE fleet SET m = pg_temp.on_street(0, speed => 30, wobble => 0.6);
ANALYZE fleet;
SELECT 'tau follows the speeds', min(tau) > 0.55, pg_temp.axes('fleet_index')
FROM vp_index_stats('fleet_index');

UPDATE fleet SET m = vp_from_course(2e4 * random(), 2e4 * random(), 100 * random(), 360 * random(), pg_temp.t(0));
ALTER INDEX fleet_index RESET (axes);
REINDEX INDEX fleet_index;
SELECT 'no direction, no axes', pg_temp.axes('fleet_index');
DROP TABLE fleet;
