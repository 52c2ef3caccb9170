/*
 * visits.c
 *		Gathers the stays inside a region into the multirange that vp_when() returns.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/multirangetypes.h"
#include "utils/timestamp.h"

#include "compat.h"
#include "types/visits.h"

VpVisits
vp_visits_begin(VpTime since, VpTime until)
{
	return (VpVisits){.period = {.since = since, .until = until},
					  .range_type = lookup_type_cache(TSTZRANGEOID, TYPECACHE_RANGE_INFO),
					  .ranges = palloc(sizeof(RangeType *)),
					  .capacity = 1};
}

/* Both ends are rounded and included, so a stay between two ticks is not lost. */
void
vp_visits_add(double enter, double leave, void *context)
{
	VpVisits *visits = context;
	const VpRegion *period = &visits->period;
	VpTime last =
		leave >= vp_region_duration(period) ? period->until : vp_region_time(period, leave);
	RangeBound lower = {.val = TimestampTzGetDatum(vp_region_time(period, enter)),
						.inclusive = true,
						.lower = true};
	RangeBound upper = {.val = TimestampTzGetDatum(last), .inclusive = true};

	if (visits->count == visits->capacity)
	{
		visits->capacity *= 2;
		visits->ranges = repalloc(visits->ranges, visits->capacity * sizeof(RangeType *));
	}
	visits->ranges[visits->count++] = vp_make_range(visits->range_type, &lower, &upper);
}

Datum
vp_visits_multirange(VpVisits *visits)
{
	return PointerGetDatum(
		make_multirange(TSTZMULTIRANGEOID, visits->range_type, visits->count, visits->ranges));
}
