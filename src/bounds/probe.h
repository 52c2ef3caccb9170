/*
 * probe.h
 *		A region as the kernels see it.
 */
#ifndef VP_PROBE_H
#define VP_PROBE_H

#include "bounds/bound.h"

/* All within "radius" of a moving box.  It holds the region, with room for rounding. */
typedef struct VpProbe
{
	float low[VP_MAX_DIMENSIONS];
	float high[VP_MAX_DIMENSIONS];
	float v_low[VP_MAX_DIMENSIONS];
	float v_high[VP_MAX_DIMENSIONS];
	float radius;
	VpSplitTime since;
	float time_pad;
	float duration;
} VpProbe;

#endif
