/*
 * cost.c
 *		What a scan of the index costs.
 */
#include "postgres.h"

#include <math.h>

#include "optimizer/optimizer.h"
#include "utils/selfuncs.h"

#include "compat.h"
#include "am/am.h"

/* The metapage, and a root and a leaf or two for each of a few trees. */
#define PAGES_TO_START 8

/* Below so many rows to a page of the table, a bitmap spares about one visit in ten or fewer. */
#define SCATTERED 0.25

/*
 * Entries are in no relation to the table's order.  But the planner takes up to the square root
 * of the share of pages read off the price of a bitmap scan, for reading them in order, which is
 * worth nothing in a table that updates keep cached.  For scattered rows an index scan is the
 * quicker of the two, and a correlation is the only way to give it that discount too.
 */
static double
correlation_to_claim(const RelOptInfo *table, Selectivity selectivity)
{
	double share = selectivity * table->tuples / Max(table->pages, 1);

	return share > 0 && share < SCATTERED ? sqrt(sqrt(share)) : 0;
}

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
	*correlation = correlation_to_claim(path->indexinfo->rel, *selectivity);
	*pages = costs.numIndexPages;

	/* It is offered for any index when a query needs no column, and cannot be declined. */
	if (path->path.pathtype == T_IndexOnlyScan)
	{
		*startup_cost = *total_cost = 1e30;
		vp_disable_path(&path->path);
	}
}
