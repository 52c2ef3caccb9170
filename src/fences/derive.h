/*
 * derive.h
 *		Regions made from a fence, with which an index on motions is searched.
 *
 * A "const void *region" here is a detoasted vp_georegion if "on_earth", and else a vp_region.
 */
#ifndef VP_DERIVE_H
#define VP_DERIVE_H

#include "fmgr.h"

#include "earth/region.h"
#include "types/make.h"

/* Defines the SQL functions vp_NAME and vp_geo_NAME, which call NAME(fcinfo, on_earth). */
#define VP_IN_BOTH_SPACES(name)                                                                    \
	PG_FUNCTION_INFO_V1(vp_##name);                                                                \
	Datum vp_##name(PG_FUNCTION_ARGS)                                                              \
	{                                                                                              \
		return name(fcinfo, false);                                                                \
	}                                                                                              \
	PG_FUNCTION_INFO_V1(vp_geo_##name);                                                            \
	Datum vp_geo_##name(PG_FUNCTION_ARGS)                                                          \
	{                                                                                              \
		return name(fcinfo, true);                                                                 \
	}

/* The header of a region, which is all of a circle. */
typedef union VpAnyRegion
{
	VpRegion plane;
	VpGeoRegion earth;
} VpAnyRegion;

static inline VpPeriod
vp_period_of_region(const void *region, bool on_earth)
{
	const VpRegion *plane = region;
	const VpGeoRegion *earth = region;

	return on_earth ? (VpPeriod){earth->since, earth->until}
					: (VpPeriod){plane->since, plane->until};
}

static inline double
vp_checked_distance(Datum distance)
{
	return vp_checked_size(DatumGetFloat8(distance), VP_MAX_REGION_COORDINATE, "distance");
}

/* The region for its part of a window: itself, a copy in the current context, or NULL for none. */
extern const void *vp_region_during(const void *region, bool on_earth, VpPeriod window);

/* A circle or a box that holds all within a distance of the region.  It reads only the header. */
extern void vp_expand_region(const void *region, bool on_earth, double distance,
							 VpAnyRegion *cover);

/* The header alone of a region that may be toasted. */
extern const void *vp_region_header(Datum region, bool on_earth);

#endif
