/*
 * cost_test.c
 *		The area that a bound sweeps, against worked values and numerical integration.
 */
#include "check.h"
#include "plane/judge.h"
#include "pages.h"

#define STEPS 400

static VpBound
any_bound(double t)
{
	VpBound bound = {.t = t};

	for (int d = 0; d < 2; d++)
	{
		bound.low[d] = (float) check_uniform(-500, 500);
		bound.high[d] = bound.low[d] + (float) check_uniform(0, 300);
		bound.v_low[d] = (float) check_uniform(-15, 10);
		bound.v_high[d] = bound.v_low[d] + (float) check_uniform(0, 15);
	}
	return bound;
}

static void
worked_values(void)
{
	VpCostModel model = vp_cost_model(0, 40, 1);

	/* A 2 by 3 box is 3 by 4 with the query's size, and is swept for a quarter of the horizon. */
	CHECK(vp_bound_cost(&(VpBound){{0, 0}, {2, 3}, {0, 0}, {0, 0}}, &model) == 3 * 4);
	CHECK(vp_bound_cost(&(VpBound){{0, 0}, {2, 3}, {-1, 0}, {-1, 0}}, &model) == 13 * 4);
	CHECK(vp_bound_cost(&(VpBound){{0, 0}, {2, 3}, {-1, -2}, {1, 2}}, &model) == 23 * 44);

	/* Diagonally: the box round the whole sweep, less two corners. */
	CHECK(vp_bound_cost(&(VpBound){{0, 0}, {2, 3}, {1, 2}, {1, 2}}, &model) == 13 * 24 - 10 * 20);
}

/* In strips: each is covered from the lowest to the highest that the box is while over it. */
static double
integrated_area(const VpBound *bound, const VpCostModel *model)
{
	double half = model->query_size / 2.0;
	double left = bound->low[0] - half + vp_least(bound->v_low[0], 0) * model->span;
	double right = bound->high[0] + half + vp_greatest(bound->v_high[0], 0) * model->span;
	double area = 0;

	for (int strip = 0; strip < STEPS; strip++)
	{
		double x = left + (right - left) * (strip + 0.5) / STEPS;
		double bottom = INFINITY;
		double top = -INFINITY;

		for (int step = 0; step <= STEPS; step++)
		{
			double t = (double) model->span * step / STEPS;

			if (x >= bound->low[0] - half + bound->v_low[0] * t &&
				x <= bound->high[0] + half + bound->v_high[0] * t)
			{
				bottom = vp_least(bottom, bound->low[1] - half + bound->v_low[1] * t);
				top = vp_greatest(top, bound->high[1] + half + bound->v_high[1] * t);
			}
		}
		area += (top - bottom) * (right - left) / STEPS;
	}
	return area;
}

static void
cost_is_the_area_swept(void)
{
	for (int i = 0; i < 100; i++)
	{
		VpCostModel model = vp_cost_model(0, check_uniform(1, 240), 20 + i);
		VpBound bound = any_bound(0);

		CHECK_NEAR(integrated_area(&bound, &model) / vp_bound_cost(&bound, &model), 1, 0.005);
	}
}

static void
the_kernel_gives_the_growth_in_cost(void)
{
	VpSlots all = vp_slots_first(VP_MAX_INNER_SLOTS);
	VpCostModel model = vp_cost_model(8.5e8, 120, 100);
	static InnerRoom bounds;

	for (int page = 0; page < 20; page++)
	{
		VpBound added = any_bound(model.t);
		float growth[VP_MAX_INNER_SLOTS];

		model.crowding = page % 2 ? 0.005F : 0;
		vp_foreach_slot (slot, &all)
		{
			VpBound bound = any_bound(vp_storable_time(model.t + check_uniform(-100, 100)));

			vp_columns_set_bound(bounds_in(&bounds, PLANE), slot, &bound);
		}
		vp_kernels_named("auto")->cost_growth(bounds_in(&bounds, PLANE), &all, &added, &model,
											  growth);
		vp_foreach_slot (slot, &all)
		{
			VpBound stored = vp_columns_bound(bounds_in(&bounds, PLANE), slot);
			VpBound bound = vp_bound_at(&stored, model.t);
			double before = vp_bound_cost(&bound, &model);
			double after;

			vp_bound_extend(&bound, &added);
			after = vp_bound_cost(&bound, &model);
			CHECK_NEAR(growth[slot], after - before + before * model.crowding, after * 1e-5);
		}
	}
}

int
main(void)
{
	RUN(worked_values);
	RUN(cost_is_the_area_swept);
	RUN(the_kernel_gives_the_growth_in_cost);
	return check_done();
}
