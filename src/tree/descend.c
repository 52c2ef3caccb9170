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

/*
 * Locks the path's page at "depth", which is pinned: exclusively if it has to be written, and else
 * shared.  Leaves it unlocked if the result is STEP_GONE.
 */
static Step
lock_step(VpForest *forest, const VpTree *tree, const VpPath *path, int depth,
		  const VpInsertKey *key, Buffer buffer)
{
	int level = depth == 0 ? VP_ROOT_LEVEL : key->level + path->length - 1 - depth;
	int mode = depth == path->length - 1 ? BUFFER_LOCK_EXCLUSIVE : BUFFER_LOCK_SHARE;
	const VpNode *node = vp_node(buffer);

	/* To wait for a lock that we hold would be to wait for ever. */
	if (depth > 0 && path->blocks[depth] == path->blocks[depth - 1])
		return STEP_GONE;
	for (;; mode = BUFFER_LOCK_EXCLUSIVE)
	{
		Step step = STEP_GONE;

		LockBuffer(buffer, mode);
		vp_page_check(&forest->store, path->blocks[depth], &node->page);
		if (vp_tree_has_page(tree, &node->page, level))
			step = examine(forest, node, path, depth, key);
		if (step == STEP_COVERED || (step != STEP_GONE && mode == BUFFER_LOCK_EXCLUSIVE))
			return step;
		LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
		if (step == STEP_GONE)
			return step;
	}
}

/*
 * Pins a path's pages before any is locked, so that no lock is held during a lookup or a read.  A
 * block that came from an unlocked read may not exist; then this pins nothing, and returns false.
 */
static bool
pin_path(VpForest *forest, const VpPath *path, Buffer *buffers)
{
	for (int depth = 0; depth < path->length && !forest->careful; depth++)
	{
		if (path->blocks[depth] == VP_META_BLOCK ||
			path->blocks[depth] >= forest->store.known_blocks)
			return false;
	}
	for (int depth = path->length - 1; depth >= 0; depth--)
	{
		buffers[depth] = vp_page_pin_linked(&forest->store, path->blocks[depth]);
		__builtin_prefetch(&vp_node(buffers[depth])->page);
		__builtin_prefetch(&vp_node(buffers[depth])->page.used.words[VP_SLOT_WORDS - 1]);
	}
	return true;
}

Buffer
vp_descend(VpForest *forest, const VpTree *tree, const VpPath *path, const VpInsertKey *key)
{
	Buffer buffers[VP_MAX_HEIGHT] = {InvalidBuffer};
	int last = path->length - 1;
	Step step;

	Assert(path->length > 0);
	if (!pin_path(forest, path, buffers))
		return InvalidBuffer;
	step = lock_step(forest, tree, path, 0, key, buffers[0]);
	for (int depth = 1; depth <= last && step != STEP_GONE; depth++)
	{
		bool narrow = step == STEP_WIDEN;

		step = lock_step(forest, tree, path, depth, key, buffers[depth]);
		if (narrow && step != STEP_GONE)
			widen(forest, tree, buffers[depth - 1], path->slots[depth - 1], vp_node(buffers[depth]),
				  &key->bound);
		LockBuffer(buffers[depth - 1], BUFFER_LOCK_UNLOCK);
	}
	for (int depth = 0; depth < last; depth++)
		ReleaseBuffer(buffers[depth]);
	if (step != STEP_GONE)
		return buffers[last];
	ReleaseBuffer(buffers[last]);
	return InvalidBuffer;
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
