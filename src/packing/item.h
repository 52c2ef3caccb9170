/*
 * item.h
 *		Entries and bounds as things to be sorted and cut into groups.
 */
#ifndef VP_ITEM_H
#define VP_ITEM_H

#include <stddef.h>

#include "bounds/cost.h"
#include "packing/hilbert.h"

typedef enum VpOrder
{
	VP_ORDER_ALONG,
	VP_ORDER_ACROSS,
	VP_ORDER_V_ALONG,
	VP_ORDER_V_ACROSS,
	VP_ORDER_SPEED, /* parts those that stand from those that move, in one cut */
	VP_ORDER_UP,    /* this and the next only for curved bounds */
	VP_ORDER_V_UP,
	VP_ORDER_KEY
} VpOrder;

/* The orders by position and by velocity in a dimension. */
#define VP_ORDER_OF_PLACE(d) ((d) < 2 ? VP_ORDER_ALONG + (d) : VP_ORDER_UP)
#define VP_ORDER_OF_VELOCITY(d) ((d) < 2 ? VP_ORDER_V_ALONG + (d) : VP_ORDER_V_UP)

/* A keyed tree is cut by key alone, so the key takes the place of the last two values. */
typedef union VpItem
{
	struct
	{
		uint32_t id;               /* the caller's, and an index into VpItems.bounds */
		float value[VP_ORDER_KEY]; /* in a tree's frame, at the cost model's time */
	};
	struct
	{
		char before_key[sizeof(uint32_t) + VP_ORDER_UP * sizeof(float)];
		uint64_t key;
	};
} VpItem;

typedef struct VpItems
{
	VpItem *items;
	size_t count;
	const VpBound *bounds; /* at the model's time; NULL where the items are points */
	const VpCostModel *model;
	bool curved;
} VpItems;

/* With a grid, the item gets its cell's number as its key. */
extern VpItem vp_item_of_entry(const VpPlaneEntry *entry, VpFrame frame, const VpGrid *grid,
							   double t, uint32_t id);

/* "key" is NULL unless the tree is keyed. */
extern VpItem vp_item_of_bound(const VpBound *bound, const uint64_t *key, uint32_t id);

/* A number that sorts as the item does. */
static inline uint64_t
vp_item_rank(const VpItem *item, VpOrder order)
{
	union
	{
		float value;
		uint32_t bits;
	} pun;

	if (order == VP_ORDER_KEY)
		return item->key;
	pun.value = item->value[order];
	return pun.bits ^ ((uint32_t) ((int32_t) pun.bits >> 31) | 0x80000000U);
}

/* Good enough to be costed, but not rounded outwards. */
extern VpBound vp_items_extent(const VpItems *items);

/* Moves the "first" least items to the front. */
extern void vp_items_select(VpItem *items, size_t count, size_t first, VpOrder order);

/* The same, and returns the least of the rest, of which there must be one. */
static inline const VpItem *
vp_items_nth(VpItem *items, size_t count, size_t first, VpOrder order)
{
	vp_items_select(items, count, first, order);
	vp_items_select(items + first, count - first, 1, order);
	return &items[first];
}

#endif
