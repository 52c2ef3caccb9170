/*
 * table_rows.c
 *		Fetching one row's motion from the table.
 *
 * An index's expression is evaluated as the user who runs the query, whose ORDER BY holds the same.
 */
#include "postgres.h"

#include "catalog/index.h"
#include "executor/executor.h"

#include "scan/table_rows.h"
#include "types/datum.h"

/* Most indexes are on a plain column, and need no executor state. */
static Datum
indexed_value(VpTableRows *rows, bool *isnull)
{
	AttrNumber column = rows->index->rd_index->indkey.values[0];
	MemoryContext caller;
	Datum value;

	if (column != InvalidAttrNumber)
		return slot_getattr(rows->slot, column, isnull);
	caller = MemoryContextSwitchTo(rows->context);
	if (rows->estate == NULL)
	{
		rows->info = BuildIndexInfo(rows->index);
		rows->estate = CreateExecutorState();
	}
	ResetPerTupleExprContext(rows->estate);
	GetPerTupleExprContext(rows->estate)->ecxt_scantuple = rows->slot;
	FormIndexDatum(rows->info, rows->slot, rows->estate, &value, isnull);
	MemoryContextSwitchTo(caller);
	return value;
}

bool
vp_table_fetch(VpTableRows *rows, Snapshot snapshot, ItemPointerData tid, VpMotion *motion,
			   bool *isnull)
{
	bool again = false;
	bool found;

	if (rows->fetch == NULL)
	{
		MemoryContext caller = MemoryContextSwitchTo(rows->context);

		rows->fetch = table_index_fetch_begin(rows->table);
		rows->slot = table_slot_create(rows->table, NULL);
		MemoryContextSwitchTo(caller);
	}
	found = table_index_fetch_tuple(rows->fetch, &tid, snapshot, rows->slot, &again, NULL);
	if (found)
	{
		Datum value = indexed_value(rows, isnull);

		if (!*isnull)
			*motion = *DatumGetVpMotion(value);
	}

	/* An idle cursor must not keep a pin that would hold up pruning. */
	ExecClearTuple(rows->slot);
	table_index_fetch_reset(rows->fetch);
	return found;
}

void
vp_table_rows_end(VpTableRows *rows)
{
	if (rows->estate != NULL)
		FreeExecutorState(rows->estate);
	if (rows->fetch != NULL)
	{
		ExecDropSingleTupleTableSlot(rows->slot);
		table_index_fetch_end(rows->fetch);
	}
}
