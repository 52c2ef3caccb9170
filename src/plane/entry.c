/*
 * entry.c
 *		Bounding one planar entry in a turned frame, in double, rounded outwards.
 */
#include "plane/entry.h"

VpBound
vp_bound_of_entry(const VpPlaneEntry *entry, VpFrame frame)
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

bool
vp_bound_holds(const VpBound *bound, VpFrame frame, const VpPlaneEntry *entry)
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
