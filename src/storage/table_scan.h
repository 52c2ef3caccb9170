/*
 * table_scan.h
 *		Reading from the table all the rows that belong in an index.
 */
#ifndef VP_TABLE_SCAN_H
#define VP_TABLE_SCAN_H

#include "access/tableam.h"

/*
 * Calls back for each such row that the snapshot sees, with its index values and the row pointer
 * that its entry has.  Expressions and the predicate run as the table's owner, as in a build.
 */
extern void vp_table_scan(Relation table, Relation index, Snapshot snapshot,
						  IndexBuildCallback callback, void *state);

#endif
