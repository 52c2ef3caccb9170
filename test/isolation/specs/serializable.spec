# Write skew through an index: each session sees that an area is empty, and sends a vehicle into the
# other's. One of them must fail, unless they ran one after the other.

setup
{
	CREATE TABLE tpr (id int, motion vp_point);
	INSERT INTO tpr SELECT i, vp_point(1000 + i, i % 50, 1, 0, '2026-01-01 00:00+00')
	FROM generate_series(1, 2000) i;
	CREATE TABLE bx AS TABLE tpr;
	CREATE INDEX ON tpr USING vptpr (motion);
	CREATE INDEX ON bx USING vpbx (motion);

	-- Whether a vehicle is near x, by that kind of scan.
	CREATE FUNCTION occupied(fleet regclass, x float8, kind text) RETURNS boolean
	LANGUAGE plpgsql SET enable_seqscan = off SET enable_sort = off AS $$
	DECLARE
		query text := format(CASE kind
			WHEN 'nearest' THEN 'SELECT motion <-> $1 = 0 FROM %s ORDER BY motion <-> $1 LIMIT 1'
			ELSE 'SELECT true FROM %s WHERE motion && $1' END, fleet);
		area vp_region := vp_circle(x, 0, 10, '2026-01-01 00:00+00');
		plan json;
		answer boolean;
	BEGIN
		PERFORM set_config('enable_indexscan', (kind <> 'bitmap')::text, true),
			set_config('enable_bitmapscan', (kind = 'bitmap')::text, true);
		EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan USING area;
		ASSERT plan::text LIKE '%_motion_idx%';
		EXECUTE query INTO answer USING area;
		RETURN answer IS TRUE;
	END $$;
}

teardown
{
	DROP TABLE tpr, bx;
	DROP FUNCTION occupied;
}

session a
setup { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step a_range_tpr { SELECT occupied('tpr', 0, 'range'); }
step a_range_bx { SELECT occupied('bx', 0, 'range'); }
step a_nearest_tpr { SELECT occupied('tpr', 0, 'nearest'); }
step a_nearest_bx { SELECT occupied('bx', 0, 'nearest'); }
step a_write_tpr { INSERT INTO tpr VALUES (0, '(9000,0,0,0)@2026-01-01 00:00+00'); }
step a_write_bx { INSERT INTO bx VALUES (0, '(9000,0,0,0)@2026-01-01 00:00+00'); }
step a_commit { COMMIT; }

session b
setup { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step b_bitmap_tpr { SELECT occupied('tpr', 9000, 'bitmap'); }
step b_bitmap_bx { SELECT occupied('bx', 9000, 'bitmap'); }
step b_write_tpr { INSERT INTO tpr VALUES (0, '(0,0,0,0)@2026-01-01 00:00+00'); }
step b_write_bx { INSERT INTO bx VALUES (0, '(0,0,0,0)@2026-01-01 00:00+00'); }
step b_commit { COMMIT; }

session upkeep
step retune { SELECT bool_or(changed) FROM vp_analyze(axes => 3); }

permutation a_range_tpr a_write_tpr a_commit b_bitmap_tpr b_write_tpr b_commit
permutation a_range_tpr b_bitmap_tpr a_write_tpr b_write_tpr a_commit b_commit
permutation a_write_tpr b_write_tpr a_range_tpr b_bitmap_tpr a_commit b_commit
permutation a_nearest_tpr b_bitmap_tpr retune a_write_tpr b_write_tpr a_commit b_commit

permutation a_range_bx a_write_bx a_commit b_bitmap_bx b_write_bx b_commit
permutation a_range_bx b_bitmap_bx a_write_bx b_write_bx a_commit b_commit
permutation a_write_bx b_write_bx a_range_bx b_bitmap_bx a_commit b_commit
permutation a_nearest_bx b_bitmap_bx retune a_write_bx b_write_bx a_commit b_commit
