/*
 * spool.h
 *		Rows on their way into a bulk build: written once, then read once.
 */
#ifndef VP_SPOOL_H
#define VP_SPOOL_H

#include "common/pg_prng.h"
#include "storage/buffile.h"

#include "packing/cut.h"
#include "storage/slot_change.h"

#define VP_SPOOL_CHUNK 1024

typedef struct VpSpool
{
	uint64 count;
	uint64 taken;
	BufFile *file; /* none unless there is more than a chunk */
	size_t row_size;

	/* A uniform sample of Min(count, VP_CUT_ELEMENTS) of the entries. */
	pg_prng_state random;
	VpEntry sample[VP_CUT_ELEMENTS];

	uint32 chunk[FLEXIBLE_ARRAY_MEMBER]; /* VP_SPOOL_CHUNK rows, and room to read a whole VpRow */
} VpSpool;

extern VpSpool *vp_spool_create(size_t row_size);
extern void vp_spool_add(VpSpool *spool, const VpRow *row);

/* The first row_size bytes of the next row, or NULL.  It is valid until the next call. */
extern const VpRow *vp_spool_take(VpSpool *spool);
extern void vp_spool_free(VpSpool *spool);

/* Where in a uniform sample of "size" the next of "seen" things goes; size or more if nowhere. */
static inline uint64
vp_sample_place(pg_prng_state *random, uint64 seen, uint64 size)
{
	return seen < size ? seen : (uint64) (pg_prng_double(random) * (double) (seen + 1));
}

#endif
