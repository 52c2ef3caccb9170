/*
 * range.c
 *		Depth first through all the trees.
 */
#include "postgres.h"

#include "scan/range.h"

static void
push(VpRangeSearch *search, BlockNumber block, int level)
{
	if (search->stack_depth == search->stack_room)
	{
		search->stack_room *= 2;
		search->stack = repalloc(search->stack, search->stack_room * sizeof(VpLink));
	}
	search->stack[search->stack_depth++] = (VpLink){block, level};
}

static void
follow(VpWalk *walk, BlockNumber block, bool from_journal)
{
	push((VpRangeSearch *) walk, block, VP_ANY_LEVEL);
}

static void
forget(VpWalk *walk)
{
	((VpRangeSearch *) walk)->stack_depth = 0;
}

void
vp_range_init(VpRangeSearch *search)
{
	search->walk = (VpWalk){.follow = follow, .forget = forget};
	search->observe = NULL;
	search->stack_room = 64;
	search->stack = palloc(search->stack_room * sizeof(VpLink));
	search->stack_depth = 0;
	search->match_count = 0;
}

static void
visit(VpRangeSearch *search, VpLink link)
{
	VpEntry entries[VP_LEAF_SLOTS];
	int first = search->match_count;
	int count = 0;
	VpSlots slots;
	Buffer buffer = vp_walk_read(&search->walk, link, &slots);
	const VpNode *node;
	VpPage header;

	if (!BufferIsValid(buffer))
		return;
	node = vp_node(buffer);
	header = node->page;
	vp_foreach_slot (slot, &slots)
	{
		if (header.level > 0)
			push(search, node->inner.children[slot], header.level - 1);
		else
		{
			entries[count] = vp_columns_entry(&node->leaf.entries, slot);
			search->tids[first + count++] =
				vp_leaf_tid(search->walk.store.index, link.block, &node->leaf, slot);
		}
	}
	UnlockReleaseBuffer(buffer);

	/* With the page released, since a large polygon takes a while. */
	for (int i = 0; i < count; i++)
	{
		VpVerdict verdict = vp_walk_judge(&search->walk, &entries[i]);

		search->tids[search->match_count] = search->tids[first + i];
		search->recheck[search->match_count] = verdict == VP_VERDICT_MAYBE;
		search->match_count += verdict != VP_VERDICT_NO;
	}
	if (search->observe)
		search->observe(&header, search->match_count - first, search->observer_state);
}

bool
vp_range_next(VpRangeSearch *search, int wanted)
{
	search->match_count = 0;
	while (search->match_count < wanted && search->stack_depth > 0)
	{
		visit(search, search->stack[--search->stack_depth]);
		vp_walk_keep_up(&search->walk);
	}
	return search->match_count > 0;
}
