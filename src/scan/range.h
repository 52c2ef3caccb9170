/*
 * range.h
 *		A search in no order, a few leaves at a time.
 */
#ifndef VP_RANGE_H
#define VP_RANGE_H

#include "scan/walk.h"

#define VP_RANGE_BATCH 512

typedef struct VpMatch
{
	ItemPointerData tid;
	bool recheck;
} VpMatch;

typedef struct VpRangeSearch
{
	VpWalk walk;

	/* Called with each page read, if set, and the matches that it gave. */
	void (*observe)(const VpPage *page, int matches, void *state);
	void *observer_state;

	VpLink *stack;
	int stack_depth;
	int stack_room;

	ItemPointerData tids[VP_RANGE_BATCH + VP_LEAF_SLOTS];
	bool recheck[VP_RANGE_BATCH + VP_LEAF_SLOTS];
	int match_count;
} VpRangeSearch;

/* Once, with the walk's own fields yet to be set.  vp_walk_start() begins each search. */
extern void vp_range_init(VpRangeSearch *search);

/* Reads on until it has "wanted" new matches, at most VP_RANGE_BATCH; false if none is left. */
extern bool vp_range_next(VpRangeSearch *search, int wanted);

#endif
