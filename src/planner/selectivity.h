/*
 * selectivity.h
 *		What share of rows, or of pairs of rows, a question selects.
 */
#ifndef VP_SELECTIVITY_H
#define VP_SELECTIVITY_H

#include "nodes/pathnodes.h"

typedef struct VpClause
{
	Oid function;
	List *arguments;
	int relation;          /* the one being restricted, or 0 */
	SpecialJoinInfo *join; /* NULL for a restriction */
} VpClause;

extern Selectivity vp_clause_selectivity(PlannerInfo *root, const VpClause *clause);

#endif
