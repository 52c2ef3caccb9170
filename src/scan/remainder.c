/*
 * remainder.c
 *		Finishing a search by a scan of the table, and a sort within work_mem.
 */
#include "postgres.h"

#include "catalog/index.h"
#include "catalog/pg_operator.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/tuplesort.h"

#include "scan/remainder.h"
#include "storage/table_scan.h"

/* A sorted tuple has a float8 for each region, then a bigint: the row pointer and a recheck bit. */
struct VpRemainder
{
	VpWalk *walk;
	const void **regions;
	int region_count;
	Tuplesortstate *sort;
	TupleTableSlot *in;
	TupleTableSlot *out;
};

static void
add_row(Relation index, ItemPointer tid, Datum *values, bool *isnull, bool alive, void *state)
{
	VpRemainder *remainder = state;
	TupleTableSlot *slot = remainder->in;
	VpVerdict verdict = vp_walk_judge_values(remainder->walk, *tid, values, isnull);
	const VpDescriptor *descriptor = &remainder->walk->store.descriptor;
	int column = descriptor->motion_column;
	int count = remainder->region_count;

	if (verdict == VP_VERDICT_NO)
		return;
	ExecClearTuple(slot);
	for (int i = 0; i < count; i++)
	{
		slot->tts_isnull[i] = isnull[column];
		if (!isnull[column])
			slot->tts_values[i] = Float8GetDatum(descriptor->space->distance(
				remainder->regions[i], DatumGetPointer(values[column])));
	}
	slot->tts_isnull[count] = false;
	slot->tts_values[count] = Int64GetDatum(itemptr_encode(tid) * 2 + (verdict != VP_VERDICT_YES));
	tuplesort_puttupleslot(remainder->sort, ExecStoreVirtualTuple(slot));
}

VpRemainder *
vp_remainder_begin(VpWalk *walk, const void **regions, int region_count)
{
	VpRemainder *remainder = palloc(sizeof(VpRemainder));
	int count = region_count + 1;
	TupleDesc descriptor = CreateTemplateTupleDesc(count);
	AttrNumber *columns = palloc(count * sizeof(AttrNumber));
	Oid *operators = palloc(count * sizeof(Oid));

	for (int i = 0; i < count; i++)
	{
		columns[i] = i + 1;
		operators[i] = i < region_count ? Float8LessOperator : Int8LessOperator;
		TupleDescInitEntry(descriptor, i + 1, NULL, i < region_count ? FLOAT8OID : INT8OID, -1, 0);
	}
	*remainder = (VpRemainder){walk, regions, region_count};
	remainder->in = MakeSingleTupleTableSlot(descriptor, &TTSOpsVirtual);
	remainder->out = MakeSingleTupleTableSlot(descriptor, &TTSOpsMinimalTuple);
	remainder->sort =
		tuplesort_begin_heap(descriptor, count, columns, operators, palloc0(count * sizeof(Oid)),
							 palloc0(count * sizeof(bool)), work_mem, NULL, TUPLESORT_NONE);
	vp_table_scan(walk->table_rows->table, walk->store.index, walk->snapshot, add_row, remainder);
	tuplesort_performsort(remainder->sort);
	return remainder;
}

bool
vp_remainder_next(VpRemainder *remainder, int wanted)
{
	VpMatches *matches = &remainder->walk->matches;

	matches->count = 0;
	while (matches->count < wanted &&
		   tuplesort_gettupleslot(remainder->sort, true, false, remainder->out, NULL))
	{
		bool isnull;
		int64 row =
			DatumGetInt64(slot_getattr(remainder->out, remainder->region_count + 1, &isnull));
		ItemPointerData tid;

		itemptr_decode(&tid, row / 2);
		vp_matches_add(matches, tid, InvalidBlockNumber, row % 2 == 1);
	}
	return matches->count > 0;
}

void
vp_remainder_end(VpRemainder *remainder)
{
	ExecDropSingleTupleTableSlot(remainder->in);
	ExecDropSingleTupleTableSlot(remainder->out);
	tuplesort_end(remainder->sort);
}
