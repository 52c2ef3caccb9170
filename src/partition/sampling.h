/*
 * sampling.h
 *		Gathering a sample, and setting the analyzer up to work on it.
 */
#ifndef VP_SAMPLING_H
#define VP_SAMPLING_H

#include "common/pg_prng.h"

#include "partition/options.h"
#include "tree/forest.h"

#define VP_SAMPLE_SIZE 10000

/* Entries in random order, and what is known of the rows that they were drawn from. */
typedef struct VpEntrySample
{
	VpEntry *entries;
	size_t count;
	double rows;
	double clock;
} VpEntrySample;

/* A uniform sample of the motions that it is shown.  The same ones give the same sample. */
typedef struct VpReservoir
{
	const VpSpace *space;
	char *motions;
	uint64 size;
	uint64 seen;
	pg_prng_state random;
} VpReservoir;

extern VpReservoir vp_reservoir_create(const VpSpace *space, uint64 size);
extern void vp_reservoir_add(VpReservoir *reservoir, const void *motion);

/* Its clock is a late one among the reports' times, but not the latest, which may be absurd. */
extern VpEntrySample vp_reservoir_sample(VpReservoir *reservoir);

/* A sample of the index's live rows, from a limited number of its pages. */
extern VpEntrySample vp_sample_index(VpForest *forest, int size);

/*
 * Sets the analyzer up to work on a sample, which it frees.  "chart" is replaced by the one that
 * the sample is drawn on, unless it suits the sample already.
 */
extern VpAnalysis vp_analysis_begin(const VpSpace *space, VpEntrySample sample, VpFrame *chart,
									const VpTreeMethods *methods, const VpOptions *options);
extern void vp_analysis_end(VpAnalysis *analysis);

#endif
