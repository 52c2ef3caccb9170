/*
 * visits.h
 *		Gathers the stays inside a region into the multirange that vp_when() returns.
 */
#ifndef VP_VISITS_H
#define VP_VISITS_H

#include "utils/rangetypes.h"

#include "plane/region.h"

typedef struct VpVisits
{
	VpRegion period; /* only "since" and "until" are set */
	TypeCacheEntry *range_type;
	RangeType **ranges;
	int count;
	int capacity;
} VpVisits;

extern VpVisits vp_visits_begin(VpTime since, VpTime until);

/* A VpVisitCallback, whose context is the VpVisits. */
extern void vp_visits_add(double enter, double leave, void *context);

extern Datum vp_visits_multirange(VpVisits *visits);

#endif
