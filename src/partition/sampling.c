/*
 * sampling.c
 *		Samples of tables and of indexes.
 */
#include "postgres.h"

#include "access/tableam.h"
#include "commands/vacuum.h"
#include "executor/tuptable.h"
#include "miscadmin.h"
#include "utils/sampling.h"
#include "utils/snapmgr.h"

#include "partition/sampling.h"
#include "storage/spool.h"

#define CLOCK_QUANTILE 0.9

/* A leaf's entries are alike, so only a few are taken from each. */
#define ENTRIES_PER_PAGE 4

/* Entries drawn for each one wanted, since some will be dead. */
#define OVERSAMPLING 3

VpReservoir
vp_reservoir_create(uint64 size)
{
	VpReservoir reservoir = {palloc(size * sizeof(VpMotion)), size, 0};

	pg_prng_seed(&reservoir.random, 0);
	return reservoir;
}

void
vp_reservoir_add(VpReservoir *reservoir, const VpMotion *motion)
{
	uint64 place = vp_sample_place(&reservoir->random, reservoir->seen++, reservoir->size);

	if (place < reservoir->size)
		reservoir->motions[place] = *motion;
}

static int
compare_times(const void *a, const void *b)
{
	VpTime first = ((const VpMotion *) a)->at;
	VpTime second = ((const VpMotion *) b)->at;

	return (first > second) - (first < second);
}

VpSample
vp_reservoir_sample(VpReservoir *reservoir)
{
	size_t count = Min(reservoir->seen, reservoir->size);
	VpEntry *entries = palloc0(count * sizeof(VpEntry));
	VpSample sample = {entries, count, (double) reservoir->seen, 0};

	for (size_t i = 0; i < count; i++)
	{
		uint64 other = pg_prng_uint64_range(&reservoir->random, 0, i);

		entries[i] = entries[other];
		entries[other] = vp_entry_from_motion(&reservoir->motions[i]);
	}
	if (count > 0)
	{
		qsort(reservoir->motions, count, sizeof(VpMotion), compare_times);
		sample.clock =
			vp_seconds(reservoir->motions[(size_t) ((double) (count - 1) * CLOCK_QUANTILE)].at);
	}
	return sample;
}

/* Fills "rows" with a uniform sample of entries, and estimates how many the index has. */
static size_t
draw_rows(VpForest *forest, pg_prng_state *random, VpRow *rows, size_t room, double *total)
{
	VpNode *copy = palloc(sizeof(VpNode));
	Buffer meta = vp_meta_read(&forest->store);
	BlockNumber pages = vp_meta(meta)->block_count - 1;
	BlockSamplerData sampler;
	BlockNumber read;
	uint64 seen = 0;

	UnlockReleaseBuffer(meta);
	read =
		BlockSampler_Init(&sampler, pages, (int) (room / OVERSAMPLING / ENTRIES_PER_PAGE) + 64, 0);
	while (BlockSampler_HasMore(&sampler))
	{
		BlockNumber block = BlockSampler_Next(&sampler) + 1;

		vp_vacuum_delay(forest->in_analyze);
		vp_page_copy(&forest->store, block, copy);
		if (copy->page.level > 0 || (copy->page.flags & VP_PAGE_NULLS))
			continue;
		vp_foreach_slot (slot, &copy->page.used)
		{
			uint64 place = vp_sample_place(random, seen++, room);

			if (place < room)
				rows[place] = (VpRow){vp_columns_entry(&copy->leaf.entries, slot),
									  vp_leaf_tid(forest->store.index, block, &copy->leaf, slot)};
		}
	}
	pfree(copy);
	*total = read > 0 ? (double) seen * pages / read : 0;
	return Min(seen, room);
}

/*
 * The index has each row's motion already, so no expression or predicate has to be run,
 * and this is safe wherever VACUUM calls it.  The table is only asked which rows are live.
 */
VpSample
vp_sample_index(VpForest *forest, int size)
{
	VpRow *rows = palloc((size_t) size * OVERSAMPLING * sizeof(VpRow));
	VpEntry *entries = palloc(size * sizeof(VpEntry));
	VpSample sample = {entries, 0, 0, forest->clock};
	IndexFetchTableData *fetch = table_index_fetch_begin(forest->table);
	TupleTableSlot *slot = table_slot_create(forest->table, NULL);
	pg_prng_state random;
	size_t drawn;
	size_t tried = 0;

	pg_prng_seed(&random, 0);
	drawn = draw_rows(forest, &random, rows, (size_t) size * OVERSAMPLING, &sample.rows);
	for (; tried < drawn && sample.count < (size_t) size; tried++)
	{
		uint64 pick = pg_prng_uint64_range(&random, tried, drawn - 1);
		VpRow row = rows[pick];
		bool again = false;

		vp_vacuum_delay(forest->in_analyze);
		rows[pick] = rows[tried];
		if (table_index_fetch_tuple(fetch, &row.tid, SnapshotSelf, slot, &again, NULL))
			entries[sample.count++] = row.entry;
	}
	if (tried > 0)
		sample.rows *= (double) sample.count / (double) tried;
	ExecDropSingleTupleTableSlot(slot);
	table_index_fetch_end(fetch);
	pfree(rows);
	return sample;
}

static void
check_for_interrupts(void)
{
	CHECK_FOR_INTERRUPTS();
}

VpAnalysis
vp_analysis_of(VpSample sample, const VpTreeMethods *methods, const VpOptions *options)
{
	return (VpAnalysis){.sample = sample,
						.tree = &methods->model,
						.horizon = options->horizon,
						.query_size = options->query_size,
						.axes = options->axes,
						.tau = options->tau,
						.workspace = palloc(vp_analysis_workspace(sample.count)),
						.interrupted = check_for_interrupts};
}
