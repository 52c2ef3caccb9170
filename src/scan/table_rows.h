/*
 * table_rows.h
 *		Reading the indexed values from the table, where a search cannot go by its entries.
 */
#ifndef VP_TABLE_ROWS_H
#define VP_TABLE_ROWS_H

#include "access/tableam.h"
#include "nodes/execnodes.h"

#include "plane/motion.h"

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

/* Gets the motion of the version of a row that the snapshot sees.  Fails if it sees none. */
extern bool vp_table_fetch(VpTableRows *rows, Snapshot snapshot, ItemPointerData tid,
						   VpMotion *motion, bool *isnull);

extern void vp_table_rows_end(VpTableRows *rows);

#endif
