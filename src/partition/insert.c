/*
 * insert.c
 *		Inserting a row, and the share of upkeep that comes with it.
 */
#include "postgres.h"

#include "common/hashfn.h"

#include "partition/am.h"
#include "partition/manager.h"
#include "tree/insert.h"
#include "tree/tend.h"
#include "types/datum.h"

/* Steps of upkeep that a process puts off while the lock is taken, before it waits instead. */
#define MOST_STEPS_OWED 8

/* Blocks that one step looks through for a leaf. */
#define SWEEP_REACH 32

static int steps_owed;

/* By the row, so that it is repeatable and holds for connections that insert only once. */
static bool
upkeep_is_due(const VpForest *forest, const VpRow *row)
{
	uint32 hash = murmurhash32(ItemPointerGetBlockNumber(&row->tid) * 2053 +
							   ItemPointerGetOffsetNumber(&row->tid));

	return hash_combine(hash, hash_bytes((const unsigned char *) &row->entry, sizeof(VpEntry))) %
			   forest->methods->upkeep_period ==
		   0;
}

static double
median(const double *values, int count)
{
	double sorted[VP_CLOCK_SAMPLES] = {0};

	for (int n = 0; n < count; n++)
	{
		int i = n;

		for (; i > 0 && sorted[i - 1] > values[n]; i--)
			sorted[i] = sorted[i - 1];
		sorted[i] = values[n];
	}
	return sorted[count / 2];
}

static void
advance_clock(VpForest *forest, const VpMotion *motion)
{
	VpClock *stored = &vp_meta(forest->meta)->clock;
	VpClock clock = *stored;
	double speed = vp_greatest(fabs(motion->vx), fabs(motion->vy));

	clock.samples[clock.next_sample] = vp_seconds(motion->at);
	clock.next_sample = (clock.next_sample + 1) % VP_CLOCK_SAMPLES;
	clock.sample_count = Min(clock.sample_count + 1, VP_CLOCK_SAMPLES);
	clock.now = forest->clock = median(clock.samples, (int) clock.sample_count);
	if (speed > 0)
		clock.pace =
			(float) (clock.pace > 0 ? vp_greatest(clock.pace * 0.9, vp_least(speed, clock.pace * 2))
									: speed);

	vp_forest_begin_change(forest);
	vp_change_write(forest->meta, stored, &clock, offsetof(VpClock, samples));
	VP_CHANGE_SET(forest->meta, stored->samples[stored->next_sample], vp_seconds(motion->at));
	vp_forest_finish_change(forest);
}

/* Tends the next leaf, and any inner pages on the way: backwards, so as not to chase growth. */
static void
sweep(VpForest *forest)
{
	VpMeta *meta = vp_meta(forest->meta);
	BlockNumber block = meta->clock.sweep;

	for (int i = 0; i < SWEEP_REACH; i++)
	{
		block = (block > 1 && block < meta->block_count ? block : meta->block_count) - 1;
		if (vp_tend(forest, block))
			break;
	}
	vp_forest_begin_change(forest);
	VP_CHANGE_SET(forest->meta, meta->clock.sweep, block);
	vp_forest_finish_change(forest);
}

bool
vp_insert(Relation index, Datum *values, bool *isnull, ItemPointer tid, Relation table,
		  IndexUniqueCheck unique, bool unchanged, IndexInfo *info)
{
	VpRow row = vp_row_of(values[0], isnull[0], tid);
	VpForest forest;
	Buffer meta = vp_manager_open(&forest, index, table);
	const VpTree *route = vp_manager_route(&forest, vp_meta(meta), &row);
	VpTree tree = route ? *route : (VpTree){0};
	bool first = vp_meta(meta)->clock.sample_count == 0 && !row.isnull;
	bool due = upkeep_is_due(&forest, &row);
	bool inserted;

	UnlockReleaseBuffer(meta);
	inserted = route != NULL && !first && vp_tree_try_insert(&forest, &tree, &row);
	if (inserted && !due)
		return false;

	steps_owed = Min(steps_owed + due, MOST_STEPS_OWED);
	if (!vp_forest_lock(&forest, !inserted || steps_owed == MOST_STEPS_OWED))
		return false;
	if (first || (due && !row.isnull))
		advance_clock(&forest, DatumGetVpMotion(values[0]));
	if (!inserted)
		vp_forest_insert(&forest, &row);

	/* A debt is paid off by two steps at a time, so that no one row waits for it all. */
	for (int i = 0; i < 2 && due && steps_owed > 0; i++, steps_owed--)
	{
		if (vp_forest_may_rearrange(&forest) && vp_meta(forest.meta)->block_count > 1)
			sweep(&forest);
	}
	vp_forest_unlock(&forest);
	return false;
}
