/*
 * validate.c
 *		Checking an operator class.
 */
#include "postgres.h"

#include "access/amvalidate.h"
#include "access/htup_details.h"
#include "catalog/pg_amop.h"
#include "catalog/pg_opclass.h"
#include "catalog/pg_type.h"
#include "utils/catcache.h"
#include "utils/lsyscache.h"
#include "utils/regproc.h"
#include "utils/syscache.h"

#include "am/am.h"
#include "types/datum.h"

static bool
is_valid_member(const FormData_pg_amop *member, Oid type)
{
	bool ordering = member->amopstrategy == VP_STRATEGY_DISTANCE;

	return member->amopstrategy >= VP_STRATEGY_OVERLAPS &&
		   member->amopstrategy <= VP_STRATEGY_DISTANCE &&
		   member->amoppurpose == (ordering ? AMOP_ORDER : AMOP_SEARCH) &&
		   get_typlen(member->amoprighttype) == -1 &&
		   check_amop_signature(member->amopopr, ordering ? FLOAT8OID : BOOLOID, type,
								member->amoprighttype);
}

bool
vp_validate(Oid opclass)
{
	Oid type = get_opclass_input_type(opclass);
	Datum family = ObjectIdGetDatum(get_opclass_family(opclass));
	CatCList *members = SearchSysCacheList1(AMOPSTRATEGY, family);
	CatCList *functions = SearchSysCacheList1(AMPROCNUM, family);
	bool valid = get_typlen(type) == sizeof(VpMotion) && functions->n_members == 0 &&
				 members->n_members == VP_STRATEGY_DISTANCE;

	if (!valid)
		ereport(INFO,
				(errcode(ERRCODE_INVALID_OBJECT_DEFINITION),
				 errmsg("an operator class of vpindex must be for vp_point, with %d operators "
						"and no functions",
						VP_STRATEGY_DISTANCE)));
	for (int i = 0; i < members->n_members; i++)
	{
		Form_pg_amop member = (Form_pg_amop) GETSTRUCT(&members->members[i]->tuple);

		if (is_valid_member(member, type))
			continue;
		ereport(INFO, (errcode(ERRCODE_INVALID_OBJECT_DEFINITION),
					   errmsg("operator %s does not fit strategy %d of vpindex",
							  format_operator(member->amopopr), member->amopstrategy)));
		valid = false;
	}
	ReleaseCatCacheList(functions);
	ReleaseCatCacheList(members);
	return valid;
}
