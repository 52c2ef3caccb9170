"""Applies reports one row to a transaction, and counts the blocks that each has to read."""

import numpy as np

from .contenders import MOTION
from .terrain import Ints
from .trial import Table

# The first COMMIT makes the loop fetch all of its rows, so `staged` is not read between updates.
# The top node of the plan counts the table's blocks and those of all its indexes.
PROCEDURE = f"""
    CREATE OR REPLACE PROCEDURE pg_temp.update_singly(INOUT blocks integer[] DEFAULT '{{}}')
    LANGUAGE plpgsql AS $$
    DECLARE
        report record;
        plan jsonb;
    BEGIN
        FOR report IN SELECT id, {MOTION} AS motion FROM staged LOOP
            EXECUTE format('EXPLAIN (ANALYZE, BUFFERS, COSTS off, TIMING off, FORMAT json)'
                           ' EXECUTE update_one(%L, %L)', report.id, report.motion) INTO plan;
            blocks := blocks || (plan #>> '{{0,Plan,Shared Read Blocks}}')::integer;
            COMMIT;
        END LOOP;
    END $$"""


def update_singly(table: Table) -> Ints:
    """Applies the staged rows. Returns, for each, the blocks that were not in shared buffers."""
    session = table.session
    session.run(PROCEDURE)
    session.run(f"PREPARE update_one AS UPDATE {table.name} SET motion = $2 WHERE id = $1")
    blocks = session.value("CALL pg_temp.update_singly()")
    session.run("DEALLOCATE update_one")
    return np.array(blocks, np.int64)
