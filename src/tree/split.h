/*
 * split.h
 *		Growing a tree by one page.
 */
#ifndef VP_SPLIT_H
#define VP_SPLIT_H

#include "tree/forest.h"

/*
 * Splits the page that was copied, or else takes a step towards that: a root gets a new only
 * child, and a full parent is split first.  It does nothing if another process has got there
 * first, so the caller looks at the tree again in any case.
 *
 * Call it with no lock held.  A leaf must have been pruned.
 */
extern void vp_split(VpForest *forest, const VpTree *tree, VpPageCopy *copy);

#endif
