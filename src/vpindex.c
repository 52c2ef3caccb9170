/*
 * vpindex.c
 *		The library's entry point.
 */
#include "postgres.h"

#include "fmgr.h"

#include "plane/outline.h"
#include "partition/options.h"

PG_MODULE_MAGIC;

PGDLLEXPORT void _PG_init(void); /* NOLINT(bugprone-reserved-identifier) */

void
_PG_init(void)
{
	vp_outline_allocate = palloc;
	vp_outline_release = pfree;
	vp_define_options();
}
