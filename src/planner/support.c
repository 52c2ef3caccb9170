/*
 * support.c
 *		Lets plain function calls reach the index.
 *
 * vp_dwithin(a, b, ...) becomes "a && vp_around(b, ...)" or the other way round,
 * and the function behind an operator becomes that operator.  Each is the very
 * test that it replaces, so none needs a recheck.
 */
#include "postgres.h"

#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "planner/calls.h"
#include "types/datum.h"
#include "planner/selectivity.h"

/* The extension is relocatable, so vp_around is sought beside the function that was called. */
static Expr *
call_around(const SupportRequestIndexCondition *request, Oid point_type, List *arguments)
{
	Oid types[] = {point_type, FLOAT8OID, FLOAT8OID, TIMESTAMPTZOID, TIMESTAMPTZOID};
	int count = Min(list_length(arguments), (int) lengthof(types));
	Oid around;

	/* Without a vertical limit, the period comes one place earlier. */
	types[count - 2] = TIMESTAMPTZOID;
	around = GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum("vp_around"),
							 PointerGetDatum(buildoidvector(types, count)),
							 ObjectIdGetDatum(get_func_namespace(request->funcid)));

	if (vp_identify_function(around) != VP_FUNCTION_AROUND)
		return NULL;
	return (Expr *) makeFuncExpr(around, get_func_rettype(around), arguments, InvalidOid,
								 InvalidOid, COERCE_EXPLICIT_CALL);
}

static List *
index_conditions(SupportRequestIndexCondition *request)
{
	VpFunction function = vp_identify_function(request->funcid);
	bool always = vp_asks_always(function);
	Oid point_type = request->index->opcintype[request->indexcol];
	List *arguments;
	Expr *region = NULL;
	Oid operator_id;

	if (!is_funcclause(request->node))
		return NIL;
	arguments = ((FuncExpr *) request->node)->args;

	if (function == VP_FUNCTION_DWITHIN && request->indexarg < 2)
		region =
			call_around(request, point_type, vp_around_arguments(arguments, request->indexarg));
	else if (vp_motion_argument(function) == request->indexarg)
		region = list_nth(arguments, 1 - request->indexarg);
	if (region == NULL ||
		!is_pseudo_constant_for_index(request->root, (Node *) region, request->index))
		return NIL;

	/* In another access method's family the same number may mean anything. */
	operator_id =
		get_opfamily_member(request->opfamily, point_type, getBaseType(exprType((Node *) region)),
							always ? VP_STRATEGY_WITHIN : VP_STRATEGY_OVERLAPS);
	if (vp_identify_function(get_opcode(operator_id)) !=
		(always ? VP_FUNCTION_WITHIN : VP_FUNCTION_OVERLAPS))
		return NIL;

	request->lossy = false;
	return list_make1(make_opclause(operator_id, BOOLOID, false,
									list_nth(arguments, request->indexarg), region, InvalidOid,
									InvalidOid));
}

PG_FUNCTION_INFO_V1(vp_planner_support);
Datum
vp_planner_support(PG_FUNCTION_ARGS)
{
	Node *node = (Node *) PG_GETARG_POINTER(0);

	if (IsA(node, SupportRequestIndexCondition))
		PG_RETURN_POINTER(index_conditions((SupportRequestIndexCondition *) node));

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
