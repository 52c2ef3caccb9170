/*
 * split.c
 *		Growing and shrinking a tree.  A root keeps its block for as long as the tree lasts.
 */
#include "postgres.h"

#include "tree/descend.h"
#include "tree/purge.h"
#include "tree/split.h"

/* The least share of each side of a split. */
#define SPLIT_SHARE 0.4

typedef struct Halves
{
	VpSlots second;
	uint64 keys[2];
} Halves;

void
vp_plant(VpForest *forest, VpTree *tree)
{
	VpMeta *meta = vp_meta(forest->meta);
	Buffer root;
	VpPage header;

	if (meta->tree_count == VP_MAX_TREES)
		vp_report_damage(forest->store.index, VP_META_BLOCK, "the list of trees is full");
	root = vp_meta_spare_page(&forest->store, forest->meta);
	tree->id = meta->last_tree_id + 1;
	tree->root = BufferGetBlockNumber(root);
	header = vp_tree_page_header(forest, tree, 0);
	header.flags |= VP_PAGE_ROOT;

	vp_forest_begin_change(forest);
	header.stamp = vp_meta_record_move(forest->meta, InvalidBlockNumber);
	vp_meta_take_page(forest->meta, root, &header);
	VP_CHANGE_SET(forest->meta, meta->last_tree_id, tree->id);
	VP_CHANGE_SET(forest->meta, meta->tree_count, meta->tree_count + 1);
	VP_CHANGE_SET(forest->meta, meta->trees[meta->tree_count], *tree);
	vp_forest_finish_change(forest);
	UnlockReleaseBuffer(root);
}

/* A split mends only some of what the time has done to a page. */
static double
renewed(const VpForest *forest, const VpPage *page)
{
	return (page->born + forest->clock) / 2;
}

/* Within a change: makes "spare" a page beside "from", holding copies of these slots. */
static uint64
fill_new_page(VpForest *forest, const VpTree *tree, Buffer spare, BlockNumber parent,
			  const VpNode *from, VpSlots slots)
{
	VpPage header = vp_tree_page_header(forest, tree, from->page.level);

	header.link = parent;
	header.born = renewed(forest, &from->page);
	header.used = vp_slots_first(vp_slots_count(&slots));
	header.stamp = vp_meta_record_move(forest->meta, BufferGetBlockNumber(spare));
	vp_meta_take_page(forest->meta, spare, &header);
	vp_change_copy_slots(from, &slots, spare, &header.used);
	return header.stamp;
}

static void
write_link(Buffer parent, int slot, Buffer child, const VpBound *bound, uint64 key)
{
	VpInner *inner = &vp_node(parent)->inner;

	vp_change_bound(parent, slot, bound);
	VP_CHANGE_SET(parent, inner->keys[slot], key);
	VP_CHANGE_SET(parent, inner->children[slot], BufferGetBlockNumber(child));
}

/* A vacuum may have made room since the caller looked. */
static bool
is_worth_splitting(const VpPage *page)
{
	return vp_slots_count(&page->used) >= vp_page_capacity(page) / 2;
}

/* Hands all that the root has to a new only child, and returns that; or else the root. */
static BlockNumber
deepen(VpForest *forest, const VpTree *tree, VpNode *copy)
{
	Buffer spare = vp_meta_spare_page(&forest->store, forest->meta);
	BlockNumber child = BufferGetBlockNumber(spare);
	Buffer root = vp_tree_read(forest, tree, tree->root, VP_ROOT_LEVEL, BUFFER_LOCK_EXCLUSIVE);
	VpPage *page = &vp_node(root)->page;
	VpBound bound;
	uint64 stamp;

	if (!is_worth_splitting(page))
	{
		UnlockReleaseBuffer(root);
		UnlockReleaseBuffer(spare);
		return tree->root;
	}
	if (page->level + 1 == VP_MAX_HEIGHT)
		ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
						errmsg("index \"%s\" cannot have more than %d levels",
							   RelationGetRelationName(forest->store.index), VP_MAX_HEIGHT),
						errhint("Please REINDEX it.")));
	*copy = *vp_node(root);
	bound = vp_node_enclose(copy, &copy->page.used, vp_tree_cost_model(forest, tree).t);

	vp_forest_begin_change(forest);
	stamp = fill_new_page(forest, tree, spare, tree->root, copy, copy->page.used);
	VP_CHANGE_SET(root, page->level, page->level + 1);
	VP_CHANGE_SET(root, page->stamp, stamp);
	VP_CHANGE_SET(root, page->used, vp_slots_only(0));
	write_link(root, 0, spare, &bound, 0);
	vp_forest_finish_change(forest);
	UnlockReleaseBuffer(root);
	UnlockReleaseBuffer(spare);

	if (copy->page.level > 0)
		vp_adopt(forest, &copy->inner, &copy->page.used, child);
	return child;
}

static Halves
choose_halves(const VpForest *forest, const VpTree *tree, const VpNode *node)
{
	VpPageItems *items = palloc(sizeof(VpPageItems));
	Halves halves = {.keys = {PG_UINT64_MAX, PG_UINT64_MAX}};
	uint64 last_of_first = 0;
	size_t count;
	size_t fewest;
	VpCut cut;

	vp_page_items(forest, tree, node, items);
	count = items->all.count;
	fewest = (size_t) ceil((double) count * SPLIT_SHARE);
	cut =
		forest->methods->model.choose_cut(&items->all, (VpCutRange){count, fewest, count - fewest});
	vp_items_select(items->items, count, cut.parts, cut.order);
	for (size_t i = 0; i < count; i++)
	{
		bool second = i >= cut.parts;

		halves.keys[second] = Min(halves.keys[second], items->items[i].key);
		if (second)
			vp_slots_add(&halves.second, (int) items->items[i].id);
		else
			last_of_first = Max(last_of_first, items->items[i].key);
	}
	if (node->page.level == 0)
		halves.keys[1] = vp_key_between(last_of_first, halves.keys[1]);
	pfree(items);
	return halves;
}

/*
 * The halves were chosen from a copy, so as not to keep others waiting.  Whatever is in
 * those slots now will do, since the bounds are taken from the locked page.
 */
static void
split_in_place(VpForest *forest, const VpTree *tree, BlockNumber block, VpPlace place, VpNode *copy)
{
	Halves halves = choose_halves(forest, tree, copy);
	double t = vp_tree_cost_model(forest, tree).t;
	int level = copy->page.level;
	Buffer spare = vp_meta_spare_page(&forest->store, forest->meta);
	BlockNumber sibling = BufferGetBlockNumber(spare);
	Buffer parent = vp_tree_read(forest, tree, place.parent, level + 1, BUFFER_LOCK_EXCLUSIVE);
	Buffer buffer = vp_tree_read(forest, tree, block, level, BUFFER_LOCK_EXCLUSIVE);
	VpNode *node = vp_node(buffer);
	VpSlots vacant = vp_page_vacant(&vp_node(parent)->page);
	int slot = vp_slots_next(&vacant, 0);
	VpSlots second = vp_slots_common(halves.second, node->page.used);
	VpSlots first = vp_slots_minus(node->page.used, second);

	if (!vp_slots_empty(&first) && !vp_slots_empty(&second))
	{
		VpBound kept = vp_node_enclose(node, &first, t);
		VpBound given = vp_node_enclose(node, &second, t);
		uint64 stamp;

		vp_forest_begin_change(forest);
		stamp = fill_new_page(forest, tree, spare, place.parent, node, second);

		VP_CHANGE_SET(buffer, node->page.flags, node->page.flags & ~VP_PAGE_REINSERTED);
		VP_CHANGE_SET(buffer, node->page.stamp, stamp);
		VP_CHANGE_SET(buffer, node->page.used, first);
		VP_CHANGE_SET(buffer, node->page.born, renewed(forest, &node->page));

		VP_CHANGE_SET(parent, vp_node(parent)->page.stamp, stamp);
		vp_change_used(parent, vp_slots_only(slot), vp_slots_first(0));
		write_link(parent, place.slot, buffer, &kept,
				   Min(vp_node(parent)->inner.keys[place.slot], halves.keys[0]));
		write_link(parent, slot, spare, &given, halves.keys[1]);
		vp_forest_finish_change(forest);
	}
	UnlockReleaseBuffer(buffer);
	UnlockReleaseBuffer(parent);
	UnlockReleaseBuffer(spare);

	if (level > 0)
		vp_adopt(forest, &copy->inner, &second, sibling);
}

static bool
is_full(VpForest *forest, BlockNumber block)
{
	Buffer buffer = vp_page_read(&forest->store, block, BUFFER_LOCK_SHARE);
	VpSlots vacant = vp_page_vacant(&vp_node(buffer)->page);

	UnlockReleaseBuffer(buffer);
	return vp_slots_empty(&vacant);
}

/* The recursion is as deep as the tree. */
void
vp_split(VpForest *forest, const VpTree *tree, BlockNumber block)
{
	VpNode *copy = palloc(sizeof(VpNode));

	if (block == tree->root)
		block = deepen(forest, tree, copy);
	while (block != tree->root)
	{
		VpPlace place;

		vp_page_copy(&forest->store, block, copy);
		if (!is_worth_splitting(&copy->page))
			break;
		place = vp_locate(forest, tree, block, &copy->page);
		if (!is_full(forest, place.parent))
		{
			split_in_place(forest, tree, block, place, copy);
			break;
		}
		vp_split(forest, tree, place.parent);
	}
	pfree(copy);
}

static void
unlist_tree(VpForest *forest, const VpTree *tree)
{
	VpMeta *meta = vp_meta(forest->meta);
	ptrdiff_t i = vp_meta_tree(meta, tree->id) - meta->trees;

	VP_CHANGE_SET(forest->meta, meta->tree_count, meta->tree_count - 1);
	VP_CHANGE_SET(forest->meta, meta->trees[i], meta->trees[meta->tree_count - 1]);
}

bool
vp_unlink(VpForest *forest, const VpTree *tree, BlockNumber block, const VpPage *page,
		  BlockNumber *parent_block)
{
	VpPlace place = {InvalidBlockNumber, VP_NO_SLOT};
	Buffer parent = InvalidBuffer;
	Buffer buffer;
	bool empty;

	if (block != tree->root)
	{
		place = vp_locate(forest, tree, block, page);
		parent = vp_tree_read(forest, tree, place.parent, page->level + 1, BUFFER_LOCK_EXCLUSIVE);
	}
	buffer = vp_tree_read(forest, tree, block, page->level, BUFFER_LOCK_EXCLUSIVE);
	empty = vp_slots_empty(&vp_node(buffer)->page.used);
	if (empty)
	{
		uint64 stamp;

		vp_forest_begin_change(forest);
		stamp = vp_meta_record_move(forest->meta, InvalidBlockNumber);
		vp_meta_free_page(forest->meta, buffer, stamp);
		if (BufferIsValid(parent))
		{
			VP_CHANGE_SET(parent, vp_node(parent)->page.stamp, stamp);
			vp_change_used(parent, vp_slots_first(0), vp_slots_only(place.slot));
		}
		else
			unlist_tree(forest, tree);
		vp_forest_finish_change(forest);
		forest->pages_freed++;
	}
	UnlockReleaseBuffer(buffer);
	if (BufferIsValid(parent))
		UnlockReleaseBuffer(parent);
	*parent_block = place.parent;
	return empty;
}

void
vp_collapse_root(VpForest *forest, const VpTree *tree, const VpInner *old_root)
{
	BlockNumber block = old_root->children[vp_slots_next(&old_root->page.used, 0)];
	int level = old_root->page.level - 1;
	VpNode *copy = palloc(sizeof(VpNode));
	Buffer root;
	Buffer child;
	VpSlots slots;
	VpSlots filled;
	uint64 stamp;

	/* This also makes sure that the child is not the root itself, before both are locked. */
	child = vp_tree_read(forest, tree, block, level, BUFFER_LOCK_SHARE);
	*copy = *vp_node(child);
	UnlockReleaseBuffer(child);
	if (level == 0)
		vp_purge(forest, block, copy);

	root = vp_tree_read(forest, tree, tree->root, VP_ROOT_LEVEL, BUFFER_LOCK_EXCLUSIVE);
	child = vp_tree_read(forest, tree, block, level, BUFFER_LOCK_EXCLUSIVE);
	slots = vp_node(child)->page.used;
	filled = vp_slots_first(vp_slots_count(&slots));

	vp_forest_begin_change(forest);
	stamp = vp_meta_record_move(forest->meta, tree->root);
	VP_CHANGE_SET(root, vp_node(root)->page.level, level);
	VP_CHANGE_SET(root, vp_node(root)->page.stamp, stamp);
	VP_CHANGE_SET(root, vp_node(root)->page.used, filled);
	vp_change_copy_slots(vp_node(child), &slots, root, &filled);
	vp_meta_free_page(forest->meta, child, stamp);
	vp_forest_finish_change(forest);
	forest->pages_freed++;
	UnlockReleaseBuffer(child);
	UnlockReleaseBuffer(root);

	if (level > 0)
		vp_adopt(forest, &copy->inner, &copy->page.used, tree->root);
	pfree(copy);
}
