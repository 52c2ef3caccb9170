/*
 * derive.c
 *		vp_during() and vp_expand(): a region for less time, and with more room.
 */
#include "postgres.h"

#include "nodes/primnodes.h"
#include "utils/memutils.h"

#include "compat.h"
#include "fences/derive.h"
#include "fences/key.h"
#include "types/arguments.h"

const void *
vp_region_during(const void *region, bool on_earth, VpPeriod window)
{
	VpPeriod period = vp_period_of_region(region, on_earth);
	Size header = on_earth ? sizeof(VpGeoRegion) : sizeof(VpRegion);
	VpAnyRegion part;
	char *copy;

	if (window.since <= period.since && window.until >= period.until)
		return region;
	if (on_earth ? !vp_georegion_part(region, window.since, window.until, &part.earth)
				 : !vp_region_part(region, window.since, window.until, &part.plane))
		return NULL;

	copy = memcpy(palloc(VARSIZE(region)), region, VARSIZE(region));
	return memcpy(copy, &part, header);
}

static void
expand_on_plane(VpRegion *cover, double distance)
{
	const double limit = VP_MAX_REGION_COORDINATE;
	double size = fabs(cover->xmin) + fabs(cover->xmax) + fabs(cover->ymin) + fabs(cover->ymax) +
				  cover->radius + distance;
	double by = distance + size * VP_FENCE_SLACK;

	if (cover->shape == VP_SHAPE_CIRCLE && cover->radius + by <= limit)
	{
		cover->radius += by;
		return;
	}

	/* No motion gets anywhere near the limit, so nothing is lost by cutting the box off there. */
	by += cover->radius;
	cover->shape = VP_SHAPE_BOX;
	cover->radius = 0;
	cover->xmin = Max(cover->xmin - by, -limit);
	cover->ymin = Max(cover->ymin - by, -limit);
	cover->xmax = Min(cover->xmax + by, limit);
	cover->ymax = Min(cover->ymax + by, limit);
}

/* A chord is never longer than the way along the ground, so the distance is added to the chord. */
static void
expand_on_earth(VpGeoRegion *cover, double distance)
{
	double by =
		distance + (cover->chord + distance) * VP_FENCE_DISTANCE_SLACK + VP_FENCE_EARTH_MARGIN;

	if (cover->shape == VP_GEO_BOX || cover->shape == VP_GEO_POLYGON)
	{
		VpGeoRegion ball = vp_georegion_circle(vp_geo_lonlat(vp_xyz_load(cover->centre)),
											   vp_geo_distance_of_chord(cover->chord + by),
											   cover->since, cover->until);

		ball.floor = cover->floor;
		ball.ceiling = cover->ceiling;
		*cover = ball;
		return;
	}
	cover->radius = Min(cover->radius + by, VP_MAX_REGION_COORDINATE);
	cover->chord = vp_geo_chord_of_distance(cover->radius) + VP_GEO_TOUCH;
}

void
vp_expand_region(const void *region, bool on_earth, double distance, VpAnyRegion *cover)
{
	if (on_earth)
	{
		cover->earth = *(const VpGeoRegion *) region;
		expand_on_earth(&cover->earth, distance);
	}
	else
	{
		cover->plane = *(const VpRegion *) region;
		expand_on_plane(&cover->plane, distance);
	}
	SET_VARSIZE(cover, on_earth ? sizeof(VpGeoRegion) : sizeof(VpRegion));
}

const void *
vp_region_header(Datum region, bool on_earth)
{
	int32 size = on_earth ? sizeof(VpGeoRegion) : sizeof(VpRegion);

	if (!VARATT_IS_EXTENDED(DatumGetPointer(region)))
		return DatumGetPointer(region);
	return PG_DETOAST_DATUM_SLICE(region, 0, size - VARHDRSZ);
}

static inline Datum
expand(FunctionCallInfo fcinfo, bool on_earth)
{
	VpAnyRegion *cover = palloc(sizeof(VpAnyRegion));

	vp_expand_region(vp_region_header(PG_GETARG_DATUM(0), on_earth), on_earth,
					 vp_checked_distance(PG_GETARG_DATUM(1)), cover);
	PG_RETURN_POINTER(cover);
}

/*
 * An index scan calls vp_during() again for each row that it rechecks, which must not copy a large
 * polygon each time.  So a call site remembers its latest result.
 */
typedef struct Latest
{
	MemoryContext memory; /* holds this struct and what it points to */
	Pointer source;       /* the TOAST pointer; NULL for a constant */
	VpPeriod window;
	const void *result;
} Latest;

/* A region smaller than this is copied about as fast as it is looked up. */
#define SMALL_REGION_BYTES 2048

/* A parameter will not do: PL/pgSQL changes it between calls from one site. */
static bool
is_large_constant(const FmgrInfo *call_site, Pointer source)
{
	const Node *call = call_site->fn_expr;

	return VARSIZE_ANY(source) > SMALL_REGION_BYTES && call != NULL && IsA(call, FuncExpr) &&
		   IsA(linitial(((const FuncExpr *) call)->args), Const);
}

static bool
is_latest(const Latest *latest, Pointer source, VpPeriod window)
{
	return latest != NULL && latest->window.since == window.since &&
		   latest->window.until == window.until &&
		   (latest->source == NULL || (VARSIZE_ANY(latest->source) == VARSIZE_ANY(source) &&
									   memcmp(latest->source, source, VARSIZE_ANY(source)) == 0));
}

static const void *
remembered_part(FmgrInfo *call_site, Pointer source, bool is_constant, bool on_earth,
				VpPeriod window)
{
	Latest *previous = call_site->fn_extra;
	Latest *latest;
	MemoryContext memory;
	MemoryContext caller;

	if (is_latest(previous, source, window))
		return previous->result;

	memory = AllocSetContextCreate(CurrentMemoryContext, "vp_during", ALLOCSET_SMALL_SIZES);
	caller = MemoryContextSwitchTo(memory);
	latest = palloc(sizeof(Latest));
	*latest =
		(Latest){memory, NULL, window,
				 vp_region_during(PG_DETOAST_DATUM(PointerGetDatum(source)), on_earth, window)};
	if (!is_constant)
		latest->source = memcpy(palloc(VARSIZE_ANY(source)), source, VARSIZE_ANY(source));
	MemoryContextSwitchTo(caller);

	/* The caller may still hold the previous result, so that goes when its own memory does. */
	if (previous != NULL)
		MemoryContextSetParent(previous->memory, caller);
	MemoryContextSetParent(memory, call_site->fn_mcxt);
	call_site->fn_extra = latest;
	return latest->result;
}

static inline Datum
during(FunctionCallInfo fcinfo, bool on_earth)
{
	Pointer source = PG_GETARG_POINTER(0);
	VpPeriod window = vp_trailing_window(fcinfo, 1);
	FmgrInfo *call_site = fcinfo->flinfo;
	bool is_constant = call_site != NULL && is_large_constant(call_site, source);
	const void *part;

	if (is_constant || (call_site != NULL && VARATT_IS_EXTERNAL_ONDISK(source)))
		part = remembered_part(call_site, source, is_constant, on_earth, window);
	else
		part = vp_region_during(PG_DETOAST_DATUM(PG_GETARG_DATUM(0)), on_earth, window);
	if (part == NULL)
		PG_RETURN_NULL();

	/* A region that moves may have left the range in which its text form can be read. */
	if (!on_earth)
	{
		const VpRegion *moved = part;

		vp_checked_number(Max(Max(-moved->xmin, moved->xmax), Max(-moved->ymin, moved->ymax)),
						  VP_MAX_REGION_COORDINATE, "the region's place at since");
	}
	PG_RETURN_POINTER(part);
}

VP_IN_BOTH_SPACES(expand)
VP_IN_BOTH_SPACES(during)
