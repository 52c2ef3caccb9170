/*
 * descend.c
 *		Lock coupling from the root down, and finding the way back up.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "tree/descend.h"

/* As a part of the horizon. */
#define SAME_TIME 0.01

/* The part of its cost that a bound must lose for tightening to be worth a WAL record. */
#define WORTHWHILE_GAIN 0.03

/* The child's content may lack what was moved away, so the parent takes over its stamp. */
static void
write_bound(VpForest *forest, Buffer parent, int slot, const VpNode *child, const VpBound *bound)
{
	VpPage *page = &vp_node(parent)->page;

	vp_change_begin(forest->store.index);
	vp_change_bound(parent, slot, bound);
	if (child->page.stamp > page->stamp)
		VP_CHANGE_SET(parent, page->stamp, child->page.stamp);
	vp_change_finish();
}

/* The parent is written anyway, so the bound is made anew, unless it is for the same time. */
static void
widen(VpForest *forest, const VpTree *tree, Buffer parent, int slot, const VpNode *child,
	  const VpBound *cargo)
{
	VpBound bound = vp_columns_bound(&vp_node(parent)->inner.bounds, slot);
	double t = vp_tree_cost_model(forest, tree).t;

	if (isnan(bound.t) || fabs(bound.t - t) > forest->horizon * SAME_TIME)
		bound = vp_node_enclose(child, &child->page.used, t);
	vp_bound_extend(&bound, cargo);
	write_bound(forest, parent, slot, child, &bound);
}

typedef enum Step
{
	STEP_GONE,
	STEP_COVERED,
	STEP_WIDEN,
	STEP_LAST
} Step;

static Step
examine(const VpNode *node, const VpPath *path, int depth, const VpCargo *cargo)
{
	int slot = path->slots[depth];
	VpBound bound;

	if (node->page.level != cargo->level + path->length - 1 - depth)
		return STEP_GONE;
	if (depth == path->length - 1)
		return STEP_LAST;
	if (!vp_slots_has(&node->page.used, slot) ||
		node->inner.children[slot] != path->blocks[depth + 1])
		return STEP_GONE;
	bound = vp_columns_bound(&node->inner.bounds, slot);
	return vp_bound_covers(&bound, &cargo->bound) ? STEP_COVERED : STEP_WIDEN;
}

/* Locks the path's page at "depth": exclusively if it has to be written, and else shared. */
static Buffer
lock_step(VpForest *forest, const VpTree *tree, const VpPath *path, int depth, const VpCargo *cargo,
		  Step *step)
{
	int level = depth == 0 ? VP_ROOT_LEVEL : cargo->level + path->length - 1 - depth;
	int mode = depth == path->length - 1 ? BUFFER_LOCK_EXCLUSIVE : BUFFER_LOCK_SHARE;

	/* To wait for a lock that we hold would be to wait for ever. */
	if (depth > 0 && path->blocks[depth] == path->blocks[depth - 1])
		return InvalidBuffer;
	for (;; mode = BUFFER_LOCK_EXCLUSIVE)
	{
		Buffer buffer = vp_tree_read(forest, tree, path->blocks[depth], level, mode);

		if (!BufferIsValid(buffer))
			return InvalidBuffer;
		*step = examine(vp_node(buffer), path, depth, cargo);
		if (*step == STEP_COVERED || (*step != STEP_GONE && mode == BUFFER_LOCK_EXCLUSIVE))
			return buffer;
		UnlockReleaseBuffer(buffer);
		if (*step == STEP_GONE)
			return InvalidBuffer;
	}
}

Buffer
vp_descend(VpForest *forest, const VpTree *tree, const VpPath *path, const VpCargo *cargo)
{
	Step step = STEP_GONE;
	Buffer parent = lock_step(forest, tree, path, 0, cargo, &step);

	for (int depth = 1; depth < path->length && BufferIsValid(parent); depth++)
	{
		bool narrow = step == STEP_WIDEN;
		Buffer child = lock_step(forest, tree, path, depth, cargo, &step);

		if (narrow && BufferIsValid(child))
			widen(forest, tree, parent, path->slots[depth - 1], vp_node(child), &cargo->bound);
		UnlockReleaseBuffer(parent);
		parent = child;
	}
	return parent;
}

static int
slot_of_child(const VpInner *inner, BlockNumber child)
{
	for (int slot = 0; slot < VP_INNER_SLOTS; slot++)
	{
		if (inner->children[slot] == child && vp_slots_has(&inner->page.used, slot))
			return slot;
	}
	return VP_NO_SLOT;
}

/* Looks through all inner pages below "from".  The recursion is as deep as the tree. */
static VpPlace
search_for_parent(VpForest *forest, const VpTree *tree, BlockNumber from, int from_level,
				  BlockNumber block, int level)
{
	Buffer buffer = vp_tree_read(forest, tree, from, from_level, BUFFER_LOCK_SHARE);
	const VpInner *inner = &vp_node(buffer)->inner;
	VpPlace place = {from, VP_NO_SLOT};
	BlockNumber children[VP_INNER_SLOTS];
	VpSlots below = {{0}};

	from_level = inner->page.level;
	if (from_level == level + 1)
		place.slot = slot_of_child(inner, block);
	else if (from_level > level + 1)
	{
		below = inner->page.used;
		memcpy(children, inner->children, sizeof(children));
	}
	UnlockReleaseBuffer(buffer);

	vp_foreach_slot (slot, &below)
	{
		CHECK_FOR_INTERRUPTS();
		place = search_for_parent(forest, tree, children[slot], from_level - 1, block, level);
		if (place.slot != VP_NO_SLOT)
			break;
	}
	return place;
}

static void
set_parent_hint(VpForest *forest, BlockNumber block, BlockNumber parent)
{
	Buffer buffer = vp_page_read(&forest->store, block, BUFFER_LOCK_EXCLUSIVE);

	if (vp_node(buffer)->page.flags & VP_PAGE_FREE)
		vp_report_damage(forest->store.index, block, "a tree links to a free page");
	vp_change_begin(forest->store.index);
	VP_CHANGE_SET(buffer, vp_node(buffer)->page.link, parent);
	vp_change_finish();
	UnlockReleaseBuffer(buffer);
}

VpPlace
vp_locate(VpForest *forest, const VpTree *tree, BlockNumber block, const VpPage *page)
{
	VpPlace place = {page->link, VP_NO_SLOT};

	if (place.parent != InvalidBlockNumber)
	{
		Buffer buffer = vp_page_read(&forest->store, place.parent, BUFFER_LOCK_SHARE);
		const VpInner *inner = &vp_node(buffer)->inner;

		if (inner->page.level == page->level + 1 && inner->page.tree == tree->id)
			place.slot = slot_of_child(inner, block);
		UnlockReleaseBuffer(buffer);
	}
	if (place.slot != VP_NO_SLOT)
		return place;

	/* A crash or an error came between a change of parent and the hints that follow it. */
	place = search_for_parent(forest, tree, tree->root, VP_ROOT_LEVEL, block, page->level);
	if (place.slot == VP_NO_SLOT)
		vp_report_damage(forest->store.index, block, "the page has no parent");
	set_parent_hint(forest, block, place.parent);
	return place;
}

void
vp_adopt(VpForest *forest, const VpInner *inner, const VpSlots *slots, BlockNumber parent)
{
	vp_foreach_slot (slot, slots)
		set_parent_hint(forest, inner->children[slot], parent);
}

void
vp_tighten(VpForest *forest, const VpTree *tree, BlockNumber block, const VpPage *page)
{
	VpPlace place = vp_locate(forest, tree, block, page);
	VpCostModel model = vp_tree_cost_model(forest, tree);
	Buffer parent =
		vp_tree_read(forest, tree, place.parent, page->level + 1, BUFFER_LOCK_EXCLUSIVE);
	Buffer buffer = vp_tree_read(forest, tree, block, page->level, BUFFER_LOCK_SHARE);
	const VpNode *node = vp_node(buffer);

	if (!vp_slots_empty(&node->page.used))
	{
		VpBound stored = vp_columns_bound(&vp_node(parent)->inner.bounds, place.slot);
		VpBound loose = vp_bound_at(&stored, model.t);
		VpBound tight = vp_node_enclose(node, &node->page.used, model.t);

		if (vp_bound_cost(&tight, &model) < vp_bound_cost(&loose, &model) * (1 - WORTHWHILE_GAIN))
			write_bound(forest, parent, place.slot, node, &tight);
	}
	UnlockReleaseBuffer(buffer);
	UnlockReleaseBuffer(parent);
}
