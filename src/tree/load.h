/*
 * load.h
 *		Building a whole tree from its rows.
 */
#ifndef VP_LOAD_H
#define VP_LOAD_H

#include "storage/spool.h"
#include "tree/forest.h"

/*
 * Packs the rows, of which there must be some, into new blocks, and sets the tree's root.
 * Frees the spool, and adds to "rows_done" for the progress report.  Writes no WAL.
 */
extern void vp_tree_load(VpForest *forest, VpTree *tree, VpSpool *rows, int fillfactor,
						 int64 *rows_done);

#endif
