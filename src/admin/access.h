/*
 * access.h
 *		Opening a table or an index for its owner, and for nobody else.
 */
#ifndef VP_ACCESS_H
#define VP_ACCESS_H

#include "tree/forest.h"

/* Whether the current role owns the table, and no row-level security hides rows from it. */
extern bool vp_may_inspect(Oid table);
extern void vp_require_inspect(Oid table);

/* Whether an index can be read now: finished, and neither temporary nor unlogged elsewhere. */
extern bool vp_is_readable(Relation index);

/* Opens the table with "table_lock", and then the index.  Errors name what is wrong with it. */
extern void vp_admin_open(VpForest *forest, Oid index, LOCKMODE table_lock);
extern void vp_admin_close(VpForest *forest, LOCKMODE table_lock);

#endif
