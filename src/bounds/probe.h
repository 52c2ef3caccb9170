/*
 * probe.h
 *		A region as the index sees it: widened for the kernels, and judged against one entry.
 */
#ifndef VP_PROBE_H
#define VP_PROBE_H

#include "bounds/bound.h"
#include "plane/region.h"

/* All within "radius" of a moving box.  It holds the region, with room for rounding. */
typedef struct VpProbe
{
	float low[2];
	float high[2];
	float v_low[2];
	float v_high[2];
	float radius;
	VpSplitTime since;
	float time_pad;
	float duration;
} VpProbe;

typedef enum VpVerdict
{
	VP_VERDICT_NO,
	VP_VERDICT_MAYBE, /* only the row itself can tell */
	VP_VERDICT_YES
} VpVerdict;

extern VpProbe vp_probe_of_region(const VpRegion *region, VpFrame frame);

/* The answer for every motion that rounds to the entry. */
extern VpVerdict vp_entry_overlaps(const VpEntry *entry, const VpRegion *region);
extern VpVerdict vp_entry_within(const VpEntry *entry, const VpRegion *region);

typedef struct VpLimits
{
	double least;
	double most;
} VpLimits;

/* The limits of vp_region_distance() for all motions that round to the entry. */
extern VpLimits vp_entry_distance(const VpEntry *entry, const VpRegion *region);

#endif
