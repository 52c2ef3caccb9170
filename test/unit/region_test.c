/*
 * region_test.c
 *		Circles and boxes, against whole numbers and against a search in long double.
 */
#include <float.h>

#include "stays.h"

#define SECONDS(n) ((VpTime) (n) *VP_TICKS_PER_SECOND)

static VpRegion
circle(double x, double y, double radius, VpTime until)
{
	return (VpRegion){0, VP_SHAPE_CIRCLE, 0, until, x, y, x, y, radius, 0, 0};
}

/* Negative inside, and convex in time. */
static long double
depth_at(const VpRegion *region, const VpMotion *motion, long double seconds)
{
	long double lead = ((long double) region->since - motion->at) / 1e6L;
	long double x =
		motion->x + motion->vx * lead + ((long double) motion->vx - region->vx) * seconds;
	long double y =
		motion->y + motion->vy * lead + ((long double) motion->vy - region->vy) * seconds;
	long double dx = fmaxl(region->xmin - x, x - region->xmax);
	long double dy = fmaxl(region->ymin - y, y - region->ymax);

	return (dx > 0 && dy > 0 ? hypotl(dx, dy) : fmaxl(dx, dy)) - region->radius;
}

static long double
least_depth(const VpRegion *region, const VpMotion *motion)
{
	long double low = 0;
	long double high = vp_region_duration(region);

	for (int i = 0; i < 90; i++)
	{
		long double third = (high - low) / 3;

		if (depth_at(region, motion, low + third) < depth_at(region, motion, high - third))
			high -= third;
		else
			low += third;
	}
	return depth_at(region, motion, low);
}

static void
compare_with_search(const VpRegion *region, const VpMotion *motion, double slack)
{
	const Answers *answers = ask(region, motion);
	double duration = vp_region_duration(region);
	long double least = least_depth(region, motion);
	long double worst = fmaxl(depth_at(region, motion, 0), depth_at(region, motion, duration));

	CHECK_NEAR(answers->distance, (double) fmaxl(least, 0), slack);
	if (fabsl(least) > slack)
		CHECK(answers->overlaps == (least < 0));
	if (fabsl(worst) > slack)
		CHECK(answers->contains == (worst < 0));
	if (answers->stays > 0 && answers->enter[0] > 0)
		CHECK_NEAR((double) depth_at(region, motion, answers->enter[0]), 0, slack);
	if (answers->stays > 0 && answers->leave[0] < duration)
		CHECK_NEAR((double) depth_at(region, motion, answers->leave[0]), 0, slack);
}

static void
agree_with_a_search_at_every_scale(void)
{
	static const double units[] = {1, 1e-3, 1e7, 1e-100, 1e-170, 1e-290};

	for (int i = 0; i < 12000; i++)
	{
		double unit = units[i % 6];
		double offset = i % 5 == 0 ? 5e4 * unit : 0;
		VpMotion motion = {offset + check_uniform(-100, 100) * unit,
						   check_uniform(-100, 100) * unit, check_uniform(-9, 9) * unit,
						   check_uniform(-9, 9) * unit, random_between(-9000000, 9000000)};
		VpRegion region = circle(offset + check_uniform(-50, 50) * unit,
								 check_uniform(-50, 50) * unit, check_uniform(0, 90) * unit,
								 random_between(0, 3) > 0 ? random_between(0, 30000000) : 0);

		if (random_between(0, 1) == 0)
		{
			region.shape = VP_SHAPE_BOX;
			region.xmax += 2 * region.radius;
			region.ymax += check_uniform(0, 150) * unit;
			region.radius = 0;
		}
		region.vx = random_between(-1, 1) * check_uniform(0, 5) * unit;
		region.vy = random_between(-1, 1) * check_uniform(0, 5) * unit;
		compare_with_search(&region, &motion, 0x1p-44 * (offset + 1000 * unit));
	}
}

/* Whole numbers make grazing the rule and not the exception. */
static void
circles_on_a_grid_are_exact(void)
{
	for (int i = 0; i < 200000; i++)
	{
		int x = random_between(-8, 8);
		int y = random_between(-8, 8);
		int vx = random_between(-4, 4);
		int vy = random_between(-4, 4);
		int radius = random_between(0, 5);
		int duration = random_between(0, 4);
		int end_x = x + vx * duration;
		int end_y = y + vy * duration;
		int cross = x * vy - y * vx;
		bool starts_in = x * x + y * y <= radius * radius;
		bool ends_in = end_x * end_x + end_y * end_y <= radius * radius;
		bool passes = x * vx + y * vy < 0 && end_x * vx + end_y * vy > 0 &&
					  cross * cross <= radius * radius * (vx * vx + vy * vy);
		VpRegion region = circle(5e6, 0, radius, SECONDS(duration));
		const Answers *answers = ask(&region, &(VpMotion){5e6 + x, y, vx, vy, 0});

		CHECK(answers->overlaps == (starts_in || ends_in || passes));
		CHECK(answers->contains == (starts_in && ends_in));
	}
}

/* With speeds up to 4, a side is always reached at a twelfth of a second. */
static void
boxes_on_a_grid_are_exact(void)
{
	for (int i = 0; i < 200000; i++)
	{
		VpMotion motion = {random_between(-6, 6), random_between(-6, 6), random_between(-4, 4),
						   random_between(-4, 4), 0};
		int duration = random_between(0, 4);
		VpRegion box = circle(0, 0, 0, SECONDS(duration));
		int first = -1;
		int last = -1;
		const Answers *answers;

		box.shape = VP_SHAPE_BOX;
		box.xmax = random_between(0, 4);
		box.ymax = random_between(0, 4);
		for (int step = 0; step <= 12 * duration; step++)
		{
			double x = 12 * motion.x + motion.vx * step;
			double y = 12 * motion.y + motion.vy * step;

			if (x >= 0 && x <= 12 * box.xmax && y >= 0 && y <= 12 * box.ymax)
			{
				first = first < 0 ? step : first;
				last = step;
			}
		}
		answers = ask(&box, &motion);
		CHECK(answers->contains == (first == 0 && last == 12 * duration));
		if (CHECK(answers->overlaps == (first >= 0)) && first >= 0)
			CHECK(answers->enter[0] == first / 12.0 && answers->leave[0] == last / 12.0);
	}
}

static double
random_magnitude(double limit)
{
	switch (random_between(0, 5))
	{
		case 0:
			return 0;
		case 1:
			return limit;
		case 2:
			return DBL_TRUE_MIN * random_between(1, 3);
		case 3:
			return ldexp(check_uniform(0, limit), -random_between(0, 1100));
		default:
			return ldexp(check_uniform(0, limit), -random_between(0, 50));
	}
}

static double
random_extreme(double limit)
{
	return random_magnitude(limit) * (random_between(0, 1) * 2 - 1);
}

static VpTime
random_time(void)
{
	VpTime times[] = {VP_TIME_FIRST, VP_TIME_LAST, 0, 1, (VpTime) (check_random() >> 8)};

	return times[random_between(0, 4)];
}

static VpMotion
extreme_motion(void)
{
	return (VpMotion){random_extreme(VP_MAX_COORDINATE), random_extreme(VP_MAX_COORDINATE),
					  random_extreme(VP_MAX_SPEED), random_extreme(VP_MAX_SPEED), random_time()};
}

static VpRegion
around(const VpMotion *centre, double radius, VpTime since, VpTime until)
{
	VpVector start = vp_motion_position(centre, since);
	VpRegion region = circle(start.x, start.y, radius, until);

	region.since = since;
	region.vx = centre->vx;
	region.vy = centre->vy;
	return region;
}

static void
extremes_are_consistent_and_symmetric(void)
{
	for (int i = 0; i < 100000; i++)
	{
		VpMotion a = extreme_motion();
		VpMotion b = extreme_motion();
		VpTime since = random_time();
		VpTime until = random_time();
		double radius = random_magnitude(VP_MAX_REGION_COORDINATE);
		VpRegion round_a = around(&a, radius, since, until < since ? VP_TIME_INFINITY : until);
		VpRegion round_b = around(&b, radius, since, round_a.until);
		double seconds = vp_region_closest_approach(&round_a, &b);
		VpTime time = vp_region_time(&round_a, seconds);

		CHECK(ask(&round_a, &b)->distance == vp_region_distance(&round_b, &a));
		CHECK(seconds == vp_region_closest_approach(&round_b, &a));
		CHECK(time >= since && time <= round_a.until && time <= VP_TIME_LAST);
		CHECK(ask(&round_a, &a)->contains);

		round_a.shape = VP_SHAPE_BOX;
		round_a.xmax += radius;
		round_a.ymax += random_magnitude(1e12);
		round_a.radius = 0;
		ask(&round_a, &b);
	}
}

static void
a_point_on_the_track_is_hit_whatever_the_speed(void)
{
	for (int i = 0; i < 1000; i++)
	{
		double speed = pow(10, check_uniform(-7, 9));
		VpMotion diagonal = {1, 2, speed, speed, 0};
		VpMotion level = {0, 0.3, speed, 0, 0};
		VpRegion spot = circle(8, 9, 0, VP_TIME_INFINITY);
		VpRegion grazed = circle(8, 0, 0.3, VP_TIME_INFINITY);

		CHECK(ask(&spot, &diagonal)->overlaps);
		CHECK(ask(&grazed, &level)->overlaps);
		spot.shape = VP_SHAPE_BOX;
		CHECK(ask(&spot, &diagonal)->overlaps);
		grazed.radius = nextafter(0.3, 0);
		CHECK(!ask(&grazed, &level)->overlaps);
	}
}

static void
times_round_to_the_nearest_tick(void)
{
	VpRegion region = circle(0, 0, 0, VP_TIME_INFINITY);

	CHECK(vp_region_time(&region, 0.2500004) == 250000);
	CHECK(vp_region_time(&region, 0.9999996) == 1000000);
	CHECK(vp_region_time(&region, 1e12 + 0.5) == SECONDS(1000000000000) + 500000);
	CHECK(vp_region_time(&region, 1e13) == VP_TIME_LAST);
}

int
main(void)
{
	RUN(agree_with_a_search_at_every_scale);
	RUN(circles_on_a_grid_are_exact);
	RUN(boxes_on_a_grid_are_exact);
	RUN(extremes_are_consistent_and_symmetric);
	RUN(a_point_on_the_track_is_hit_whatever_the_speed);
	RUN(times_round_to_the_nearest_tick);
	return check_done();
}
