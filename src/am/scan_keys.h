/*
 * scan_keys.h
 *		Turning a scan's keys into the conditions of a search.
 */
#ifndef VP_SCAN_KEYS_H
#define VP_SCAN_KEYS_H

#include "access/genam.h"

#include "scan/nearest.h"

/* The regions of a key such as "motion && ANY (regions)", which are searched for in turn. */
typedef struct VpAlternatives
{
	Datum *regions;
	bool *nulls;
	int count;
	int next;
	bool within;
	int target; /* the walk's target that each becomes */
} VpAlternatives;

/* Sets the walk's conditions.  What these functions allocate must last until the search ends. */
extern void vp_take_keys(IndexScanDesc scan, VpWalk *walk, VpAlternatives *alternatives);
extern void vp_take_orders(IndexScanDesc scan, VpNearestSearch *search);

/* Sets the walk's target to the next alternative.  Returns false if none is left. */
extern bool vp_take_alternative(VpWalk *walk, VpAlternatives *alternatives);

#endif
