/*
 * shrink.h
 *		Freeing a page of a tree.  Both functions are called with no lock held.
 */
#ifndef VP_SHRINK_H
#define VP_SHRINK_H

#include "tree/forest.h"

/*
 * Frees the page that was copied if it is empty now, and with a root its tree.  "parent" gets the
 * block that listed it, or InvalidBlockNumber.
 */
extern bool vp_unlink(VpForest *forest, const VpTree *tree, const VpPageCopy *copy,
					  BlockNumber *parent);

/* If the root that was copied still has just that one child, gives it the child's slots. */
extern bool vp_collapse_root(VpForest *forest, const VpTree *tree, const VpPageCopy *root);

#endif
