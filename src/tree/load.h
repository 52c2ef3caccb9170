/*
 * load.h
 *		Building a whole tree from its rows.
 */
#ifndef VP_LOAD_H
#define VP_LOAD_H

#include "storage/spool.h"
#include "tree/forest.h"

/* What a build's trees share.  The arrays are made once, since malloc() keeps what is freed. */
typedef struct VpLoader
{
	VpForest *forest;
	int fillfactor;
	int64 rows_done;
	uint64 room; /* of the two arrays */
	char *rows;  /* of the descriptor's size */
	VpElement *elements;
} VpLoader;

extern VpLoader vp_loader_create(VpForest *forest, uint64 row_count, int fillfactor);

/*
 * Packs the rows, of which there must be some, into new blocks, and sets the tree's root.
 * Frees the spool, and reports progress.  Writes no WAL.
 */
extern void vp_tree_load(VpLoader *loader, VpTree *tree, VpSpool *rows);

#endif
