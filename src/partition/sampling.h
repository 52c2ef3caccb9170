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

/* A uniform sample of the motions that it is shown.  The same ones give the same sample. */
typedef struct VpReservoir
{
	VpMotion *motions;
	uint64 size;
	uint64 seen;
	pg_prng_state random;
} VpReservoir;

extern VpReservoir vp_reservoir_create(uint64 size);
extern void vp_reservoir_add(VpReservoir *reservoir, const VpMotion *motion);

/* Its clock is a late one among the reports' times, but not the latest, which may be absurd. */
extern VpSample vp_reservoir_sample(VpReservoir *reservoir);

/* A sample of the index's live rows, from a limited number of its pages. */
extern VpSample vp_sample_index(VpForest *forest, int size);

extern VpAnalysis vp_analysis_of(VpSample sample, const VpTreeMethods *methods,
								 const VpOptions *options);

#endif
