/*
 * key_split.c
 *		Chooses the page for a new key, and splits a full one.
 *
 * A page's "weight" stands for the chance that a search reads it.  Both choices keep the weights
 * low, and both see to it that a few huge or far-moving fences make only a few pages heavy.
 */
#include "fences/key_split.h"

#include <stdlib.h>

/*
 * The share of its weight that is charged for entering a page, so that small fences shun a page
 * that a huge one has made wide.  Much more would let the inner pages grow into each other.
 */
#define ENTRY_CHARGE 0x1p-12

/* Above the square root of any weight, and far enough below FLT_MAX for a logarithm's factor. */
#define SWAMPING_PENALTY 1e30

/* The seconds that a search is taken to ask about, and the length of an endless period. */
#define SEARCH_SECONDS 600
#define ENDLESS_SECONDS 1e8

/* Each side of a split gets this share of the keys, unless an uneven one costs far less. */
#define EVEN_SHARE 0.3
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
	double seconds =
		((double) extent->until - (double) extent->since) * (1.0 / VP_TICKS_PER_SECOND);

	return (x * y + y * z + z * x + (x + y + z) * (x + y + z) / 4) *
		   (vp_least(seconds, ENDLESS_SECONDS) + SEARCH_SECONDS);
}

/*
 * A fence that outweighs a whole page would swamp it.  Such a fence goes where it does so least, in
 * proportion, which is to the page that the last one swamped.
 */
double
vp_fence_cost_of_adding(const VpFenceExtent *page, const VpFenceExtent *added)
{
	VpFenceExtent both = *page;
	double before = weight(page);

	vp_fence_extent_add(&both, added);
	if (weight(added) > before)
		return SWAMPING_PENALTY * (1 + log(weight(&both) / before));
	return sqrt(weight(&both) * (1 + ENTRY_CHARGE) - before);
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

/*
 * An even cut goes by the weights alone, with a slight tilt that cuts equal keys in the middle.  An
 * uneven one pays if it leaves the heavy page with few keys to test.
 */
static inline double
cost_of_cut(double first, double second, double share_of_first)
{
	double imbalance = fabs(0.5 - share_of_first);

	if (imbalance <= 0.5 - EVEN_SHARE)
		return (first + second) / 2 * (1 + imbalance / 64);
	return (first * share_of_first + second * (1 - share_of_first)) * UNEVEN_HANDICAP;
}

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
		double cost =
			cost_of_cut(weight(&side), members[before].weight_from_here, (double) before / count);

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
