/*
 * move.h
 *		Reinsertion: moving a page's entries or children to wherever suits them best.
 */
#ifndef VP_MOVE_H
#define VP_MOVE_H

#include "tree/forest.h"

/*
 * Moves these slots of a copy of a page out of the page, as far as they have anywhere to go, and
 * removes them from the copy.  With "rest", the bound of what is to stay, an entry moves only if
 * it would cost less elsewhere than there.
 *
 * Call it with no lock held.  A leaf must have been pruned.
 */
extern void vp_move_out(VpForest *forest, const VpTree *tree, VpPageCopy *copy, VpSlots leaving,
						const VpBound *rest);

#endif
