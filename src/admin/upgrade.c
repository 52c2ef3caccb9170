/*
 * upgrade.c
 *		Tells vpindex_postgis whether pg_upgrade started the server.  No setting shows that, and
 *		unlike a setting it cannot be turned on by a session.
 */
#include "postgres.h"

#include "fmgr.h"
#include "miscadmin.h"

PG_FUNCTION_INFO_V1(vp_in_pg_upgrade);
Datum
vp_in_pg_upgrade(PG_FUNCTION_ARGS)
{
	PG_RETURN_BOOL(IsBinaryUpgrade);
}
