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
	VpTarget target; /* its region is NULL if every distance is */

	pairingheap *queue;
	MemoryContext context;      /* of what is in the queue */
	struct Sheet *spare_sheets; /* too large to be worth allocating for each search */

	/* For each match, a distance that no row from there on is nearer than; infinity for a NULL. */
	double distances[VP_MATCHES_WANTED];
} VpNearestSearch;

/* Once, with the walk's own fields yet to be set.  vp_walk_start() begins each search. */
extern void vp_nearest_init(VpNearestSearch *search);

/* Replaces the walk's matches by the next "wanted", in order.  Returns false if none is left. */
extern bool vp_nearest_next(VpNearestSearch *search, int wanted);

#endif
