/*
 * nearest.h
 *		A search in order of distance, across all the trees.
 */
#ifndef VP_NEAREST_H
#define VP_NEAREST_H

#include "lib/pairingheap.h"

#include "scan/walk.h"

typedef struct VpNearestSearch
{
	VpWalk walk;

	/* The regions of the ORDER BY keys, but for those that are NULL and so order nothing. */
	const void **regions;
	int region_count;
	VpTarget target; /* of the first, if there is one */

	pairingheap pages;
	pairingheap rows;
	MemoryContext context;               /* of what is in the queues */
	struct QueuedPage *spare_open_pages; /* too large to be worth allocating for each search */
} VpNearestSearch;

/* Once, with the walk's own fields yet to be set.  vp_walk_start() begins each search. */
extern void vp_nearest_init(VpNearestSearch *search);

/*
 * Replaces the walk's matches by the next "wanted", in their exact and final order.  Returns false
 * if none is left.
 */
extern bool vp_nearest_next(VpNearestSearch *search, int wanted);

#endif
