/*
 * table_pages.c
 *		Guesses of the buffers that a table's blocks are in.
 *
 * Visiting a row misses the processor's cache five times, each miss waiting for the last: twice
 * in the buffer table, then in the descriptor, the line pointer and the row.  A guess skips the
 * first two and lets the rest be prefetched.  ReadRecentBuffer() verifies it, so a wrong one costs
 * only time.
 */
#include "postgres.h"

#include "storage/buf_internals.h"
#include "storage/bufpage.h"

#include "compat.h"
#include "storage/table_pages.h"

#define GUESSES 65536

/* Rows between the prefetch of a line pointer and of its row, and between that and the visit. */
#define DISTANCE 6

static Buffer guesses[GUESSES];

static Buffer *
guess_for(Relation table, BlockNumber block)
{
	return &guesses[(block + RelationGetRelid(table) * 40503U) % GUESSES];
}

/* Nothing is pinned, so what is read here may be anything, and serves only as a hint. */
static void
prefetch(Relation table, const ItemPointerData *tid, bool row)
{
	Buffer buffer = *guess_for(table, ItemPointerGetBlockNumberNoCheck(tid));
	const char *page;
	const volatile ItemIdData *line;

	if (buffer == InvalidBuffer)
		return;
	page = BufferGetBlock(buffer);
	line = &((const PageHeaderData *) page)->pd_linp[ItemPointerGetOffsetNumberNoCheck(tid) - 1];
	if (row)
		__builtin_prefetch(page + line->lp_off % BLCKSZ);
	else
	{
		__builtin_prefetch(GetBufferDescriptor(buffer - 1), 1);
		__builtin_prefetch(page);
		__builtin_prefetch((const void *) line);
	}
}

void
vp_table_look_ahead(Relation table, const ItemPointerData *tids, int count, int next)
{
	for (int stage = 2; stage > 0; stage--)
	{
		int last = next + stage * DISTANCE;

		for (int i = next == 0 ? 0 : last; i <= last && i < count; i++)
			prefetch(table, &tids[i], stage == 1);
	}
}

Buffer
vp_table_pin(Relation table, BlockNumber block)
{
	Buffer *guess = guess_for(table, block);
	Buffer buffer;

	if (*guess != InvalidBuffer &&
		ReadRecentBuffer(vp_relation_file(table), MAIN_FORKNUM, block, *guess))
		return *guess;
	buffer = ReadBuffer(table, block);
	if (!BufferIsLocal(buffer))
		*guess = buffer;
	return buffer;
}
