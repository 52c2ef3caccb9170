/*
 * insert.h
 *		Adding a row to a tree.  Both functions are called with no lock held.
 */
#ifndef VP_INSERT_H
#define VP_INSERT_H

#include "tree/forest.h"

/* The usual way.  It fails if the best leaf is full, or the tree changes under it. */
extern bool vp_tree_try_insert(VpForest *forest, const VpTree *tree, const VpRow *row);

/* The way that always succeeds: it finds or makes a tree, and makes room in that. */
extern void vp_forest_insert(VpForest *forest, const VpRow *row);

#endif
