/*
 * cost.c
 *		What a scan of the index costs.
 *
 * Only the conditions on the motion keep a scan from reading pages.  Those on filter columns drop
 * entries in the leaves, at next to no cost for each.
 */
#include "postgres.h"

#include <math.h>

#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "utils/selfuncs.h"
#include "utils/spccache.h"

#include "am/am.h"
#include "am/missed_clauses.h"
#include "compat.h"

/* The metapage, and a root and a leaf or two for each of a few trees. */
#define PAGES_TO_START 8

/* Operators' worth of time to pin, lock and test a cached page, as in btcostestimate(). */
#define PAGE_OPERATORS 50

/* Measured on a cached table: from so many rows to a page, a bitmap scan is the quicker. */
#define EVEN_ROWS_PER_PAGE 4.0

/* How much less than a bitmap scan an index scan is charged for reading very few rows. */
#define INDEX_SCAN_EDGE 0.1

/* Imported statistics may say anything. */
static double
sane(double count)
{
	return count >= 1 ? Min(count, 1e15) : 1;
}

/* The pages that one of "loops" scans reads from disk, if each visits so many. */
static double
pages_read(PlannerInfo *root, const IndexOptInfo *index, double visits, BlockNumber pages,
		   double loops)
{
	return index_pages_fetched(visits * loops, pages, index->pages, root) / loops;
}

/* The planner's charge for each page of a bitmap scan that reads this share of a relation. */
static Cost
charge_per_page(double share, double random_page, double next_page)
{
	return random_page - (random_page - next_page) * sqrt(Min(share, 1));
}

/*
 * Entries are in no relation to the table's order.  But the planner takes a discount off a bitmap
 * scan for reading pages in order, which is worth nothing in a table that updates keep cached, and
 * a correlation is the only way to give an index scan the like.
 *
 * So this works out the charges for the table's pages as cost_index() and cost_bitmap_heap_scan()
 * will, and claims the correlation at which the index scan's is a little under the bitmap scan's
 * for scattered rows, and passes it smoothly as they get denser.
 */
static double
correlation_to_claim(PlannerInfo *root, const IndexOptInfo *index, Selectivity share, double loops)
{
	const RelOptInfo *table = index->rel;
	double pages = sane(table->pages);
	double rows = clamp_row_est(share * sane(table->tuples));
	double in_order = ceil(share * pages);
	double bitmap_pages = 2 * pages * rows / (2 * pages + rows);
	double random_page;
	double next_page;
	double most;
	double least;
	double density;
	double wanted;

	get_tablespace_page_costs(table->reltablespace, &random_page, &next_page);
	most = pages_read(root, index, rows, table->pages, loops) * random_page;
	least = random_page + Max(in_order - 1, 0) * next_page;
	if (loops > 1)
	{
		least = pages_read(root, index, in_order, table->pages, loops) * random_page;
		bitmap_pages = pages_read(root, index, rows, table->pages, loops);
	}
	bitmap_pages = Min(bitmap_pages, pages);
	wanted = bitmap_pages * charge_per_page(bitmap_pages / pages, random_page, next_page);

	/* Squared, so that a scan of most of the table gets no discount. */
	density = rows / pages / EVEN_ROWS_PER_PAGE;
	wanted *= 1 + INDEX_SCAN_EDGE * (density * density - 1);
	return most > least && wanted < most ? sqrt(Min((most - wanted) / (most - least), 1)) : 0;
}

/* The share of the index's entries that satisfy the path's conditions, or those on the motion. */
static Selectivity
share_of_entries(PlannerInfo *root, const IndexPath *path, bool motion_only)
{
	IndexOptInfo *index = path->indexinfo;
	List *conditions = NIL;
	ListCell *cell;

	foreach (cell, path->indexclauses)
	{
		const IndexClause *clause = lfirst_node(IndexClause, cell);

		if (!motion_only || vp_space_of_type(index->opcintype[clause->indexcol]) != NULL)
			conditions = list_concat(conditions, clause->indexquals);
	}
	if (!motion_only)
		conditions = add_predicate_to_index_quals(index, conditions);
	return clauselist_selectivity(root, conditions, (int) index->rel->relid, JOIN_INNER, NULL);
}

void
vp_cost_estimate(PlannerInfo *root, IndexPath *path, double loop_count, Cost *startup_cost,
				 Cost *total_cost, Selectivity *selectivity, double *correlation, double *pages)
{
	IndexOptInfo *index = path->indexinfo;
	List *conditions;
	double index_pages = sane(index->pages);
	double random_page;
	double next_page;
	double leaves;
	double fetched;

	vp_add_missed_clauses(root, path);
	conditions = get_quals_from_indexclauses(path->indexclauses);
	*selectivity = share_of_entries(root, path, false);
	leaves = index_pages * (index->nkeycolumns == 1 && index->indpred == NIL
								? *selectivity
								: share_of_entries(root, path, true));
	*pages = Max(leaves, 1);
	*correlation = correlation_to_claim(root, index, *selectivity, loop_count);

	get_tablespace_page_costs(index->reltablespace, &random_page, &next_page);
	fetched = loop_count > 1 ? pages_read(root, index, *pages, index->pages, loop_count) : *pages;
	*startup_cost = index_other_operands_eval_cost(root, conditions) +
					index_other_operands_eval_cost(root, path->indexorderbys) +
					Min(PAGES_TO_START, index_pages) * PAGE_OPERATORS * cpu_operator_cost;
	*total_cost =
		*startup_cost + fetched * charge_per_page(*pages / index_pages, random_page, next_page) +
		leaves * PAGE_OPERATORS * cpu_operator_cost +
		*selectivity * sane(index->rel->tuples) *
			(cpu_index_tuple_cost +
			 cpu_operator_cost * (list_length(conditions) + list_length(path->indexorderbys)));

	/* It is offered for any index when a query needs no column, and cannot be declined. */
	if (path->path.pathtype == T_IndexOnlyScan)
	{
		*startup_cost = *total_cost = 1e30;
		vp_disable_path(&path->path);
	}
}
