/*
 * slot_change.c
 *		Turning changes of slots into writes of their columns.
 */
#include "postgres.h"

#include "storage/slot_change.h"

/* So many adjacent columns of one width. */
typedef struct Columns
{
	size_t offset;
	size_t width;
	int count;
} Columns;

static const Columns leaf_columns[] = {
	{offsetof(VpLeaf, entries), sizeof(float), sizeof(VpEntry) / sizeof(float)},
	{offsetof(VpLeaf, tids), sizeof(ItemPointerData), 1},
	{0}};

static const Columns inner_columns[] = {{offsetof(VpInner, bounds), sizeof(float),
										 sizeof(VpBoundColumns) / sizeof(float) / VP_INNER_SLOTS},
										{offsetof(VpInner, keys), sizeof(uint64), 1},
										{offsetof(VpInner, children), sizeof(BlockNumber), 1},
										{0}};

void
vp_change_row(Buffer leaf, int slot, const VpRow *row)
{
	VpLeaf *page = &vp_node(leaf)->leaf;

	VP_CHANGE_SET(leaf, page->entries.x[slot], row->entry.x);
	VP_CHANGE_SET(leaf, page->entries.y[slot], row->entry.y);
	VP_CHANGE_SET(leaf, page->entries.vx[slot], row->entry.vx);
	VP_CHANGE_SET(leaf, page->entries.vy[slot], row->entry.vy);
	VP_CHANGE_SET(leaf, page->entries.t[slot], row->entry.t);
	VP_CHANGE_SET(leaf, page->tids[slot], row->tid);
}

void
vp_change_bound(Buffer inner, int slot, const VpBound *bound)
{
	VpBoundColumns *bounds = &vp_node(inner)->inner.bounds;
	VpSplitTime t = vp_split_time(bound->t);
	struct
	{
		const float *column;
		float value;
	} fields[] = {{bounds->low[0], bound->low[0]},       {bounds->low[1], bound->low[1]},
				  {bounds->high[0], bound->high[0]},     {bounds->high[1], bound->high[1]},
				  {bounds->v_low[0], bound->v_low[0]},   {bounds->v_low[1], bound->v_low[1]},
				  {bounds->v_high[0], bound->v_high[0]}, {bounds->v_high[1], bound->v_high[1]},
				  {bounds->t_coarse, t.coarse},          {bounds->t_fine, t.fine}};

	Assert(bound->t == vp_storable_time(bound->t));

	/* A widening changes one or two. */
	for (size_t i = 0; i < lengthof(fields); i++)
	{
		if (fields[i].column[slot] != fields[i].value)
			vp_change_write(inner, &fields[i].column[slot], &fields[i].value, sizeof(float));
	}
}

/* Column by column, so that writes to neighbouring slots make one fragment. */
static void
copy_column(const char *from, const uint16 *sources, Buffer to, const char *column,
			const uint16 *targets, int count, size_t width)
{
	char run[VP_LEAF_SLOTS * sizeof(uint64)];
	int length = 0;

	for (int i = 0; i < count; i++)
	{
		memcpy(run + width * length++, from + width * sources[i], width);
		if (i + 1 == count || targets[i + 1] != targets[i] + 1)
		{
			vp_change_write(to, column + width * (targets[i] + 1 - length), run, width * length);
			length = 0;
		}
	}
}

void
vp_change_copy_slots(const VpNode *from, VpSlots *wanted, Buffer to, VpSlots *vacant)
{
	size_t capacity = vp_page_capacity(&from->page);
	uint16 sources[VP_LEAF_SLOTS];
	uint16 targets[VP_LEAF_SLOTS];
	VpSlots taken = {{0}};
	VpSlots filled = {{0}};
	int target = -1;
	int count = 0;

	vp_foreach_slot (slot, wanted)
	{
		target = vp_slots_next(vacant, target + 1);
		if (target == VP_NO_SLOT)
			break;
		vp_slots_add(&taken, slot);
		vp_slots_add(&filled, target);
		sources[count] = slot;
		targets[count++] = target;
	}
	for (const Columns *columns = from->page.level == 0 ? leaf_columns : inner_columns;
		 columns->count > 0; columns++)
	{
		for (int i = 0; i < columns->count; i++)
		{
			size_t offset = columns->offset + i * columns->width * capacity;

			copy_column((const char *) from + offset, sources, to, (char *) vp_node(to) + offset,
						targets, count, columns->width);
		}
	}
	*wanted = taken;
	*vacant = filled;
}

void
vp_change_used(Buffer buffer, VpSlots added, VpSlots removed)
{
	VpSlots *used = &vp_node(buffer)->page.used;

	for (int i = 0; i < VP_SLOT_WORDS; i++)
	{
		if (added.words[i] | removed.words[i])
			VP_CHANGE_SET(buffer, used->words[i],
						  (used->words[i] & ~removed.words[i]) | added.words[i]);
	}
}
