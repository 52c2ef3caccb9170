/*
 * item.c
 *		Making items, and putting them partly in order.
 */
#include "packing/item.h"

VpItem
vp_item_of_entry(const VpPlaneEntry *entry, VpFrame frame, const VpGrid *grid, double t,
				 uint32_t id)
{
	double span = t - entry->t;
	double position[2];
	double velocity[2];
	VpItem item;

	vp_frame_turn(frame, entry->x + entry->vx * span, entry->y + entry->vy * span, position);
	vp_frame_turn(frame, entry->vx, entry->vy, velocity);
	item = (VpItem){.id = id,
					.value = {(float) position[0], (float) position[1], (float) velocity[0],
							  (float) velocity[1], (float) vp_entry_speed(entry)}};
	if (grid != NULL)
		item.key = vp_grid_key(grid, position[0], position[1]);
	return item;
}

VpItem
vp_item_of_bound(const VpBound *bound, const uint64_t *key, uint32_t id)
{
	VpItem item = {.id = id};

	for (int d = 0; d < vp_dimensions(bound->curved); d++)
	{
		item.value[VP_ORDER_OF_PLACE(d)] = bound->low[d] / 2 + bound->high[d] / 2;
		item.value[VP_ORDER_OF_VELOCITY(d)] = bound->v_low[d] / 2 + bound->v_high[d] / 2;
		item.value[VP_ORDER_SPEED] += (float) vp_greatest(-bound->v_low[d], bound->v_high[d]);
	}
	if (key != NULL)
		item.key = *key;
	return item;
}

static inline void
swap_items(VpItem *a, VpItem *b)
{
	VpItem held = *a;

	*a = *b;
	*b = held;
}

/*
 * Moves the items that rank below "limit" to the front, and counts them.  It swaps
 * whether or not it must, since a branch here would be mispredicted half the time.
 */
static size_t
partition(VpItem *items, size_t count, VpOrder order, uint64_t limit)
{
	size_t below = 0;

	for (size_t i = 0; i < count; i++)
	{
		bool less = vp_item_rank(&items[i], order) < limit;

		swap_items(&items[i], &items[below]);
		below += less;
	}
	return below;
}

/* The median of a few items at scattered places, so that no arrangement is reliably bad. */
static uint64_t
choose_pivot(const VpItem *items, size_t count, VpOrder order, uint64_t *state)
{
	uint64_t ranks[5];

	for (int n = 0; n < 5; n++)
	{
		uint64_t rank;
		int i = n;

		*state = *state * UINT64_C(6364136223846793005) + 1;
		rank = vp_item_rank(&items[((*state >> 32) * count) >> 32], order);
		for (; i > 0 && ranks[i - 1] > rank; i--)
			ranks[i] = ranks[i - 1];
		ranks[i] = rank;
	}
	return ranks[2];
}

void
vp_items_select(VpItem *items, size_t count, size_t first, VpOrder order)
{
	uint64_t state = count;

	while (first > 0 && first < count)
	{
		uint64_t pivot = choose_pivot(items, count, order, &state);
		size_t settled = partition(items, count, order, pivot);

		if (first <= settled)
		{
			count = settled;
			continue;
		}
		/* The pivot is the least value: step over all that equal it. */
		if (settled == 0)
			settled = pivot == UINT64_MAX ? count : partition(items, count, order, pivot + 1);
		if (first <= settled)
			return;
		items += settled;
		count -= settled;
		first -= settled;
	}
}
