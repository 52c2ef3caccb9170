/*
 * purge.h
 *		Removing the entries of dead rows.
 */
#ifndef VP_PURGE_H
#define VP_PURGE_H

#include "tree/forest.h"

/* Of these slots of a copy of a page, those that the page itself still has unchanged. */
extern VpSlots vp_slots_unchanged(const VpNode *copy, VpSlots slots, const VpNode *page);

/* Removes those entries of a copy of a leaf that the leaf still has, and counts them. */
extern int vp_remove_entries(VpForest *forest, BlockNumber block, const VpNode *copy,
							 VpSlots slots);

/*
 * Asks the table about the entries in a copy of a leaf, and removes the dead ones from
 * both.  Needs the reshape lock.  Only the entries that it leaves in a copy may be moved.
 */
extern void vp_purge(VpForest *forest, BlockNumber block, VpNode *copy);

#endif
