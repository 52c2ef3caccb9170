/*
 * tend.c
 *		Leaves that no longer get inserts are what slows a tree down, so all are visited in turn.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "tree/descend.h"
#include "tree/move.h"
#include "tree/purge.h"
#include "tree/split.h"
#include "tree/tend.h"

/* Below these shares a page is dissolved.  For leaves, more would buy little for many writes. */
#define SPARSE_LEAF 0.45
#define SPARSE_INNER 0.25

/* In horizons: the age at which a leaf that has spread out is dissolved, however full. */
#define WORN_AFTER 4

/* Objects that fall silent never leave their leaf, and drift apart for ever. */
static bool
is_worn(const VpForest *forest, const VpTree *tree, const VpNode *leaf)
{
	double age = fabs(forest->clock - leaf->page.born);
	VpBound bound;
	bool spread = false;

	if (age < forest->horizon * WORN_AFTER)
		return false;
	bound = vp_node_enclose(leaf, &leaf->page.used, vp_tree_cost_model(forest, tree).t);
	for (int d = 0; d < 2; d++)
		spread = spread || (bound.v_high[d] - bound.v_low[d]) * age >
							   vp_greatest((bound.high[d] - bound.low[d]) / 2, forest->query_size);
	return spread;
}

static VpSlots
slots_to_leave(VpForest *forest, const VpTree *tree, BlockNumber block, const VpNode *node)
{
	VpSlots leaving = {{0}};
	int staying = vp_slots_count(&node->page.used);

	if (node->page.level > 0)
	{
		bool emptying = tree->retired || forest->methods->age(forest, tree) == VP_TREE_EXPIRED;

		return block != tree->root && !emptying && staying < VP_INNER_SLOTS * SPARSE_INNER
				   ? node->page.used
				   : leaving;
	}
	leaving = forest->router->misplaced(forest, tree, &node->leaf);
	staying -= vp_slots_count(&leaving);
	if (block != tree->root &&
		(staying < VP_LEAF_SLOTS * SPARSE_LEAF || is_worn(forest, tree, node)))
		return node->page.used;
	return leaving;
}

/* Returns the block that needs attention next because of this one, if any. */
static BlockNumber
tend_page(VpForest *forest, BlockNumber block, VpNode *copy)
{
	VpTree tree = vp_tree_of(forest, block, &copy->page);
	BlockNumber parent;
	VpSlots leaving;

	if (copy->page.level == 0)
		vp_purge(forest, block, copy);
	leaving = slots_to_leave(forest, &tree, block, copy);
	if (!vp_slots_empty(&leaving))
		vp_move_out(forest, &tree, block, copy, leaving, NULL);

	if (vp_slots_empty(&copy->page.used) && vp_unlink(forest, &tree, block, &copy->page, &parent))
		return parent;
	if (block != tree.root)
		vp_tighten(forest, &tree, block, &copy->page);
	else if (copy->page.level > 0 && vp_slots_count(&copy->page.used) == 1)
	{
		vp_collapse_root(forest, &tree, &copy->inner);
		return block;
	}
	return InvalidBlockNumber;
}

bool
vp_tend(VpForest *forest, BlockNumber block)
{
	VpNode *copy = palloc(sizeof(VpNode));
	bool leaf = false;

	while (block != InvalidBlockNumber)
	{
		CHECK_FOR_INTERRUPTS();
		vp_page_copy(&forest->store, block, copy);
		if (copy->page.flags & VP_PAGE_FREE)
			break;
		leaf = leaf || copy->page.level == 0;
		block = tend_page(forest, block, copy);
	}
	pfree(copy);
	return leaf;
}
