/*
 * move.c
 *		Slots bound for the same page move together, in one WAL record.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "tree/descend.h"
#include "tree/move.h"
#include "tree/purge.h"
#include "tree/split.h"

/* Each round splits the pages that turned out to be full; what is left after these stays. */
#define MAX_ROUNDS 8

typedef struct Convoy
{
	VpTree tree;
	VpPath path;
	VpSlots slots;
} Convoy;

typedef struct Move
{
	VpForest *forest;
	const VpTree *tree;
	BlockNumber block;
	VpNode *copy;
	const VpBound *rest;
	Convoy *convoys;
	int convoy_count;
} Move;

static BlockNumber
destination(const VpPath *path)
{
	return path->blocks[path->length - 1];
}

static bool
better_off_staying(const Move *move, const VpCargo *cargo, const VpPath *path)
{
	VpCostModel model = vp_tree_cost_model(move->forest, move->tree);
	VpBound grown = *move->rest;

	vp_bound_extend(&grown, &cargo->bound);
	return vp_bound_cost(&grown, &model) - vp_bound_cost(move->rest, &model) <= path->growth;
}

/* Adds the slot to a convoy, unless it is to stay. */
static void
plan(Move *move, int slot)
{
	VpForest *forest = move->forest;
	const VpNode *copy = move->copy;
	Convoy convoy = {.tree = *move->tree};
	VpCargo cargo;
	int i = 0;

	if (copy->page.level == 0)
	{
		VpRow row = {vp_columns_entry(&copy->leaf.entries, slot), copy->leaf.tids[slot],
					 (copy->page.flags & VP_PAGE_NULLS) != 0};

		if (move->rest == NULL)
			convoy.tree = forest->router->tree_for(forest, &row);
		cargo = vp_cargo_of_entry(forest, &convoy.tree, &row.entry);
	}
	else
		cargo = (VpCargo){vp_columns_bound(&copy->inner.bounds, slot), copy->inner.keys[slot],
						  copy->page.level};
	cargo.avoid = move->block;
	if (!forest->methods->choose_path(forest, &convoy.tree, &cargo, &convoy.path) ||
		(move->rest && better_off_staying(move, &cargo, &convoy.path)))
		return;

	if (destination(&convoy.path) == move->block)
		vp_report_damage(forest->store.index, move->block, "the page is linked to twice");

	while (i < move->convoy_count &&
		   destination(&move->convoys[i].path) != destination(&convoy.path))
		i++;
	if (i == move->convoy_count)
		move->convoys[move->convoy_count++] = convoy;
	vp_slots_add(&move->convoys[i].slots, slot);
}

/*
 * Moves as much of the convoy as fits, and leaves in it what did not.  A slot that has
 * changed since the copy was made is not covered by the widening, and stays.
 */
static void
carry(Move *move, Convoy *convoy)
{
	VpForest *forest = move->forest;
	VpNode *copy = move->copy;
	double t = vp_tree_cost_model(forest, &convoy->tree).t;
	VpCargo cargo = {.level = copy->page.level};
	Buffer target;
	Buffer source;
	VpSlots moved;
	VpSlots filled;

	cargo.bound = cargo.level > 0 ? vp_node_enclose(copy, &convoy->slots, t)
								  : vp_kernels->enclose_entries(&copy->leaf.entries, &convoy->slots,
																convoy->tree.frame, t);
	target = vp_descend(forest, &convoy->tree, &convoy->path, &cargo);
	if (!BufferIsValid(target))
		vp_report_damage(forest->store.index, destination(&convoy->path), "a path leads nowhere");
	source = vp_tree_read(forest, move->tree, move->block, cargo.level, BUFFER_LOCK_EXCLUSIVE);

	convoy->slots = moved = vp_slots_unchanged(copy, convoy->slots, vp_node(source));
	filled = vp_page_vacant(&vp_node(target)->page);
	if (!vp_slots_empty(&moved) && !vp_slots_empty(&filled))
	{
		uint64 stamp;

		vp_forest_begin_change(forest);
		stamp = vp_meta_record_move(forest->meta, BufferGetBlockNumber(target));
		vp_change_copy_slots(vp_node(source), &moved, target, &filled);
		VP_CHANGE_SET(target, vp_node(target)->page.stamp, stamp);
		vp_change_used(target, filled, vp_slots_first(0));
		VP_CHANGE_SET(source, vp_node(source)->page.stamp, stamp);
		vp_change_used(source, vp_slots_first(0), moved);
		vp_forest_finish_change(forest);
	}
	else
		moved = vp_slots_first(0);
	UnlockReleaseBuffer(source);
	UnlockReleaseBuffer(target);

	if (cargo.level > 0)
		vp_adopt(forest, &copy->inner, &moved, destination(&convoy->path));
	convoy->slots = vp_slots_minus(convoy->slots, moved);
	copy->page.used = vp_slots_minus(copy->page.used, moved);
}

/* Nothing is reinserted for the sake of a reinsertion, so that the work has an end. */
static void
make_room(VpForest *forest, const Convoy *convoy)
{
	BlockNumber block = destination(&convoy->path);
	VpNode *copy = palloc(sizeof(VpNode));

	vp_page_copy(&forest->store, block, copy);
	if (copy->page.level == 0)
		vp_purge(forest, block, copy);
	if (vp_slots_count(&copy->page.used) + vp_slots_count(&convoy->slots) >
		vp_page_capacity(&copy->page))
		vp_split(forest, &convoy->tree, block);
	pfree(copy);
}

void
vp_move_out(VpForest *forest, const VpTree *tree, BlockNumber block, VpNode *copy, VpSlots leaving,
			const VpBound *rest)
{
	Move move = {forest, tree, block, copy, rest, palloc(VP_LEAF_SLOTS * sizeof(Convoy)), 0};

	for (int round = 0; round < MAX_ROUNDS && !vp_slots_empty(&leaving); round++)
	{
		CHECK_FOR_INTERRUPTS();
		move.convoy_count = 0;
		vp_foreach_slot (slot, &leaving)
			plan(&move, slot);

		/* No split comes between planning a path and following it. */
		for (int i = 0; i < move.convoy_count; i++)
			carry(&move, &move.convoys[i]);
		leaving = vp_slots_first(0);
		for (int i = 0; i < move.convoy_count && rest == NULL; i++)
		{
			if (!vp_slots_empty(&move.convoys[i].slots))
				make_room(forest, &move.convoys[i]);
			vp_foreach_slot (slot, &move.convoys[i].slots)
				vp_slots_add(&leaving, slot);
		}
	}
	pfree(move.convoys);
}
