/*
 * range.h
 *		A search in no order, a leaf at a time.
 */
#ifndef VP_RANGE_H
#define VP_RANGE_H

#include "scan/walk.h"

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

	VpMatch matches[VP_LEAF_SLOTS];
	int match_count;
} VpRangeSearch;

/* Once, with the walk's own fields yet to be set.  vp_walk_start() begins each search. */
extern void vp_range_init(VpRangeSearch *search);

/* Fills "matches" from the next leaf that has any, or returns false. */
extern bool vp_range_next(VpRangeSearch *search);

#endif
