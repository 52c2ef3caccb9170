/*
 * entry.h
 *		A motion as the index keeps it, in five floats.
 *
 * A float cannot hold a report's time, so the point slides along its own line to
 * the nearest whole second that a float can hold.  The result depends on no page
 * or frame, and an entry can be moved any number of times without gathering error.
 *
 * Times in the index are seconds since 2000.  src/tree/README.md has the rounding
 * argument that the constants below belong to.
 */
#ifndef VP_ENTRY_H
#define VP_ENTRY_H

#include <math.h>

#include "plane/motion.h"

/* Twice the relative error of an entry's fields: the margin of code that works in double. */
#define VP_ENTRY_SLACK 0x1p-23

/* Sixteen roundings to float: the margin of code that works in float. */
#define VP_FLOAT_SLACK 0x1p-20

/* Stands in for a relative margin where a value is too small for a float to have one. */
#define VP_TINY 1e-30

typedef struct VpEntry
{
	float x;
	float y;
	float vx;
	float vy;
	float t;
} VpEntry;

static inline double
vp_seconds(VpTime time)
{
	return (double) time / VP_TICKS_PER_SECOND;
}

/* Added to a time span before the margin is taken of it, to cover the error of a time near t. */
static inline double
vp_time_pad(double t)
{
	return 1 + 0x1p-23 * fabs(t);
}

static inline VpEntry
vp_entry_from_motion(const VpMotion *motion)
{
	int64_t whole = motion->at / VP_TICKS_PER_SECOND;
	float t = (float) whole;
	double slide = (double) ((int64_t) t - whole) - vp_seconds(motion->at % VP_TICKS_PER_SECOND);

	return (VpEntry){.x = (float) (motion->x + motion->vx * slide),
					 .y = (float) (motion->y + motion->vy * slide),
					 .vx = (float) motion->vx,
					 .vy = (float) motion->vy,
					 .t = t};
}

/* The motion that has exactly the entry's values. */
static inline VpMotion
vp_entry_motion(const VpEntry *entry)
{
	/* Clamped for the sake of a damaged page; every valid time rounds to less. */
	double t = vp_greatest(vp_least(entry->t, 9223372036854.0), -9223372036854.0);

	return (VpMotion){entry->x, entry->y, entry->vx, entry->vy, (int64_t) t * VP_TICKS_PER_SECOND};
}

static inline double
vp_entry_speed(const VpEntry *entry)
{
	return sqrt((double) entry->vx * entry->vx + (double) entry->vy * entry->vy);
}

#endif
