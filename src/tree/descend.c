/*
 * descend.c
 *		Widening bounds from the root down, with lock coupling, and tightening one bound.
 *
 * Both compute a bound while they hold the parent and the child, so neither can drop an entry that
 * another process is in the middle of inserting.
 */
#include "postgres.h"

#include "tree/descend.h"
#include "tree/parent.h"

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
	vp_change_bound(&forest->store, parent, slot, bound);
	if (child->page.stamp > page->stamp)
		VP_CHANGE_SET(parent, page->stamp, child->page.stamp);
	vp_change_finish();
}

/* The parent is written anyway, so the bound is made anew, unless it is for the same time. */
static void
widen(VpForest *forest, const VpTree *tree, Buffer parent, int slot, const VpNode *child,
	  const VpBound *key)
{
	VpBound bound = vp_inner_bound(&forest->store, vp_node(parent), slot);
	double t = vp_tree_cost_model(forest, tree).t;

	if (isnan(bound.t) || fabs(bound.t - t) > forest->horizon * SAME_TIME)
		bound = vp_node_enclose(&forest->store, child, &child->page.used, t);
	vp_bound_extend(&bound, key);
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
examine(const VpForest *forest, const VpNode *node, const VpPath *path, int depth,
		const VpInsertKey *key)
{
	int slot = path->slots[depth];
	VpBound bound;

	if (node->page.level != key->level + path->length - 1 - depth)
		return STEP_GONE;
	if (depth == path->length - 1)
		return STEP_LAST;
	if (!vp_slots_has(&node->page.used, slot) ||
		vp_inner_children(&forest->store, node)[slot] != path->blocks[depth + 1])
		return STEP_GONE;
	bound = vp_inner_bound(&forest->store, node, slot);
	return vp_bound_covers(&bound, &key->bound) ? STEP_COVERED : STEP_WIDEN;
}

/* Locks the path's page at "depth": exclusively if it has to be written, and else shared. */
static Buffer
lock_step(VpForest *forest, const VpTree *tree, const VpPath *path, int depth,
		  const VpInsertKey *key, Step *step)
{
	int level = depth == 0 ? VP_ROOT_LEVEL : key->level + path->length - 1 - depth;
	int mode = depth == path->length - 1 ? BUFFER_LOCK_EXCLUSIVE : BUFFER_LOCK_SHARE;

	/* To wait for a lock that we hold would be to wait for ever. */
	if (depth > 0 && path->blocks[depth] == path->blocks[depth - 1])
		return InvalidBuffer;
	for (;; mode = BUFFER_LOCK_EXCLUSIVE)
	{
		Buffer buffer = vp_tree_read(forest, tree, path->blocks[depth], level, mode);

		if (!BufferIsValid(buffer))
			return InvalidBuffer;
		*step = examine(forest, vp_node(buffer), path, depth, key);
		if (*step == STEP_COVERED || (*step != STEP_GONE && mode == BUFFER_LOCK_EXCLUSIVE))
			return buffer;
		UnlockReleaseBuffer(buffer);
		if (*step == STEP_GONE)
			return InvalidBuffer;
	}
}

Buffer
vp_descend(VpForest *forest, const VpTree *tree, const VpPath *path, const VpInsertKey *key)
{
	Step step = STEP_GONE;
	Buffer parent = lock_step(forest, tree, path, 0, key, &step);

	for (int depth = 1; depth < path->length && BufferIsValid(parent); depth++)
	{
		bool narrow = step == STEP_WIDEN;
		Buffer child = lock_step(forest, tree, path, depth, key, &step);

		if (narrow && BufferIsValid(child))
			widen(forest, tree, parent, path->slots[depth - 1], vp_node(child), &key->bound);
		UnlockReleaseBuffer(parent);
		parent = child;
	}
	return parent;
}

void
vp_tighten(VpForest *forest, const VpTree *tree, const VpPageCopy *copy)
{
	VpCostModel model = vp_tree_cost_model(forest, tree);
	int slot;
	Buffer parent = vp_lock_parent(forest, tree, copy, &slot);
	Buffer buffer;
	const VpNode *node;

	if (!BufferIsValid(parent))
		return;
	buffer = vp_tree_read_child(forest, tree, parent, slot, BUFFER_LOCK_SHARE);
	node = vp_node(buffer);
	if (!vp_slots_empty(&node->page.used))
	{
		VpBound stored = vp_inner_bound(&forest->store, vp_node(parent), slot);
		VpBound loose = vp_bound_at(&stored, model.t);
		VpBound tight = vp_node_enclose(&forest->store, node, &node->page.used, model.t);

		if (vp_bound_cost(&tight, &model) < vp_bound_cost(&loose, &model) * (1 - WORTHWHILE_GAIN))
			write_bound(forest, parent, slot, node, &tight);
	}
	UnlockReleaseBuffer(buffer);
	UnlockReleaseBuffer(parent);
}
