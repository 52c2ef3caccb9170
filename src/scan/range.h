/*
 * range.h
 *		A search in no order, a few leaves at a time.
 */
#ifndef VP_RANGE_H
#define VP_RANGE_H

#include "scan/walk.h"

typedef struct VpRangeSearch
{
	VpWalk walk;

	/* Called with each page read, if set, and the matches that it gave. */
	void (*observe)(const VpPage *page, int matches, void *state);
	void *observer_state;

	VpLink *stack;
	int stack_depth;
	int stack_room;
} VpRangeSearch;

/* Once, with the walk's own fields yet to be set.  vp_walk_start() begins each search. */
extern void vp_range_init(VpRangeSearch *search);

/* Replaces the walk's matches by the next "wanted" or more.  Returns false if none is left. */
extern bool vp_range_next(VpRangeSearch *search, int wanted);

#endif
