/*
 * area.h
 *		The questions for boxes and polygons, from what each can say about its boundary.
 *
 * The tracks start at the beginning of the time asked about, which lasts a lap at most.
 */
#ifndef VP_AREA_H
#define VP_AREA_H

#include "earth/arc.h"

typedef struct VpAreaMethods
{
	/* Is the place inside, or on the boundary? */
	bool (*holds)(const VpGeoRegion *region, VpXyz place);

	/* Adds every angle at which the arc enters or leaves, and none at which it is outside. */
	void (*touches)(const VpGeoRegion *region, const VpArc *arc, VpTouches *touches);

	/* The least chord from an arc that stays outside. */
	double (*gap)(const VpGeoRegion *region, const VpArc *arc);
} VpAreaMethods;

extern bool vp_area_overlaps(const VpGeoRegion *region, const VpGeoTrack *track, double duration);
extern bool vp_area_contains(const VpGeoRegion *region, const VpGeoTrack *track, double duration);
extern double vp_area_distance(const VpGeoRegion *region, const VpGeoTrack *track, double duration);

/* Stays come in order, and one may begin where the last ended. */
extern void vp_area_stays(const VpGeoRegion *region, const VpGeoTrack *track, double duration,
						  VpVisitCallback callback, void *context);

/*
 * Sets the bounding ball of an area whose edges join places that are all within "chord" of
 * "centre", a place on the ellipsoid.
 */
extern void vp_area_set_ball(VpGeoRegion *region, VpXyz centre, double chord);

#endif
