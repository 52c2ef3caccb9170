/*
 * support.c
 *		The support function, by which the planner asks for index conditions and for estimates.
 */
#include "postgres.h"

#include "fmgr.h"

#include "planner/conditions.h"
#include "planner/selectivity.h"

PG_FUNCTION_INFO_V1(vp_planner_support);
Datum
vp_planner_support(PG_FUNCTION_ARGS)
{
	Node *node = (Node *) PG_GETARG_POINTER(0);

	if (IsA(node, SupportRequestIndexCondition))
		PG_RETURN_POINTER(vp_index_conditions((SupportRequestIndexCondition *) node));

	if (IsA(node, SupportRequestSelectivity))
	{
		SupportRequestSelectivity *request = (SupportRequestSelectivity *) node;
		VpClause clause = {request->funcid, request->args, request->varRelid,
						   request->is_join ? request->sjinfo : NULL};

		request->selectivity = vp_clause_selectivity(request->root, &clause);
		PG_RETURN_POINTER(request);
	}
	PG_RETURN_POINTER(NULL);
}
