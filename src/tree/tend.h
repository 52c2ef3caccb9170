/*
 * tend.h
 *		Upkeep of one page.
 */
#ifndef VP_TEND_H
#define VP_TEND_H

#include "tree/forest.h"

/*
 * Drops the page's dead entries and sends away misplaced ones.  Then it dissolves the page
 * if that is too empty or worn, and else tightens its bound.  Any block of the index will
 * do; the result says whether it was a leaf.  Needs the reshape lock.
 */
extern bool vp_tend(VpForest *forest, BlockNumber block);

#endif
