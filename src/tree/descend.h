/*
 * descend.h
 *		Keeping bounds true: widening them on the way down, and tightening them.
 */
#ifndef VP_DESCEND_H
#define VP_DESCEND_H

#include "tree/forest.h"

/*
 * Makes every bound on the path cover the cargo, and returns the last page exclusively
 * locked.  Returns InvalidBuffer if the tree no longer has that path.
 */
extern Buffer vp_descend(VpForest *forest, const VpTree *tree, const VpPath *path,
						 const VpCargo *cargo);

/* Where a page is listed. */
typedef struct VpPlace
{
	BlockNumber parent;
	int slot;
} VpPlace;

/* The rest needs the reshape lock.  The page must not be a root. */
extern VpPlace vp_locate(VpForest *forest, const VpTree *tree, BlockNumber block,
						 const VpPage *page);

/* Tells the children in these slots of a copy of an inner page that "parent" is theirs. */
extern void vp_adopt(VpForest *forest, const VpInner *inner, const VpSlots *slots,
					 BlockNumber parent);

/* Recomputes the page's bound in its parent, if that gains anything. */
extern void vp_tighten(VpForest *forest, const VpTree *tree, BlockNumber block, const VpPage *page);

#endif
