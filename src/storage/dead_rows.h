/*
 * dead_rows.h
 *		Asking the table which of a leaf's rows are dead.
 */
#ifndef VP_DEAD_ROWS_H
#define VP_DEAD_ROWS_H

#include "storage/buf.h"
#include "storage/itemptr.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

typedef struct VpDeadRows
{
	Relation table;
	GlobalVisState *visibility;
	Buffer map;                   /* the page of the visibility map that was read last */
	TransactionId newest_deleter; /* of the rows found dead that the table has not pruned */
} VpDeadRows;

extern VpDeadRows vp_dead_rows_begin(Relation table);

/* Whether the row's whole HOT chain is dead to every snapshot.  No buffer lock may be held. */
extern bool vp_row_is_dead(VpDeadRows *rows, ItemPointerData tid);

/*
 * Call this before the entries of the dead rows are removed.  It logs a recovery conflict for the
 * snapshots on standbys that may still see them.
 */
extern void vp_dead_rows_end(VpDeadRows *rows, Relation index, BlockNumber leaf);

#endif
