-- Locking, updating and deleting the nearest rows, for the access method :method.
-- At time 0, row i is at (i, i), and so row 2500 is the nearest to (5000, 0).
CREATE TABLE fleet (id int PRIMARY KEY, taken int DEFAULT 0, m vp_point) WITH (autovacuum_enabled = off);
INSERT INTO fleet SELECT i, 0, vp_point(i, i, 1, 0, pg_temp.t(0)) FROM generate_series(1, 10000) i;
CALL pg_temp.index_fleet(:'method');
SELECT pg_relation_size('fleet') AS size \gset

\set nearest 'FROM fleet ORDER BY m <-> vp_circle(5000, 0, 0, pg_temp.t(0))'
SELECT lock, pg_temp.scans(query), pg_temp.outcome(query)
FROM unnest('{UPDATE SKIP LOCKED,UPDATE NOWAIT,NO KEY UPDATE,SHARE,KEY SHARE}'::text[]) lock,
	format('SELECT id %s LIMIT 1 FOR %s', :'nearest', lock) query;
SELECT 'locking adds no page', pg_relation_size('fleet') = :size;

-- Rows at equal distances either side of the nearest are measured from the table.
SELECT 'system columns', pg_temp.verdict(
	format('SELECT id, ctid, xmin, tableoid %s LIMIT 201', :'nearest'), '{Index Scan in order}');

SELECT 'by ctid', pg_temp.scans(format('DELETE FROM fleet WHERE ctid = (SELECT ctid %s LIMIT 1)', :'nearest'));
UPDATE fleet SET taken = 1 WHERE ctid = (SELECT ctid :nearest LIMIT 1) RETURNING id;
DELETE FROM fleet WHERE ctid = (SELECT ctid :nearest LIMIT 1 FOR UPDATE) RETURNING id, taken;
WITH claimed AS (UPDATE fleet f SET taken = 2 FROM (SELECT id :nearest LIMIT 4 FOR UPDATE SKIP LOCKED) near
	WHERE f.id = near.id RETURNING f.id)
SELECT 'in a join', array_agg(id ORDER BY id) FROM claimed;

SET plan_cache_mode = force_generic_plan;
PREPARE claim AS UPDATE fleet SET taken = 3 WHERE id = (SELECT id FROM fleet WHERE taken = 0
	ORDER BY m <-> vp_circle($1, $2, 0, $3) LIMIT 1 FOR UPDATE SKIP LOCKED) RETURNING id;
SELECT 'prepared', pg_temp.scans('EXECUTE claim(100.1, 100.1, pg_temp.t(0))');
EXECUTE claim(100.1, 100.1, pg_temp.t(0));
EXECUTE claim(100.1, 100.1, pg_temp.t(0));
EXECUTE claim(100.1, 100.1, pg_temp.t(0));
DEALLOCATE claim;
RESET plan_cache_mode;

\set cursor 'SELECT id FROM fleet ORDER BY m <-> vp_circle(7000.1, 7000.1, 0, pg_temp.t(0))'
BEGIN;
SELECT 'cursors', pg_temp.scans('DECLARE c CURSOR FOR ' || :'cursor'),
	pg_temp.scans('DECLARE c CURSOR FOR ' || :'cursor' || ' FOR UPDATE');
DECLARE plain CURSOR FOR :cursor;
MOVE 2 IN plain;
UPDATE fleet SET taken = 4 WHERE CURRENT OF plain RETURNING id;
DECLARE locking CURSOR FOR :cursor FOR UPDATE;
MOVE 3 IN locking;
DELETE FROM fleet WHERE CURRENT OF locking RETURNING id;
COMMIT;
SELECT 'the table is whole', count(*), sum(taken), vp_index_check('fleet_index', true) FROM fleet;

-- Several keys.  The box ties about 2,000 rows at 0, and NULL rows tie on every key.
UPDATE fleet SET m = NULL WHERE id % 1000 = 1;
SET plan_cache_mode = force_generic_plan;
PREPARE by_two(vp_region, vp_region) AS SELECT id FROM fleet ORDER BY m <-> $1, m <-> $2 LIMIT 3;
SELECT 'a NULL first key', pg_temp.scans('EXECUTE by_two(NULL, NULL)');
EXECUTE by_two(NULL, vp_circle(300.1, 300.1, 0, pg_temp.t(0)));
DEALLOCATE by_two;
RESET plan_cache_mode;
CREATE TEMP VIEW keys (name, region) AS VALUES ('NULL', NULL),
	('box', vp_box(1000, 1000, 3000, 3000, pg_temp.t(0))), ('point', vp_circle(5000, 0, 0, pg_temp.t(0)));
SELECT verdict, count(*) FROM keys a, keys b, keys c, pg_temp.verdict(format($$
	SELECT array_agg(ARRAY[a, b, c]) FROM (SELECT m <-> (SELECT %L::vp_region) AS a, m <-> (SELECT %L::vp_region) AS b,
		(SELECT %L::vp_region) <-> m AS c FROM fleet ORDER BY 1, 2, 3) s$$, a.region, b.region, c.region),
	'{Index Scan in order}') verdict
GROUP BY 1;
DROP VIEW keys;
DROP TABLE fleet;

-- A partitioned table, with its index on an expression.
CREATE TABLE parts (id int, x float8, taken bool DEFAULT false) PARTITION BY HASH (id);
CREATE TABLE fleet PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE other PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO parts SELECT i, i / 2 FROM generate_series(2, 10001) i;
\set motion 'vp_point(x, x, 1, 0, ''2026-01-01 00:00+00'')'
CREATE INDEX ON parts USING :method (:motion);
ANALYZE parts;
\set claim 'SELECT tableoid, ctid FROM parts ORDER BY ' :motion ' <-> vp_circle(5000, 0, 0, pg_temp.t(0)) LIMIT 6 FOR UPDATE SKIP LOCKED'
SELECT 'partitioned', pg_temp.scans(:'claim');
WITH claimed AS (UPDATE parts SET taken = true WHERE (tableoid, ctid) IN (:claim) RETURNING id)
SELECT array_agg(id ORDER BY id) FROM claimed;
DROP TABLE parts;
