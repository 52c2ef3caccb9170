/*
 * motion.h
 *		A point that moves on a straight line for all time.
 */
#ifndef VP_MOTION_H
#define VP_MOTION_H

#include <stdbool.h>

#include "base/numbers.h"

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

typedef struct VpVector
{
	double x;
	double y;
} VpVector;

static inline VpVector
vp_motion_position(const VpMotion *motion, VpTime at)
{
	double seconds = vp_seconds_between(motion->at, at);

	return (VpVector){motion->x + motion->vx * seconds, motion->y + motion->vy * seconds};
}

#endif
