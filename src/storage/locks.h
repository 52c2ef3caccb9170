/*
 * locks.h
 *		Assertions about the buffer locks that this process holds.
 */
#ifndef VP_LOCKS_H
#define VP_LOCKS_H

#include "miscadmin.h"
#include "storage/bufmgr.h"

#include "compat.h"

/* Every buffer lock holds off interrupts, so this shows that the process has none. */
#define vp_assert_no_lock() Assert(InterruptHoldoffCount == 0)

#if defined(USE_ASSERT_CHECKING) && !defined(VP_NO_BUFFER_INTERNALS)
#include "storage/buf_internals.h"

/* A temporary relation's buffers are never locked. */
#define vp_assert_exclusive(buffer)                                                                \
	Assert(BufferIsLocal(buffer) ||                                                                \
		   LWLockHeldByMeInMode(BufferDescriptorGetContentLock(GetBufferDescriptor((buffer) -1)),  \
								LW_EXCLUSIVE))
#else
#define vp_assert_exclusive(buffer) Assert(BufferIsValid(buffer))
#endif

#endif
