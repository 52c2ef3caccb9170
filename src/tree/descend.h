/*
 * descend.h
 *		Keeping bounds true: widening them on the way down, and tightening them.
 */
#ifndef VP_DESCEND_H
#define VP_DESCEND_H

#include "tree/forest.h"

/*
 * Makes every bound on the path cover the key, and returns the last page exclusively
 * locked.  Returns InvalidBuffer if the tree no longer has that path.
 */
extern Buffer vp_descend(VpForest *forest, const VpTree *tree, const VpPath *path,
						 const VpInsertKey *key);

/* Recomputes the bound of a page other than a root, if that gains anything. */
extern void vp_tighten(VpForest *forest, const VpTree *tree, const VpPageCopy *copy);

#endif
