/*
 * polygon.h
 *		A polygon on the earth as stored, with a tree of balls over its edges.
 *
 * Each ring fits in a hemisphere, and surrounds the side of it that does too.  A
 * place is inside if it is on an edge, or if an odd number of rings surround it.
 */
#ifndef VP_EARTH_POLYGON_H
#define VP_EARTH_POLYGON_H

#include "earth/area.h"
#include "plane/outline.h"

typedef struct VpBall
{
	VpXyz centre;
	double radius;
} VpBall;

/*
 * Follows the VpGeoRegion, and is followed by a VpOutline.  That has the rings as they were given,
 * with the longitude as x and the latitude as y, and a VpBall in place of each box of its tree.
 */
typedef struct VpGeoOutline
{
	VpXyz reference; /* a place on no edge, from which crossings are counted */
	uint32_t reference_is_inside;
	uint32_t length;
	VpXyz places[]; /* one for each vertex of the VpOutline's chain */
} VpGeoOutline;

static inline const VpGeoOutline *
vp_georegion_outline(const VpGeoRegion *polygon)
{
	return (const VpGeoOutline *) (polygon + 1);
}

static inline const VpOutline *
vp_geooutline_rings(const VpGeoOutline *outline)
{
	return (const VpOutline *) (outline->places + outline->length);
}

static inline const VpBall *
vp_geooutline_balls(const VpGeoOutline *outline)
{
	return (const VpBall *) vp_outline_boxes(vp_geooutline_rings(outline));
}

/* An edge under 180 degrees lies in the ball on its chord, but for the earth's flattening. */
static inline VpBall
vp_edge_ball(VpXyz from, VpXyz to)
{
	return (VpBall){vp_xyz_mix(from, 0.5, to, 0.5),
					vp_xyz_chord(from, to) * 0.505 + 4 * VP_GEO_TOUCH};
}

/* The way from the reference to a place: a half plane, and how far round it the place lies. */
typedef struct VpRay
{
	VpXyz normal;
	VpXyz ahead;  /* at the reference */
	VpXyz behind; /* at the place, pointing back along the way */
} VpRay;

extern VpRay vp_ray_between(VpXyz reference, VpXyz place);

/* Does the edge cross the ray?  A vertex in the ray's plane counts as lying on one side. */
extern bool vp_ray_crosses(const VpRay *ray, VpXyz from, VpXyz to);

/* Is the place within "margin" of an edge? */
extern bool vp_geooutline_is_near(const VpGeoOutline *outline, VpXyz place, double margin);

extern const VpAreaMethods vp_geopolygon_methods;

/* The rest is in polygon_build.c.  This is the size of a polygon's whole VpGeoRegion. */
extern size_t vp_geopolygon_size(uint32_t rings, uint32_t vertices);

/*
 * Fills in the outline and the bounding ball.  The rings, none empty, lie end to end in "vertices".
 * Returns 0, or the number, from 1, of a ring that fits in no hemisphere.
 */
extern uint32_t vp_geopolygon_build(VpGeoRegion *polygon, const VpVector *vertices,
									const uint32_t *ring_sizes, uint32_t rings);

#endif
