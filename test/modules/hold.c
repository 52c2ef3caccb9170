/*
 * hold.c
 *		A function for tests, which stops other processes at a page of their choice.
 */
#include "postgres.h"

#include <unistd.h>

#include "access/relation.h"
#include "fmgr.h"
#include "storage/bufmgr.h"
#include "storage/fd.h"
#include "utils/builtins.h"

PG_MODULE_MAGIC;

/* hold_page(relation, block, path): locks the page, creates the file, and waits for it to go. */
PG_FUNCTION_INFO_V1(hold_page);
Datum
hold_page(PG_FUNCTION_ARGS)
{
	Relation relation = relation_open(PG_GETARG_OID(0), AccessShareLock);
	Buffer buffer = ReadBuffer(relation, PG_GETARG_INT32(1));
	const char *path = text_to_cstring(PG_GETARG_TEXT_PP(2));
	FILE *file;

	LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
	file = AllocateFile(path, "w");
	if (file == NULL)
		elog(ERROR, "could not create \"%s\": %m", path);
	FreeFile(file);
	while (access(path, F_OK) == 0)
		pg_usleep(1000);
	UnlockReleaseBuffer(buffer);
	relation_close(relation, AccessShareLock);
	PG_RETURN_VOID();
}
