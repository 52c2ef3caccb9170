/*
 * parent.h
 *		Finding a page's parent.  Both functions are called with no lock held.
 */
#ifndef VP_PARENT_H
#define VP_PARENT_H

#include "tree/forest.h"

/*
 * Returns the exclusively locked parent of a page other than a root, and the slot that lists the
 * page.  Returns InvalidBuffer if the page has been freed since it was copied, or has just moved.
 */
extern Buffer vp_lock_parent(VpForest *forest, const VpTree *tree, const VpPageCopy *copy,
							 int *slot);

/* Sets the parent hint of the children in these slots of a copy of an inner page. */
extern void vp_adopt(VpForest *forest, const VpTree *tree, const VpNode *inner,
					 const VpSlots *slots, BlockNumber parent);

#endif
