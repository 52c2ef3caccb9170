/*
 * kernel.h
 *		Work on a whole page's slots at once, in the widest vectors that the processor has.
 *
 * All sets of kernels come from one source, and give the same results bit for bit.
 */
#ifndef VP_KERNEL_H
#define VP_KERNEL_H

#include "bounds/cost.h"
#include "bounds/probe.h"
#include "bounds/slots.h"

#if defined(__x86_64__) && defined(__GNUC__)
#define VP_HAVE_X86_KERNELS 1
#endif

/* A leaf's entries, as stored. */
typedef struct VpEntryColumns
{
	float x[VP_LEAF_SLOTS];
	float y[VP_LEAF_SLOTS];
	float vx[VP_LEAF_SLOTS];
	float vy[VP_LEAF_SLOTS];
	float t[VP_LEAF_SLOTS];
} VpEntryColumns;

/* An inner page's bounds, as stored. */
typedef struct VpBoundColumns
{
	float low[2][VP_INNER_SLOTS];
	float high[2][VP_INNER_SLOTS];
	float v_low[2][VP_INNER_SLOTS];
	float v_high[2][VP_INNER_SLOTS];
	float t_coarse[VP_INNER_SLOTS];
	float t_fine[VP_INNER_SLOTS];
} VpBoundColumns;

typedef struct VpKernels
{
	const char *name;

	/* Remove from "slots" those that cannot meet the probe.  Entries take an unturned one. */
	void (*filter_entries)(const VpEntryColumns *entries, const VpProbe *probe, VpSlots *slots);
	void (*filter_bounds)(const VpBoundColumns *bounds, const VpProbe *probe, VpSlots *slots);

	/* Lower limits of the distances to the probe; infinity for slots not in the set. */
	void (*entry_distances)(const VpEntryColumns *entries, const VpSlots *slots,
							const VpProbe *probe, float distances[VP_LEAF_SLOTS]);
	void (*bound_distances)(const VpBoundColumns *bounds, const VpSlots *slots,
							const VpProbe *probe, float distances[VP_INNER_SLOTS]);

	/* A bound of the slots, with reference time t.  That of no slots is inside out. */
	VpBound (*enclose_entries)(const VpEntryColumns *entries, const VpSlots *slots, VpFrame frame,
							   double t);
	VpBound (*enclose_bounds)(const VpBoundColumns *bounds, const VpSlots *slots, double t);

	/*
	 * What each bound's cost would grow by, were it to take in "item"; infinity for slots not
	 * in the set.  Between bounds that need not grow, the cheaper one gets the lower value.
	 */
	void (*cost_growth)(const VpBoundColumns *bounds, const VpSlots *slots, const VpBound *item,
						const VpCostModel *model, float growth[VP_INNER_SLOTS]);

	/* The position of the first least value, or VP_NO_SLOT if all are infinite. */
	int (*least)(const float *values, int slot_count);
} VpKernels;

/* The set in use. */
extern const VpKernels *vp_kernels;

/* The set called "off", "avx2" or "avx512", or the best for "auto"; NULL if it cannot run here. */
extern const VpKernels *vp_kernels_named(const char *name);

extern const VpKernels vp_kernels_portable;
#ifdef VP_HAVE_X86_KERNELS
extern const VpKernels vp_kernels_avx2;
extern const VpKernels vp_kernels_avx512;
#endif

static inline VpEntry
vp_columns_entry(const VpEntryColumns *entries, int slot)
{
	return (VpEntry){entries->x[slot], entries->y[slot], entries->vx[slot], entries->vy[slot],
					 entries->t[slot]};
}

static inline void
vp_columns_set_entry(VpEntryColumns *entries, int slot, const VpEntry *entry)
{
	entries->x[slot] = entry->x;
	entries->y[slot] = entry->y;
	entries->vx[slot] = entry->vx;
	entries->vy[slot] = entry->vy;
	entries->t[slot] = entry->t;
}

static inline VpBound
vp_columns_bound(const VpBoundColumns *bounds, int slot)
{
	VpBound bound = {.t = (double) bounds->t_coarse[slot] + bounds->t_fine[slot]};

	for (int d = 0; d < 2; d++)
	{
		bound.low[d] = bounds->low[d][slot];
		bound.high[d] = bounds->high[d][slot];
		bound.v_low[d] = bounds->v_low[d][slot];
		bound.v_high[d] = bounds->v_high[d][slot];
	}
	return bound;
}

static inline void
vp_columns_set_bound(VpBoundColumns *bounds, int slot, const VpBound *bound)
{
	VpSplitTime t = vp_split_time(bound->t);

	for (int d = 0; d < 2; d++)
	{
		bounds->low[d][slot] = bound->low[d];
		bounds->high[d][slot] = bound->high[d];
		bounds->v_low[d][slot] = bound->v_low[d];
		bounds->v_high[d][slot] = bound->v_high[d];
	}
	bounds->t_coarse[slot] = t.coarse;
	bounds->t_fine[slot] = t.fine;
}

#endif
