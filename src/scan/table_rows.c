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

/* Most indexes are on a plain column, and need no executor state. */
static Datum
indexed_value(VpTableRows *rows, int column, bool *isnull)
{
	AttrNumber attribute = rows->index->rd_index->indkey.values[column];
	Datum values[INDEX_MAX_KEYS];
	bool nulls[INDEX_MAX_KEYS];
	MemoryContext caller;

	if (attribute != InvalidAttrNumber)
		return slot_getattr(rows->slot, attribute, isnull);
	caller = MemoryContextSwitchTo(rows->context);
	if (rows->estate == NULL)
	{
		rows->info = BuildIndexInfo(rows->index);
		rows->estate = CreateExecutorState();
	}
	ResetPerTupleExprContext(rows->estate);
	GetPerTupleExprContext(rows->estate)->ecxt_scantuple = rows->slot;
	FormIndexDatum(rows->info, rows->slot, rows->estate, values, nulls);
	MemoryContextSwitchTo(caller);
	*isnull = nulls[column];
	return values[column];
}

bool
vp_table_fetch(VpTableRows *rows, Snapshot snapshot, ItemPointerData tid, int column,
			   const void **motion)
{
	bool again = false;
	bool isnull;
	Datum value;

	if (rows->fetch == NULL)
	{
		MemoryContext caller = MemoryContextSwitchTo(rows->context);

		rows->fetch = table_index_fetch_begin(rows->table);
		rows->slot = table_slot_create(rows->table, NULL);
		MemoryContextSwitchTo(caller);
	}
	if (!table_index_fetch_tuple(rows->fetch, &tid, snapshot, rows->slot, &again, NULL))
		return false;
	value = indexed_value(rows, column, &isnull);
	*motion = isnull ? NULL : DatumGetPointer(value);
	return true;
}

void
vp_table_release(VpTableRows *rows)
{
	ExecClearTuple(rows->slot);
	table_index_fetch_reset(rows->fetch);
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
