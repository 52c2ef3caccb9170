/*
 * prefetch.h
 *		Bringing cached pages into the processor's cache before they are visited.
 *
 * A portable build prefetches nothing, and pins in the ordinary way.
 */
#ifndef VP_PREFETCH_H
#define VP_PREFETCH_H

#include "storage/page.h"

/* Call it before visiting tids[next], for each in turn.  It prefetches later ones. */
extern void vp_table_look_ahead(Relation table, const ItemPointerData *tids, int count, int next);

/* Like ReadBuffer(), but may leave the page's usage count and the table's statistics alone. */
extern Buffer vp_table_pin(Relation table, BlockNumber block);

/* Prefetches a leaf's header, and one of its columns of words.  Any block will do. */
extern void vp_leaf_prefetch(const VpStore *store, BlockNumber block, int column);

/* Like vp_page_pin_linked().  It is slower than that for a page that all processes want. */
extern Buffer vp_leaf_pin(VpStore *store, BlockNumber block);

#endif
