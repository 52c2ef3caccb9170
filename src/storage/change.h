/*
 * change.h
 *		Atomic, WAL-logged changes of up to four pages.
 *
 * Writes are collected, and reach the pages only in vp_change_finish(), so an error
 * before that leaves them as they were.  The buffers must stay exclusively locked.
 * There is one change at a time in a process.
 */
#ifndef VP_CHANGE_H
#define VP_CHANGE_H

#include "storage/bufmgr.h"
#include "utils/rel.h"

extern void vp_change_begin(Relation index);

/* "field" points into the buffer's page. */
extern void vp_change_write(Buffer buffer, const void *field, const void *value, size_t size);

extern void vp_change_finish(void);

#define VP_CHANGE_SET(buffer, field, value)                                                        \
	do                                                                                             \
	{                                                                                              \
		__typeof__(field) new_value = (value);                                                     \
                                                                                                   \
		vp_change_write(buffer, &(field), &new_value, sizeof(new_value));                          \
	} while (0)

#endif
