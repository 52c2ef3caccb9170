/*
 * maintain.h
 *		Maintenance of one page.
 */
#ifndef VP_MAINTAIN_H
#define VP_MAINTAIN_H

#include "tree/forest.h"

/*
 * Removes the page's dead entries and moves misplaced ones.  Then it dissolves the page if that is
 * sparse or worn, and else tightens its bound.  Any block but the metapage will do.
 *
 * Call it with no lock held.  It refreshes the forest's copy of the metapage.
 */
extern void vp_maintain(VpForest *forest, BlockNumber block);

#endif
