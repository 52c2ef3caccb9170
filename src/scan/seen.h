/*
 * seen.h
 *		The rows that a scan has returned, so that it returns none twice.
 */
#ifndef VP_SEEN_H
#define VP_SEEN_H

#include "storage/itemptr.h"

#define VP_SEEN_LIST 1024

/*
 * Nearly every scan is short and undisturbed, and only appends to the list.  The others
 * keep a bit for each row of each table block that they have touched.
 */
typedef struct VpSeen
{
	MemoryContext context;
	struct seen_hash *hash;
	int listed;
	ItemPointerData list[VP_SEEN_LIST];
} VpSeen;

/* The caller resets the context between scans. */
static inline void
vp_seen_start(VpSeen *seen, MemoryContext context)
{
	seen->context = context;
	seen->hash = NULL;
	seen->listed = 0;
}

extern bool vp_seen_has(VpSeen *seen, ItemPointerData tid);
extern bool vp_seen_look_up(VpSeen *seen, ItemPointerData tid);

/* Notes the row, and says whether it is new.  It must be, unless "may_repeat". */
static inline bool
vp_seen_add(VpSeen *seen, ItemPointerData tid, bool may_repeat)
{
	if (may_repeat || seen->listed == VP_SEEN_LIST)
		return vp_seen_look_up(seen, tid);
	seen->list[seen->listed++] = tid;
	return true;
}

#endif
