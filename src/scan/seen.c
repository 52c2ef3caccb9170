/*
 * seen.c
 *		A set of row pointers, as a hash table of small bitmaps.
 */
#include "postgres.h"

#include "common/hashfn.h"

#include "scan/seen.h"

typedef struct SeenRows
{
	uint64 key; /* the block, and which 64 of its rows */
	uint64 bits;
	char status;
} SeenRows;

#define SH_PREFIX seen
#define SH_ELEMENT_TYPE SeenRows
#define SH_KEY_TYPE uint64
#define SH_KEY key
#define SH_HASH_KEY(table, key) murmurhash32((uint32) ((key) >> 32) ^ ((uint32) (key) << 26))
#define SH_EQUAL(table, a, b) ((a) == (b))
#define SH_SCOPE static inline
#define SH_DECLARE
#define SH_DEFINE
#include "lib/simplehash.h"

static bool
add_row(seen_hash *hash, const ItemPointerData *tid)
{
	OffsetNumber offset = ItemPointerGetOffsetNumberNoCheck(tid);
	uint64 bit = UINT64CONST(1) << (offset % 64);
	bool found;
	SeenRows *rows = seen_insert(
		hash, (uint64) ItemPointerGetBlockNumberNoCheck(tid) << 32 | offset / 64, &found);
	uint64 before = found ? rows->bits : 0;

	rows->bits = before | bit;
	return !(before & bit);
}

bool
vp_seen_look_up(VpSeen *seen, ItemPointerData tid)
{
	if (seen->hash == NULL)
	{
		seen->hash = seen_create(seen->context, 2 * seen->listed + 64, NULL);
		for (int i = 0; i < seen->listed; i++)
			add_row(seen->hash, &seen->list[i]);
		seen->listed = VP_SEEN_LIST;
	}
	return add_row(seen->hash, &tid);
}
