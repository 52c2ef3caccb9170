/*
 * kernel.h
 *		Work on a whole page's slots at once, in the widest vectors that the processor has.
 *
 * All sets of kernels come from one source, and give the same results bit for bit.
 */
#ifndef VP_KERNEL_H
#define VP_KERNEL_H

#include "bounds/columns.h"
#include "bounds/cost.h"
#include "bounds/probe.h"
#include "bounds/slots.h"

#if defined(__x86_64__) && defined(__GNUC__)
#define VP_HAVE_X86_KERNELS 1
#endif

/* A frame as a matrix.  Row d gives dimension d. */
typedef struct VpRotation
{
	float rows[VP_MAX_DIMENSIONS][VP_MAX_DIMENSIONS];
} VpRotation;

static inline VpRotation
vp_rotation_of_turn(VpFrame frame)
{
	return (VpRotation){{{frame.cos, frame.sin}, {-frame.sin, frame.cos}}};
}

/* An array of results needs room for all the columns' slots. */
typedef struct VpKernels
{
	const char *name;

	/* Remove from "slots" those that cannot meet the probe.  Entries take an unturned one. */
	void (*filter_entries)(VpColumns entries, const VpProbe *probe, VpSlots *slots);
	void (*filter_bounds)(VpColumns bounds, const VpProbe *probe, VpSlots *slots);

	/* Lower limits of the distances to the probe; infinity for slots not in the set. */
	void (*entry_distances)(VpColumns entries, const VpSlots *slots, const VpProbe *probe,
							float *distances);
	void (*bound_distances)(VpColumns bounds, const VpSlots *slots, const VpProbe *probe,
							float *distances);

	/* A bound of the slots, with reference time t.  That of no slots is inside out. */
	VpBound (*enclose_entries)(VpColumns entries, const VpSlots *slots, const VpRotation *rotation,
							   double t);
	VpBound (*enclose_bounds)(VpColumns bounds, const VpSlots *slots, double t);

	/* Of these curved entries, those that have gone more than "metres" by time t. */
	VpSlots (*far_travelled)(VpColumns entries, const VpSlots *slots, double t, float metres);

	/*
	 * What each bound's cost would grow by, were it to take in "added"; infinity for slots not
	 * in the set.  Between bounds that need not grow, the cheaper one gets the lower value.
	 */
	void (*cost_growth)(VpColumns bounds, const VpSlots *slots, const VpBound *added,
						const VpCostModel *model, float *growth);

	/* The position of the first least value, or VP_NO_SLOT if all are infinite. */
	int (*least)(const float *values, int slot_count);

	/* Of these slots, those with a NaN, or a magnitude above its limit, in the first columns. */
	VpSlots (*beyond_limits)(VpColumns columns, const VpSlots *slots, const float *limits,
							 int count);

	/*
	 * Of these slots, those whose unsigned key is from "low" to "high".  A key is the word in the
	 * first column; if it is "wide", that is its upper half, and the second column has the lower.
	 */
	VpSlots (*keys_between)(VpColumns keys, bool wide, const VpSlots *slots, uint64_t low,
							uint64_t high);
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

#endif
