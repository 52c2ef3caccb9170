-- What a report costs on this server: CPU time, WAL and space.  For Linux, and a superuser.
-- docs/scaling.md has the command.
\ir shard.sql
SELECT setseed(0.5) AS seeded \gset

-- Traffic on a grid 100 km wide, in random order.
INSERT INTO fleet
SELECT id, vp_from_course(1e5 * random(), 1e5 * random(), 2 + 28 * random(),
	90 * floor(4 * random()),
	'2026-01-05 08:00+00'::timestamptz + id * interval '1 minute' / :objects)
FROM generate_series(0, :objects - 1) AS id ORDER BY random();
VACUUM ANALYZE fleet;

-- In a minute each object reports once, and may turn: twelve committed batches, and a VACUUM.
SELECT 'SELECT statement FROM generate_series(1, 3) AS minute, (' || format($$
	SELECT batch, format($update$
		UPDATE fleet SET motion = vp_from_course(
			(vp_position(motion, vp_time(motion) + '1 minute'))[0],
			(vp_position(motion, vp_time(motion) + '1 minute'))[1],
			2 + 28 * random(), 90 * floor(4 * random()), vp_time(motion) + '1 minute')
		WHERE id >= %%s AND id < %%s$update$, %1$s * batch / 12, %1$s * (batch + 1) / 12)
	FROM generate_series(0, 11) AS batch
	UNION ALL SELECT 12, 'VACUUM (PARALLEL 0) fleet'
	$$, :objects) || ') AS step (batch, statement) ORDER BY minute, batch' AS three_minutes \gset
SET enable_seqscan = off;
SET jit = off;

-- Not measured: a new table has no free space, and a new index is packed.
:three_minutes \gexec

SELECT split_part(pg_read_file('/proc/self/schedstat'), ' ', 1) AS ns,
	pg_current_wal_insert_lsn() AS lsn \gset
:three_minutes \gexec
SELECT round((split_part(pg_read_file('/proc/self/schedstat'), ' ', 1)::numeric - :ns)
		/ 1000 / 3 / :objects, 1) AS cpu_microseconds,
	round((pg_current_wal_insert_lsn() - :'lsn') / 3 / :objects) AS wal_bytes,
	pg_table_size('fleet') / :objects AS table_bytes,
	pg_relation_size('fleet_pkey') / :objects AS key_bytes,
	pg_relation_size('fleet_motion_idx') / :objects AS index_bytes;
