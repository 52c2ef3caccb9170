/*
 * slot_change.h
 *		Writing a page's slots, as part of the current change.
 */
#ifndef VP_SLOT_CHANGE_H
#define VP_SLOT_CHANGE_H

#include "storage/change.h"
#include "storage/page.h"

/* These three leave it to vp_change_used() to put the slots in use. */
extern void vp_change_row(const VpStore *store, Buffer leaf, int slot, const VpRow *row);
extern void vp_change_bound(const VpStore *store, Buffer inner, int slot, const VpBound *bound);

/* Copies as many of "wanted" as fit in "vacant".  Each set is cut down to those taken. */
extern void vp_change_copy_slots(const VpStore *store, const VpNode *from, VpSlots *wanted,
								 Buffer to, VpSlots *vacant);

extern void vp_change_used(Buffer buffer, VpSlots added, VpSlots removed);

#endif
