/*
 * region.c
 *		Answers the questions for each shape of region.
 *
 * Every question is asked in the region's own frame, where it stands still.
 */
#include "plane/region.h"

#include <float.h>

#include "plane/outline.h"
#include "plane/track.h"

static const VpVector origin = {0, 0};

static inline VpTrack
track_from(const VpRegion *region, const VpMotion *motion, VpVector from)
{
	return vp_track_make(vp_vector_minus(vp_motion_position(motion, region->since), from),
						 (VpVector){motion->vx - region->vx, motion->vy - region->vy},
						 vp_region_duration(region));
}

/*
 * The track as seen from a circle's centre.  If the motion and the centre change
 * places, it is negated exactly, so vp_dwithin() is symmetric to the last bit.
 */
static inline VpTrack
circle_track(const VpRegion *circle, const VpMotion *motion)
{
	return track_from(circle, motion, (VpVector){circle->xmin, circle->ymin});
}

static inline double
centre_distance(const VpRegion *circle, const VpMotion *motion)
{
	VpTrack track = circle_track(circle, motion);

	return vp_track_point_distance(&track, origin);
}

static inline VpBox
region_box(const VpRegion *region)
{
	return (VpBox){{region->xmin, region->ymin}, {region->xmax, region->ymax}};
}

static inline bool
box_overlaps(const VpRegion *region, const VpMotion *motion)
{
	VpTrack track = track_from(region, motion, origin);
	VpBox box = region_box(region);

	return vp_track_meets_box(&track, &box);
}

bool
vp_region_overlaps(const VpRegion *region, const VpMotion *motion)
{
	VpTrack track;

	if (region->shape == VP_SHAPE_CIRCLE)
		return centre_distance(region, motion) <= region->radius;
	if (region->shape == VP_SHAPE_BOX)
		return box_overlaps(region, motion);

	track = track_from(region, motion, origin);
	return vp_outline_overlaps(vp_region_outline(region), &track);
}

bool
vp_region_contains(const VpRegion *region, const VpMotion *motion)
{
	if (region->shape == VP_SHAPE_CIRCLE)
	{
		VpTrack track = circle_track(region, motion);

		return vp_vector_length(track.start) <= region->radius &&
			   vp_vector_length(track.end) <= region->radius;
	}
	else
	{
		VpTrack track = track_from(region, motion, origin);
		VpBox box = region_box(region);

		if (!vp_box_holds(&box, track.start) || !vp_box_holds(&box, track.end))
			return false;
		return region->shape == VP_SHAPE_BOX ||
			   vp_outline_contains(vp_region_outline(region), &track);
	}
}

double
vp_region_distance(const VpRegion *region, const VpMotion *motion)
{
	VpTrack track;
	double gap;

	if (region->shape == VP_SHAPE_CIRCLE)
		return vp_greatest(centre_distance(region, motion) - region->radius, 0);

	track = track_from(region, motion, origin);
	if (region->shape == VP_SHAPE_BOX)
	{
		VpBox box = region_box(region);

		if (vp_track_meets_box(&track, &box))
			return 0;
		gap = vp_track_box_gap(&track, &box);
	}
	else
	{
		if (vp_outline_overlaps(vp_region_outline(region), &track))
			return 0;
		gap = vp_outline_gap(vp_region_outline(region), &track);
	}

	/* A miss too narrow to measure is a miss all the same. */
	return gap > 0 ? gap : DBL_TRUE_MIN;
}

static double
within_period(const VpTrack *track, double seconds)
{
	return vp_least(vp_greatest(seconds, 0), track->duration);
}

static void
visit_circle(const VpRegion *circle, const VpMotion *motion, VpVisitCallback callback,
			 void *context)
{
	VpTrack track = circle_track(circle, motion);
	double enter = 0;
	double leave = track.duration;

	if (!vp_vector_is_zero(track.velocity))
	{
		double speed = vp_vector_length(track.velocity);
		double abeam = -vp_vector_dot(track.start, track.heading) / vp_vector_length(track.heading);
		double miss = vp_least(vp_track_line_distance(&track, origin), circle->radius);
		double half_chord =
			miss == 0 ? circle->radius : sqrt(circle->radius - miss) * sqrt(circle->radius + miss);

		if (vp_vector_length(track.start) > circle->radius)
			enter = within_period(&track, (abeam - half_chord) / speed);
		if (vp_vector_length(track.end) > circle->radius)
			leave = within_period(&track, (abeam + half_chord) / speed);
	}
	callback(enter, leave, context);
}

/* Narrows a stay to the time spent between two parallel sides. */
static void
clip_stay(double to_min, double to_max, double speed, double *enter, double *leave)
{
	if (speed != 0)
	{
		*enter = vp_greatest(*enter, (speed > 0 ? to_min : to_max) / speed);
		*leave = vp_least(*leave, (speed > 0 ? to_max : to_min) / speed);
	}
}

static void
visit_box(const VpRegion *region, const VpMotion *motion, VpVisitCallback callback, void *context)
{
	VpTrack track = track_from(region, motion, origin);
	VpBox box = region_box(region);
	VpVector to_min = vp_vector_minus(box.min, track.start);
	VpVector to_max = vp_vector_minus(box.max, track.start);
	double enter = 0;
	double leave = track.duration;

	clip_stay(to_min.x, to_max.x, track.velocity.x, &enter, &leave);
	clip_stay(to_min.y, to_max.y, track.velocity.y, &enter, &leave);
	enter = within_period(&track, enter);
	leave = vp_box_holds(&box, track.end) ? track.duration : vp_greatest(enter, leave);
	callback(enter, leave, context);
}

void
vp_region_visits(const VpRegion *region, const VpMotion *motion, VpVisitCallback callback,
				 void *context)
{
	vp_region_part_visits(region, region, motion, callback, context);
}

bool
vp_region_part(const VpRegion *region, VpTime since, VpTime until, VpRegion *part)
{
	double seconds;

	*part = *region;
	if (!vp_narrow_period(&part->since, &part->until, since, until))
		return false;
	seconds = vp_seconds_between(region->since, part->since);
	part->xmin += region->vx * seconds;
	part->xmax += region->vx * seconds;
	part->ymin += region->vy * seconds;
	part->ymax += region->vy * seconds;
	return true;
}

bool
vp_region_part_overlaps(const VpRegion *region, const VpRegion *part, const VpMotion *motion)
{
	VpTrack track;

	if (region->shape != VP_SHAPE_POLYGON)
		return vp_region_overlaps(part, motion);
	track = track_from(part, motion, origin);
	return vp_outline_overlaps(vp_region_outline(region), &track);
}

void
vp_region_part_visits(const VpRegion *region, const VpRegion *part, const VpMotion *motion,
					  VpVisitCallback callback, void *context)
{
	if (region->shape == VP_SHAPE_POLYGON)
	{
		VpTrack track = track_from(part, motion, origin);

		vp_outline_visits(vp_region_outline(region), &track, callback, context);
	}
	else if (!vp_region_overlaps(part, motion))
		return;
	else if (region->shape == VP_SHAPE_CIRCLE)
		visit_circle(part, motion, callback, context);
	else
		visit_box(part, motion, callback, context);
}

double
vp_region_closest_approach(const VpRegion *circle, const VpMotion *motion)
{
	VpTrack track = circle_track(circle, motion);

	if (vp_vector_is_zero(track.velocity))
		return 0;
	return within_period(&track, -vp_vector_dot(track.start, track.heading) /
									 vp_vector_dot(track.velocity, track.heading));
}

VpTime
vp_region_time(const VpRegion *region, double seconds)
{
	VpTime last = region->until > VP_TIME_LAST ? VP_TIME_LAST : region->until;
	double whole = floor(seconds);
	uint64_t ticks;

	if (seconds >= vp_region_duration(region))
		return last;

	/* Scaling the whole seconds too would round them in a long period. */
	ticks = (uint64_t) whole * VP_TICKS_PER_SECOND +
			(uint64_t) rint((seconds - whole) * VP_TICKS_PER_SECOND);
	if (ticks >= (uint64_t) last - (uint64_t) region->since)
		return last;
	return (VpTime) ((uint64_t) region->since + ticks);
}
