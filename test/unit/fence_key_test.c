/*
 * fence_key_test.c
 *		On the plane a key never loses a fence that is met, and splits set huge fences apart.
 */
#include "fences/key_probe.h"
#include "fences/key_split.h"
#include "scenes.h"

#define TRIALS 20000

static bool
probe_meets(const VpMotion *motion, double reach, VpTime since, VpTime until,
			const VpFenceExtent *extent)
{
	VpFenceProbe probe = vp_fence_probe_of_motion(motion, reach, since, until);

	return vp_fence_probe_meets(&probe, extent);
}

/* The fence is the grazing shape for a longer period, and the window cuts it back. */
static void
try_window(const Scene *scene, const VpMotion *motion, Shape shape, int *met)
{
	VpRegion *fence = &shape.region;
	VpTime since = one_in(4) ? INT64_MIN : fence->since;
	VpTime until = one_in(4) ? INT64_MAX : fence->until;
	VpTime earlier = scene_time(scene);
	VpFenceKey key;
	VpRegion part;

	if (earlier < since)
	{
		double seconds = vp_seconds_between(earlier, since);

		fence->since = earlier;
		fence->xmin -= fence->vx * seconds;
		fence->xmax -= fence->vx * seconds;
		fence->ymin -= fence->vy * seconds;
		fence->ymax -= fence->vy * seconds;
	}
	if (one_in(2))
		fence->until = VP_TIME_INFINITY;
	vp_fence_key_of_region(&key, fence);
	if (!vp_region_part(fence, since, until, &part) ||
		!vp_region_part_overlaps(fence, &part, motion))
		return;
	++*met;
	CHECK_MSG(probe_meets(motion, 0, since, until, &key.extent), "lost in %s", scene->name);
}

static void
keeps_what_is_grazed(void)
{
	for (const Scene *scene = scenes; scene < scenes + COUNT_OF(scenes); scene++)
	{
		int met = 0;

		for (int i = 0; i < TRIALS; i++)
		{
			VpMotion motion = scene_motion(scene);
			Shape shape = grazing_shape(scene, &motion);
			Shape other = grazing_shape(scene, &motion);
			VpFenceKey key;
			VpFenceKey inner;
			double reach;

			if (shape.region.shape == VP_SHAPE_POLYGON)
				shape.region.vx = shape.region.vy = 0;
			reach = vp_region_distance(&shape.region, &motion);
			vp_fence_key_of_region(&key, &shape.region);
			vp_fence_key_of_region(&inner, &other.region);
			vp_fence_extent_add(&inner.extent, &key.extent);
			CHECK_MSG(probe_meets(&motion, reach, INT64_MIN, INT64_MAX, &key.extent) &&
						  probe_meets(&motion, reach, INT64_MIN, INT64_MAX, &inner.extent),
					  "lost at its distance in %s", scene->name);
			try_window(scene, &motion, shape, &met);
		}
		CHECK_MSG(met > TRIALS / 10, "only %d were met in %s", met, scene->name);
	}
}

static VpFenceExtent
square(double x, double y, double side)
{
	VpRegion region = {.until = VP_TIME_INFINITY};
	VpFenceKey key;

	set_box(&region, (VpVector){x, y}, (VpVector){x + side, y + side});
	vp_fence_key_of_region(&key, &region);
	return key.extent;
}

static void
drops_what_is_missed_by_a_millimetre(void)
{
	VpMotion diagonal = {0, 0, 30, 30, 0};
	VpFenceExtent beside = square(5000.001, 4900, 100);
	VpFenceExtent ahead = square(300.001, 250, 100);

	CHECK(!probe_meets(&diagonal, 0, 0, VP_TIME_INFINITY, &beside));
	CHECK(probe_meets(&diagonal, 0.001, 0, VP_TIME_INFINITY, &beside));
	CHECK(!probe_meets(&diagonal, 0, 0, 10 * VP_TICKS_PER_SECOND, &ahead));
	CHECK(probe_meets(&diagonal, 0, 0, 11 * VP_TICKS_PER_SECOND, &ahead));
	CHECK(!probe_meets(&diagonal, 1e6, INT64_MIN, -1, &ahead));
	CHECK(!probe_meets(&diagonal, 1e6, INT64_MAX, INT64_MAX, &ahead));
}

#define MEMBERS 40

static int
split(const VpFenceExtent *extents, VpFenceMember *members)
{
	for (int i = 0; i < MEMBERS; i++)
		members[i] = (VpFenceMember){.extent = &extents[i], .number = i};
	return vp_fence_split(members, MEMBERS);
}

static void
splits_evenly_but_for_a_huge_fence(void)
{
	VpFenceExtent extents[MEMBERS];
	VpFenceMember members[MEMBERS];
	int first;

	for (int i = 0; i < MEMBERS; i++)
		extents[i] = square(7, 7, 0);
	CHECK(split(extents, members) == MEMBERS / 2);

	for (int i = 0; i < MEMBERS; i++)
		extents[i] = square(check_uniform(0, 4000), check_uniform(0, 4000), 100);
	first = split(extents, members);
	CHECK(first >= 12 && first <= 28);

	extents[5] = square(-48000, -48000, 1e5);
	first = split(extents, members);
	CHECK(first == 1 ? members[0].number == 5 : first == MEMBERS - 1 && members[first].number == 5);
}

static void
huge_fences_gather_and_small_ones_keep_away(void)
{
	VpFenceExtent page = square(0, 0, 4000);
	VpFenceExtent swamped = square(-1e9, -1e9, 2e9);
	VpFenceExtent small = square(3950, 0, 100);
	VpFenceExtent huge = square(0, 0, 1e10);
	VpFenceExtent largest = square(-1e23, -1e23, 2e23);
	VpFenceExtent least = square(0, 0, 0);

	CHECK(vp_fence_cost_of_adding(&page, &small) < vp_fence_cost_of_adding(&swamped, &small));
	CHECK(vp_fence_cost_of_adding(&swamped, &huge) < vp_fence_cost_of_adding(&page, &huge));
	CHECK(isfinite((float) vp_fence_cost_of_adding(&least, &largest)));
}

int
main(void)
{
	RUN(keeps_what_is_grazed);
	RUN(drops_what_is_missed_by_a_millimetre);
	RUN(splits_evenly_but_for_a_huge_fence);
	RUN(huge_fences_gather_and_small_ones_keep_away);
	return check_done();
}
