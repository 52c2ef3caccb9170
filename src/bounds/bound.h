/*
 * bound.h
 *		Moving rectangles, and the turned frames that they live in.
 */
#ifndef VP_BOUND_H
#define VP_BOUND_H

#include "bounds/entry.h"

/* Dimension 0 runs along an axis, and 1 across it. */
typedef struct VpFrame
{
	float cos;
	float sin;
} VpFrame;

#define VP_FRAME_UNTURNED ((VpFrame){1, 0})

/*
 * Holds every line whose position at "t" and whose velocity are within its
 * ranges.  It is tightest at t, and widens both ways from there.
 */
typedef struct VpBound
{
	float low[2];
	float high[2];
	float v_low[2];
	float v_high[2];
	double t; /* unless it is the sum of two floats, the bound cannot be stored */
} VpBound;

static inline void
vp_frame_turn(VpFrame frame, double x, double y, double turned[2])
{
	turned[0] = frame.cos * x + frame.sin * y;
	turned[1] = frame.cos * y - frame.sin * x;
}

/* A float that is certainly no greater, and one that is certainly no less. */
static inline float
vp_float_below(double value)
{
	float nearest = (float) value;

	return nearest <= value ? nearest : (float) (value - fabs(value) * 0x1p-23 - VP_TINY);
}

static inline float
vp_float_above(double value)
{
	return -vp_float_below(-value);
}

/* A time as two floats, of which the first is on the same scale as an entry's. */
typedef struct VpSplitTime
{
	float coarse;
	float fine;
} VpSplitTime;

static inline VpSplitTime
vp_split_time(double t)
{
	float coarse = (float) t;

	return (VpSplitTime){coarse, (float) (t - coarse)};
}

/* The nearest time that a stored bound can have. */
static inline double
vp_storable_time(double t)
{
	VpSplitTime split = vp_split_time(t);

	return (double) split.coarse + split.fine;
}

extern VpFrame vp_frame_at(double degrees);

/* Holds every motion that rounds to the entry. */
extern VpBound vp_bound_of_entry(const VpEntry *entry, VpFrame frame);

/* Holds all that "bound" does, with another reference time. */
extern VpBound vp_bound_at(const VpBound *bound, double t);

/* The result of these has the reference time of "outer". */
extern bool vp_bound_covers(const VpBound *outer, const VpBound *inner);
extern void vp_bound_extend(VpBound *outer, const VpBound *inner);

/* Whether the line with exactly the entry's values is inside: the tree's invariant. */
extern bool vp_bound_holds(const VpBound *bound, VpFrame frame, const VpEntry *entry);

#endif
