/*
 * prune.h
 *		Removing the entries of dead rows.  All of this is called with no lock held.
 */
#ifndef VP_PRUNE_H
#define VP_PRUNE_H

#include "tree/forest.h"

/*
 * Bracket VACUUM's pass over the index.  Neither waits for a writer: each makes void whatever has
 * been planned from an earlier copy of a leaf.
 */
extern void vp_begin_vacuum(VpForest *forest);
extern void vp_end_vacuum(VpForest *forest);

/* Of these slots of a copy of a page, those that the page itself still has unchanged. */
extern VpSlots vp_slots_unchanged(const VpForest *forest, const VpNode *copy, VpSlots slots,
								  const VpNode *page);

/* Removes entries from a copy of a leaf, and from the leaf if it still has them.  Counts those. */
extern int vp_remove_entries(VpForest *forest, VpPageCopy *copy, VpSlots slots);

/*
 * Asks the table about the entries in a copy of a leaf, and removes the dead ones from both.
 * Returns the estimated share of dead ones among those that are left.
 *
 * It stops when the forest's reads_left are used up.  If a vacuum is running, the copy is then not
 * movable; "must_move" overrides the limit in that case.
 */
extern double vp_prune(VpForest *forest, VpPageCopy *copy, bool must_move);

/* Whether the copy's slots may move to another page now.  The metapage must be locked. */
static inline bool
vp_may_move(const VpPageCopy *copy, const VpMeta *meta)
{
	return copy->movable && (copy->node.page.level > 0 || copy->vacuums == meta->vacuums);
}

#endif
