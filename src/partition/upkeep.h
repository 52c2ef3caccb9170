/*
 * upkeep.h
 *		The share of an index's upkeep that insertions and scans do.
 */
#ifndef VP_UPKEEP_H
#define VP_UPKEEP_H

#include "tree/forest.h"

/* Whether this row's insertion is one of those that do a step of upkeep. */
extern bool vp_upkeep_is_due(const VpForest *forest, const VpRow *row);

/* Shows a report to the index's clock.  Call it with no lock held. */
extern void vp_advance_clock(VpForest *forest, const void *motion);

/* Does that too unless "motion" is NULL, and maintains the next leaf in turn. */
extern void vp_upkeep_step(VpForest *forest, const void *motion);

/* A scan has found in this leaf the entry of a row that is dead to all.  No lock may be held. */
extern void vp_upkeep_dead_hit(Relation index, Relation table, BlockNumber leaf);

#endif
