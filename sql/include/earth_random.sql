-- A table's life on the earth, under the access method :method with the options :options, on :columns.
-- :report makes its reports, at the time :clock.
\echo == :method (:columns), :options
\set ask 'CALL pg_temp.make_probes(:probes, :clock); SELECT pg_temp.ask_all(), vp_index_check(''fleet_index'', true);'
CREATE TEMP TABLE fleet (id int, m vp_geopoint);

\echo built
\set clock 0
INSERT INTO fleet SELECT i, CASE WHEN i % 99 > 0 THEN :report END FROM generate_series(1, 2200) i;
CALL pg_temp.index_fleet(:'method', :'options', :'columns');
:ask

\echo after inserts, updates, deletes and a vacuum
\set clock 900
INSERT INTO fleet SELECT i, :report FROM generate_series(2201, 3000) i;
UPDATE fleet SET m = :report WHERE id % 3 > 0;
DELETE FROM fleet WHERE id % 2 = 0;
VACUUM fleet;
UPDATE fleet SET m = :report WHERE id % 7 > 3;
:ask

\echo years later, when most rows have gone round the earth, and with rows at the limits
\set clock 1e8
UPDATE fleet SET m = :report WHERE id % 3 = 0;
UPDATE fleet SET m = pg_temp.extreme_report() WHERE id % 11 = 0;
VACUUM ANALYZE fleet;
:ask

DROP TABLE fleet;
