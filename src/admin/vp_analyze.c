/*
 * vp_analyze.c
 *		vp_analyze: finding the indexes that are meant, and reporting on each.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/relation.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/index.h"
#include "catalog/pg_class.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_type.h"
#include "commands/defrem.h"
#include "miscadmin.h"
#include "optimizer/optimizer.h"
#include "storage/lmgr.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/syscache.h"

#include "admin/access.h"
#include "admin/report.h"
#include "admin/table_sample.h"
#include "am/am.h"
#include "partition/sampling.h"
#include "partition/manager.h"
#include "partition/retune.h"
#include "tpr/tpr.h"

#define MAX_SAMPLE_SIZE 1000000

typedef struct Request
{
	FunctionCallInfo fcinfo;
	const char *column;
	int axes;
	int sample_size;
	bool dry_run;
	int indexes_found;
} Request;

static void
report(const Request *request, Oid index, const VpRetuned *result)
{
	for (int partition = 0; partition <= result->layout.axis_count; partition++)
	{
		const VpAxis *axis = &result->layout.axes[Max(partition - 1, 0)];
		VpReportRow row = {0};

		vp_report_if(&row, OidIsValid(index), ObjectIdGetDatum(index));
		vp_report(&row, Int32GetDatum(partition));
		vp_report_if(&row, partition > 0, Float8GetDatum(axis->angle));
		vp_report_if(&row, partition > 0, Float8GetDatum(axis->tau));
		vp_report(&row, Float8GetDatum(result->shares[partition]));
		vp_report(&row, BoolGetDatum(result->changed && !request->dry_run));
		vp_report_row(request->fcinfo, &row);
	}
}

/* The lock of an INSERT: it holds off neither readers, writers nor autovacuum. */
static LOCKMODE
lock_for(const Request *request)
{
	return request->dry_run ? AccessShareLock : RowExclusiveLock;
}

static void
analyze_index(Request *request, Oid index)
{
	MemoryContext context =
		AllocSetContextCreate(CurrentMemoryContext, "vp_analyze", ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(context);
	VpForest forest;
	VpOptions options;
	VpRetuned result;

	if (!request->dry_run)
	{
		PreventCommandIfReadOnly("vp_analyze()");
		PreventCommandDuringRecovery("vp_analyze()");
	}
	vp_admin_open(&forest, index, lock_for(request), VP_RIGHT_MAINTAIN);
	options = vp_options_of(forest.store.index);
	if (request->axes != VP_CHOOSE)
		options.axes = request->axes;

	/* Trees that retire now are left to updates, which empty most of them for nothing. */
	if (!request->dry_run)
		vp_empty_retired(&forest);
	result = vp_retune(&forest, &options, request->sample_size, request->dry_run);
	vp_admin_close(&forest, lock_for(request));

	MemoryContextSwitchTo(caller);
	MemoryContextDelete(context);
	report(request, index, &result);
	request->indexes_found++;
}

static bool
is_on_column(Relation index, const char *name)
{
	AttrNumber column = get_attnum(index->rd_index->indrelid, name);
	Bitmapset *used = NULL;

	pull_varattnos((Node *) RelationGetIndexExpressions(index), 1, &used);
	for (int i = 0; i < IndexRelationGetNumberOfKeyAttributes(index); i++)
		used = bms_add_member(used, index->rd_index->indkey.values[i] -
										FirstLowInvalidHeapAttributeNumber);
	return column > 0 && bms_is_member(column - FirstLowInvalidHeapAttributeNumber, used);
}

/* Passes over an index that is not one to analyze, or is no longer there. */
static void
consider_index(Request *request, Oid index_id)
{
	Oid table = IndexGetRelation(index_id, true);
	Relation index;
	bool wanted = false;

	if (!OidIsValid(table))
		return;
	LockRelationOid(table, lock_for(request));
	index = try_relation_open(index_id, AccessShareLock);
	if (index != NULL)
	{
		wanted = index->rd_rel->relkind == RELKIND_INDEX && vp_methods_of(index) != NULL &&
				 vp_is_readable(index) &&
				 (request->column == NULL || is_on_column(index, request->column));
		relation_close(index, AccessShareLock);
	}
	if (wanted)
		analyze_index(request, index_id);
	UnlockRelationOid(table, lock_for(request));
}

/* Indexes of the two access methods, of these tables or else of all that the caller may maintain.
 */
static List *
list_indexes(const List *tables)
{
	Oid methods[] = {get_index_am_oid("vptpr", true), get_index_am_oid("vpbx", true)};
	Relation catalog = table_open(RelationRelationId, AccessShareLock);
	SysScanDesc scan = systable_beginscan(catalog, InvalidOid, false, NULL, 0, NULL);
	List *indexes = NIL;
	HeapTuple tuple;

	while (HeapTupleIsValid(tuple = systable_getnext(scan)))
	{
		Form_pg_class row = (Form_pg_class) GETSTRUCT(tuple);
		Oid table;

		if (row->relkind != RELKIND_INDEX || (row->relam != methods[0] && row->relam != methods[1]))
			continue;
		table = IndexGetRelation(row->oid, true);
		if (OidIsValid(table) &&
			(tables ? list_member_oid(tables, table) : vp_may_access(table, VP_RIGHT_MAINTAIN)))
			indexes = lappend_oid(indexes, row->oid);
	}
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	list_sort(indexes, list_oid_cmp);
	return indexes;
}

static void
consider_indexes(Request *request, const List *indexes)
{
	ListCell *cell;

	foreach (cell, indexes)
		consider_index(request, lfirst_oid(cell));
}

static void
analyze_column(Request *request, Relation table)
{
	const VpSpace *space = NULL;
	AttrNumber column = vp_find_column(table, request->column,
									   get_func_namespace(request->fcinfo->flinfo->fn_oid), &space);
	VpFrame chart = {0};
	VpAnalysis analysis =
		vp_analysis_begin(space, vp_sample_table(table, column, space, request->sample_size),
						  &chart, &vp_tpr_methods, &vp_default_options);
	VpRetuned result = {0};

	analysis.axes = request->axes;
	result.layout = vp_analyze_layout(&analysis);
	vp_analyze_shares(&analysis, &result.layout, result.shares);
	report(request, InvalidOid, &result);
}

static void
analyze_table(Request *request, Oid table_id)
{
	Relation table;

	vp_require_access(table_id, VP_RIGHT_MAINTAIN);
	table = table_open(table_id, AccessShareLock);
	consider_indexes(request, list_indexes(find_all_inheritors(table_id, AccessShareLock, NULL)));
	if (request->indexes_found == 0)
		analyze_column(request, table);
	table_close(table, NoLock);
}

static void
analyze_partitioned_index(Request *request, Oid index)
{
	Oid table = IndexGetRelation(index, false);
	Oid method;
	Relation relation;

	vp_require_access(table, VP_RIGHT_MAINTAIN);
	LockRelationOid(table, AccessShareLock);
	relation = index_open(index, AccessShareLock);
	method = relation->rd_rel->relam;
	if (method != get_index_am_oid("vptpr", true) && method != get_index_am_oid("vpbx", true))
		ereport(ERROR, (errcode(ERRCODE_WRONG_OBJECT_TYPE),
						errmsg("\"%s\" is not a vptpr or vpbx index", get_rel_name(index))));
	consider_indexes(request, find_all_inheritors(index, NoLock, NULL));
	index_close(relation, NoLock);
}

static int
ranged_argument(FunctionCallInfo fcinfo, int n, const char *name, int usual, int least, int most)
{
	if (PG_ARGISNULL(n))
		return usual;
	if (PG_GETARG_INT32(n) < least || PG_GETARG_INT32(n) > most)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("%s must be between %d and %d: %d", name, least, most,
							   PG_GETARG_INT32(n))));
	return PG_GETARG_INT32(n);
}

PG_FUNCTION_INFO_V1(vp_analyze);
Datum
vp_analyze(PG_FUNCTION_ARGS)
{
	Oid relation = PG_ARGISNULL(0) ? InvalidOid : PG_GETARG_OID(0);
	Request request = {.fcinfo = fcinfo,
					   .column = PG_ARGISNULL(1) ? NULL : NameStr(*PG_GETARG_NAME(1)),
					   .axes = ranged_argument(fcinfo, 2, "axes", VP_CHOOSE, 0, VP_MAX_AXES),
					   .sample_size = ranged_argument(fcinfo, 3, "sample_size", VP_SAMPLE_SIZE, 1,
													  MAX_SAMPLE_SIZE),
					   .dry_run = !PG_ARGISNULL(4) && PG_GETARG_BOOL(4)};

	InitMaterializedSRF(fcinfo, 0);
	if (PG_ARGISNULL(0))
	{
		consider_indexes(&request, list_indexes(NIL));
		return (Datum) 0;
	}
	switch (get_rel_relkind(relation))
	{
		case RELKIND_RELATION:
		case RELKIND_PARTITIONED_TABLE:
		case RELKIND_MATVIEW:
			analyze_table(&request, relation);
			break;
		case RELKIND_INDEX:
			analyze_index(&request, relation);
			break;
		case RELKIND_PARTITIONED_INDEX:
			analyze_partitioned_index(&request, relation);
			break;
		case '\0':
			ereport(ERROR, (errcode(ERRCODE_UNDEFINED_TABLE),
							errmsg("relation with OID %u does not exist", relation)));
			break;
		default:
			ereport(ERROR,
					(errcode(ERRCODE_WRONG_OBJECT_TYPE),
					 errmsg("\"%s\" is neither a table nor an index", get_rel_name(relation))));
	}
	return (Datum) 0;
}
