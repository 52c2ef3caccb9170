/*
 * table_rows.h
 *		Reading the indexed values from the table, where a search cannot go by its entries.
 */
#ifndef VP_TABLE_ROWS_H
#define VP_TABLE_ROWS_H

#include "access/tableam.h"
#include "nodes/execnodes.h"

typedef struct VpTableRows
{
	/* Set by the caller, who zeroes the rest. */
	Relation table;
	Relation index;
	MemoryContext context;

	/* Made when they are first needed. */
	IndexInfo *info;
	EState *estate;
	IndexFetchTableData *fetch;
	TupleTableSlot *slot;
} VpTableRows;

/*
 * Finds the version of a row that the snapshot sees, or fails.  "motion" gets the value of the
 * index's column, or NULL, and is valid until vp_table_release().
 */
extern bool vp_table_fetch(VpTableRows *rows, Snapshot snapshot, ItemPointerData tid, int column,
						   const void **motion);

/* An idle cursor must not keep a pin that would hold up pruning. */
extern void vp_table_release(VpTableRows *rows);

extern void vp_table_rows_end(VpTableRows *rows);

#endif
