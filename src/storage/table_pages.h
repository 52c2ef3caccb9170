/*
 * table_pages.h
 *		Visiting many scattered rows of a table, without waiting for memory at each.
 */
#ifndef VP_TABLE_PAGES_H
#define VP_TABLE_PAGES_H

#include "storage/bufmgr.h"
#include "storage/itemptr.h"
#include "utils/rel.h"

/* Call before visiting tids[next]: starts to fetch what later visits will touch. */
extern void vp_table_look_ahead(Relation table, const ItemPointerData *tids, int count, int next);

/* ReadBuffer(), but quicker for a block that this process has read before. */
extern Buffer vp_table_pin(Relation table, BlockNumber block);

#endif
