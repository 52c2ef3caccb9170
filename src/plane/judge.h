/*
 * judge.h
 *		A planar region as the index sees it: widened for the kernels, and judged against an entry.
 */
#ifndef VP_PLANE_JUDGE_H
#define VP_PLANE_JUDGE_H

#include "plane/entry.h"
#include "plane/region.h"
#include "space/space.h"

extern VpProbe vp_probe_of_region(const VpRegion *region, VpFrame frame);

/* The answer for every motion that rounds to the entry. */
extern VpVerdict vp_entry_overlaps(const VpPlaneEntry *entry, const VpRegion *region);
extern VpVerdict vp_entry_within(const VpPlaneEntry *entry, const VpRegion *region);

/* The limits of vp_region_distance() for all motions that round to the entry. */
extern VpLimits vp_entry_distance(const VpPlaneEntry *entry, const VpRegion *region);

#endif
