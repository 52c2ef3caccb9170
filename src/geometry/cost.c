/*
 * cost.c
 */
#include "geometry/cost.h"
#include "geometry/knob.h"

VpCostModel
vp_cost_model(double t, double horizon, double query_size)
{
	double behind = horizon * KNOB("LEAD", VP_LEAD);
	double ahead = horizon - behind;
	VpCostModel model = vp_sweep_model(t, behind, ahead, query_size);

	if (KNOB("MEAN", 0))
	{
		model.linear = (behind * behind + ahead * ahead) / 2 / horizon * KNOB("MEAN", 0);
		model.square = (behind * behind * behind + ahead * ahead * ahead) / 6 / horizon *
					   KNOB("MEAN", 0) * KNOB("MEAN", 0);
	}
	model.drift = KNOB("DRIFT", 1);
	model.crowding = KNOB("CROWD", 1e-6);
	return model;
}
