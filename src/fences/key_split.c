/*
 * key_split.c
 *		Chooses the page for a new key, and splits a full one.
 *
 * Both choices minimize one cost: for each page, the chance that a search reads it times the keys
 * that it holds.  So a small fence shuns a page that a huge or fast one has made wide, even though
 * it would widen it no further, and a split may set a single huge fence apart.
 */
#include "fences/key_split.h"

#include <stdlib.h>

/* The keys on a page of the usual size and fill. */
#define USUAL_KEYS 32

/* The seconds that a search is taken to ask about, and the length of an endless period. */
#define SEARCH_SECONDS 600
#define ENDLESS_SECONDS 1e8

/* Each side of a split gets this share of the keys, unless an uneven one costs far less. */
#define EVEN_SHARE 0.35
#define UNEVEN_HANDICAP 2

/* The ways to sort the members for a cut.  The first three go by the middle along an axis. */
enum
{
	BY_SINCE = 3,
	BY_UNTIL,
	BY_WEIGHT,
	ORDERS
};

/* In proportion to the chance that a search meets the extent.  Lines and slivers have some too. */
static inline double
weight(const VpFenceExtent *extent)
{
	double x = extent->range[0].high - extent->range[0].low;
	double y = extent->range[1].high - extent->range[1].low;
	double z = extent->range[2].high - extent->range[2].low;
	double seconds = ((double) extent->until - (double) extent->since) * (1.0 / VP_TICKS_PER_SECOND);

	return (x * y + y * z + z * x + (x + y + z) * (x + y + z) / 4) *
		   (vp_least(seconds, ENDLESS_SECONDS) + SEARCH_SECONDS);
}

double
vp_fence_cost_of_adding(const VpFenceExtent *page, const VpFenceExtent *added)
{
	VpFenceExtent both = *page;

	vp_fence_extent_add(&both, added);
	return vp_greatest(weight(&both) * (1 + 1.0 / USUAL_KEYS) - weight(page), 0);
}

static int
compare_members(const void *first, const void *second)
{
	const VpFenceMember *a = first;
	const VpFenceMember *b = second;

	return a->rank < b->rank ? -1 : a->rank > b->rank ? 1 : a->number - b->number;
}

static void
sort_members(VpFenceMember *members, int count, int order)
{
	for (VpFenceMember *member = members; member < members + count; member++)
	{
		const VpFenceExtent *extent = member->extent;

		if (order < BY_SINCE)
			member->rank = extent->range[order].low + extent->range[order].high;
		else if (order == BY_WEIGHT)
			member->rank = weight(extent);
		else
			member->rank = (double) (order == BY_SINCE ? extent->since : extent->until);
	}
	qsort(members, count, sizeof(VpFenceMember), compare_members);
}

typedef struct Cut
{
	int order;
	int before;
	double cost;
} Cut;

static void
try_cuts(VpFenceMember *members, int count, int order, Cut *best)
{
	VpFenceExtent side;

	sort_members(members, count, order);
	side = *members[count - 1].extent;
	for (int i = count - 1; i > 0; i--)
	{
		vp_fence_extent_add(&side, members[i].extent);
		members[i].weight_from_here = weight(&side);
	}

	side = *members[0].extent;
	for (int before = 1; before < count; before++)
	{
		double cost = weight(&side) * before + members[before].weight_from_here * (count - before);
		double imbalance = fabs(0.5 - (double) before / count);

		/* The slight tilt cuts equal keys in the middle. */
		cost *= imbalance > 0.5 - EVEN_SHARE ? UNEVEN_HANDICAP : 1 + imbalance / 64;
		if (cost < best->cost)
			*best = (Cut){order, before, cost};
		vp_fence_extent_add(&side, members[before].extent);
	}
}

int
vp_fence_split(VpFenceMember *members, int count)
{
	Cut best = {0, count / 2, INFINITY};

	for (int order = 0; order < ORDERS; order++)
		try_cuts(members, count, order, &best);
	sort_members(members, count, best.order);
	return best.before;
}
