/*
 * forest.c
 *		The index-wide locks, and a tree's view of its pages.
 */
#include "postgres.h"

#include "storage/lmgr.h"

#include "tree/forest.h"

/*
 * Heavyweight locks, so that a wait can be cancelled and an error lets go.  The
 * numbers only tell the two apart.
 */
#define RESHAPE_LOCK 0
#define VACUUM_LOCK 1

bool
vp_forest_lock(VpForest *forest, bool wait)
{
	Assert(!BufferIsValid(forest->meta));
	if (wait)
		LockPage(forest->store.index, RESHAPE_LOCK, ExclusiveLock);
	else if (!ConditionalLockPage(forest->store.index, RESHAPE_LOCK, ExclusiveLock))
		return false;

	forest->meta = vp_meta_read(&forest->store);
	LockBuffer(forest->meta, BUFFER_LOCK_UNLOCK);
	vp_meta_check_numbers(forest->store.index, vp_meta(forest->meta));
	forest->clock = vp_meta(forest->meta)->clock.now;
	return true;
}

void
vp_forest_unlock(VpForest *forest)
{
	ReleaseBuffer(forest->meta);
	forest->meta = InvalidBuffer;
	UnlockPage(forest->store.index, RESHAPE_LOCK, ExclusiveLock);
}

static void
wait_for_reshaping(VpForest *forest)
{
	vp_forest_lock(forest, true);
	vp_forest_unlock(forest);
}

void
vp_forest_begin_vacuum(VpForest *forest)
{
	LockPage(forest->store.index, VACUUM_LOCK, ExclusiveLock);
	wait_for_reshaping(forest);
}

void
vp_forest_end_vacuum(VpForest *forest)
{
	wait_for_reshaping(forest);
	UnlockPage(forest->store.index, VACUUM_LOCK, ExclusiveLock);
}

bool
vp_forest_vacuum_running(const VpForest *forest)
{
	if (!ConditionalLockPage(forest->store.index, VACUUM_LOCK, ShareLock))
		return true;
	UnlockPage(forest->store.index, VACUUM_LOCK, ShareLock);
	return false;
}

void
vp_forest_begin_change(VpForest *forest)
{
	LockBuffer(forest->meta, BUFFER_LOCK_EXCLUSIVE);
	vp_change_begin(forest->store.index);
}

void
vp_forest_finish_change(VpForest *forest)
{
	vp_change_finish();
	LockBuffer(forest->meta, BUFFER_LOCK_UNLOCK);
}

Buffer
vp_tree_read(VpForest *forest, const VpTree *tree, BlockNumber block, int level, int lock_mode)
{
	Buffer buffer = vp_page_read(&forest->store, block, lock_mode);
	const VpPage *page = &vp_node(buffer)->page;

	if (!(page->flags & VP_PAGE_FREE) && page->tree == tree->id &&
		(level == VP_ROOT_LEVEL ? (page->flags & VP_PAGE_ROOT) != 0 : page->level == level))
		return buffer;
	if (BufferIsValid(forest->meta))
		vp_report_damage(forest->store.index, block, "the page is not what the link to it says");
	UnlockReleaseBuffer(buffer);
	return InvalidBuffer;
}

VpTree
vp_tree_of(VpForest *forest, BlockNumber block, const VpPage *page)
{
	const VpTree *tree = vp_meta_tree(vp_meta(forest->meta), page->tree);

	if (tree == NULL || (tree->root == block) != ((page->flags & VP_PAGE_ROOT) != 0))
		vp_report_damage(forest->store.index, block, "the page belongs to no tree");
	return *tree;
}

VpCostModel
vp_tree_cost_model(const VpForest *forest, const VpTree *tree)
{
	return vp_cost_model(vp_storable_time(forest->methods->reference_time(forest, tree)),
						 forest->horizon, forest->query_size);
}

VpPage
vp_tree_page_header(const VpForest *forest, const VpTree *tree, int level)
{
	return (VpPage){.magic = VP_PAGE_MAGIC,
					.flags = tree->partition == VP_PARTITION_NULLS ? VP_PAGE_NULLS : 0,
					.level = level,
					.partition = tree->partition,
					.tree = tree->id,
					.link = InvalidBlockNumber,
					.frame = tree->frame,
					.born = forest->clock};
}

VpCargo
vp_cargo_of_entry(const VpForest *forest, const VpTree *tree, const VpEntry *entry)
{
	VpCargo cargo = {vp_bound_of_entry(entry, tree->frame), 0, 0, InvalidBlockNumber};

	if (forest->methods->model.keyed)
		cargo.key = vp_tree_item(forest, tree, entry, vp_tree_cost_model(forest, tree).t, 0).key;
	return cargo;
}

void
vp_page_items(const VpForest *forest, const VpTree *tree, const VpNode *node, VpPageItems *items)
{
	size_t count = 0;

	items->model = vp_tree_cost_model(forest, tree);
	vp_foreach_slot (slot, &node->page.used)
	{
		if (node->page.level == 0)
		{
			VpEntry entry = vp_columns_entry(&node->leaf.entries, slot);

			items->items[count++] = vp_tree_item(forest, tree, &entry, items->model.t, slot);
		}
		else
		{
			VpBound bound = vp_columns_bound(&node->inner.bounds, slot);

			items->bounds[slot] = vp_bound_at(&bound, items->model.t);
			items->items[count++] =
				vp_item_of_bound(&items->bounds[slot], node->inner.keys[slot], slot);
		}
	}
	items->all =
		(VpItems){items->items, count, node->page.level == 0 ? NULL : items->bounds, &items->model};
}
