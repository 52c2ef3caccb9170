/*
 * vpindex.c
 *		The library's entry point.
 */
#include "postgres.h"

#include "fmgr.h"

#include "partition/options.h"

PG_MODULE_MAGIC;

PGDLLEXPORT void _PG_init(void);

void
_PG_init(void)
{
	vp_define_options();
}
