/*
 * motion.h
 *		A point that moves on a straight line for all time.
 */
#ifndef VP_MOTION_H
#define VP_MOTION_H

#include <stdbool.h>
#include <stdint.h>

/* Microseconds since 2000-01-01 UTC, as in timestamptz. */
typedef int64_t VpTime;

#define VP_TIME_INFINITY INT64_MAX
#define VP_TIME_FIRST INT64_C(-211813488000000000)
#define VP_TIME_LAST INT64_C(9223371331199999999)
#define VP_TICKS_PER_SECOND 1000000

#define VP_MAX_COORDINATE 1e12
#define VP_MAX_SPEED 1e9

/* The stored form of vp_point. */
typedef struct VpMotion
{
	double x;
	double y;
	double vx;
	double vy;
	VpTime at;
} VpMotion;

/* The difference of two valid times can overflow int64, but not uint64. */
static inline double
vp_seconds_between(VpTime from, VpTime to)
{
	if (to >= from)
		return (double) ((uint64_t) to - (uint64_t) from) / VP_TICKS_PER_SECOND;
	return -(double) ((uint64_t) from - (uint64_t) to) / VP_TICKS_PER_SECOND;
}

typedef struct VpVector
{
	double x;
	double y;
} VpVector;

/* fmin() and fmax() are library calls, for the sake of NaNs that do not occur here. */
static inline double
vp_least(double a, double b)
{
	return a < b ? a : b;
}

static inline double
vp_greatest(double a, double b)
{
	return a > b ? a : b;
}

static inline VpVector
vp_motion_position(const VpMotion *motion, VpTime at)
{
	double seconds = vp_seconds_between(motion->at, at);

	return (VpVector){motion->x + motion->vx * seconds, motion->y + motion->vy * seconds};
}

#endif
