/*
 * insert.c
 *		Insertion, and what is done about a full leaf.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "tree/descend.h"
#include "tree/insert.h"
#include "tree/purge.h"
#include "tree/split.h"
#include "tree/tend.h"

/* A leaf that is fuller than this without its dead entries would soon overflow again. */
#define ROOMY_LEAF 0.9

typedef enum Outcome
{
	INSERTED,
	LEAF_FULL,
	NO_PATH
} Outcome;

static Outcome
attempt(VpForest *forest, const VpTree *tree, const VpRow *row, VpPath *path)
{
	VpCargo cargo = vp_cargo_of_entry(forest, tree, &row->entry);
	Buffer leaf;
	VpSlots vacant;
	int slot;

	if (!forest->methods->choose_path(forest, tree, &cargo, path))
		return NO_PATH;
	leaf = vp_descend(forest, tree, path, &cargo);
	if (!BufferIsValid(leaf))
	{
		path->length = 0;
		return NO_PATH;
	}
	vacant = vp_page_vacant(&vp_node(leaf)->page);
	slot = vp_slots_next(&vacant, 0);
	if (slot != VP_NO_SLOT)
	{
		vp_change_begin(forest->store.index);
		vp_change_row(leaf, slot, row);
		vp_change_used(leaf, vp_slots_only(slot), vp_slots_first(0));
		vp_change_finish();
	}
	UnlockReleaseBuffer(leaf);
	return slot == VP_NO_SLOT ? LEAF_FULL : INSERTED;
}

bool
vp_tree_try_insert(VpForest *forest, const VpTree *tree, const VpRow *row)
{
	VpPath path;

	return attempt(forest, tree, row, &path) == INSERTED;
}

/* In rising order of cost: drop the dead, reinsert, split. */
static void
make_room(VpForest *forest, const VpTree *tree, BlockNumber block)
{
	VpNode *copy = palloc(sizeof(VpNode));
	bool may_relieve =
		forest->methods->relieve && block != tree->root && vp_forest_may_rearrange(forest);

	vp_page_copy(&forest->store, block, copy);
	vp_purge(forest, block, copy);
	if (vp_slots_count(&copy->page.used) > VP_LEAF_SLOTS * ROOMY_LEAF &&
		!(may_relieve && forest->methods->relieve(forest, tree, block, copy)))
		vp_split(forest, tree, block);
	else if (block != tree->root)
		vp_tighten(forest, tree, block, &copy->page);
	pfree(copy);
}

void
vp_forest_insert(VpForest *forest, const VpRow *row)
{
	for (;;)
	{
		VpTree tree = forest->router->tree_for(forest, row);
		VpPath path;
		Outcome outcome = attempt(forest, &tree, row, &path);

		if (outcome == INSERTED)
			return;
		if (path.length == 0)
			vp_report_damage(forest->store.index, tree.root, "no path leads to a leaf");
		if (outcome == LEAF_FULL)
			make_room(forest, &tree, path.blocks[path.length - 1]);
		else
			vp_tend(forest, path.blocks[path.length - 1]); /* an interrupted dissolving's remains */
		CHECK_FOR_INTERRUPTS();
	}
}
