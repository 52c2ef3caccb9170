/*
 * cost.h
 *		The TPR*-tree's cost of a node: the area that its bound sweeps.
 */
#ifndef VP_COST_H
#define VP_COST_H

#include "geometry/bound.h"

/* Bounds are made tightest this part of the horizon ahead of the clock. */
#define VP_LEAD 0.375

/*
 * With sides L (the usual query's size added), growth rates g = v_high - v_low and
 * sweep rates w, the cost is
 *
 *		Lx Ly + linear (wx Ly + wy Lx) + square (wx gy + wy gx)
 *
 * where w = g + drift (the speed that all of the node shares).  With drift 1 that
 * is the region swept over the horizon, which a query for the whole horizon hits.
 */
typedef struct VpCostModel
{
	double t; /* the reference time of the bounds compared */
	float query_size;
	float linear;
	float square;
	float drift;
	float crowding; /* the part of its own cost that a node adds to any growth, to settle ties */
} VpCostModel;

/* The horizon runs from "behind" seconds before t to "ahead" seconds after it. */
static inline VpCostModel
vp_sweep_model(double t, double behind, double ahead, double query_size)
{
	return (VpCostModel){.t = t,
						 .query_size = (float) query_size,
						 .linear = (float) (behind + ahead),
						 .square = (float) ((behind * behind + ahead * ahead) / 2),
						 .drift = 1};
}

extern VpCostModel vp_cost_model(double t, double horizon, double query_size);

/* The bound's reference time must be the model's. */
static inline double
vp_bound_cost(const VpBound *bound, const VpCostModel *model)
{
	double side[2];
	double growth[2];
	double sweep[2];

	for (int d = 0; d < 2; d++)
	{
		side[d] = (double) bound->high[d] - bound->low[d] + model->query_size;
		growth[d] = (double) bound->v_high[d] - bound->v_low[d];
		sweep[d] = growth[d] +
				   model->drift * vp_greatest(vp_greatest(bound->v_low[d], -bound->v_high[d]), 0);
	}
	return side[0] * side[1] + model->linear * (sweep[0] * side[1] + sweep[1] * side[0]) +
		   model->square * (sweep[0] * growth[1] + sweep[1] * growth[0]);
}

#endif
