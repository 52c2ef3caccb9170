/*
 * table_rows.c
 *		Fetching one row's motion, and scanning blocks of the table for the rows of an index.
 *
 * An index's expressions and predicate are evaluated as the user who runs the query, as the
 * executor does when it rechecks a row.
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
vp_table_scan(VpTableRows *rows, Snapshot snapshot, BlockNumber first, BlockNumber count,
			  IndexBuildCallback callback, void *state)
{
	MemoryContext context =
		AllocSetContextCreate(rows->context, "vpindex table scan", ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(context);
	IndexInfo *info = BuildIndexInfo(rows->index);

	/* A concurrent build is the kind that goes by a snapshot. */
	info->ii_Concurrent = true;
	table_index_build_range_scan(
		rows->table, rows->index, info, false, false, false, first, count, callback, state,
		table_beginscan_strat(rows->table, snapshot, 0, NULL, true, false));
	MemoryContextSwitchTo(caller);
	MemoryContextDelete(context);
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
