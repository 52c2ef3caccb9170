/*
 * share.h
 *		Estimates from a small sample what share of a fleet a region selects.
 */
#ifndef VP_SHARE_H
#define VP_SHARE_H

#include "plane/region.h"

#define VP_SHARE_SAMPLE_SIZE 100

/* Equally likely motions, in order of x.  One may come several times. */
typedef struct VpFleetSample
{
	VpMotion motions[VP_SHARE_SAMPLE_SIZE];
} VpFleetSample;

/* What is known of a region whose place and time are not. */
typedef struct VpRegionSize
{
	double width; /* 0 for a circle */
	double height;
	double radius; /* 0 for a box */
	double duration;
	bool follows; /* it moves like a member of the fleet */
} VpRegionSize;

/* "always" asks for those inside for the whole period. */
extern double vp_share_in_region(const VpFleetSample *sample, const VpRegion *region, bool always);
extern double vp_share_for_size(const VpFleetSample *sample, const VpRegionSize *size, bool always);

#endif
