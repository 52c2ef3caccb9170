/*
 * bound.c
 *		Arithmetic on one bound at a time, in double, rounded outwards.
 */
#include "bounds/bound.h"

/* Far more than the error of the few operations in double that a result takes. */
#define DOUBLE_SLACK 0x1p-45

VpFrame
vp_frame_at(double degrees)
{
	double radians = degrees * (3.14159265358979323846 / 180);

	return (VpFrame){(float) cos(radians), (float) sin(radians)};
}

VpBound
vp_bound_of_entry(const VpEntry *entry, VpFrame frame)
{
	double speed = (double) fabsf(entry->vx) + fabsf(entry->vy);
	double size = (double) fabsf(entry->x) + fabsf(entry->y) + speed * vp_time_pad(entry->t);
	double slack = size * VP_ENTRY_SLACK + VP_TINY;
	double v_slack = speed * VP_ENTRY_SLACK + VP_TINY;
	double position[2];
	double velocity[2];
	VpBound bound = {.t = entry->t};

	vp_frame_turn(frame, entry->x, entry->y, position);
	vp_frame_turn(frame, entry->vx, entry->vy, velocity);
	for (int d = 0; d < 2; d++)
	{
		bound.low[d] = vp_float_below(position[d] - slack);
		bound.high[d] = vp_float_above(position[d] + slack);
		bound.v_low[d] = vp_float_below(velocity[d] - v_slack);
		bound.v_high[d] = vp_float_above(velocity[d] + v_slack);
	}
	return bound;
}

VpBound
vp_bound_at(const VpBound *bound, double t)
{
	double span = t - bound->t;
	VpBound moved = *bound;

	if (span == 0)
		return moved;
	moved.t = t;
	for (int d = 0; d < 2; d++)
	{
		/* Before its reference time a bound widens too, so each edge takes the other velocity. */
		double fall = span * (span > 0 ? bound->v_low[d] : bound->v_high[d]);
		double rise = span * (span > 0 ? bound->v_high[d] : bound->v_low[d]);

		moved.low[d] = vp_float_below(bound->low[d] + fall -
									  DOUBLE_SLACK * (fabsf(bound->low[d]) + fabs(fall)));
		moved.high[d] = vp_float_above(bound->high[d] + rise +
									   DOUBLE_SLACK * (fabsf(bound->high[d]) + fabs(rise)));
	}
	return moved;
}

bool
vp_bound_covers(const VpBound *outer, const VpBound *inner)
{
	VpBound then = vp_bound_at(inner, outer->t);
	bool covers = true;

	for (int d = 0; d < 2; d++)
		covers = covers && outer->low[d] <= then.low[d] && outer->high[d] >= then.high[d] &&
				 outer->v_low[d] <= then.v_low[d] && outer->v_high[d] >= then.v_high[d];
	return covers;
}

void
vp_bound_extend(VpBound *outer, const VpBound *inner)
{
	VpBound then = vp_bound_at(inner, outer->t);

	for (int d = 0; d < 2; d++)
	{
		/* In this order, the NaN that an empty page's bound can turn into loses. */
		outer->low[d] = (float) vp_least(then.low[d], outer->low[d]);
		outer->high[d] = (float) vp_greatest(then.high[d], outer->high[d]);
		outer->v_low[d] = (float) vp_least(then.v_low[d], outer->v_low[d]);
		outer->v_high[d] = (float) vp_greatest(then.v_high[d], outer->v_high[d]);
	}
}

bool
vp_bound_holds(const VpBound *bound, VpFrame frame, const VpEntry *entry)
{
	double span = bound->t - entry->t;
	double position[2];
	double velocity[2];
	bool holds = true;

	vp_frame_turn(frame, entry->x + entry->vx * span, entry->y + entry->vy * span, position);
	vp_frame_turn(frame, entry->vx, entry->vy, velocity);
	for (int d = 0; d < 2; d++)
		holds = holds && bound->low[d] <= position[d] && bound->high[d] >= position[d] &&
				bound->v_low[d] <= velocity[d] && bound->v_high[d] >= velocity[d];
	return holds;
}
