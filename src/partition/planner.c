/*
 * planner.c
 *		What a scan of the index costs.
 */
#include "postgres.h"

#include "optimizer/optimizer.h"
#include "utils/selfuncs.h"

#include "compat.h"
#include "partition/am.h"

/* The metapage, and a root and a leaf or two for each of a few trees. */
#define PAGES_TO_START 8

void
vp_cost_estimate(PlannerInfo *root, IndexPath *path, double loop_count, Cost *startup_cost,
				 Cost *total_cost, Selectivity *selectivity, double *correlation, double *pages)
{
	GenericCosts costs = {0};
	Cost descent;

	genericcostestimate(root, path, loop_count, &costs);

	/* The charge for a page that is read from memory, as in btcostestimate(). */
	descent = Min(PAGES_TO_START, path->indexinfo->pages) * 50 * cpu_operator_cost;
	*startup_cost = costs.indexStartupCost + descent;
	*total_cost = costs.indexTotalCost + descent * costs.num_sa_scans;
	*selectivity = costs.indexSelectivity;
	*correlation = 0;
	*pages = costs.numIndexPages;

	/* It is offered for any index when a query needs no column, and cannot be declined. */
	if (path->path.pathtype == T_IndexOnlyScan)
	{
		*startup_cost = *total_cost = 1e30;
		vp_disable_path(&path->path);
	}
}
