/*
 * share_test.c
 *		Estimates of selectivity, on a uniform fleet whose true shares are areas.
 */
#include "planner/share.h"
#include "scenes.h"

#define SIDE 1e4
#define SAMPLES 200

/* Eastbound, if at all. */
static VpFleetSample
uniform_fleet(double speed)
{
	VpFleetSample sample;

	for (int i = 0; i < VP_SHARE_SAMPLE_SIZE; i++)
		sample.motions[i] = (VpMotion){0, check_uniform(0, SIDE), speed, 0, 0};
	for (int i = 0; i < VP_SHARE_SAMPLE_SIZE; i++)
		sample.motions[i].x = (i + check_uniform(0, 1)) * SIDE / VP_SHARE_SAMPLE_SIZE;
	return sample;
}

static VpRegion
central_circle(double radius, VpTime since, VpTime until)
{
	return (VpRegion){0,        VP_SHAPE_CIRCLE, since,  until, SIDE / 2, SIDE / 2,
					  SIDE / 2, SIDE / 2,        radius, 0,     0};
}

static void
shares_follow_the_area_swept_however_small(void)
{
	for (int i = 0; i < 8; i++)
	{
		double radius = 3 * pow(10, i % 4);
		VpTime seconds = i < 4 ? 0 : 30;
		VpRegion circle = central_circle(radius, 0, seconds * VP_TICKS_PER_SECOND);
		VpRegionSize size = {.radius = radius, .duration = (double) seconds};
		double share = (M_PI * radius + 2 * 10 * size.duration) * radius / (SIDE * SIDE);
		double placed = 0;
		double sized = 0;

		for (int n = 0; n < SAMPLES; n++)
		{
			VpFleetSample sample = uniform_fleet(10);

			placed += vp_share_in_region(&sample, &circle, false) / SAMPLES;
			sized += vp_share_for_size(&sample, &size, false) / SAMPLES;
			CHECK(vp_share_in_region(&sample, &circle, true) <=
				  vp_share_in_region(&sample, &circle, false));
		}
		CHECK_NEAR(log2(placed / share), 0, 0.75);
		CHECK_NEAR(log2(sized / share), 0, 0.75);
	}
}

static void
an_old_sample_has_not_flown_off_the_map(void)
{
	const VpTime later = INT64_C(86400) * VP_TICKS_PER_SECOND;
	VpFleetSample sample = uniform_fleet(10);
	VpRegion then = central_circle(3000, 0, 0);
	VpRegion now = central_circle(3000, later, later);

	CHECK(vp_share_in_region(&sample, &then, false) > 0.15);
	CHECK(vp_share_in_region(&sample, &now, false) == vp_share_in_region(&sample, &then, false));
}

static void
a_share_is_between_0_and_1_at_every_scale(void)
{
	for (int i = 0; i < 100 * COUNT_OF(scenes); i++)
	{
		const Scene *scene = &scenes[i % COUNT_OF(scenes)];
		VpFleetSample sample;
		Shape shape;
		double share;

		for (int j = 0; j < VP_SHARE_SAMPLE_SIZE; j++)
			sample.motions[j] = j > 0 && i % 5 == 0 ? sample.motions[0] : scene_motion(scene);
		shape = grazing_shape(scene, &sample.motions[0]);
		share = vp_share_in_region(&sample, &shape.region, i % 2);
		CHECK_MSG(share >= 0 && share <= 1, "%s: the share is %g", scene->name, share);
	}
}

int
main(void)
{
	RUN(shares_follow_the_area_swept_however_small);
	RUN(an_old_sample_has_not_flown_off_the_map);
	RUN(a_share_is_between_0_and_1_at_every_scale);
	return check_done();
}
