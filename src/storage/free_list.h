/*
 * free_list.h
 *		Taking pages from the free list or from the end of the file, and giving them back.
 *
 * A page is taken in three steps, so that nothing is read or waited for under the metapage's
 * lock: vp_spare_find() with no lock held, then vp_spare_claim() and vp_spare_take() with the
 * metapage locked exclusively.
 */
#ifndef VP_FREE_LIST_H
#define VP_FREE_LIST_H

#include "storage/meta.h"

/* Pins the page that is next to be taken, and extends the file if there is none. */
extern Buffer vp_spare_find(VpStore *store);

/*
 * Locks the spare page exclusively, without waiting.  Fails if it is no longer the next, or is
 * locked; the caller must then release all its locks, and find a spare page again.
 */
extern bool vp_spare_claim(Buffer meta, Buffer spare);

/* As part of the current change, puts the claimed page in use with this header. */
extern void vp_spare_take(const VpStore *store, Buffer meta, Buffer spare, const VpPage *header);

/* As part of the current change, puts a page on the free list.  Both must be locked exclusively. */
extern void vp_free_page(Buffer meta, Buffer buffer, uint64 stamp);

#endif
