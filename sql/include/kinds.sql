-- Kinds of table and index, and the options, for the access method :method.
\set VERBOSITY terse
CREATE UNLOGGED TABLE fleet (id int, m vp_point) WITH (autovacuum_enabled = off);
CREATE INDEX fleet_index ON fleet USING :method (m);
SELECT 'empty', pg_temp.agreed('SELECT id FROM fleet WHERE m && vp_circle(0, 0, 1e9, now())'),
	vp_index_check('fleet_index', true);
SELECT * FROM vp_analyze('fleet');

INSERT INTO fleet SELECT id, CASE WHEN id % 3 > 0 THEN pg_temp.on_street(0) END FROM generate_series(1, 3000) id;
SELECT test, cardinality(pg_temp.agreed('SELECT id FROM fleet WHERE ' || test))
FROM unnest(ARRAY['m IS NULL', 'm IS NOT NULL', 'm IS NULL AND m && vp_circle(0, 0, 1e9, now())',
	'm && (SELECT NULL::vp_region)']) test;
SELECT 'portable code', set_config('vpindex.simd', 'off', false), vp_simd(), pg_temp.exact(0);
RESET vpindex.simd;
SET enable_seqscan = off;
SELECT 'no index-only scan', count(*) FROM fleet;
RESET enable_seqscan;
DROP INDEX fleet_index;

CREATE INDEX fleet_index ON fleet USING :method (m) WHERE id % 2 = 0;
SELECT 'partial', pg_temp.verdict('SELECT id FROM fleet WHERE id % 2 = 0 AND m && vp_circle(0, 0, 5000, pg_temp.t(0))'),
	entries FROM pg_temp.total('fleet_index');
DROP INDEX fleet_index;

-- More rows than the memory holds.
INSERT INTO fleet SELECT id, pg_temp.on_street(0) FROM generate_series(1, 30000) id;
INSERT INTO fleet SELECT id, vp_point(5, 5, 0, 0, pg_temp.t(0)) FROM generate_series(1, 20000) id;
SET maintenance_work_mem = '1MB';
CALL pg_temp.index_fleet(:'method', 'axes = 0, fillfactor = 100');
RESET maintenance_work_mem;
SELECT 'built on disk', pg_temp.exact(0), vp_index_check('fleet_index', true),
	pg_relation_size('fleet_index') / 53000 < 30;

SELECT pg_temp.outcome('vp_index_check(''fleet'')');
SELECT pg_temp.outcome(format('SELECT count(*) FROM vp_analyze(''fleet'', %s)', argument))
FROM unnest(ARRAY['axes => 9', 'sample_size => 0', '''id''', '''nothing''']) argument;
ALTER INDEX fleet_index SET (axes = 9);
ALTER INDEX fleet_index SET (tau = -1);
ALTER INDEX fleet_index SET (horizon = 0);
ALTER INDEX fleet_index SET (query_size = 'NaN');
ALTER INDEX fleet_index SET (report_gap = 30);
CREATE UNIQUE INDEX ON fleet USING :method (m);
DROP TABLE fleet;

CREATE TABLE whole (id int, m vp_point, other vp_point) PARTITION BY HASH (id);
CREATE TABLE fleet PARTITION OF whole FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE rest PARTITION OF whole FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO whole SELECT id, pg_temp.on_street(0), pg_temp.on_street(0, turn => 10) FROM generate_series(1, 6000) id;
SELECT pg_temp.outcome('SELECT count(*) FROM vp_analyze(''whole'')');
SELECT 'no index', index_name, partition, round(angle), round(share::numeric, 1), changed
FROM vp_analyze('whole', 'other', 2);
CREATE INDEX whole_index ON whole USING :method (m);
SELECT 'partitioned', pg_temp.verdict('SELECT id FROM whole WHERE m && vp_circle(0, 0, 5000, pg_temp.t(0))');
SELECT DISTINCT relation, index_name::text
FROM unnest('{whole,whole_index}'::regclass[]) relation, vp_analyze(relation) ORDER BY 1, 2;
SELECT pg_temp.outcome('SELECT count(*) FROM vp_index_stats(''whole_index'')');
DROP TABLE whole;

SELECT 'operator class', bool_and(amvalidate(c.oid)) FROM pg_opclass c JOIN pg_am a ON a.oid = opcmethod WHERE amname = :'method';

-- A temporary table's pages are not in shared buffers.
CREATE TEMP TABLE fleet AS SELECT id, pg_temp.on_street(0) AS m FROM generate_series(1, 5000) id;
CALL pg_temp.index_fleet(:'method', 'axes = 2');
SELECT 'UPDATE fleet SET m = pg_temp.on_street(0)' FROM generate_series(1, 5) \gexec
SELECT 'temporary', pg_temp.exact(0), vp_index_check('fleet_index', true), entries < 3 * 5000
FROM pg_temp.total('fleet_index');
DROP TABLE fleet;
