/*
 * cut.c
 *		Costing every cut of a page's worth of items.
 */
#include <float.h>
#include <string.h>

#include "packing/cut.h"

/* Between cuts that cost about the same, the more even one wins. */
#define UNEVEN_PENALTY 0.05

/* The items in one order, and for some positions i the cost of the items before and after. */
typedef struct Sweep
{
	uint16_t sorted[VP_CUT_ITEMS];
	bool wanted[VP_CUT_ITEMS + 1];
	double head[VP_CUT_ITEMS + 1]; /* of sorted[0 .. i) */
	double tail[VP_CUT_ITEMS + 1]; /* of sorted[i .. count) */
} Sweep;

static VpBound
inside_out(bool curved)
{
	VpBound bound = {.curved = curved};

	for (int d = 0; d < vp_dimensions(curved); d++)
	{
		bound.low[d] = bound.v_low[d] = FLT_MAX;
		bound.high[d] = bound.v_high[d] = -FLT_MAX;
	}
	return bound;
}

static inline void
take_in_dimension(VpBound *bound, const VpItem *item, const VpBound *own, int d)
{
	float low = own ? own->low[d] : item->value[VP_ORDER_OF_PLACE(d)];
	float high = own ? own->high[d] : low;
	float v_low = own ? own->v_low[d] : item->value[VP_ORDER_OF_VELOCITY(d)];
	float v_high = own ? own->v_high[d] : v_low;

	bound->low[d] = low < bound->low[d] ? low : bound->low[d];
	bound->high[d] = high > bound->high[d] ? high : bound->high[d];
	bound->v_low[d] = v_low < bound->v_low[d] ? v_low : bound->v_low[d];
	bound->v_high[d] = v_high > bound->v_high[d] ? v_high : bound->v_high[d];
}

static inline void
take_in(VpBound *bound, const VpItems *items, size_t i)
{
	const VpItem *item = &items->items[i];
	const VpBound *own = items->bounds ? &items->bounds[item->id] : NULL;

	take_in_dimension(bound, item, own, 0);
	take_in_dimension(bound, item, own, 1);
	if (items->curved)
		take_in_dimension(bound, item, own, 2);
}

static VpOrder
last_order(const VpItems *items)
{
	return items->curved ? VP_ORDER_V_UP : VP_ORDER_SPEED;
}

VpBound
vp_items_extent(const VpItems *items)
{
	VpBound bound = inside_out(items->curved);

	for (size_t i = 0; i < items->count; i++)
		take_in(&bound, items, i);
	bound.t = items->model->t;
	return bound;
}

/*
 * A radix sort by place within the range of the values, to sixteen bits.  Items
 * closer than that may come in either order, which changes no cost that matters.
 */
static void
sort_items(const VpItems *items, VpOrder order, uint16_t *sorted)
{
	uint16_t places[VP_CUT_ITEMS];
	uint16_t by_low_byte[VP_CUT_ITEMS];
	uint16_t starts[2][257] = {{0}};
	double low = FLT_MAX;
	double high = -FLT_MAX;
	double scale;

	for (size_t i = 0; i < items->count; i++)
	{
		low = vp_least(items->items[i].value[order], low);
		high = vp_greatest(items->items[i].value[order], high);
	}
	scale = high > low ? UINT16_MAX / (high - low) : 0;
	for (size_t i = 0; i < items->count; i++)
	{
		places[i] = (uint16_t) vp_greatest((items->items[i].value[order] - low) * scale, 0);
		starts[0][(places[i] & 255) + 1]++;
		starts[1][(places[i] >> 8) + 1]++;
	}
	for (int i = 1; i < 256; i++)
	{
		starts[0][i] += starts[0][i - 1];
		starts[1][i] += starts[1][i - 1];
	}
	for (size_t i = 0; i < items->count; i++)
		by_low_byte[starts[0][places[i] & 255]++] = (uint16_t) i;
	for (size_t i = 0; i < items->count; i++)
		sorted[starts[1][places[by_low_byte[i]] >> 8]++] = by_low_byte[i];
}

static void
sweep_items(const VpItems *items, VpOrder order, Sweep *sweep)
{
	VpBound head = inside_out(items->curved);
	VpBound tail = inside_out(items->curved);

	sort_items(items, order, sweep->sorted);
	for (size_t i = 0; i < items->count; i++)
	{
		size_t back = items->count - 1 - i;

		take_in(&head, items, sweep->sorted[i]);
		take_in(&tail, items, sweep->sorted[back]);
		if (sweep->wanted[i + 1])
			sweep->head[i + 1] = vp_bound_cost(&head, items->model);
		if (sweep->wanted[back])
			sweep->tail[back] = vp_bound_cost(&tail, items->model);
	}
}

/* How many of the items go first when "parts" of the range's parts do. */
static size_t
cut_position(const VpItems *items, VpCutRange range, size_t parts)
{
	size_t position = (parts * items->count + range.parts / 2) / range.parts;

	return position < 1 ? 1 : position >= items->count ? items->count - 1 : position;
}

VpCut
vp_cut_cheapest(const VpItems *items, VpCutRange range)
{
	size_t stride = (range.parts - 1) / items->count + 1;
	VpCut best = {VP_ORDER_ALONG, (range.fewest + range.most) / 2};
	double best_cost = INFINITY;
	Sweep sweep;

	memset(sweep.wanted, 0, sizeof(sweep.wanted));
	for (size_t parts = range.fewest; parts <= range.most; parts += stride)
		sweep.wanted[cut_position(items, range, parts)] = true;
	for (VpOrder order = VP_ORDER_ALONG; order <= last_order(items); order++)
	{
		sweep_items(items, order, &sweep);
		for (size_t parts = range.fewest; parts <= range.most; parts += stride)
		{
			size_t at = cut_position(items, range, parts);
			double lean = fabs((double) parts / (double) range.parts - 0.5);
			double cost = (sweep.head[at] + sweep.tail[at]) * (1 + lean * UNEVEN_PENALTY);

			if (cost < best_cost)
			{
				best = (VpCut){order, parts};
				best_cost = cost;
			}
		}
	}
	return best;
}

VpCut
vp_cut_by_key(const VpItems *items, VpCutRange range)
{
	VpItem copy[VP_CUT_ITEMS];
	size_t count = items->count;
	size_t first = cut_position(items, range, range.fewest);
	size_t last = cut_position(items, range, range.most);
	uint64_t below;
	uint64_t above;
	uint64_t edge;
	size_t before = 0;
	size_t parts;

	memcpy(copy, items->items, count * sizeof(VpItem));
	above = vp_items_nth(copy, count, last, VP_ORDER_KEY)->key;
	below = vp_items_nth(copy, last, first - 1, VP_ORDER_KEY)->key;
	if (below == above)
		return (VpCut){VP_ORDER_KEY, (range.fewest + range.most) / 2};

	edge = vp_key_between(below, above);
	for (size_t i = 0; i < count; i++)
		before += copy[i].key < edge;
	/* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): two keys differ, so there are two items */
	parts = (before * range.parts + count / 2) / count;
	return (VpCut){VP_ORDER_KEY, parts < range.fewest ? range.fewest
								 : parts > range.most ? range.most
													  : parts};
}

VpSlots
vp_cut_worst(const VpItems *items, size_t count)
{
	VpSlots worst = {{0}};
	double best_cost = INFINITY;
	Sweep sweep;

	memset(sweep.wanted, 0, sizeof(sweep.wanted));
	sweep.wanted[count] = sweep.wanted[items->count - count] = true;
	for (VpOrder order = VP_ORDER_ALONG; order <= last_order(items); order++)
	{
		if (order == VP_ORDER_SPEED)
			continue;
		sweep_items(items, order, &sweep);
		for (int end = 0; end < 2; end++)
		{
			size_t from = end ? items->count - count : 0;
			double cost = end ? sweep.head[from] : sweep.tail[count];

			if (cost < best_cost)
			{
				best_cost = cost;
				worst = (VpSlots){{0}};
				for (size_t i = from; i < from + count; i++)
					vp_slots_add(&worst, (int) items->items[sweep.sorted[i]].id);
			}
		}
	}
	return worst;
}
