/*
 * table_scan.c
 *		An index build's scan of the table, run in a given snapshot.
 */
#include "postgres.h"

#include "catalog/index.h"
#include "miscadmin.h"
#include "utils/guc.h"

#include "compat.h"
#include "storage/table_scan.h"

void
vp_table_scan(Relation table, Relation index, Snapshot snapshot, IndexBuildCallback callback,
			  void *state)
{
	IndexInfo *info;
	Oid user;
	int security;
	int settings;

	GetUserIdAndSecContext(&user, &security);
	SetUserIdAndSecContext(table->rd_rel->relowner, security | SECURITY_RESTRICTED_OPERATION);
	settings = NewGUCNestLevel();
	vp_restrict_search_path();

	/* A concurrent build is the kind that goes by a snapshot. */
	info = BuildIndexInfo(index);
	info->ii_Concurrent = true;
	table_index_build_scan(table, index, info, true, false, callback, state,
						   table_beginscan_strat(table, snapshot, 0, NULL, true, true));

	AtEOXact_GUC(false, settings);
	SetUserIdAndSecContext(user, security);
}
