/*
 * split.h
 *		Changes of a tree's shape.  Each is one WAL record, and needs the reshape lock.
 */
#ifndef VP_SPLIT_H
#define VP_SPLIT_H

#include "tree/forest.h"

/* Gives a new tree its id and an empty root, and lists it. */
extern void vp_plant(VpForest *forest, VpTree *tree);

/* Splits a page, after any ancestors that are full.  A leaf must have been purged. */
extern void vp_split(VpForest *forest, const VpTree *tree, BlockNumber block);

/* Frees a page if it is empty, and with a root its tree.  "parent" gets the parent, if any. */
extern bool vp_unlink(VpForest *forest, const VpTree *tree, BlockNumber block, const VpPage *page,
					  BlockNumber *parent);

/* Replaces the content of a root that has one child by the child's. */
extern void vp_collapse_root(VpForest *forest, const VpTree *tree, const VpInner *root);

#endif
