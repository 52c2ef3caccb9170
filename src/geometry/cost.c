/*
 * cost.c
 */
#include "geometry/cost.h"
#include "geometry/knob.h"

VpCostModel
vp_cost_model(double t, double horizon, double query_size)
{
	VpCostModel model = vp_sweep_model(t, 0, horizon * KNOB("SPAN", 0.25), query_size);

	model.drift = KNOB("DRIFT", 1);
	model.crowding = KNOB("CROWD", 1e-6);
	return model;
}
