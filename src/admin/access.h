/*
 * access.h
 *		Opening a table or an index for a role that has the right to.
 */
#ifndef VP_ACCESS_H
#define VP_ACCESS_H

#include "tree/forest.h"

typedef enum VpRight
{
	VP_RIGHT_OWNER,   /* to inspect an index, which shows where the rows are */
	VP_RIGHT_MAINTAIN /* to analyze it: the owner, or a role with MAINTAIN on the table */
} VpRight;

/* Whether the current role has that right, and no row-level security hides rows from it. */
extern bool vp_may_access(Oid table, VpRight right);
extern void vp_require_access(Oid table, VpRight right);

/* Whether an index can be read now: finished, and neither temporary nor unlogged elsewhere. */
extern bool vp_is_readable(Relation index);

/* Opens the table with "table_lock", and then the index.  Errors name what is wrong with it. */
extern void vp_admin_open(VpForest *forest, Oid index, LOCKMODE table_lock, VpRight right);
extern void vp_admin_close(VpForest *forest, LOCKMODE table_lock);

#endif
