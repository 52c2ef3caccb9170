/*
 * slot_change.h
 *		Writing a page's slots, as part of the current change.
 */
#ifndef VP_SLOT_CHANGE_H
#define VP_SLOT_CHANGE_H

#include "storage/change.h"
#include "storage/page.h"

/* A row as the index has it. */
typedef struct VpRow
{
	VpEntry entry; /* all zero for a NULL */
	ItemPointerData tid;
	bool isnull;
} VpRow;

/* These three leave it to vp_change_used() to put the slots in use. */
extern void vp_change_row(Buffer leaf, int slot, const VpRow *row);
extern void vp_change_bound(Buffer inner, int slot, const VpBound *bound);

/* Copies as many of "wanted" as fit in "vacant".  Each set is cut down to those taken. */
extern void vp_change_copy_slots(const VpNode *from, VpSlots *wanted, Buffer to, VpSlots *vacant);

extern void vp_change_used(Buffer buffer, VpSlots added, VpSlots removed);

#endif
