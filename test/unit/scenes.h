/*
 * scenes.h
 *		Random motions at every scale and date, and regions that only just meet or miss them.
 */
#ifndef VP_SCENES_H
#define VP_SCENES_H

#include "check.h"
#include "plane/entry.h"
#include "plane/outline.h"

#define COUNT_OF(array) ((int) (sizeof(array) / sizeof((array)[0])))

typedef struct Scene
{
	const char *name;
	double centre;
	double spread; /* of positions about the centre */
	double speed;
	double now;
	double span; /* the most seconds from now to a report or a question */
} Scene;

static const Scene scenes[] = {
	{"a city", 0, 1e4, 30, 8.5e8, 120},
	{"UTM", 5e6, 1e4, 30, 8.5e8, 120},
	{"a yard in UTM", 5e6, 2, 0.01, 8.5e8, 10},
	{"degrees", 50, 0.1, 1e-4, 8.5e8, 600},
	{"the epoch", 0, 100, 30, 0, 2},
	{"before the epoch", -5e6, 1e4, 300, -9.4e8, 3600},
	{"wrong clocks", 5e6, 1e4, 30, 8.5e8, 2e9},
	{"fast through the origin", 0, 1e-3, 1e6, 8.5e8, 1e-3},
	{"the first day", 0, 1e4, 30, -211813488000.0, 1e5},
	{"the last day", 0, 1e4, 30, 9223371331199.0, 1e7},
	{"the limits", 0, 2 * VP_MAX_COORDINATE, 2 * VP_MAX_SPEED, 0, 1e13},
	{"squares that underflow", 0, 1e-21, 1e-23, 0, 100},
	{"too small for a float", 0, 1e-40, 1e-45, 8.5e8, 1e6},
};

/* A region, with room for a triangle's outline. */
typedef union Shape
{
	VpRegion region;
	char room[256];
} Shape;

static inline bool
one_in(unsigned n)
{
	return check_random() % n == 0;
}

static inline double
clamped(double value, double limit)
{
	return vp_least(vp_greatest(value, -limit), limit);
}

/* Of either sign, and as likely to be in any of the "octaves" below "most" as in another. */
static inline double
any_size(double most, unsigned octaves)
{
	int octave = (int) (check_random() % octaves);

	return ldexp(check_uniform(-most, most), -octave);
}

static inline VpTime
scene_time(const Scene *scene)
{
	double seconds = scene->now + any_size(scene->span, 6);
	double whole = floor(seconds);

	if (whole < vp_seconds(VP_TIME_FIRST))
		return VP_TIME_FIRST;
	if (whole >= vp_seconds(VP_TIME_LAST) - 1)
		return VP_TIME_LAST;
	return (VpTime) whole * VP_TICKS_PER_SECOND + (VpTime) ((seconds - whole) * 1e6);
}

/* A reference time for a bound. */
static inline double
scene_reference(const Scene *scene)
{
	return vp_storable_time(vp_seconds(scene_time(scene)));
}

static inline VpVector
scene_velocity(const Scene *scene)
{
	VpVector velocity;

	velocity.x = one_in(5) ? 0 : clamped(any_size(scene->speed, 4), VP_MAX_SPEED);
	velocity.y = one_in(5) ? 0 : clamped(any_size(scene->speed, 4), VP_MAX_SPEED);
	return velocity;
}

static inline VpMotion
scene_motion(const Scene *scene)
{
	VpVector velocity = scene_velocity(scene);
	VpMotion motion = {.vx = velocity.x, .vy = velocity.y};

	motion.x = clamped(scene->centre + any_size(scene->spread, 3), VP_MAX_COORDINATE);
	motion.y = clamped(scene->centre + any_size(scene->spread, 3), VP_MAX_COORDINATE);
	motion.at = scene_time(scene);
	return motion;
}

static inline VpFrame
any_frame(void)
{
	if (one_in(4))
		return vp_frame_at(45 * (double) (check_random() % 4));
	return vp_frame_at(check_uniform(0, 180));
}

/* An instant, a period or all the future; standing, moving, or keeping pace with the motion. */
static inline VpRegion
region_without_shape(const Scene *scene, const VpMotion *motion)
{
	VpRegion region = {.since = scene_time(scene), .until = VP_TIME_INFINITY};
	VpVector velocity = one_in(2) ? (VpVector){0, 0} : scene_velocity(scene);

	if (one_in(3))
		region.until = region.since;
	else if (!one_in(4))
		region.until = vp_region_time(&region, fabs(any_size(scene->span, 8)));
	if (one_in(5))
	{
		velocity.x = motion->vx * (1 - fabs(any_size(0x1p-10, 50)));
		velocity.y = motion->vy * (1 - fabs(any_size(0x1p-10, 50)));
	}
	region.vx = velocity.x;
	region.vy = velocity.y;
	return region;
}

/* Where the motion is, in the region's frame, so many seconds into the period. */
static inline VpVector
seen_from(const VpRegion *region, const VpMotion *motion, double seconds)
{
	VpVector start = vp_motion_position(motion, region->since);

	return (VpVector){start.x + (motion->vx - region->vx) * seconds,
					  start.y + (motion->vy - region->vy) * seconds};
}

/* The value, or one that is off by between a double's last bit and many of a float's. */
static inline double
nudged(double value, double magnitude)
{
	return one_in(3) ? value : value + any_size(magnitude * 0x1p-16, 38);
}

static inline void
set_box(VpRegion *region, VpVector a, VpVector b)
{
	region->shape = VP_SHAPE_BOX;
	region->xmin = vp_least(a.x, b.x);
	region->ymin = vp_least(a.y, b.y);
	region->xmax = vp_greatest(a.x, b.x);
	region->ymax = vp_greatest(a.y, b.y);
}

/* Its edge passes by the track's nearest point; if "whole", by the track's further end. */
static inline void
set_grazing_circle(VpRegion *region, const VpMotion *motion, VpVector centre, bool whole)
{
	VpVector start = vp_vector_minus(seen_from(region, motion, 0), centre);
	VpVector end = vp_vector_minus(seen_from(region, motion, vp_region_duration(region)), centre);
	double radius;

	set_box(region, centre, centre);
	region->shape = VP_SHAPE_CIRCLE;
	radius = whole ? vp_greatest(vp_vector_length(start), vp_vector_length(end))
				   : vp_region_distance(region, motion);
	region->radius = fabs(nudged(radius, radius + vp_vector_length(centre)));
}

/* One in four is moved away, so that it has a distance. */
static inline Shape
grazing_shape(const Scene *scene, const VpMotion *motion)
{
	Shape shape = {region_without_shape(scene, motion)};
	VpRegion *region = &shape.region;
	double duration = vp_region_duration(region);
	bool whole = one_in(4);
	double when = whole || one_in(3) ? 0 : one_in(2) ? duration : fabs(any_size(duration, 40));
	VpVector corners[3];

	for (int i = 0; i < 3; i++)
	{
		VpVector *corner = &corners[i];

		*corner = seen_from(region, motion, whole && i > 0 ? duration : when);
		corner->x = nudged(corner->x, fabs(corner->x) + fabs(corner->y));
		corner->y = nudged(corner->y, fabs(corner->x) + fabs(corner->y));
		if (i == 2 || (i == 1 && !whole) || (i == 0 && one_in(4)))
		{
			corner->x += any_size(scene->spread * 16, 16);
			corner->y += any_size(scene->spread * 16, 16);
		}
	}
	if (one_in(5))
		vp_outline_build(region, corners, &(uint32_t){3}, 1);
	else if (one_in(2))
		set_box(region, corners[0], corners[1]);
	else
	{
		set_grazing_circle(region, motion, corners[one_in(4) ? 0 : 2], whole);
		if (one_in(4))
			region->radius *= check_uniform(0, 1);
	}
	return shape;
}

#endif
