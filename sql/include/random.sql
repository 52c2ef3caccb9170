-- A table's life under the access method :method with the options :options, on :columns.
\echo == :method (:columns), :options
\set ask 'CALL pg_temp.make_probes(1e4, :clock); SELECT pg_temp.ask_all(), vp_index_check(''fleet_index'', true);'
CREATE TABLE fleet (id int, m vp_point) WITH (autovacuum_enabled = off);

\echo built
\set clock 0
INSERT INTO fleet SELECT i, CASE WHEN i % 99 > 0 THEN pg_temp.traffic(5e6, 1e4, 0) END
FROM generate_series(1, 6000) i;
CALL pg_temp.index_fleet(:'method', :'options', :'columns');
:ask

\echo after inserts, updates and deletes
\set clock 200
INSERT INTO fleet SELECT i, pg_temp.traffic(5e6, 2e4, 100) FROM generate_series(6001, 9000) i;
UPDATE fleet SET m = pg_temp.traffic(5e6, 1e4, 150) WHERE id % 3 > 0;
DELETE FROM fleet WHERE id % 4 = 0;
UPDATE fleet SET m = pg_temp.traffic(5e6, 1e4, 200) WHERE id % 5 > 1;
:ask

\echo after a vacuum, and more rows in the space that it freed
DELETE FROM fleet WHERE (vp_position(m, pg_temp.t(200)))[0] < 5.006e6;
VACUUM fleet;
INSERT INTO fleet SELECT i, pg_temp.traffic(5e6, 1e4, 200) FROM generate_series(9001, 10000) i;
:ask

\echo with rows at the limits, inserted and then built
INSERT INTO fleet SELECT -i, pg_temp.extreme_motion() FROM generate_series(1, 2500) i;
:ask
REINDEX INDEX fleet_index;
:ask

\echo with regions at the limits
TRUNCATE probes;
INSERT INTO probes (r, wider)
SELECT (ARRAY[vp_around(m, size, since, until),
	vp_circle(pg_temp.extreme(1e23), pg_temp.extreme(1e12), size, since, until, pg_temp.extreme(1e9), 0),
	vp_box(-size, -abs(pg_temp.extreme(1e23)), abs(pg_temp.extreme(1e12)), 0, since, until)])[1 + -id % 3],
	vp_box(-1e23, -1e23, 1e23, 0, since, 'infinity')
FROM (SELECT id, m, abs(pg_temp.extreme(1e23)) AS size, pg_temp.extreme_time() AS since,
		CASE WHEN id % 5 = 0 THEN 'infinity' ELSE pg_temp.extreme_time() END AS other
	  FROM fleet WHERE id BETWEEN -45 AND -1) v, timestamptz_larger(since, other) until;
SELECT pg_temp.ask_all();

DROP TABLE fleet;
