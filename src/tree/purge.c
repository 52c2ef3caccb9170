/*
 * purge.c
 *		PostgreSQL never tells an index of a delete, so the index goes and looks.
 */
#include "postgres.h"

#include "access/gist_private.h"
#include "access/heapam.h"
#include "access/heapam_xlog.h"
#include "access/htup_details.h"
#include "access/visibilitymap.h"
#include "access/xlog.h"
#include "miscadmin.h"
#include "utils/snapmgr.h"

#include "compat.h"
#include "storage/table_pages.h"
#include "tree/purge.h"

/* A leaf is spared the full inquiry unless so many of every SAMPLE_STEP-th entry are dead. */
#define SAMPLE_STEP 12
#define SAMPLE_DEAD_SHARE 0.15

typedef struct Inquiry
{
	Relation table;
	GlobalVisState *horizon;
	Buffer buffer;
	Buffer map;
	TransactionId newest_deleter; /* of the rows found dead and not yet pruned */
} Inquiry;

VpSlots
vp_slots_unchanged(const VpNode *copy, VpSlots slots, const VpNode *page)
{
	if (page->page.level != copy->page.level)
		return vp_slots_first(0);
	slots = vp_slots_common(slots, page->page.used);
	vp_foreach_slot (slot, &slots)
	{
		bool same;

		if (copy->page.level == 0)
			same = memcmp(&copy->leaf.tids[slot], &page->leaf.tids[slot],
						  sizeof(ItemPointerData)) == 0;
		else
		{
			VpBound then = vp_columns_bound(&copy->inner.bounds, slot);
			VpBound now = vp_columns_bound(&page->inner.bounds, slot);

			same = copy->inner.children[slot] == page->inner.children[slot] && then.t == now.t &&
				   vp_bound_covers(&then, &now);
		}
		if (!same)
			vp_slots_remove(&slots, slot);
	}
	return slots;
}

int
vp_remove_entries(VpForest *forest, BlockNumber block, const VpNode *copy, VpSlots slots)
{
	Buffer buffer = vp_page_read(&forest->store, block, BUFFER_LOCK_EXCLUSIVE);

	slots = vp_slots_unchanged(copy, slots, vp_node(buffer));
	if (!vp_slots_empty(&slots))
	{
		vp_change_begin(forest->store.index);
		vp_change_used(buffer, vp_slots_first(0), slots);
		vp_change_finish();
	}
	UnlockReleaseBuffer(buffer);
	return vp_slots_count(&slots);
}

/* Follows a HOT chain as heap_hot_search_buffer() does, on a locked page. */
static bool
chain_is_dead(Inquiry *inquiry, ItemPointerData tid)
{
	Page page = BufferGetPage(inquiry->buffer);
	OffsetNumber offset = ItemPointerGetOffsetNumber(&tid);
	TransactionId updater = InvalidTransactionId;
	TransactionId newest = inquiry->newest_deleter;

	for (int step = 0; step <= MaxHeapTuplesPerPage; step++)
	{
		HeapTupleData tuple = {.t_tableOid = RelationGetRelid(inquiry->table)};
		TransactionId dead_after;
		HTSV_Result state;
		ItemId line;

		if (offset < FirstOffsetNumber || offset > PageGetMaxOffsetNumber(page))
			break;
		line = PageGetItemId(page, offset);
		if (ItemIdIsRedirected(line) && step == 0)
		{
			offset = ItemIdGetRedirect(line);
			continue;
		}
		if (!ItemIdIsNormal(line))
			break;

		tuple.t_data = (HeapTupleHeader) PageGetItem(page, line);
		tuple.t_len = ItemIdGetLength(line);
		ItemPointerSet(&tuple.t_self, ItemPointerGetBlockNumber(&tid), offset);
		if (TransactionIdIsValid(updater) && updater != HeapTupleHeaderGetXmin(tuple.t_data))
			break;

		/* The usual live row, told at a glance. */
		if ((tuple.t_data->t_infomask & HEAP_XMAX_INVALID) &&
			HeapTupleHeaderXminCommitted(tuple.t_data))
			return false;
		state = HeapTupleSatisfiesVacuumHorizon(&tuple, inquiry->buffer, &dead_after);
		if (state != HEAPTUPLE_DEAD && (state != HEAPTUPLE_RECENTLY_DEAD ||
										!GlobalVisTestIsRemovableXid(inquiry->horizon, dead_after)))
			return false;
		vp_advance_conflict_horizon(tuple.t_data, &newest);

		if (!HeapTupleIsHotUpdated(&tuple))
			break;
		offset = ItemPointerGetOffsetNumber(&tuple.t_data->t_ctid);
		updater = HeapTupleHeaderGetUpdateXid(tuple.t_data);
	}
	inquiry->newest_deleter = newest;
	return true;
}

static bool
row_is_dead(Inquiry *inquiry, ItemPointerData tid)
{
	BlockNumber block = ItemPointerGetBlockNumber(&tid);
	bool dead;

	if (VM_ALL_VISIBLE(inquiry->table, block, &inquiry->map))
		return false;
	CHECK_FOR_INTERRUPTS();
	inquiry->buffer = vp_table_pin(inquiry->table, block);
	LockBuffer(inquiry->buffer, BUFFER_LOCK_SHARE);
	dead = chain_is_dead(inquiry, tid);
	UnlockReleaseBuffer(inquiry->buffer);
	return dead;
}

static void
find_dead(VpForest *forest, Inquiry *inquiry, BlockNumber block, const VpLeaf *leaf, VpSlots slots,
		  VpSlots *dead)
{
	ItemPointerData tids[VP_LEAF_SLOTS];
	int count = 0;
	int next = 0;

	vp_foreach_slot (slot, &slots)
		tids[count++] = vp_leaf_tid(forest->store.index, block, leaf, slot);
	vp_foreach_slot (slot, &slots)
	{
		vp_table_look_ahead(inquiry->table, tids, count, next);
		if (row_is_dead(inquiry, tids[next++]))
			vp_slots_add(dead, slot);
	}
}

/* A different sample each time, or dead entries could hide between its members for ever. */
static VpSlots
draw_sample(const VpForest *forest, const VpSlots *used)
{
	uint64 count = vp_meta(forest->meta)->moves + vp_meta(forest->meta)->clock.next_sample;
	VpSlots sample = {{0}};

	vp_foreach_slot (slot, used)
	{
		if (count++ % SAMPLE_STEP == 0)
			vp_slots_add(&sample, slot);
	}
	return sample;
}

static FullTransactionId
with_epoch(TransactionId xid)
{
	FullTransactionId next = ReadNextFullTransactionId();

	return FullTransactionIdFromU64(U64FromFullTransactionId(next) -
									(uint32) (XidFromFullTransactionId(next) - xid));
}

void
vp_purge(VpForest *forest, BlockNumber block, VpNode *copy)
{
	Inquiry inquiry = {forest->table, GlobalVisTestFor(forest->table), InvalidBuffer, InvalidBuffer,
					   InvalidTransactionId};
	VpSlots sample = draw_sample(forest, &copy->page.used);
	VpSlots dead = {{0}};

	if (forest->purged)
		return;
	find_dead(forest, &inquiry, block, &copy->leaf, sample, &dead);

	/* An entry that a running vacuum is looking for must never move. */
	if (vp_slots_count(&dead) >= vp_slots_count(&sample) * SAMPLE_DEAD_SHARE ||
		vp_forest_vacuum_running(forest))
		find_dead(forest, &inquiry, block, &copy->leaf, vp_slots_minus(copy->page.used, sample),
				  &dead);
	if (BufferIsValid(inquiry.map))
		ReleaseBuffer(inquiry.map);
	if (vp_slots_empty(&dead))
		return;

	/* A standby's snapshot may still see these rows, and generic WAL raises no conflict. */
	if (TransactionIdIsValid(inquiry.newest_deleter) && XLogStandbyInfoActive() &&
		RelationNeedsWAL(forest->store.index))
		vp_log_recovery_conflict(forest->store.index, forest->table, block,
								 with_epoch(inquiry.newest_deleter));
	vp_remove_entries(forest, block, copy, dead);
	copy->page.used = vp_slots_minus(copy->page.used, dead);
}
