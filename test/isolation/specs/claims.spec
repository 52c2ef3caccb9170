# Two dispatchers claim the nearest free taxi through the index.  Taxi i stands at (i, 0).

setup
{
	CREATE TABLE taxis (id int PRIMARY KEY, free bool, motion vp_point);
	INSERT INTO taxis SELECT i, true, vp_point(i, 0, 0, 0, '2026-01-01 00:00+00')
	FROM generate_series(1, 3000) i;
	CREATE INDEX ON taxis USING vptpr (motion);
	ANALYZE taxis;
	CREATE VIEW nearest_free AS SELECT id FROM taxis WHERE free
	ORDER BY motion <-> vp_circle(1000.25, 7, 0, '2026-01-01 00:00+00');
}

teardown { DROP TABLE taxis CASCADE; }

session first
setup { BEGIN; }
step claim1 { UPDATE taxis SET free = false WHERE id = (SELECT id FROM nearest_free LIMIT 1 FOR UPDATE SKIP LOCKED) RETURNING id; }
step commit1 { COMMIT; }

session second
setup { BEGIN; }
step skip2 { SELECT id FROM nearest_free LIMIT 2 FOR UPDATE SKIP LOCKED; }
step wait2 { SELECT id FROM nearest_free LIMIT 1 FOR UPDATE; }
step scans { SELECT pg_stat_get_xact_numscans('taxis_motion_idx'::regclass) AS index_scans; COMMIT; }

permutation claim1 skip2 commit1 scans
permutation claim1 wait2 commit1 scans
