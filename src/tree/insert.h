/*
 * insert.h
 *		Adding a row to a tree.
 */
#ifndef VP_INSERT_H
#define VP_INSERT_H

#include "tree/forest.h"

/* The usual way, with no index-wide lock.  Fails if the tree would have to change shape. */
extern bool vp_tree_try_insert(VpForest *forest, const VpTree *tree, const VpRow *row);

/* The way that always succeeds.  Needs the reshape lock. */
extern void vp_forest_insert(VpForest *forest, const VpRow *row);

#endif
