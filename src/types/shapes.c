/*
 * shapes.c
 *		vp_region's constructors and accessors.
 */
#include "postgres.h"

#include "access/detoast.h"
#include "utils/array.h"
#include "utils/geo_decls.h"

#include "types/arguments.h"
#include "types/region_cache.h"

/* The arguments after a shape's own are (at), (since, until) or (since, until, vx, vy). */
static inline VpPeriod
trailing_period(FunctionCallInfo fcinfo, int first)
{
	if (PG_NARGS() == first + 1)
		return vp_make_instant(PG_GETARG_TIMESTAMPTZ(first));
	return PG_GETARG_VP_PERIOD(first);
}

static inline VpVector
trailing_velocity(FunctionCallInfo fcinfo, int first)
{
	return PG_NARGS() == first + 4 ? PG_GETARG_VP_VECTOR(first + 2) : (VpVector){0, 0};
}

PG_FUNCTION_INFO_V1(vp_circle);
Datum
vp_circle(PG_FUNCTION_ARGS)
{
	PG_RETURN_POINTER(vp_make_circle(PG_GETARG_VP_VECTOR(0), PG_GETARG_FLOAT8(2),
									 trailing_velocity(fcinfo, 3), trailing_period(fcinfo, 3)));
}

PG_FUNCTION_INFO_V1(vp_box);
Datum
vp_box(PG_FUNCTION_ARGS)
{
	VpBox box = {PG_GETARG_VP_VECTOR(0), PG_GETARG_VP_VECTOR(2)};

	PG_RETURN_POINTER(vp_make_box(box, trailing_velocity(fcinfo, 4), trailing_period(fcinfo, 4)));
}

PG_FUNCTION_INFO_V1(vp_around);
Datum
vp_around(PG_FUNCTION_ARGS)
{
	double radius = vp_checked_size(PG_GETARG_FLOAT8(1), VP_MAX_REGION_COORDINATE, "radius");
	VpRegion *circle = palloc(sizeof(VpRegion));

	*circle = vp_circle_around(PG_GETARG_VP_MOTION(0), radius, PG_GETARG_VP_PERIOD(2));
	PG_RETURN_POINTER(circle);
}

static void
add_ring(VpRings *rings, const POLYGON *ring)
{
	vp_check_vertex_count((uint64) rings->vertices + ring->npts);
	for (int i = 0; i < ring->npts; i++)
		vp_rings_add(rings, (VpVector){ring->p[i].x, ring->p[i].y}, i == 0);
}

static VpRegion *
polygon_from_ring(Datum shape, VpPeriod period)
{
	VpRings rings = {0};

	/* The size tells the count without fetching a stored shape. */
	vp_check_vertex_count((toast_raw_datum_size(shape) - offsetof(POLYGON, p)) / sizeof(Point));
	add_ring(&rings, DatumGetPolygonP(shape));
	return vp_make_polygon(&rings, period);
}

static VpRegion *
polygon_from_rings(Datum array, VpPeriod period)
{
	ArrayIterator iterator = array_create_iterator(DatumGetArrayTypeP(array), 0, NULL);
	VpRings rings = {0};
	Datum ring;
	bool is_null;

	while (array_iterate(iterator, &ring, &is_null))
	{
		if (is_null)
			ereport(ERROR, (errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
							errmsg("rings must not contain NULL")));
		add_ring(&rings, DatumGetPolygonP(ring));
	}
	array_free_iterator(iterator);
	return vp_make_polygon(&rings, period);
}

PG_FUNCTION_INFO_V1(vp_polygon);
Datum
vp_polygon(PG_FUNCTION_ARGS)
{
	PG_RETURN_POINTER(vp_cached_polygon(fcinfo, PG_GETARG_VP_PERIOD(1), polygon_from_ring));
}

PG_FUNCTION_INFO_V1(vp_polygons);
Datum
vp_polygons(PG_FUNCTION_ARGS)
{
	PG_RETURN_POINTER(vp_cached_polygon(fcinfo, PG_GETARG_VP_PERIOD(1), polygon_from_rings));
}

PG_FUNCTION_INFO_V1(vp_since);
Datum
vp_since(PG_FUNCTION_ARGS)
{
	PG_RETURN_TIMESTAMPTZ(vp_cached_region(fcinfo, 0)->since);
}

PG_FUNCTION_INFO_V1(vp_until);
Datum
vp_until(PG_FUNCTION_ARGS)
{
	PG_RETURN_TIMESTAMPTZ(vp_cached_region(fcinfo, 0)->until);
}
