/*
 * pages.h
 *		Room for the columns of a leaf and of an inner page, for tests of the kernels.
 */
#ifndef PAGES_H
#define PAGES_H

#include "space/space.h"

typedef struct LeafRoom
{
	float words[VP_MAX_ENTRY_WORDS * VP_MAX_LEAF_SLOTS];
} LeafRoom;

typedef struct InnerRoom
{
	float words[VP_MAX_BOUND_WORDS * VP_MAX_INNER_SLOTS];
} InnerRoom;

static inline VpColumns
entries_in(const LeafRoom *room, const VpSpace *space)
{
	return (VpColumns){(float *) room->words, VP_MAX_LEAF_SLOTS, space->curved};
}

static inline VpColumns
bounds_in(const InnerRoom *room, const VpSpace *space)
{
	return (VpColumns){(float *) room->words, VP_MAX_INNER_SLOTS, space->curved};
}

static inline void
put_entry(LeafRoom *room, const VpSpace *space, int slot, VpEntry entry)
{
	vp_columns_set(entries_in(room, space), slot, space->entry_words, entry.words);
}

static inline VpEntry
get_entry(const LeafRoom *room, const VpSpace *space, int slot)
{
	VpEntry entry = {0};

	vp_columns_get(entries_in(room, space), slot, space->entry_words, entry.words);
	return entry;
}

#define PLANE (&vp_plane_space)

#endif
