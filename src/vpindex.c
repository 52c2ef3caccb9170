/*
 * vpindex.c
 *		The library's entry point.
 */
#include "postgres.h"

#include "fmgr.h"
#include "miscadmin.h"

#include "earth/region.h"
#include "plane/outline.h"
#include "partition/options.h"

PG_MODULE_MAGIC;

PGDLLEXPORT void _PG_init(void); /* NOLINT(bugprone-reserved-identifier) */

static void
check_for_interrupts(void)
{
	CHECK_FOR_INTERRUPTS();
}

void
_PG_init(void)
{
	vp_geo_allow_cancel = check_for_interrupts;
	vp_outline_allocate = palloc;
	vp_outline_release = pfree;
	vp_define_options();
}
